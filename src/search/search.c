/* The default algorithm, phase by phase. */
#include "search/search.h"

#include "model/check.h"
#include "search/phases.h"
#include "search/tune.h"

const char *search_kernel_name(void)
{
    return usable_kernels()[0].name;
}

/* Parts see only near routes, so the best plan may have room for a customer somewhere far off. */
static void complete_best(Crew *crew, Draft *draft)
{
    const RoutePlan *best = crew->run->best;
    if (best->unassigned == 0 || job_aborted(crew->run->job))
        return;
    Draft *last = draft_create(&crew->survey);
    if (!last)
        return;
    for (int32_t i = 0; i < best->route_count; i++) {
        Route route = best->routes[i];
        const DraftRoute *same = is_locked(&crew->survey, route.stops[0])
                                     ? &draft->routes[draft->stops[route.stops[0]].route]
                                     : NULL;
        int32_t entry = draft_add(last, route, same ? same->pinned : 0);
        last->routes[entry].broken = crew->survey.locked && !route_is_valid(crew->run->problem, route);
    }
    complete(crew, last);
    crew_offer(crew, last);
}

static void search(Crew *crew, Draft *draft)
{
    Run *run = crew->run;
    if (run->initial) {
        adopt_initial(crew, draft);
        draft_to_plan(draft, crew->plan);
        plan_score(run->problem, crew->plan);
        run_adopt(run, crew->plan);
    }
    construct(crew, draft, 1);
    complete(crew, draft);
    if (job_aborted(run->job))
        return;
    crew_offer(crew, draft);
    crew_calibrate(crew, draft);

    run->progress.phase = PHASE_FLEET;
    shrink_fleet(crew, draft);
    run->progress.phase = PHASE_IMPROVEMENT;
/* Annealing drops a route that does not pay more readily than it grows one that would. */
if (crew->survey.features & FEATURE_PRIZES) {
construct(crew, draft, TUNE(APP1, 1000));
crew_calibrate(crew, draft);
}
    improve(crew, draft);
    complete_best(crew, draft);
}

bool search_solve_with(Run *run, const Kernel *kernel)
{
    if (!run_begin(run))
        return false;
    if (run->problem->customer_count == 0 || run->problem->vehicle_count == 0)
        return true;
    Crew *crew = JOB_NEW(run->job, Crew, 1);
    Draft *draft = crew && crew_init(crew, run, kernel->scan) ? draft_create(&crew->survey) : NULL;
    if (draft)
        search(crew, draft);
    run_is_over(run);
    return !job_aborted(run->job);
}

bool search_solve(Run *run)
{
    return search_solve_with(run, usable_kernels());
}
