/* From a first plan to the best one, phase by phase. */
#include "search/phases/minimise.h"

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

bool make_first_plan(Engine *engine, Solution *solution)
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
        return false;
    engine_offer(engine, solution);
    scales_calibrate(&engine->workers.scales, solution);
    return true;
}

void serve_the_rest(Engine *engine, Solution *solution)
{
    adopt_plan(solution, engine->run->initial);
    complete(engine, solution);
    engine_offer(engine, solution);
}

void improve(Engine *engine, Solution *solution, const Budget *budget)
{
    if (budget->ends < INFINITY) {
        const Budget probing = budget_share(budget, PROBE_SHARE);
        revisit(engine, solution, &probing);
    }
    const Budget rest = budget_share(budget, 1);
    const bool brief = iterations_each(engine, &rest) < VISITS_FROM;
    if (!brief)
        engine_take_time(engine);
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

void minimise(Engine *engine, Solution *solution)
{
    Run *run = engine->run;
    if (!make_first_plan(engine, solution))
        return;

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
    improve(engine, solution, &engine->budget);

    /* Sub-problems see only near routes, so the best plan may have room for a customer somewhere far off. */
    if (run->best->unassigned > 0) {
        engine_recall_best(engine, solution);
        complete(engine, solution);
        engine_offer(engine, solution);
    }
}
