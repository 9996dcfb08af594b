/* The default algorithm, phase by phase. */
#include "search/search.h"

#include "search/phases.h"

static const double FIRST_APPETITE = 1000; /* times its prize that a customer may cost at the start */

const char *search_kernel_name(void)
{
    return usable_kernels()[0].name;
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
    scales_calibrate(&crew->scales, draft);

    run->progress.phase = PHASE_FLEET;
    shrink_fleet(crew, draft);
    run->progress.phase = PHASE_IMPROVEMENT;
    /* Annealing drops a route that does not pay more readily than it grows one that would. */
    if (crew->survey.features & FEATURE_PRIZES) {
        construct(crew, draft, FIRST_APPETITE);
        scales_calibrate(&crew->scales, draft);
    }
    improve(crew, draft);

    /* Parts see only near routes, so the best plan may have room for a customer somewhere far off. */
    if (run->best->unassigned > 0) {
        crew_recall_best(crew, draft);
        complete(crew, draft);
        crew_offer(crew, draft);
    }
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
