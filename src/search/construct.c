/* Greedy insertion, a batch of neighbours at a time: first into near routes, then into any. */
#include "model/check.h"
#include "search/phases.h"

enum {
    BATCH = 200,
    FIRST_SPARES = 40, /* of each kind */
    RANK_GROUPS = 8,   /* within a group, batches follow the map and not the priority */
};

/* A late plan is better than one that leaves customers out for lack of time, so these run over the limit. */
static const double GRACE_SECONDS = 0.15;
static const double SECONDS_TO_PLACE = 1e-3; /* for each customer, from the start of the search */
static const double SECONDS_TO_COMPLETE = 1e-4;

typedef struct Batch {
    int32_t count;
    int32_t customers[BATCH];
} Batch;

static int32_t group_of(const Problem *problem, int32_t customer)
{
    if (problem->customers[customer].optional)
        return RANK_GROUPS;
    return (int32_t)((int64_t)problem->customers[customer].rank * RANK_GROUPS / problem->rank_count);
}

/* Goes on from `cursor` in the atlas. False if nobody is left. */
static bool next_batch(const Crew *crew, const Draft *draft, int32_t group, int32_t *cursor, Batch *batch)
{
    const Problem *problem = crew->run->problem;
    for (batch->count = 0; *cursor < problem->customer_count && batch->count < BATCH; ++*cursor) {
        int32_t customer = crew->gatherer.atlas.order[*cursor];
        if (draft->stops[customer].route == NONE && group_of(problem, customer) == group &&
            crew->gatherer.prospects[customer] != PROSPECT_HOPELESS)
            batch->customers[batch->count++] = customer;
    }
    return batch->count > 0;
}

static void grant_grace(Crew *crew, double seconds_for_a_customer)
{
    Budget *grace = &crew->grace;
    *grace = crew->budget;
    grace->ends =
        larger(grace->ends, grace->began + seconds_for_a_customer * crew->run->problem->customer_count) +
        GRACE_SECONDS;
    grace->last = grace->guard = INFINITY;
}

static bool has_time(const Crew *crew)
{
    return budget_spent(&crew->grace) < 1;
}

static Task *begin_fill(Crew *crew, Draft *draft, const Batch *batch)
{
    gather_next_turn(&crew->gatherer);
    Task *task = crew_assign(crew, draft, task_fill);
    task->spare_trips = BATCH;
    task->exhaustive = true;

    for (int32_t i = 0; i < batch->count; i++)
        gather_absent(&crew->gatherer, task->part, batch->customers[i]);
    return task;
}

/* Leaves in the batch those that found no place. Whether any did. */
static bool finish_fill(Crew *crew, const Draft *draft, Batch *batch)
{
    bool served = crew_work(crew, &crew->grace);
    int32_t left = 0;
    for (int32_t i = 0; i < batch->count; i++)
        if (draft->stops[batch->customers[i]].route == NONE)
            batch->customers[left++] = batch->customers[i];
    batch->count = left;
    return served;
}

/* Short routes can take up a part's slots, so those left over are tried again with vehicles alone. */
static void place_batch(Crew *crew, Draft *draft, Batch *batch, double appetite)
{
    for (bool first = true, served = true; (first || served) && batch->count > 0 && has_time(crew);
         first = false) {
        Task *task = begin_fill(crew, draft, batch);
        task->appetite = appetite;
        task->exhaustive = false;
        int32_t seed = batch->customers[batch->count / 2];
        if (first)
            gather_around(
                &crew->gatherer, task->part, draft, seed,
                (Wish){crew->run->problem->customer_count > MAX_PART ? 2 * BATCH : 3 * BATCH, 3, 0});
        gather_spares(&crew->gatherer, task->part, draft, seed, first ? FIRST_SPARES : batch->count);
        served = finish_fill(crew, draft, batch);
    }
}

void construct(Crew *crew, Draft *draft, double appetite)
{
    Batch batch;
    grant_grace(crew, SECONDS_TO_PLACE);
    for (int32_t group = 0; group <= RANK_GROUPS; group++)
        for (int32_t cursor = 0; has_time(crew) && next_batch(crew, draft, group, &cursor, &batch);)
            place_batch(crew, draft, &batch, appetite);
}

static Prospect prospect_of(const Survey *survey, int32_t customer)
{
    const Problem *problem = survey->problem;
    Prospect prospect = PROSPECT_HOPELESS;
    for (int32_t kind = 0; kind < survey->kind_count; kind++) {
        RouteMeasure alone;
        route_measure(problem, (Route){survey->kind_rows[survey->kind_start[kind]], 1, &customer}, &alone);
        if (alone.valid)
            return PROSPECT_FAIR;
        bool fits = alone.barred_stops == 0 && alone.excess_stops == 0;
        for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
            fits &= alone.excess_load[dimension] == 0;
        if (fits && problem->travel.kind == TRAVEL_MATRIX)
            prospect = PROSPECT_DOUBTFUL;
    }
    return prospect;
}

static bool try_every_route(Crew *crew, Draft *draft, Batch *batch)
{
    Gatherer *gatherer = &crew->gatherer;
    const int32_t count = crew->run->problem->customer_count;
    const int64_t first_turn = gatherer->turn + 1;
    double lightest = INFINITY;
    for (int32_t i = 0; i < batch->count; i++)
        lightest = smaller(lightest, crew->run->problem->customers[batch->customers[i]].demand[0]);
    bool served = false;
    for (int32_t customer = 0; customer < count && batch->count > 0 && has_time(crew);) {
        Part *part = begin_fill(crew, draft, batch)->part;
        for (; customer < count; customer++) {
            int32_t route = draft->stops[customer].route;
            if (route != NONE && !draft->routes[route].broken && lightest <= draft->routes[route].room &&
                gatherer->customer_turns[customer] < first_turn &&
                !gather_route_of(gatherer, part, draft, customer))
                break;
        }
        served |= finish_fill(crew, draft, batch);
    }
    return served;
}

static bool try_every_kind(Crew *crew, Draft *draft, Batch *batch)
{
    const int32_t kinds = crew->survey.kind_count;
    bool served = false;
    for (int32_t kind = 0; kind < kinds && batch->count > 0 && has_time(crew);) {
        Part *part = begin_fill(crew, draft, batch)->part;
        int32_t first = kind;
        for (; kind < kinds && part->slot_count < part->slot_room; kind++)
            gather_spare(part, draft, kind);
        if (finish_fill(crew, draft, batch)) {
            served = true;
            kind = first;
        }
    }
    return served;
}

void complete(Crew *crew, Draft *draft)
{
    const Problem *problem = crew->run->problem;
    grant_grace(crew, SECONDS_TO_COMPLETE);
    for (int32_t i = 0; i < problem->customer_count; i++)
        if (draft->stops[i].route == NONE && crew->gatherer.prospects[i] == PROSPECT_FAIR && has_time(crew))
            crew->gatherer.prospects[i] = prospect_of(&crew->survey, i);

    /* Without the triangle inequality, one insertion can make room for another. */
    for (bool again = true; again;) {
        again = false;
        Batch batch;
        for (int32_t group = 0; group < RANK_GROUPS; group++) {
            for (int32_t cursor = 0; has_time(crew) && next_batch(crew, draft, group, &cursor, &batch);) {
                bool served = try_every_route(crew, draft, &batch);
                served |= try_every_kind(crew, draft, &batch);
                again |= served && problem->travel.kind == TRAVEL_MATRIX;
            }
        }
    }
}
