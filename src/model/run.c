/* The best plan so far, its history, and the limits of a run. */
#include "model/run.h"

static void record_best(Run *run)
{
    const RoutePlan *best = run->best;
    if (run->improvement_count == MAX_IMPROVEMENTS) {
        run->improvement_count = MAX_IMPROVEMENTS / 2;
        for (int64_t i = 1; i < run->improvement_count; i++)
            run->improvements[i] = run->improvements[2 * i];
    }
    run->improvements[run->improvement_count++] =
        (Improvement){job_seconds(run->job), run->iterations, best->route_count,
                      best->unassigned,      best->distance,  best->cost};
}

static void publish_best(Run *run)
{
    run->progress.routes = run->best->route_count;
    run->progress.unassigned = run->best->unassigned;
    run->progress.cost = run->best->cost;
}

bool run_begin(Run *run)
{
    run->best = plan_create(run->job, run->problem);
    if (!run->best)
        return false;
    plan_score(run->problem, run->best);
    publish_best(run);
    run->progress.phase = PHASE_CONSTRUCTION;
    return true;
}

void run_note_best(Run *run)
{
    record_best(run);
    publish_best(run);
}

void run_adopt(Run *run, const RoutePlan *plan)
{
    plan_copy(run->problem, run->best, plan);
    run_note_best(run);
}

bool run_offer(Run *run, RoutePlan *plan)
{
    plan_score(run->problem, plan);
    if (!plan_better(run->problem, plan, run->best))
        return false;
    run_adopt(run, plan);
    return true;
}

bool run_is_over(Run *run)
{
    double now = job_seconds(run->job);
    if (now >= run->deadline)
        run->stop_reason = STOP_TIME_LIMIT;
    else if (run->iteration_limit >= 0 && run->iterations >= run->iteration_limit)
        run->stop_reason = STOP_ITERATIONS;
    else if (!job_aborted(run->job)) {
        double by_count =
            run->iteration_limit > 0 ? (double)run->iterations / (double)run->iteration_limit : 0;
        run->progress.done = larger(run->progress.done, larger(now / run->deadline, by_count));
        return false;
    }
    run->progress.done = 1;
    return true;
}
