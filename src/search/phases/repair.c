/* Anneals small sub-problems around the broken routes, under penalties that rise until they hold. */
#include "search/phases/repair.h"

#include "search/phases/anneal_task.h"
#include "search/phases/construct.h"
#include "search/phases/initial.h"

static const double FIRST_SIZE = 60; /* customers */
static const double EFFORT = 5;      /* iterations for each customer */
static const double HEAT = 0.2;
static const double TIGHTENING = 10; /* of the penalties, over an attempt */
static const double GROWTH = 1.3;    /* of each attempt that follows a failure */

static int32_t find_broken(Engine *engine, const Solution *solution)
{
    const int32_t start = random_below(&engine->random, solution->route_end);
    for (int32_t i = 0; i < solution->route_end; i++) {
        const int32_t entry = (start + i) % solution->route_end;
        const SolutionRoute *route = &solution->routes[entry];
        if (!route->broken || route->frozen || engine->selector.route_turns[entry] == engine->selector.turn)
            continue;
        int32_t customer = route->first;
        for (int32_t steps = random_below(&engine->random, route->stop_count);
             steps > 0 && solution->stops[customer].next != NONE; steps--)
            customer = solution->stops[customer].next;
        return customer;
    }
    return NONE;
}

static void attempt(Engine *engine, Solution *solution, Penalties penalties, double scale,
                    const Budget *budget)
{
    select_next_turn(&engine->selector);
    for (int i = 0; i < engine->workers.count; i++) {
        const int32_t seed = find_broken(engine, solution);
        if (seed == NONE)
            break;
        Neighbourhood wanted = {(int32_t)smaller(FIRST_SIZE * scale, MAX_NODES),
                                (int32_t)smaller(3 * scale, 20), 0};
        Task *task = assign_annealing(engine, solution, seed, wanted, HEAT * smaller(scale, 3));
        task->iterations = (int64_t)(EFFORT * scale * task->extract->customer_count);
        task->penalties = penalties;
        task->new_routes = i == 0 ? routes_to_regain(engine, solution) : 0;
        task->annealing.tightening = TIGHTENING * scale;
        task->annealing.settling = 0.5;
    }
    engine_work(engine, budget);
}

void repair_by_force(Engine *engine, Solution *solution)
{
    solution_to_plan(solution, engine->plan);
    int32_t kept = 0;
    for (int32_t entry = 0, index = 0; entry < solution->route_end; entry++) {
        const SolutionRoute *route = &solution->routes[entry];
        if (route->vehicle == NONE)
            continue;
        if (route->broken && !route->frozen &&
            !route_has_locks(engine->plan->routes[index], engine->info.locked)) {
            engine->plan->routes[kept++] = engine->plan->routes[index];
            solution_remove(solution, entry);
        }
        index++;
    }
    engine->plan->route_count = kept;
    adopt_plan(solution, engine->plan);
    construct(engine, solution, 1);
}

bool repair(Engine *engine, Solution *solution, Penalties penalties, const Budget *budget)
{
    for (double scale = 1; solution->broken > 0 && budget_spent(budget) < 1;) {
        const int32_t broken = solution->broken;
        attempt(engine, solution, penalties, scale, budget);
        scale = solution->broken < broken ? larger(scale / GROWTH, 1) : smaller(scale * GROWTH, 100);
    }
    return solution->broken == 0;
}
