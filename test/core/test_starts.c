/* The engine from a given plan, which may be broken, and with locks. */
#include "model/tidy.h"
#include "model/trips.h"
#include "search/search.h"
#include "support/expect.h"
#include "support/solve.h"

static RoutePlan *solved_from(const Sample *sample, const RoutePlan *initial, const bool *locked,
                              int64_t iterations, uint64_t seed)
{
    Run *run = run_for(sample, iterations, 1, seed);
    run->initial = initial;
    run->locked = locked;
    EXPECT(search_solve(run));
    if (test_verbose() && initial) {
        problem_print(&sample->problem);
        plan_print("initial", initial);
        plan_print("engine", run->best);
    }
    EXPECT_EQUAL(count_violations(sample, run->best), 0);
    return run->best;
}

static void a_valid_start_is_never_made_worse(uint64_t seed)
{
    Sample *sample = sample_create(recipe_draw(&(Random){seed}, 40), seed);
    const RoutePlan *initial = solved_from(sample, NULL, NULL, 1000, seed);
    EXPECT(
        !plan_better(&sample->problem, initial, solved_from(sample, initial, NULL, seed % 3 * 20, seed + 1)));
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
    EXPECT_EQUAL(find_insertable(sample, solved_from(sample, initial, NULL, 100, seed)), NONE);
    sample_free(sample);
}

static void expect_locks_kept(const Problem *problem, const RoutePlan *plan, Route old, const bool *locked)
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
    const int32_t *now = routes[1].stops + calls_first(problem, routes[1]);
    for (int32_t i = calls_first(problem, old);
         i < old.stop_count && old.stops[i] != RELOAD && locked[old.stops[i]]; i++)
        EXPECT_EQUAL(*now++, old.stops[i]);
}

static void locks_are_kept(uint64_t seed)
{
    Random random = {seed};
    Sample *sample = sample_create(recipe_draw(&random, 40), seed);
    const RoutePlan *initial = solved_from(sample, NULL, NULL, 0, seed);
    bool locked[40] = {false};
    for (int32_t i = 0; i < initial->stop_count; i++)
        if (initial->stops[i] != RELOAD)
            locked[initial->stops[i]] = random_below(&random, 5) < 2;
    RoutePlan *plan = solved_from(sample, initial, locked, 500, seed);
    tidy_plan(sample->job, &sample->problem, plan, locked);
    EXPECT_EQUAL(count_violations(sample, plan), 0);
    for (int32_t i = 0; i < initial->route_count; i++)
        expect_locks_kept(&sample->problem, plan, initial->routes[i], locked);
    sample_free(sample);
}

/* Locks stay on ends whose partners are gone, and on routes that no longer call at their depot. */
static void what_a_locked_stop_needs_is_put_back(uint64_t seed)
{
    Random random = {seed};
    Recipe recipe = recipe_draw(&random, 10);
    recipe.features |= FEATURE_PAIRS | FEATURE_HOMES;
    recipe.features &= ~(uint32_t)FEATURE_WAYS;
    recipe.terrain = (Terrain)(seed % TERRAIN_NON_METRIC);
    Sample *sample = sample_create(recipe, seed);
    const RoutePlan *whole = solved_from(sample, NULL, NULL, 0, seed);
    RoutePlan *initial = plan_create(sample->job, &sample->problem);
    bool locked[10] = {false};
    for (const Route *route = whole->routes; route < whole->routes + whole->route_count; route++) {
        int32_t stops[20];
        int32_t count = 0;
        /* The first customer stays, or a locked one could come to begin the route. */
        for (int32_t i = calls_first(&sample->problem, *route); i < route->stop_count; i++) {
            const int32_t stop = route->stops[i];
            if (stop != RELOAD && count > 0)
                locked[stop] = random_below(&random, 2);
            if (stop == RELOAD || count == 0 || locked[stop])
                stops[count++] = stop;
        }
        plan_add_route(initial, (Route){route->vehicle, count, stops});
    }
    const RoutePlan *plan = solved_from(sample, initial, locked, 500, seed);
    for (int32_t i = 0; i < initial->route_count; i++)
        expect_locks_kept(&sample->problem, plan, initial->routes[i], locked);
    sample_free(sample);
}

/* The other vehicle is cheaper, and the prizes would not pay for either. */
static void a_lock_on_one_end_holds_the_pair(uint64_t seed)
{
    const int32_t held = (int32_t)(seed % 2);
    Sample *sample = sample_blank(3, 1, 2);
    for (int i = 0; i < 3; i++) {
        sample->positions[1 + i].x = i < 2 ? 10 * (i + 1) : 1;
        sample->customers[i].optional = i < 2;
    }
    sample_pair(sample, 0, 1, (double[]){1});
    sample->problem.objective = OBJECTIVE_COST;
    sample->vehicles[1].cost_per_distance = 5;
    sample->customers[2].vehicle = 1;
    RoutePlan *initial = plan_create(sample->job, &sample->problem);
    plan_add_route(initial, (Route){1, 2, (int32_t[]){2, held}});
    if (seed / 2 % 2)
        plan_add_route(initial, (Route){0, 1, (int32_t[]){1 - held}});
    const RoutePlan *plan = solved_from(sample, initial, (bool[]){held == 0, held == 1, false}, 100, seed);
    EXPECT(plan->route_count == 1 && plan->routes[0].vehicle == 1 && plan->unassigned == 0);
    EXPECT_EQUAL(plan->value, 5 * 40);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(a_valid_start_is_never_made_worse, 30);
    RUN_SEEDS(any_start_is_repaired, 100);
    RUN_SEEDS(locks_are_kept, 80);
    RUN_SEEDS(what_a_locked_stop_needs_is_put_back, 60);
    RUN_SEEDS(a_lock_on_one_end_holds_the_pair, 4);
    return test_end();
}
