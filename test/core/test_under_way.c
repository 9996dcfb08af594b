/* The engine with vehicles that are under way and costs for a change, against the checker and brute force. */
#include "model/check.h"
#include "model/rules/under_way.h"
#include "model/tidy.h"
#include "search/search.h"
#include "support/brute_force.h"
#include "support/expect.h"
#include "support/solve.h"

/* From routes that have only their anchors. */
static Run *solved(const Sample *sample, int64_t iterations, uint64_t seed)
{
    const Problem *problem = &sample->problem;
    Run *run = run_for(sample, iterations, 1, seed);
    RoutePlan *initial = plan_create(sample->job, problem);
    bool *locked = JOB_NEW(sample->job, bool, problem->customer_count);
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        if (!problem->vehicles[i].under_way)
            continue;
        plan_add_route(initial, (Route){i, 1, &problem->vehicles[i].anchor});
        locked[problem->vehicles[i].anchor] = true;
    }
    run->initial = initial;
    run->locked = initial->route_count > 0 ? locked : NULL;
    EXPECT(search_solve(run));
    EXPECT_EQUAL(count_violations(sample, run->best), 0);
    return run;
}

static Recipe recipe_under_way(uint64_t seed, int32_t most_customers)
{
    Random random = {~seed};
    Recipe recipe = recipe_draw(&random, most_customers);
    recipe.customers = (int32_t)larger(recipe.customers, most_customers - 2);
    recipe.features &= (uint32_t)random_bits(&random);
    recipe.features |= seed % 2 ? FEATURE_TRIPS : 0;
    recipe.under_way = seed % 5 > 0;
    recipe.change_costs = seed % 5 == 0 || random_below(&random, 2);
    return recipe;
}

static bool allows_any(const void *argument, Route route)
{
    (void)argument;
    (void)route;
    return true;
}

static void equals_brute_force(uint64_t seed)
{
    Sample *sample = sample_create(recipe_under_way(seed, 6), seed);
    const Problem *problem = &sample->problem;
    RouteFilter filter = {.allows = allows_any};
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        filter.required |= problem->vehicles[i].under_way ? 1U << problem->vehicles[i].anchor : 0;
    const RoutePlan *plan = solved(sample, -1, seed)->best;
    const RoutePlan *optimum = brute_force(sample, &filter);
    if (test_verbose()) {
        problem_print(problem);
        plan_print("engine", plan);
        plan_print("brute force", optimum);
    }
    RoutePlan nearly = *optimum;
    nearly.value *= 1 + 1e-7;
    EXPECT(!plan_better(problem, &nearly, plan));
    EXPECT(!plan_better(problem, plan, optimum) || plan->value >= optimum->value * (1 - 1e-7));
    sample_free(sample);
}

static void is_valid_and_complete_on(Recipe recipe, uint64_t seed)
{
    Sample *sample = sample_create(recipe, seed);
    const Run *run = solved(sample, 200, seed);
    if (test_verbose()) {
        problem_print(&sample->problem);
        plan_print("engine", run->best);
    }
    if (recipe.balance == BALANCE_NONE) /* that keeps to the customers that were served */
        EXPECT_EQUAL(find_insertable(sample, run->best), NONE);
    tidy_plan(sample->job, &sample->problem, run->best, run->locked);
    EXPECT_EQUAL(count_violations(sample, run->best), 0);
    sample_free(sample);
}

static void plans_are_valid_and_complete(uint64_t seed)
{
    Recipe recipe = recipe_under_way(seed, 40);
    recipe.balance = seed % 4 ? BALANCE_NONE : (Balance)(BALANCE_DURATION + seed / 4 % BALANCE_LOAD);
    is_valid_and_complete_on(recipe, seed);
}

static void long_routes_are_valid_and_complete(uint64_t seed)
{
    is_valid_and_complete_on((Recipe){.customers = 400,
                                      .route_size = 700,
                                      .scarce = true,
                                      .features = FEATURE_TRIPS | FEATURE_HOMES,
                                      .under_way = true,
                                      .change_costs = true},
                             seed);
}

static void checks_the_first_trip(void)
{
    enum { ANCHOR, ON_BOARD, AT_DEPOT, ERRAND };
    Sample *sample = sample_blank(4, 2, 1);
    const Problem *problem = &sample->problem;
    Vehicle *van = sample->vehicles;
    van->under_way = true;
    van->home = 1;
    van->anchor = ANCHOR;
    van->max_trips = 2;
    sample->customers[ANCHOR].on_board = sample->customers[ON_BOARD].on_board = true;
    sample->customers[ON_BOARD].demand = sample->customers[AT_DEPOT].demand = SAMPLE_ARRAY(sample, double, 1);
    const Route whole = {0, 5, (int32_t[]){ANCHOR, ERRAND, ON_BOARD, RELOAD, AT_DEPOT}};
    EXPECT(route_is_valid(problem, whole));
    EXPECT_EQUAL(misplaced_stops(problem, (Route){0, 2, (int32_t[]){ON_BOARD, ANCHOR}}), 1);
    EXPECT_EQUAL(misplaced_stops(problem, (Route){0, 4, (int32_t[]){ANCHOR, AT_DEPOT, RELOAD, ON_BOARD}}), 2);
    van->must_call = true;
    EXPECT_EQUAL(misplaced_stops(problem, whole), 1);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN(checks_the_first_trip);
    RUN_SEEDS(equals_brute_force, 20);
    RUN_SEEDS(plans_are_valid_and_complete, 30);
    RUN_SEEDS(long_routes_are_valid_and_complete, 1);
    return test_end();
}
