/* Greedy insertion, a batch of neighbours at a time: first into near routes, then into any. */
#include "search/phases/construct.h"

#include "model/rules/families.h"
#include "model/rules/limits.h"
#include "model/rules/pairs.h"
#include "model/trips.h"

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
    Budget grace;
    int32_t straggler; /* of those placed last, the one on the shortest route; or NONE */
    int32_t count;
    int32_t customers[BATCH];
} Batch;

static int32_t group_of(const Problem *problem, int32_t customer)
{
    if (problem->customers[customer].optional)
        return RANK_GROUPS;
    return (int32_t)((int64_t)problem->customers[customer].rank * RANK_GROUPS / problem->rank_count);
}

/* Goes on from `cursor` in the districts. False if nobody is left. */
static bool next_batch(const Engine *engine, const Solution *solution, int32_t group, int32_t *cursor,
                       Batch *batch)
{
    const Problem *problem = engine->run->problem;
    for (batch->count = 0; *cursor < problem->customer_count && batch->count < BATCH; ++*cursor) {
        int32_t customer = engine->selector.districts.order[*cursor];
        if (solution->stops[customer].route == NONE && group_of(problem, customer) == group &&
            lead_of(problem, customer) == customer && engine->selector.absences[customer] != ABSENCE_HOPELESS)
            batch->customers[batch->count++] = customer;
    }
    return batch->count > 0;
}

static void grant_grace(const Engine *engine, Budget *grace, double seconds_for_a_customer)
{
    *grace = engine->budget;
    grace->ends =
        larger(grace->ends, grace->began + seconds_for_a_customer * engine->run->problem->customer_count) +
        GRACE_SECONDS;
    grace->last = grace->guard = INFINITY;
}

static bool has_time(const Batch *batch)
{
    return budget_spent(&batch->grace) < 1;
}

static Task *begin_fill(Engine *engine, Solution *solution, const Batch *batch, Filling how)
{
    select_next_turn(&engine->selector);
    Task *task = workers_assign(&engine->workers, solution, LOOP_FILL);
    task->filling = how;
    for (int32_t i = 0; i < batch->count; i++)
        select_absent(&engine->selector, task->extract, batch->customers[i]);
    return task;
}

/* Leaves in the batch those that found no place. Whether any did. */
static bool finish_fill(Engine *engine, const Solution *solution, Batch *batch)
{
    bool served = engine_work(engine, &batch->grace);
    int32_t left = 0;
    for (int32_t i = 0, shortest = INT32_MAX; i < batch->count; i++) {
        const int32_t route = solution->stops[batch->customers[i]].route;
        if (route == NONE) {
            batch->customers[left++] = batch->customers[i];
        } else if (solution->routes[route].stop_count < shortest) {
            shortest = solution->routes[route].stop_count;
            batch->straggler = batch->customers[i];
        }
    }
    batch->count = left;
    return served;
}

/* Short routes can fill a sub-problem, so those left over are tried again with vehicles alone. */
static void place_batch(Engine *engine, Solution *solution, Batch *batch, double prize_factor)
{
    for (bool first = true, served = true; (first || served) && batch->count > 0 && has_time(batch);
         first = false) {
        Task *task = begin_fill(engine, solution, batch, (Filling){prize_factor, false});
        int32_t seed = batch->customers[batch->count / 2];
        const int32_t partners = task->extract->absent_count - batch->count;
        const int32_t size = engine->run->problem->customer_count > MAX_NODES ? 2 * BATCH : 3 * BATCH;
        /* Among thousands at one address, the nearest routes may all be full while the newest is not. */
        if (first && batch->straggler != NONE && engine->run->problem->customer_count > MAX_NODES)
            select_route_of(&engine->selector, task->extract, solution, batch->straggler);
        if (first)
            select_around(&engine->selector, task->extract, solution, seed,
                          (Neighbourhood){size + partners, 3, 0});
        select_spares(&engine->selector, task->extract, solution, seed, first ? FIRST_SPARES : batch->count);
        served = finish_fill(engine, solution, batch);
    }
}

