/* The pool of routes, the relaxation over it, and the searches that are long enough to recombine. */
#include "search/decomposition/partition.h"
#include "search/loops/pool.h"
#include "search/search.h"
#include "support/expect.h"
#include "support/solve.h"

static void add(RoutePool *pool, double value, int32_t count, const int32_t *stops)
{
    pool_add(pool, NULL, (Candidate){0, value, count, stops});
}

static void a_pool_keeps_the_cheapest_order_of_each_set(void)
{
    Job *job = job_create(SIZE_MAX);
    RoutePool pool;
    EXPECT(pool_init(&pool, job, 2));
    add(&pool, 10, 3, (int32_t[]){4, 5, 6});
    add(&pool, 8, 4, (int32_t[]){6, RELOAD, 4, 5});
    add(&pool, 9, 3, (int32_t[]){5, 6, 4});
    add(&pool, 3, 1, (int32_t[]){4});
    add(&pool, 3, 1, (int32_t[]){5});
    EXPECT_EQUAL(pool.count, 2);
    EXPECT_EQUAL(pool.routes[0].value, 8);
    int32_t stops[4];
    EXPECT_EQUAL(pool_stops(&pool, 0, stops), 4);
    EXPECT(stops[0] == 6 && stops[1] == RELOAD && stops[2] == 4 && stops[3] == 5);

    pool_thin(&pool, (float[]){2, 0}, 1);
    add(&pool, 2, 1, (int32_t[]){4});
    EXPECT_EQUAL(pool.count, 1);
    EXPECT_EQUAL(pool.routes[0].value, 2);
    job_destroy(job);
}

/* Many routes are cheaper than the planted ones, but they all want the first customer. */
static void the_routes_that_fit_together_are_settled(uint64_t seed)
{
    enum { CUSTOMERS = 60, LENGTH = 5, ROOM = 512 };
    Random random = {seed};
    Sample *sample = sample_create((Recipe){.customers = CUSTOMERS, .objective = OBJECTIVE_DISTANCE}, seed);
    ProblemInfo info;
    RoutePool pool;
    Partition partition;
    EXPECT(info_gather(&info, run_for(sample, 0, 1, seed), &sample->problem, usable_kernels()) &&
           pool_init(&pool, sample->job, ROOM) && partition_init(&partition, &info, &pool));
    Solution *singles = solution_create(&info);
    int32_t order[CUSTOMERS];
    for (int32_t i = 0; i < CUSTOMERS; i++) {
        order[i] = i;
        solution_add(singles, (Route){0, 1, &i}, 0, &(RouteMeasure){.value = 10, .valid = true});
    }
    for (int i = 0; i < ROOM - 20; i++) {
        random_shuffle(&random, order + 1, CUSTOMERS - 1);
        add(&pool, i % 2 ? 9.5 : 11 + 9 * random_unit(&random), LENGTH, order + (i % 2 == 0));
    }
    for (int32_t first = 0; first < CUSTOMERS; first += LENGTH)
        add(&pool, 10, LENGTH, order + first);

    partition_begin(&partition, singles, 2);
    partition_make_room(&partition);
    EXPECT(pool.count < 0.8 * ROOM);
    partition_solve(&partition);
    EXPECT_NEAR(partition_routes(&partition), (double)CUSTOMERS / LENGTH, 0.1);
    double total = 0;
    for (int32_t index; (index = partition_settle(&partition)) != NONE;)
        total += pool.routes[index].value;
    EXPECT_NEAR(total, 10.0 * CUSTOMERS / LENGTH, 0.5);
    for (int32_t i = 0; i < CUSTOMERS; i++)
        EXPECT(!partition_is_open(&partition, i));
    sample_free(sample);
}

/* Every third has the budget for a population. */
static void recombined_plans_are_valid_and_repeat(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, 10);
    recipe.customers = seed % 3 == 0 ? 20 : 36;
    recipe.route_size = 3;
    recipe.scarce = false;
    Sample *sample = sample_create(recipe, seed);
    Run *runs[2];
    for (int i = 0; i < 2; i++) {
        runs[i] = run_for(sample, seed % 3 == 0 ? 64000 : 36000, 1 + (int)(seed % 2), seed);
        EXPECT(search_solve(runs[i]));
    }
    EXPECT_EQUAL(count_violations(sample, runs[0]->best), 0);
    EXPECT_EQUAL(find_insertable(sample, runs[0]->best), NONE);
    EXPECT(same_plan(runs[0]->best, runs[1]->best));
    sample_free(sample);
}

/* The budget pays for rivals and for dives with a route fewer. */
static void plans_with_fewest_routes_are_valid_and_repeat(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, 10);
    recipe.customers = 24;
    recipe.route_size = 3;
    recipe.objective = OBJECTIVE_VEHICLES;
    Sample *sample = sample_create(recipe, seed);
    Run *runs[2];
    for (int i = 0; i < 2; i++) {
        runs[i] = run_for(sample, 24000, 1 + (int)(seed % 2), seed);
        EXPECT(search_solve(runs[i]));
    }
    EXPECT_EQUAL(count_violations(sample, runs[0]->best), 0);
    EXPECT(same_plan(runs[0]->best, runs[1]->best));
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN(a_pool_keeps_the_cheapest_order_of_each_set);
    RUN_SEEDS(the_routes_that_fit_together_are_settled, 10);
    RUN_SEEDS(recombined_plans_are_valid_and_repeat, 3);
    RUN_SEEDS(plans_with_fewest_routes_are_valid_and_repeat, 2);
    return test_end();
}
