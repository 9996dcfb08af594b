/*
 * A plan with one route fewer is often made of routes that annealing has met, but never together. The
 * relaxation finds them, and also tells how far the pool is from holding such a plan.
 */
#include "search/phases/shed.h"

#include "model/rules/families.h"
#include "search/phases/anneal_task.h"

/* Of the budget, at the most. Without pairs, squeezing has had its chance and seldom leaves any. */
static const double SHARE = 0.25;
static const double PAIRS_SHARE = 0.7;

/* The pool's shortfall, in routes, at which it goes on to the end of its share, and gives up at once. */
static const Range SHORTFALL = {0.15, 0.65};

void shed_routes(Engine *engine, Dives *dives, Solution *solution, Solution *scratch, const Budget *budget)
{
    const Budget share = budget_share(budget, engine->info.features & FEATURE_PAIRS ? PAIRS_SHARE : SHARE);
    const int32_t fewest = fewest_routes_bound(engine->run->problem);
    for (double hope = 1; budget_spent(&share) < smaller(hope, 1) && solution->route_count > fewest &&
                          can_afford_dives(engine, budget);) {
        solution_copy(scratch, solution);
        const int copies = engine_fork(engine, scratch, engine->workers.count);
        dive(dives, copies, 1, budget);
        engine_join(engine, copies);
        hope = (SHORTFALL.high - dives_shortfall(dives)) / (SHORTFALL.high - SHORTFALL.low);
        if (solution_better(scratch, solution)) {
            hope = scratch->route_count < solution->route_count ? 1 : hope;
            solution_copy(solution, scratch);
            engine_offer(engine, solution);
        }
    }
}