void construct(Engine *engine, Solution *solution, double prize_factor)
{
    Batch batch = {.straggler = NONE};
    grant_grace(engine, &batch.grace, SECONDS_TO_PLACE);
    for (int32_t group = 0; group <= RANK_GROUPS; group++)
        for (int32_t cursor = 0; has_time(&batch) && next_batch(engine, solution, group, &cursor, &batch);)
            place_batch(engine, solution, &batch, prize_factor);
}

static Absence absence_of(const ProblemInfo *info, int32_t customer)
{
    const Problem *problem = info->problem;
    Absence absence = ABSENCE_HOPELESS;
    for (int32_t kind = 0; kind < info->kinds.count; kind++) {
        const int32_t vehicle = first_of_kind(&info->kinds, kind);
        int32_t stops[MAX_LONE_STOPS];
        if (route_is_valid(problem, lone_route(problem, vehicle, customer, stops)))
            return ABSENCE_SERVABLE;
        /* Only a matrix can offer a better way than the direct one. */
        if (problem->travel.kind == TRAVEL_MATRIX && usable_count(&problem->vehicles[vehicle]) > 0 &&
            vehicle_may_serve(problem, vehicle, customer) &&
            obstacle_estimate(problem, (RoundTrip){.vehicle = vehicle, .customer = customer}).cause ==
                CAUSE_FLEET)
            absence = ABSENCE_DOUBTFUL;
    }
    return absence;
}

static bool try_every_route(Engine *engine, Solution *solution, Batch *batch)
{
    Selector *selector = &engine->selector;
    const int32_t count = engine->run->problem->customer_count;
    const int64_t first_turn = selector->turn + 1;
    double lightest = INFINITY;
    for (int32_t i = 0; i < batch->count; i++)
        lightest = smaller(lightest, engine->run->problem->customers[batch->customers[i]].demand[0]);
    bool served = false;
    for (int32_t customer = 0; customer < count && batch->count > 0 && has_time(batch);) {
        Extract *extract = begin_fill(engine, solution, batch, (Filling){1, true})->extract;
        for (; customer < count; customer++) {
            int32_t route = solution->stops[customer].route;
            if (route != NONE && !solution->routes[route].frozen &&
                lightest <= solution->routes[route].room && selector->customer_turns[customer] < first_turn &&
                !select_route_of(selector, extract, solution, customer))
                break;
        }
        served |= finish_fill(engine, solution, batch);
    }
    return served;
}

static bool try_every_kind(Engine *engine, Solution *solution, Batch *batch)
{
    const int32_t kinds = engine->info.kinds.count;
    bool served = false;
    for (int32_t kind = 0; kind < kinds && batch->count > 0 && has_time(batch);) {
        Extract *extract = begin_fill(engine, solution, batch, (Filling){1, true})->extract;
        int32_t first = kind;
        for (; kind < kinds; kind++)
            if (solution_idle_of_kind(solution, kind) != NONE && !select_spare(extract, solution, kind))
                break;
        if (finish_fill(engine, solution, batch)) {
            served = true;
            kind = first;
        }
    }
    return served;
}

void complete(Engine *engine, Solution *solution)
{
    const Problem *problem = engine->run->problem;
    Batch batch;
    grant_grace(engine, &batch.grace, SECONDS_TO_COMPLETE);
    for (int32_t i = 0; i < problem->customer_count; i++)
        if (solution->stops[i].route == NONE && engine->selector.absences[i] == ABSENCE_SERVABLE &&
            has_time(&batch))
            engine->selector.absences[i] = absence_of(&engine->info, i);

    /* Without the triangle inequality, one insertion can make room for another. */
    for (bool again = true; again;) {
        again = false;
        for (int32_t group = 0; group < RANK_GROUPS; group++) {
            for (int32_t cursor = 0;
                 has_time(&batch) && next_batch(engine, solution, group, &cursor, &batch);) {
                bool served = try_every_route(engine, solution, &batch);
                served |= try_every_kind(engine, solution, &batch);
                again |= served && problem->travel.kind == TRAVEL_MATRIX;
            }
        }
    }
}
