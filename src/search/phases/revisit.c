/*
 * One cooling leaves faults here and there that a slower one would only trade for others. A visit melts a few
 * routes and cools them again, and its result is kept only if it is better.
 */
#include "search/phases/revisit.h"

#include "search/phases/anneal_task.h"
#include "search/phases/outline.h"

enum { LEAST_TASK = 50 }; /* iterations */

static const double VISITS = 14;       /* for each customer */
static const Range SIZE = {60, 160};   /* customers */
static const Range EFFORT = {25, 300}; /* iterations for each customer */
static const Range HEAT = {0.8, 3};
static const Range FIRST_PENALTY = {0.7, 4}; /* low, so that a tight plan can melt */
static const double ELBOW_ROOM = 1.3; /* customers for each that is visited, where threads share a solution */
static const double LAST_PENALTY = 25;
static const double REBUILDING = 0.2; /* the share of visits, where there are outlines to choose */

typedef struct Visit {
    double size, effort;
} Visit;

/* No one setting suits every plan, so each visit draws its own. */
static bool assign_visit(Engine *engine, Solution *solution, const void *argument)
{
    const Visit *visit = argument;
    const double heat = draw_within(engine, HEAT);
    const double penalty = draw_within(engine, FIRST_PENALTY);
    Task *task = assign_annealing(engine, solution, NONE,
                                  (Neighbourhood){(int32_t)visit->size, 3, draw_absences(engine)}, heat);
    task->iterations = (int64_t)larger(
        visit->effort * (engine->workers.count == 1 ? task->extract->customer_count : visit->size),
        LEAST_TASK);
    task->penalties = (Penalties){{penalty, penalty, penalty}};
    if (has_outlines(engine) && !extract_has_required(task->extract) &&
        random_unit(&engine->random) < REBUILDING)
        task->annealing.opening = OPENING_REBUILD;
    cool_and_tighten(&task->annealing, heat, LAST_PENALTY / penalty);
    task->annealing.prize_factor = 1 + random_unit(&engine->random);
    return true;
}

void revisit_once(Engine *engine, Solution *solution, const Budget *budget)
{
    const double count = engine->run->problem->customer_count;
    const double three_routes = 3 * count / larger(solution->route_count, 1);
    const double size = smaller(larger(draw_within(engine, SIZE), smaller(three_routes, MAX_NODES)), count);
    const double effort = within(EFFORT, iterations_each(engine, budget) / VISITS);
    if (engine_spread(engine, solution, parts_of_size(engine, ELBOW_ROOM * size), assign_visit,
                      &(Visit){size, effort}, budget) == OUTCOME_CHANGED)
        engine_offer_if_due(engine, solution);
}

void revisit(Engine *engine, Solution *solution, const Budget *budget)
{
    while (budget_spent(budget) < 1)
        revisit_once(engine, solution, budget);
    engine_offer(engine, solution);
}
