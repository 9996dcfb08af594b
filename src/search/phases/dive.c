/*
 * Where routes are short and tight, a good plan is a puzzle that no chain of small moves reaches. A dive
 * settles the routes that the relaxation is surest of, anneals the rest to find routes that fit them, and so
 * on down.
 */
#include "search/phases/dive.h"

#include "search/decomposition/graft.h"
#include "search/phases/anneal_task.h"

static const int MOST_CUSTOMERS = 2000;
static const double LONGEST_ROUTES = 30; /* on average. Longer ones seldom fit together by chance */
static const double LEAST_ROUTES = 6;
static const int POOL_ROOM = 32768;

static const double REGION = 500;   /* customers */
static const double FRACTION = 0.3; /* of the open customers, that a stage settles */
static const double RESIDUE = 30;   /* customers that are left to annealing alone */
static const double ROUNDING = 0.3; /* how far the relaxation's number of routes may be rounded down */

/* The annealing of a stage, and the last, of the whole region. */
static const Range HEAT = {1.3, 3.5};
static const double EFFORT = 30; /* iterations for each customer */
static const double BROKEN = 0.2;
static const double PENALTY = 6;
static const double LAST_HEAT = 0.4;
static const double LAST_EFFORT = 40;
static const double TIGHTENING = 7;

typedef struct Diver {
    Partition partition;
    Solution *solution;
    bool *in_region;
    int32_t routes;                  /* that the solution should come to */
    int32_t open;                    /* customers */
    int32_t *settled, settled_count; /* in this stage */
    double heat;
    bool finished;
} Diver;

struct Dives {
    Engine *engine;
    RoutePool pool;
    Partition root;
    Diver *divers;
};

bool can_dive(const Engine *engine, const Solution *solution)
{
    const Problem *problem = engine->run->problem;
    return problem->objective != OBJECTIVE_PRODUCT && !engine->info.locked &&
           problem->customer_count <= MOST_CUSTOMERS && engine->info.kinds.count <= MOST_CUSTOMERS &&
           solution->route_count >= LEAST_ROUTES &&
           solution->served <= LONGEST_ROUTES * solution->route_count;
}

bool can_afford_dives(const Engine *engine, const Budget *budget)
{
    const Budget left = budget_share(budget, 1);
    const double each =
        (EFFORT / FRACTION + LAST_EFFORT) * smaller(engine->run->problem->customer_count, REGION);
    return budget_iterations(&left, engine->workers.pace) >= each * engine->workers.count;
}

Dives *dives_begin(Engine *engine, const Solution *solution)
{
    Job *job = engine->run->job;
    const int32_t count = engine->run->problem->customer_count;
    Dives *dives = JOB_NEW(job, Dives, 1);
    if (!dives)
        return NULL;
    *dives = (Dives){.engine = engine, .divers = JOB_NEW(job, Diver, engine->workers.count)};
    if (!pool_init(&dives->pool, job, POOL_ROOM) ||
        !partition_init(&dives->root, &engine->info, &dives->pool))
        return NULL;
    for (Diver *diver = dives->divers; diver < dives->divers + engine->workers.count; diver++) {
        diver->in_region = JOB_NEW(job, bool, count);
        diver->settled = JOB_NEW(job, int32_t, count);
        partition_init(&diver->partition, &engine->info, &dives->pool);
    }
    if (!workers_fill_pool(&engine->workers, &dives->pool))
        return NULL;
    partition_begin(&dives->root, solution, engine->workers.scales.step);
    engine->relaxation = &dives->root;
    return dives;
}

double dives_shortfall(const Dives *dives)
{
    return partition_shortfall(&dives->root);
}

void dives_end(Dives *dives)
{
    workers_fill_pool(&dives->engine->workers, NULL);
    dives->engine->relaxation = NULL;
}

/* Whole routes around a seed, and the absent customers among them. */
static void choose_region(Engine *engine, Diver *diver)
{
    const Solution *solution = diver->solution;
    const int32_t count = engine->run->problem->customer_count;
    Districts *districts = &engine->selector.districts;
    for (int32_t i = 0; i < count; i++)
        diver->in_region[i] = false;
    diver->open = 0;
    const int32_t seed = random_below(&engine->random, count);
    districts_walk(districts, seed);
    for (int32_t customer = seed; customer != NONE && diver->open < REGION;
         customer = districts_next(districts)) {
        const int32_t route = solution->stops[customer].route;
        if (diver->in_region[customer])
            continue;
        for (int32_t at = route == NONE ? customer : solution->routes[route].first; at != NONE;
             at = route == NONE ? NONE : solution->stops[at].next) {
            diver->in_region[at] = true;
            diver->open += partition_is_open(&diver->partition, at);
        }
    }
}

static void begin_dive(Dives *dives, Diver *diver, Solution *solution, int32_t fewer)
{
    Engine *engine = dives->engine;
    Partition *partition = &diver->partition;
    partition_copy(partition, &dives->root, random_bits(&engine->random));
    diver->solution = solution;
    diver->heat = draw_within(engine, HEAT);
    diver->finished = false;
    choose_region(engine, diver);

    /* The relaxation packs routes more tightly than a plan can, so try numbers between its and the plan's. */
    const double share = (double)diver->open / engine->run->problem->customer_count;
    const double spare = (solution->route_count - partition_routes(partition)) * share;
    diver->routes = (int32_t)ceil(solution->route_count - smaller(spare, 2) - ROUNDING +
                                  random_unit(&engine->random) * within((Range){0, 2}, spare));
    if (counts_routes_first(engine))
        diver->routes = solution->route_count - fewer;
    partition_limit_routes(partition, diver->routes);
    for (int32_t i = 0; i < engine->run->problem->customer_count; i++) {
        if (diver->in_region[i])
            continue;
        partition_close(partition, i);
        const int32_t route = solution->stops[i].route;
        if (route != NONE && solution->routes[route].first == i)
            partition_take_vehicle(partition, engine->info.kinds.kind_of[solution->routes[route].vehicle]);
    }
}

