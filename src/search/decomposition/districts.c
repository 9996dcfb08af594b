/* Splits the customers between two far pivots, again and again, into districts of neighbours. */
#include "search/decomposition/districts.h"

enum {
    CACHE_LINE = 8,       /* legs: customers that are numbered in this order and lie close share one */
    DISTRICT = 32,        /* customers */
    BATCH_DISTRICTS = 40, /* within a batch the order is exact, and most walks end in their first */
    BATCH = BATCH_DISTRICTS * DISTRICT,
};

float separation(const Problem *problem, int32_t a, int32_t b)
{
    const Travel *travel = &problem->travel;
    if (travel->kind != TRAVEL_MATRIX)
        return (float)position_gap(travel->positions[a], travel->positions[b]);
    double least = 1e30;
    for (int32_t profile = 0; profile <= problem->further_profiles; profile++) {
        travel = profile_travel(problem, profile);
        least = smaller(least, smaller(travel_leg(travel, a, b).distance, travel_leg(travel, b, a).distance));
    }
    return (float)least;
}

static float between(const Problem *problem, int32_t a, int32_t b)
{
    return separation(problem, problem->customers[a].place, problem->customers[b].place);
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

static void arrange_by_neighbourhood(const Job *job, const Problem *problem, int32_t *customers,
                                     int32_t count, Keyed *keyed, Keyed *spare)
{
    if (count <= CACHE_LINE || job_aborted(job))
        return;
    sort_between_pivots(problem, customers, count, keyed, spare);
    int32_t half = (count / CACHE_LINE + 1) / 2 * CACHE_LINE;
    arrange_by_neighbourhood(job, problem, customers, half, keyed, spare);
    arrange_by_neighbourhood(job, problem, customers + half, count - half, keyed, spare);
}

bool districts_build(Districts *districts, Job *job, const Problem *problem)
{
    int32_t count = problem->customer_count;
    int32_t district_count = (count + DISTRICT - 1) / DISTRICT;
    *districts = (Districts){.problem = problem,
                             .order = JOB_NEW(job, int32_t, count),
                             .index_of = JOB_NEW(job, int32_t, count),
                             .district_count = district_count,
                             .nearest = JOB_NEW(job, Keyed, district_count),
                             .batch = JOB_NEW(job, Keyed, BATCH),
                             .spare = JOB_NEW(job, Keyed, BATCH + district_count)};
    Keyed *keyed = JOB_NEW(job, Keyed, 2 * count);
    if (job_aborted(job))
        return false;
    for (int32_t i = 0; i < count; i++)
        districts->order[i] = i;
    arrange_by_neighbourhood(job, problem, districts->order, count, keyed, keyed + count);
    job_free(job, keyed);
    for (int32_t i = 0; i < count; i++)
        districts->index_of[districts->order[i]] = i;
    return !job_aborted(job);
}

void districts_walk(Districts *districts, int32_t customer)
{
    for (int32_t district = 0; district < districts->district_count; district++) {
        int32_t first = district * DISTRICT;
        districts->nearest[district] =
            (Keyed){between(districts->problem, customer, districts->order[first]), first};
    }
    sort_keyed(districts->nearest, districts->spare, districts->district_count);
    districts->centre = customer;
    districts->districts_read = districts->batch_count = districts->batch_read = 0;
}

static void read_batch(Districts *districts)
{
    districts->batch_count = districts->batch_read = 0;
    for (int i = 0; i < BATCH_DISTRICTS && districts->districts_read < districts->district_count; i++) {
        int32_t first = districts->nearest[districts->districts_read++].item;
        for (int32_t at = first; at < first + DISTRICT && at < districts->problem->customer_count; at++)
            districts->batch[districts->batch_count++] = (Keyed){
                between(districts->problem, districts->centre, districts->order[at]), districts->order[at]};
    }
    sort_keyed(districts->batch, districts->spare, districts->batch_count);
}

int32_t districts_next(Districts *districts)
{
    if (districts->batch_read == districts->batch_count)
        read_batch(districts);
    return districts->batch_read < districts->batch_count ? districts->batch[districts->batch_read++].item
                                                          : NONE;
}
