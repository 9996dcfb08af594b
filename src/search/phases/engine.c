/* The best plan, and the copies of a solution that workers may change. */
#include "search/phases/engine.h"

enum { MAX_COPIED = 20000 }; /* customers; larger problems have sub-problems enough for every thread */

bool engine_init(Engine *engine, Run *run, const Kernel *kernel)
{
    engine->run = run;
    engine->random = (Random){run->seed};
    engine->plan = plan_create(run->job, run->problem);
    if (!info_gather(&engine->info, run, kernel) ||
        !selector_init(&engine->selector, &engine->info, random_bits(&engine->random)) ||
        !workers_init(&engine->workers, run, &engine->info, engine->selector.districts.index_of,
                      random_bits(&engine->random)))
        return false;
    engine->copies = JOB_NEW(run->job, Solution *, engine->workers.count);
    for (int i = 1; i < engine->workers.count && run->problem->customer_count <= MAX_COPIED && engine->copies;
         i++)
        engine->copies[i] = solution_create(&engine->info);
    engine->workers.scales = scales_guess(run->problem, engine->selector.districts.order);
    engine->budget = budget_of_run(run);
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
    for (int32_t i = 0; i < best->route_count; i++) /* a pinned beginning is the same in every plan */
        if (is_locked(info, best->routes[i].stops[0]))
            pins[i] = solution->routes[solution->stops[best->routes[i].stops[0]].route].pinned;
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
