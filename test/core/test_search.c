/* The engine on random problems with any mix of rules: against the checker, and against brute force. */
#include "model/check.h"
#include "model/schedule.h"
#include "model/tidy.h"
#include "search/kernel/kernel.h"
#include "search/search.h"
#include "support/brute_force.h"
#include "support/expect.h"
#include "support/solve.h"

static RoutePlan *solved(const Sample *sample, int64_t iterations, uint64_t seed)
{
    Run *run = run_for(sample, iterations, 1, seed);
    EXPECT(search_solve(run));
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
    if (problem->objective != OBJECTIVE_VEHICLES || EXPECT_EQUAL(plan->route_count, optimum->route_count))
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

static void is_valid_and_complete_on(Recipe recipe, uint64_t seed, int64_t iterations)
{
    Sample *sample = sample_create(recipe, seed);
    RoutePlan *plan = solved(sample, iterations, seed);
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

/* Large enough for many parts, and every other one for routes that must be cut. */
static void large_plans_are_valid_and_complete(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, 10);
    recipe.customers = 700;
    recipe.route_size = seed % 2 ? 12 : 700;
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

static void a_valid_start_is_never_made_worse(uint64_t seed)
{
    Sample *sample = sample_create(recipe_draw(&(Random){seed}, 40), seed);
    Run *run = run_for(sample, seed % 3 * 20, 1, seed + 1);
    run->initial = solved(sample, 1000, seed);
    EXPECT(search_solve(run));
    EXPECT(!plan_better(&sample->problem, run->initial, run->best));
    sample_free(sample);
}

static void any_start_is_repaired(uint64_t seed)
{
    Random random = {seed};
    Sample *sample = sample_create(recipe_draw(&random, 40), seed);
    const Problem *problem = &sample->problem;
    int32_t stops[60];
    for (int32_t i = 0; i < 60; i++)
        stops[i] = i < problem->customer_count ? i : RELOAD;
    random_shuffle(&random, stops, 60);
    RoutePlan *initial = plan_create_sized(sample->job, problem, 6, 60);
    for (int32_t first = 0; first < 60; first += 10)
        plan_add_route(initial,
                       (Route){random_below(&random, problem->vehicle_count + 1) - 1, 10, stops + first});
    Run *run = run_for(sample, 100, 1, seed);
    run->initial = initial;
    EXPECT(search_solve(run));
    EXPECT_EQUAL(count_violations(sample, run->best), 0);
    EXPECT_EQUAL(find_insertable(sample, run->best), NONE);
    sample_free(sample);
}

static void expect_locks_kept(const RoutePlan *plan, Route old, const bool *locked)
{
    int32_t kept[2][200] = {0};
    int32_t counts[2] = {0, 0};
    Route routes[2] = {old, {NONE, 0, NULL}};
    for (int side = 0; side < 2; side++) {
        for (int32_t i = 0; i < routes[side].stop_count; i++)
            if (routes[side].stops[i] != RELOAD && locked[routes[side].stops[i]])
                kept[side][counts[side]++] = routes[side].stops[i];
        for (int32_t i = 0; i < plan->route_count && counts[0] > 0; i++)
            for (int32_t at = 0; at < plan->routes[i].stop_count; at++)
                if (plan->routes[i].stops[at] == kept[0][0])
                    routes[1] = plan->routes[i];
    }
    EXPECT_EQUAL(counts[1], counts[0]);
    if (!routes[1].stops || counts[1] != counts[0])
        return;
    EXPECT_EQUAL(routes[1].vehicle, old.vehicle);
    for (int32_t i = 0; i < counts[0]; i++)
        EXPECT_EQUAL(kept[1][i], kept[0][i]);
    for (int32_t i = 0; i < old.stop_count && old.stops[i] != RELOAD && locked[old.stops[i]]; i++)
        EXPECT_EQUAL(routes[1].stops[i], old.stops[i]);
}

static void locks_are_kept(uint64_t seed)
{
    Random random = {seed};
    Sample *sample = sample_create(recipe_draw(&random, 40), seed);
    const RoutePlan *initial = solved(sample, 0, seed);
    bool locked[40] = {false};
    for (int32_t i = 0; i < initial->stop_count; i++)
        if (initial->stops[i] != RELOAD)
            locked[initial->stops[i]] = random_below(&random, 5) < 2;
    Run *run = run_for(sample, 500, 1, seed);
    run->initial = initial;
    run->locked = locked;
    EXPECT(search_solve(run));
    tidy_plan(sample->job, &sample->problem, run->best, locked);
    EXPECT_EQUAL(count_violations(sample, run->best), 0);
    for (int32_t i = 0; i < initial->route_count; i++)
        expect_locks_kept(run->best, initial->routes[i], locked);
    sample_free(sample);
}

/* Out along a line and back passes the middle twice, at no extra cost. */
static void stops_at_one_place_are_brought_together(void)
{
    Sample *sample = sample_blank(3, 1, 1);
    sample->positions[1].x = 5;
    sample->positions[2].x = 9;
    sample->customers[2].place = sample->customers[0].place;
    RoutePlan *plan = plan_create(sample->job, &sample->problem);
    plan_add_route(plan, (Route){0, 3, (int32_t[]){0, 1, 2}});
    tidy_plan(sample->job, &sample->problem, plan, NULL);
    EXPECT_EQUAL(plan->stops[1], 2);
    EXPECT_EQUAL(plan->distance, 18);
    sample_free(sample);
}

/* The second order at the far address can be served while the first one's window is still shut. */
static void of_equal_distances_the_shorter_day_is_taken(void)
{
    Sample *sample = sample_blank(3, 1, 1);
    sample->positions[1].x = 4;
    sample->positions[2].x = 9;
    sample->customers[2].place = sample->customers[1].place;
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 4});
    sample->customers[1].windows = SAMPLE_ARRAY(sample, TimeWindow, {100, 500});
    sample->customers[2].service_time = 70;
    RoutePlan *plan = plan_create(sample->job, &sample->problem);
    plan_add_route(plan, (Route){0, 3, (int32_t[]){0, 1, 2}});
    tidy_plan(sample->job, &sample->problem, plan, NULL);
    EXPECT_EQUAL(schedule_times(&sample->problem, plan->routes[0]).end, 109);
    EXPECT_EQUAL(plan->distance, 18);
    sample_free(sample);
}

