/* The best plan, and the copies of a solution that workers may change. */
#include "search/phases/engine.h"

enum { MAX_COPIED = 20000 }; /* customers; larger problems have sub-problems enough for every thread */

/* Slight ruins get a short search furthest, but a long one gains more from the larger. */
static const double SLIGHT_IF_BRIEF = 0.7;
static const double SLIGHT_IF_LONG = 0.42;

void engine_take_time(Engine *engine)
{
    engine->workers.slight = SLIGHT_IF_LONG;
}

bool engine_init(Engine *engine, Run *run, const Problem *problem, Budget budget, const Kernel *kernel)
{
    engine->run = run;
    engine->random = (Random){run->seed + (uint64_t)run->iterations};
    engine->plan = plan_create(run->job, run->problem);
    if (!info_gather(&engine->info, run, problem, kernel) ||
        !selector_init(&engine->selector, &engine->info, random_bits(&engine->random)) ||
        !workers_init(&engine->workers, run, &engine->info, engine->selector.districts.index_of,
                      random_bits(&engine->random)))
        return false;
    engine->copies = JOB_NEW(run->job, Solution *, engine->workers.count);
    for (int i = 1; i < engine->workers.count && run->problem->customer_count <= MAX_COPIED && engine->copies;
         i++)
        engine->copies[i] = solution_create(&engine->info);
    engine->workers.scales = scales_guess(problem, engine->selector.districts.order);
    engine->budget = budget;
    engine->workers.slight = SLIGHT_IF_BRIEF;
    /* Under a time limit alone nothing is repeatable anyway, so no thread waits for another. */
    engine->workers.racing = engine->budget.last == INFINITY;
    return !job_aborted(run->job);
}

bool engine_work(Engine *engine, const Budget *budget)
{
    bool changed = workers_run(&engine->workers, budget);
    engine->run->progress.done = budget_spent(&engine->budget);
    return changed;
}

bool engine_offer(Engine *engine, const Solution *solution)
{
    if (job_aborted(engine->run->job) || solution->broken > 0)
        return false;
    engine->offered_at = engine->run->iterations;
    solution_to_plan(solution, engine->plan);
    return run_offer(engine->run, engine->plan);
}

void engine_offer_if_due(Engine *engine, const Solution *solution)
{
    if (engine->run->iterations - engine->offered_at >= engine->run->problem->customer_count)
        engine_offer(engine, solution);
}

void engine_recall_best(Engine *engine, Solution *solution)
{
    const ProblemInfo *info = &engine->info;
    const RoutePlan *best = engine->run->best;
    int32_t *pins = JOB_NEW(info->job, int32_t, best->route_count);
    if (job_aborted(info->job))
        return;
    for (int32_t i = 0; i < best->route_count; i++) { /* a pinned beginning is the same in every plan */
        const int32_t first = best->routes[i].stops[best->routes[i].stops[0] == RELOAD];
        if (is_locked(info, first))
            pins[i] = solution->routes[solution->stops[first].route].pinned;
    }
    for (int32_t route = 0; route < solution->route_end; route++)
        if (solution->routes[route].vehicle != NONE)
            solution_remove(solution, route);
    for (int32_t i = 0; i < best->route_count; i++) {
        RouteMeasure measure;
        route_measure(info->problem, best->routes[i], &measure);
        solution_freeze(solution, solution_add(solution, best->routes[i], pins[i], &measure));
    }
    job_free(info->job, pins);
}

int engine_fork(Engine *engine, Solution *solution, int wanted)
{
    int count = 1;
    engine->copies[0] = solution;
    for (; count < wanted && engine->copies[count]; count++)
        solution_copy(engine->copies[count], solution);
    return count;
}

void engine_join(Engine *engine, int count)
{
    for (int i = 1; i < count; i++)
        if (solution_better(engine->copies[i], engine->copies[0]))
            solution_copy(engine->copies[0], engine->copies[i]);
}

Outcome engine_spread(Engine *engine, Solution *solution, int parts, Assigner assign, const void *argument,
                      const Budget *budget)
{
    const int copies = engine_fork(engine, solution, engine->workers.count / parts);
    for (int i = 0; i < copies * parts; i++) {
        if (i % parts == 0)
            select_next_turn(&engine->selector);
        if (!assign(engine, engine->copies[i / parts], argument) && i == 0)
            return OUTCOME_IDLE;
    }
    const bool changed = engine_work(engine, budget);
    engine_join(engine, copies);
    return changed ? OUTCOME_CHANGED : OUTCOME_SAME;
}
