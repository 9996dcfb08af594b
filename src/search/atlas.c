/* Splits the customers between two far pivots, again and again, into pages of neighbours. */
#include "search/atlas.h"

#include "search/scan.h"

enum {
    PAGE = 32,
    BATCH_PAGES = 40, /* within a batch the order is exact, and most walks end in their first */
};

float separation(const Travel *travel, int32_t a, int32_t b)
{
    if (travel->kind != TRAVEL_MATRIX)
        return (float)position_gap(travel->positions[a], travel->positions[b]);
    return (float)smaller(smaller(travel_leg(travel, a, b).distance, travel_leg(travel, b, a).distance),
                          1e30);
}

static float between(const Problem *problem, int32_t a, int32_t b)
{
    return separation(&problem->travel, problem->customers[a].place, problem->customers[b].place);
}

static int32_t farthest(const Problem *problem, const int32_t *customers, int32_t count, int32_t from)
{
    int32_t found = from;
    float most = 0;
    for (int32_t i = 0; i < count; i += 1 + count / 64) {
        float gap = between(problem, from, customers[i]);
        if (gap > most) {
            most = gap;
            found = customers[i];
        }
    }
    return found;
}

static void sort_between_pivots(const Problem *problem, int32_t *customers, int32_t count, Keyed *keyed,
                                Keyed *spare)
{
    int32_t last = farthest(problem, customers, count, customers[0]);
    int32_t first = farthest(problem, customers, count, last);
    for (int32_t i = 0; i < count; i++)
        keyed[i] = (Keyed){between(problem, first, customers[i]) - between(problem, last, customers[i]),
                           customers[i]};
    sort_keyed(keyed, spare, count);
    for (int32_t i = 0; i < count; i++)
        customers[i] = keyed[i].item;
}

void arrange_by_neighbourhood(const Job *job, const Problem *problem, int32_t *customers, int32_t count,
                              Keyed *keyed, Keyed *spare)
{
    if (count <= BLOCK || job_aborted(job))
        return;
    sort_between_pivots(problem, customers, count, keyed, spare);
    int32_t half = (count / BLOCK + 1) / 2 * BLOCK;
    arrange_by_neighbourhood(job, problem, customers, half, keyed, spare);
    arrange_by_neighbourhood(job, problem, customers + half, count - half, keyed, spare);
}

bool atlas_build(Atlas *atlas, Job *job, const Problem *problem)
{
    int32_t count = problem->customer_count;
    int32_t page_count = (count + PAGE - 1) / PAGE;
    *atlas = (Atlas){.problem = problem,
                     .order = JOB_NEW(job, int32_t, count),
                     .page_count = page_count,
                     .pages = JOB_NEW(job, Keyed, page_count),
                     .batch = JOB_NEW(job, Keyed, count),
                     .spare = JOB_NEW(job, Keyed, count)};
    if (job_aborted(job))
        return false;
    for (int32_t i = 0; i < count; i++)
        atlas->order[i] = i;
    arrange_by_neighbourhood(job, problem, atlas->order, count, atlas->batch, atlas->spare);
    return !job_aborted(job);
}

void atlas_walk(Atlas *atlas, int32_t customer)
{
    for (int32_t page = 0; page < atlas->page_count; page++) {
        int32_t first = page * PAGE;
        atlas->pages[page] = (Keyed){between(atlas->problem, customer, atlas->order[first]), first};
    }
    sort_keyed(atlas->pages, atlas->spare, atlas->page_count);
    atlas->centre = customer;
    atlas->pages_read = atlas->batch_count = atlas->batch_read = 0;
}

static void read_batch(Atlas *atlas)
{
    atlas->batch_count = atlas->batch_read = 0;
    for (int i = 0; i < BATCH_PAGES && atlas->pages_read < atlas->page_count; i++) {
        int32_t first = atlas->pages[atlas->pages_read++].item;
        for (int32_t at = first; at < first + PAGE && at < atlas->problem->customer_count; at++)
            atlas->batch[atlas->batch_count++] =
                (Keyed){between(atlas->problem, atlas->centre, atlas->order[at]), atlas->order[at]};
    }
    sort_keyed(atlas->batch, atlas->spare, atlas->batch_count);
}

int32_t atlas_next(Atlas *atlas)
{
    if (atlas->batch_read == atlas->batch_count)
        read_batch(atlas);
    return atlas->batch_read < atlas->batch_count ? atlas->batch[atlas->batch_read++].item : NONE;
}
