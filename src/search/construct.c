/* Greedy insertion, a batch of neighbours at a time: first into near routes, then into any. */
#include "model/check.h"
#include "search/phases.h"

enum {
    BATCH = 200,
    RANK_GROUPS = 8, /* within a group, batches follow the map and not the priority */
};

/* How far a first plan may run over the time limit. */
static const double GRACE_SECONDS = 0.25;
static const double GRACE_FOR_A_CUSTOMER = 5e-5;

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

static Budget with_grace(const Crew *crew)
{
    Budget budget = crew->budget;
    budget.ends =
        larger(budget.ends, budget.began + GRACE_FOR_A_CUSTOMER * crew->run->problem->customer_count) +
        GRACE_SECONDS;
    budget.last = budget.guard = INFINITY;
    return budget;
}

static bool has_time(const Crew *crew)
{
    Budget budget = with_grace(crew);
    return budget_spent(&budget) < 1;
}

static Part *begin_fill(Crew *crew, Draft *draft, const Batch *batch)
{
    gather_next_turn(&crew->gatherer);
    Task *task = crew_assign(crew, draft, task_fill);
    task->spare_trips = BATCH;
    task->exhaustive = true;

    for (int32_t i = 0; i < batch->count; i++)
        gather_absent(&crew->gatherer, task->part, batch->customers[i]);
    return task->part;
}

/* Leaves in the batch those that found no place. Whether any did. */
static bool finish_fill(Crew *crew, const Draft *draft, Batch *batch)
{
    Budget budget = with_grace(crew);
    bool served = crew_work(crew, &budget);
    int32_t left = 0;
    for (int32_t i = 0; i < batch->count; i++)
        if (draft->stops[batch->customers[i]].route == NONE)
            batch->customers[left++] = batch->customers[i];
    batch->count = left;
    return served;
}

void construct(Crew *crew, Draft *draft, double appetite)
{
    Batch batch;
    for (int32_t group = 0; group <= RANK_GROUPS; group++) {
        for (int32_t cursor = 0; has_time(crew) && next_batch(crew, draft, group, &cursor, &batch);) {
            Part *part = begin_fill(crew, draft, &batch);
            crew->tasks[0].appetite = appetite;
            crew->tasks[0].exhaustive = false;
            int32_t seed = batch.customers[batch.count / 2];
            gather_around(&crew->gatherer, part, draft, seed, (Wish){3 * BATCH, 3, 0});
            gather_spares(&crew->gatherer, part, draft, seed, batch.count);
            finish_fill(crew, draft, &batch);
        }
    }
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
    bool served = false;
    for (int32_t customer = 0; customer < count && batch->count > 0 && has_time(crew);) {
        Part *part = begin_fill(crew, draft, batch);
        for (; customer < count; customer++) {
            int32_t route = draft->stops[customer].route;
            if (route != NONE && !draft->routes[route].broken &&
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
        Part *part = begin_fill(crew, draft, batch);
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