/* Tidying and reasons are budgeted by effort, so that a long route with breaks cannot hold up a result. */
static void a_schedule_with_breaks_counts_as_more_effort(void)
{
    enum { STOPS = 300 };
    Sample *sample = sample_blank(STOPS, 1, 1);
    int32_t stops[STOPS];
    for (int32_t i = 0; i < STOPS; i++) {
        stops[i] = i;
        sample->customers[i].service_time = 1;
    }
    const Route route = {0, STOPS, stops};
    EXPECT_EQUAL(schedule_times(&sample->problem, route).effort, STOPS);
    sample->vehicles[0].shift.open = 0;
    sample->vehicles[0].breaks = SAMPLE_ARRAY(sample, Break, {{100, 200}, 10});
    sample->vehicles[0].break_count = 1;
    EXPECT(schedule_times(&sample->problem, route).effort > 5 * STOPS);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(equals_brute_force_with_windows, 60);
    RUN_SEEDS(equals_brute_force_with_any_rules, 60);
    RUN_SEEDS(plans_are_valid_and_complete, 160);
    RUN_SEEDS(large_plans_are_valid_and_complete, 6);
    RUN_SEEDS(kernels_give_the_same_plan, 20);
    RUN_SEEDS(a_valid_start_is_never_made_worse, 30);
    RUN_SEEDS(any_start_is_repaired, 100);
    RUN_SEEDS(locks_are_kept, 80);
    RUN(stops_at_one_place_are_brought_together);
    RUN(a_schedule_with_breaks_counts_as_more_effort);
    RUN(of_equal_distances_the_shorter_day_is_taken);
    return test_end();
}
