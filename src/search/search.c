/* The default algorithm, phase by phase. */
#include "search/search.h"

#include "search/phases/anneal_task.h"
#include "search/phases/construct.h"
#include "search/phases/cool.h"
#include "search/phases/evolve.h"
#include "search/phases/fleet.h"
#include "search/phases/initial.h"
#include "search/phases/outline.h"
#include "search/phases/revisit.h"
#include "search/phases/serve.h"

static const double FIRST_PRIZE_FACTOR = 1000; /* times its prize that a customer may cost at the start */
static const double OUTLINE_SHARE = 0.04;
static const double PROBE_SHARE = 0.005; /* to learn how many iterations a time limit comes to */
static const double VISITS_FROM = 400;   /* iterations for each customer; with fewer there are none */
static const double VISITS_SHARE = 0.35;
static const double LAST_VISITS_SHARE = 0.1; /* after evolving */

const char *search_kernel_name(void)
{
    return usable_kernels()[0].name;
}

static void improve(Engine *engine, Solution *solution)
{
    if (engine->budget.ends < INFINITY) {
        const Budget probing = budget_share(&engine->budget, PROBE_SHARE);
        revisit(engine, solution, &probing);
    }
    const Budget rest = budget_share(&engine->budget, 1);
    const bool brief = iterations_each(engine, &rest) < VISITS_FROM;
    if (!brief && can_evolve(engine, solution, &rest)) {
        const Budget evolving = budget_share(&rest, 1 - LAST_VISITS_SHARE);
        evolve(engine, solution, &evolving);
    } else {
        const Budget cooling = budget_share(&rest, brief ? 1 : 1 - VISITS_SHARE);
        cool(engine, solution, &cooling);
    }
    const Budget visiting = budget_share(&rest, 1);
    revisit(engine, solution, &visiting);
}

static void search(Engine *engine, Solution *solution)
{
    Run *run = engine->run;
    if (run->initial) {
        adopt_plan(solution, run->initial);
        solution_to_plan(solution, engine->plan);
        plan_score(run->problem, engine->plan);
        run_adopt(run, engine->plan);
    }
    construct(engine, solution, 1);
    complete(engine, solution);
    if (job_aborted(run->job))
        return;
    engine_offer(engine, solution);
    scales_calibrate(&engine->workers.scales, solution);

    run->progress.phase = PHASE_FLEET;
    serve_everyone(engine, solution);
    shrink_fleet(engine, solution);

    run->progress.phase = PHASE_IMPROVEMENT;
    /* Annealing drops a route that does not pay more readily than it grows one that would. */
    if (engine->info.features & FEATURE_PRIZES) {
        construct(engine, solution, FIRST_PRIZE_FACTOR);
        scales_calibrate(&engine->workers.scales, solution);
    }
    if (has_outlines(engine)) {
        const Budget outlining = budget_share(&engine->budget, OUTLINE_SHARE);
        choose_outline(engine, solution, &outlining);
    }
    improve(engine, solution);

    /* Sub-problems see only near routes, so the best plan may have room for a customer somewhere far off. */
    if (run->best->unassigned > 0) {
        engine_recall_best(engine, solution);
        complete(engine, solution);
        engine_offer(engine, solution);
    }
}

bool search_solve_with(Run *run, const Kernel *kernel)
{
    if (!run_begin(run))
        return false;
    if (run->problem->customer_count == 0 || run->problem->vehicle_count == 0)
        return true;
    const JobMark mark = job_mark(run->job);
    Engine *engine = JOB_NEW(run->job, Engine, 1);
    Solution *solution = engine && engine_init(engine, run, kernel) ? solution_create(&engine->info) : NULL;
    if (solution)
        search(engine, solution);
    job_release(run->job, mark);
    run_is_over(run);
    return !job_aborted(run->job);
}

bool search_solve(Run *run)
{
    return search_solve_with(run, usable_kernels());
}
