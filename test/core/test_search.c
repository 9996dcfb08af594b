/* The engine on random problems with any mix of rules: against the checker, and against brute force. */
#include "model/check.h"
#include "model/tidy.h"
#include "search/kernel/kernel.h"
#include "search/search.h"
#include "support/brute_force.h"
#include "support/expect.h"
#include "support/solve.h"

static RoutePlan *solved(const Sample *sample, int64_t iterations, uint64_t seed)
{
    Run *run = run_for(sample, iterations, 1, seed);
    const Kernel *kernels = usable_kernels();
    EXPECT(search_solve_with(run, seed % 3 == 0 && kernels[1].name ? kernels + 1 : kernels));
    EXPECT_EQUAL(count_violations(sample, run->best), 0);
    return run->best;
}

static void expect_as_good(const Problem *problem, const RoutePlan *plan, const RoutePlan *optimum)
{
    if (test_verbose()) {
        problem_print(problem);
        plan_print("engine", plan);
        plan_print("brute force", optimum);
    }
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        if (!EXPECT_EQUAL(plan->missed[rank], optimum->missed[rank]))
            return;
    if (problem->objective == OBJECTIVE_MAKESPAN &&
        !EXPECT_NEAR(plan->end, optimum->end, tolerance_at(optimum->end)))
        return;
    /* Brute force ranks a set's routes by their own value, which a product weighs otherwise against
     * surcharges. */
    if (problem->objective == OBJECTIVE_PRODUCT)
        EXPECT(plan->value <= (1 + 1e-7) * optimum->value);
    else if (problem->objective != OBJECTIVE_VEHICLES ||
             EXPECT_EQUAL(plan->route_count, optimum->route_count))
        EXPECT_NEAR(plan->value, optimum->value, 1e-7 * optimum->value);
}

static void equals_brute_force_on(Recipe recipe, uint64_t seed)
{
    Sample *sample = sample_create(recipe, seed);
    expect_as_good(&sample->problem, solved(sample, -1, seed), brute_force(sample, NULL));
    sample_free(sample);
}

static void equals_brute_force_with_windows(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, MAX_BRUTE_FORCE);
    recipe.features &= FEATURE_WINDOWS;
    equals_brute_force_on(recipe, seed);
}

static void equals_brute_force_with_any_rules(uint64_t seed)
{
    equals_brute_force_on(recipe_draw(&(Random){seed}, 6), seed);
}

/* With all rules at once few customers can be served, so each of these has a turn among a few others. */
static void equals_brute_force_with_each_rule(uint64_t seed)
{
    static const FeatureSet rules[] = {
        FEATURE_PAIRS,
        FEATURE_PAIRS | FEATURE_HOMES | FEATURE_TRIPS,
        FEATURE_HOMES | FEATURE_OWN_DEPOTS | FEATURE_PICKUPS | FEATURE_TRIPS,
        FEATURE_SETUP | FEATURE_TIME_COST,
        FEATURE_SOFT_WINDOWS | FEATURE_OVERTIME,
        FEATURE_RESTS | FEATURE_WINDOWS,
        FEATURE_RESTS | FEATURE_BREAKS | FEATURE_SOFT_WINDOWS,
    };
    Random random = {~seed};
    Recipe recipe = recipe_draw(&random, 1);
    recipe.customers = 4 + random_below(&random, 3);
    recipe.features &= (uint32_t)(random_bits(&random) & random_bits(&random) >> 32);
    recipe.features |= rules[seed % (sizeof rules / sizeof *rules)];
    equals_brute_force_on(recipe, seed);
}

static void equals_brute_force_with_ways(uint64_t seed)
{
    Random random = {~seed};
    Recipe recipe = recipe_draw(&random, 1);
    recipe.customers = 4 + random_below(&random, 3);
    recipe.terrain = (Terrain)(TERRAIN_ASYMMETRIC + seed % 3);
    recipe.features &= (uint32_t)random_bits(&random);
    recipe.features |= FEATURE_WAYS;
    equals_brute_force_on(recipe, seed);
}

static void equals_brute_force_on_the_makespan(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){~seed}, 6);
    recipe.objective = OBJECTIVE_MAKESPAN;
    equals_brute_force_on(recipe, seed);
}

static void expect_within_slack(const Problem *problem, const RoutePlan *plan, const RoutePlan *unbalanced)
{
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        EXPECT_EQUAL(plan->missed[rank], unbalanced->missed[rank]);
    EXPECT(plan->value <= (1 + problem->balance_slack + 1e-7) * unbalanced->value);
    EXPECT(problem->objective != OBJECTIVE_MAKESPAN || !exceeds(plan->end, unbalanced->end));
}