static void settle_routes(void *argument, int item, int thread)
{
    (void)thread;
    Dives *dives = argument;
    Diver *diver = &dives->divers[item];
    diver->settled_count = 0;
    if (diver->finished)
        return;
    partition_solve(&diver->partition);
    for (const double goal = (1 - FRACTION) * diver->open;
         diver->open > goal && !job_aborted(dives->engine->run->job);) {
        const int32_t index = partition_settle(&diver->partition);
        if (index == NONE)
            return;
        diver->settled[diver->settled_count++] = index;
        diver->open -= dives->pool.routes[index].count;
    }
}

/* Of those that are not settled; of a kind of vehicle, or with NONE of any. */
static void drop_shortest(Diver *diver, int32_t kind)
{
    Solution *solution = diver->solution;
    int32_t chosen = NONE;
    for (int32_t entry = 0; entry < solution->route_end; entry++) {
        const SolutionRoute *route = &solution->routes[entry];
        if (route->vehicle != NONE && partition_is_open(&diver->partition, route->first) &&
            (kind == NONE || solution->info->kinds.kind_of[route->vehicle] == kind) &&
            (chosen == NONE || route->stop_count < solution->routes[chosen].stop_count))
            chosen = entry;
    }
    if (chosen != NONE)
        solution_remove(solution, chosen);
}

static void plant_settled(Dives *dives, Diver *diver)
{
    Solution *solution = diver->solution;
    int32_t stops[2 * LONGEST_POOLED];
    for (int32_t i = 0; i < diver->settled_count; i++)
        graft_clear_way(&dives->engine->selector, solution,
                        (Route){NONE, pool_stops(&dives->pool, diver->settled[i], stops), stops}, NULL);
    for (int32_t i = 0; i < diver->settled_count; i++) {
        const int32_t kind = dives->pool.routes[diver->settled[i]].kind;
        if (solution_idle_of_kind(solution, kind) == NONE)
            drop_shortest(diver, kind);
        const int32_t vehicle = solution_idle_of_kind(solution, kind);
        if (vehicle != NONE)
            solution_add_measured(
                solution, (Route){vehicle, pool_stops(&dives->pool, diver->settled[i], stops), stops});
    }
    for (int32_t over = solution->route_count - diver->routes; over > 0; over--)
        drop_shortest(diver, NONE);
}

/* On the customers that are open, or on all of the region. */
static Task *assign_region(Dives *dives, const Diver *diver, bool whole, double heat, double effort)
{
    Engine *engine = dives->engine;
    Selector *selector = &engine->selector;
    select_next_turn(selector);
    Task *task = workers_assign(&engine->workers, diver->solution, LOOP_ANNEAL);
    int32_t seed = 0;
    for (int32_t i = 0; i < engine->run->problem->customer_count; i++) {
        if (whole ? !diver->in_region[i] : !partition_is_open(&diver->partition, i))
            continue;
        seed = i;
        if (diver->solution->stops[i].route != NONE)
            select_route_of(selector, task->extract, diver->solution, i);
        else if (partition_is_open(&dives->root, i))
            select_absent(selector, task->extract, i);
    }
    select_spares(selector, task->extract, diver->solution, seed, 1);
    task->iterations = (int64_t)(effort * task->extract->customer_count) + 1;
    task->penalties = (Penalties){{PENALTY, PENALTY, PENALTY}};
    task->annealing = steady_annealing(engine, heat);
    task->annealing.opening = OPENING_CRAM;
    task->annealing.most_routes = !whole || counts_routes_first(engine) ? diver->routes : 0;
    return task;
}

/* False once every diver has finished. */
static bool descend(Dives *dives, int count, const Budget *budget)
{
    Engine *engine = dives->engine;
    if (!job_parallel(engine->run->job, count, count, settle_routes, dives))
        return false;
    bool going = false;
    for (Diver *diver = dives->divers; diver < dives->divers + count; diver++) {
        if (diver->finished)
            continue;
        plant_settled(dives, diver);
        Task *task = assign_region(dives, diver, false, diver->heat, EFFORT);
        task->yields = true;
        task->annealing.keep = KEEP_LAST;
        task->annealing.broken_share = BROKEN;
        diver->finished = diver->settled_count == 0 ||
                          diver->open <= larger(RESIDUE, 2.5 * diver->solution->served / diver->routes);
        going |= !diver->finished;
    }
    engine_work(engine, budget);
    return going && budget_spent(budget) < 1;
}

void dive(Dives *dives, int count, int32_t fewer, const Budget *budget)
{
    Engine *engine = dives->engine;
    if (counts_routes_first(engine))
        partition_limit_routes(&dives->root, engine->copies[0]->route_count - fewer);
    partition_make_room(&dives->root);
    partition_solve(&dives->root);
    for (int i = 0; i < count; i++)
        begin_dive(dives, &dives->divers[i], engine->copies[i], fewer);
    for (bool going = true; going;)
        going = descend(dives, count, budget);
    for (int i = 0; i < count; i++) {
        Task *task = assign_region(dives, &dives->divers[i], true, LAST_HEAT, LAST_EFFORT);
        cool_and_tighten(&task->annealing, LAST_HEAT, TIGHTENING);
    }
    engine_work(engine, budget);
}
