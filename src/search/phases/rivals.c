/*
 * The smallest fleet is so tight that annealing stays in the layout that squeezing happened on. With few
 * routes, that luck is most of the result, and several hasty plans beat one that is careful.
 */
#include "search/phases/rivals.h"

#include "search/phases/anneal_task.h"
#include "search/phases/cool.h"
#include "search/phases/dive.h"
#include "search/phases/fleet.h"

enum { MOST_FAILURES = 2 }; /* in a row */

static const double SHARE = 0.7;     /* of the budget, for all of them */
static const double EFFORT = 1.6;    /* iterations, times the square of the customers. A pair counts once */
static const double FEW_ROUTES = 8;  /* more need more, since their luck evens out */
static const double ENOUGH = 4;      /* plans; a larger budget also makes each more careful */
static const double SHRINKING = 0.4; /* of a plan's share, at the most */

static int plans_for(const Engine *engine, const Solution *solution, const Budget *budget)
{
    const Problem *problem = engine->run->problem;
    if (!counts_routes_first(engine) || engine->info.locked || solution->route_count < 2)
        return 0;
    if (engine->info.features & FEATURE_PAIRS && can_dive(engine, solution))
        return 0; /* those make better use of the time */
    double size = 0;
    for (int32_t i = 0; i < problem->customer_count; i++)
        size += problem->customers[i].partner == NONE ? 1 : 0.5;
    const double affordable = SHARE * budget_iterations(budget, engine->workers.pace) /
                              (EFFORT * size * size * larger(1, solution->route_count / FEW_ROUTES));
    return (int)smaller(smaller(affordable, sqrt(ENOUGH * affordable)), MAX_COOLED);
}

double rival_share(const Engine *engine, const Solution *solution, const Budget *budget)
{
    const int plans = plans_for(engine, solution, budget);
    return plans >= 2 ? SHARE / plans : 0;
}

typedef struct Rivals {
    int count; /* at a time */
    Solution *plans[MAX_COOLED], *havens[MAX_COOLED];
} Rivals;

/* False if none came down to the solution's fleet. */
static bool raise_some(Engine *engine, Rivals *rivals, Solution *solution, const Budget *budget)
{
    int ready = 0;
    for (int i = 0; i < rivals->count; i++) {
        const Budget shrinking = budget_share(budget, SHRINKING / rivals->count);
        ready += shrink_afresh(engine, rivals->plans[ready], solution, &shrinking);
    }
    if (ready == 0)
        return false;
    const Budget cooling = budget_share(budget, 1);
    cool_each(engine, rivals->plans, rivals->havens, ready, &cooling);
    for (int i = 0; i < ready; i++)
        if (solution_better(rivals->plans[i], solution))
            solution_copy(solution, rivals->plans[i]);
    return true;
}

void raise_rivals(Engine *engine, Solution *solution, const Budget *budget)
{
    const Budget rest = budget_share(budget, 1);
    const int plans = plans_for(engine, solution, &rest);
    Rivals rivals = {.count = (int)smaller(plans, engine->workers.count)};
    for (int i = 0; i < rivals.count; i++) {
        rivals.plans[i] = solution_create(&engine->info);
        rivals.havens[i] = solution_create(&engine->info);
    }
    const Budget all = budget_share(&rest, SHARE);
    for (int rounds = plans > 0 ? plans / rivals.count : 0, failures = 0;
         rounds > 0 && failures < MOST_FAILURES && budget_spent(&all) < 1; rounds--) {
        const Budget round = budget_share(&all, 1.0 / rounds);
        failures = raise_some(engine, &rivals, solution, &round) ? 0 : failures + 1;
    }
}