static void equals_brute_force_in_balance(uint64_t seed)
{
    Random random = {~seed};
    Recipe recipe = recipe_draw(&random, 1);
    recipe.customers = 4 + random_below(&random, 3);
    recipe.route_size = 2 + random_below(&random, 2);
    recipe.balance = (Balance)(BALANCE_DURATION + seed % BALANCE_LOAD);
    Sample *sample = sample_create(recipe, seed);
    const RoutePlan *plan = solved(sample, -1, seed);
    const RoutePlan *unbalanced = brute_force(sample, NULL);
    /* Equally cheap plans may differ in their customers and routes, so the engine's are taken. */
    RoutePlan limits = *plan;
    limits.value = unbalanced->value;
    const RoutePlan *optimum = brute_force_balanced(sample, &limits);
    if (test_verbose()) {
        problem_print(&sample->problem);
        plan_print("engine", plan);
        plan_print("unbalanced", unbalanced);
        plan_print("brute force", optimum);
    }
    expect_within_slack(&sample->problem, plan, unbalanced);
    if (plan->route_count != unbalanced->route_count || plan->unassigned != unbalanced->unassigned) {
        sample->problem.balance = BALANCE_NONE;
        const RoutePlan *own = solved(sample, -1, seed);
        EXPECT(plan->route_count == own->route_count && plan->unassigned == own->unassigned);
    }
    if (plan->route_count > 1)
        EXPECT_NEAR(plan->imbalance, optimum->imbalance, 1e-7 * optimum->imbalance);
    sample_free(sample);
}

static void is_valid_and_complete_on(Recipe recipe, uint64_t seed, int64_t iterations)
{
    Sample *sample = sample_create(recipe, seed);
    RoutePlan *plan = solved(sample, iterations, seed);
    if (test_verbose()) {
        problem_print(&sample->problem);
        plan_print("engine", plan);
    }
    /* Balance keeps to those served. In traffic, the scheduler has time for only some places of a long route.
     */
    if (recipe.balance == BALANCE_NONE && !(sample->problem.traffic && recipe.route_size > 100))
        EXPECT_EQUAL(find_insertable(sample, plan), NONE);
    const double value = plan->value;
    tidy_plan(sample->job, &sample->problem, plan, NULL);
    EXPECT_EQUAL(count_violations(sample, plan), 0);
    EXPECT(plan->value <= value * (1 + 1e-9));
    sample_free(sample);
}

static void plans_are_valid_and_complete(uint64_t seed)
{
    is_valid_and_complete_on(recipe_draw(&(Random){seed}, 60), seed, seed % 4 * 150);
}

static void balanced_plans_are_valid(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){~seed}, 60);
    recipe.balance = (Balance)(BALANCE_DURATION + seed % BALANCE_LOAD);
    is_valid_and_complete_on(recipe, seed, 300);
}

/* Large enough for many parts, and every other one for routes that must be cut. */
static void large_plans_are_valid_and_complete(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, 10);
    recipe.customers = 700;
    recipe.route_size = seed % 2 ? 12 : 700;
    if (recipe.features & FEATURE_RESTS) /* both together take the scheduler too long on such a route */
        recipe.features &= ~(uint32_t)(FEATURE_BREAKS | FEATURE_SEVERAL_WINDOWS);
    is_valid_and_complete_on(recipe, seed, 200);
}

static void kernels_give_the_same_plan(uint64_t seed)
{
    Sample *sample = sample_create(recipe_draw(&(Random){seed}, 200), seed);
    const RoutePlan *first = NULL;
    for (const Kernel *kernel = usable_kernels(); kernel->name; kernel++) {
        Run *run = run_for(sample, 300, 1, seed);
        EXPECT(search_solve_with(run, kernel));
        EXPECT(!first || same_plan(first, run->best));
        first = run->best;
    }
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(equals_brute_force_with_windows, 30);
    RUN_SEEDS(equals_brute_force_with_any_rules, 40);
    RUN_SEEDS(equals_brute_force_with_each_rule, 28);
    RUN_SEEDS(equals_brute_force_with_ways, 15);
    RUN_SEEDS(equals_brute_force_on_the_makespan, 16);
    RUN_SEEDS(equals_brute_force_in_balance, 16);
    RUN_SEEDS(plans_are_valid_and_complete, 100);
    RUN_SEEDS(balanced_plans_are_valid, 20);
    RUN_SEEDS(large_plans_are_valid_and_complete, 4);
    RUN_SEEDS(kernels_give_the_same_plan, 12);
    return test_end();
}
