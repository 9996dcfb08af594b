/* Scoring and comparing plans, the history of a run, and the bound on the fleet. */
#include "model/rules/families.h"
#include "model/run.h"
#include "support/brute_force.h"
#include "support/expect.h"

/* Two customers 10 from the depot in opposite directions, and one beside the first. */
static Sample *three_customers(void)
{
    Sample *sample = sample_blank(3, 1, 1);
    sample->positions[1].x = sample->positions[3].x = 10;
    sample->positions[2].x = -10;
    sample->vehicles->count = 3;
    return sample;
}

/* A route for each word: "02 1". */
static RoutePlan *scored(Sample *sample, const char *routes)
{
    RoutePlan *plan = plan_create(sample->job, &sample->problem);
    while (*routes) {
        int32_t stops[3];
        int32_t count = 0;
        for (; *routes && *routes != ' '; routes++)
            stops[count++] = *routes - '0';
        routes += *routes == ' ';
        plan_add_route(plan, (Route){0, count, stops});
    }
    plan_score(&sample->problem, plan);
    return plan;
}

static bool is_better(Sample *sample, const char *a, const char *b)
{
    return plan_better(&sample->problem, scored(sample, a), scored(sample, b));
}

static void each_objective_has_its_value(void)
{
    Sample *sample = three_customers();
    sample->vehicles->fixed_cost = 100;
    sample->vehicles->cost_per_distance = 2;
    sample->vehicles->cost_per_time = 3;
    sample->customers[0].service_time = 5;
    sample->customers[2].optional = true;
    sample->customers[2].prize = 7;
    const double values[] = {[OBJECTIVE_VEHICLES] = 40, [OBJECTIVE_DISTANCE] = 40,
                             [OBJECTIVE_DURATION] = 45, [OBJECTIVE_COST] = 200 + 2 * 40 + 3 * 45,
                             [OBJECTIVE_PRODUCT] = 80,  [OBJECTIVE_MAKESPAN] = 200 + 2 * 40 + 3 * 45};
    for (Objective objective = 0; objective <= OBJECTIVE_MAKESPAN; objective++) {
        sample->problem.objective = objective;
        const RoutePlan *plan = scored(sample, "0 1");
        EXPECT_EQUAL(plan->value, values[objective] + 7);
        EXPECT_EQUAL(plan->cost, values[OBJECTIVE_COST] + 7);
        EXPECT(plan->distance == 40 && plan->end == 25 && plan->unassigned == 1 && plan->missed[0] == 0);
    }
    /* 4 late at 10 each, and 3 of overtime at 100. Like the prize, no objective multiplies them. */
    sample->customers[1].soft_close = 6;
    sample->customers[1].cost_per_lateness = 10;
    sample->vehicles->regular_duration = 22;
    sample->vehicles->cost_per_overtime = 100;
    for (Objective objective = 0; objective <= OBJECTIVE_MAKESPAN; objective++) {
        sample->problem.objective = objective;
        const RoutePlan *plan = scored(sample, "0 1");
        EXPECT_EQUAL(plan->value, values[objective] + 7 + 340);
        EXPECT_EQUAL(plan->cost, values[OBJECTIVE_COST] + 7 + 340);
    }
    sample_free(sample);
}

static void service_comes_first_then_the_objective(void)
{
    Sample *sample = three_customers();
    EXPECT(is_better(sample, "02 1", "012") && is_better(sample, "0 1 2", "02"));
    EXPECT(!is_better(sample, "02 1", "1 20") && !is_better(sample, "1 20", "02 1"));
    sample->problem.objective = OBJECTIVE_VEHICLES;
    EXPECT(is_better(sample, "012", "02 1") && is_better(sample, "021", "012"));
    sample->problem.rank_count = 2;
    sample->customers[0].rank = sample->customers[2].rank = 1;
    EXPECT(is_better(sample, "1", "02") && is_better(sample, "0 1", "1"));
    sample_free(sample);
}

static void the_makespan_comes_after_service_and_before_cost(void)
{
    Sample *sample = three_customers();
    sample->problem.objective = OBJECTIVE_MAKESPAN;
    sample->vehicles->fixed_cost = 100;
    EXPECT(is_better(sample, "0 1 2", "021") && is_better(sample, "02 1", "0 1 2"));
    EXPECT(is_better(sample, "021", "02") && !is_better(sample, "02 1", "1 20"));
    sample->customers[2].optional = true;
    sample->customers[2].prize = 1000;
    EXPECT(is_better(sample, "0 1 2", "0 1"));
    sample->customers[2].service_time = 1;
    EXPECT(is_better(sample, "0 1", "0 1 2"));
    EXPECT_EQUAL(scored(sample, "")->end, -INFINITY);
    sample_free(sample);
}

static void each_balance_has_its_squares(void)
{
    Sample *sample = three_customers();
    sample->problem.dimensions = 2;
    sample->vehicles->capacity = SAMPLE_ARRAY(sample, double, 8, 80);
    for (int i = 0; i < 3; i++)
        sample->customers[i].demand = sample->customers[i].pickup = SAMPLE_ARRAY(sample, double, 0, 0);
    sample_pair(sample, 0, 2, (double[]){2, 60});
    sample->customers[1].demand = SAMPLE_ARRAY(sample, double, 4, 10);
    sample->customers[1].service_time = 5;
    const double squares[] = {[BALANCE_DURATION] = 20 * 20 + 25 * 25,
                              [BALANCE_DISTANCE] = 20 * 20 + 20 * 20,
                              [BALANCE_STOPS] = 2 * 2 + 1,
                              [BALANCE_LOAD] = 0.75 * 0.75 + 0.5 * 0.5};
    RoutePlan *copy = plan_create(sample->job, &sample->problem);
    for (Balance balance = BALANCE_DURATION; balance <= BALANCE_LOAD; balance++) {
        sample->problem.balance = balance;
        plan_copy(&sample->problem, copy, scored(sample, "02 1"));
        EXPECT_EQUAL(copy->imbalance, squares[balance]);
        EXPECT_EQUAL(copy->end, 25);
    }
    sample_free(sample);
}

static void a_huge_prize_collected_leaves_a_small_one_exact(void)
{
    Sample *sample = three_customers();
    sample->customers[0].optional = sample->customers[1].optional = true;
    sample->customers[0].prize = MAX_FIGURE;
    sample->customers[1].prize = 0.001;
    EXPECT_EQUAL(scored(sample, "02")->cost, 20 + 0.001);
    sample_free(sample);
}

static void a_long_history_keeps_its_first_and_last(void)
{
    Sample *sample = three_customers();
    Run run = {.job = sample->job, .problem = &sample->problem, .deadline = INFINITY};
    run.iteration_limit = 3 * MAX_IMPROVEMENTS + 7;
    EXPECT(run_begin(&run) && run_offer(&run, scored(sample, "012")) &&
           !run_offer(&run, scored(sample, "01")));
    const RoutePlan *plan = scored(sample, "021");
    while (!run_is_over(&run)) {
        run.iterations++;
        run_adopt(&run, plan);
    }
    EXPECT_EQUAL(run.stop_reason, STOP_ITERATIONS);
    EXPECT_EQUAL(run.improvements[0].distance, 60);
    EXPECT_EQUAL(run.improvements[run.improvement_count - 1].iteration, run.iteration_limit);
    for (int32_t i = 1; i < run.improvement_count; i++)
        EXPECT(run.improvements[i].iteration > run.improvements[i - 1].iteration);
    sample_free(sample);
}

static void the_bound_follows_the_tightest_limit(void)
{
    Sample *sample = three_customers();
    EXPECT_EQUAL(fewest_routes_bound(&sample->problem), 1);
    for (int i = 0; i < 3; i++) {
        sample->customers[i].pickup = SAMPLE_ARRAY(sample, double, 0.1);
        sample->customers[i].service_time = 50;
    }
    sample->vehicles->capacity = SAMPLE_ARRAY(sample, double, 0.1);
    EXPECT_EQUAL(fewest_routes_bound(&sample->problem), 3);
    sample->vehicles->max_trips = 3;
    EXPECT_EQUAL(fewest_routes_bound(&sample->problem), 1);
    sample->vehicles->max_duration = 140;
    EXPECT_EQUAL(fewest_routes_bound(&sample->problem), 2);
    sample->vehicles->max_stops = 1;
    EXPECT_EQUAL(fewest_routes_bound(&sample->problem), 3);
    sample_free(sample);
}

static void no_complete_plan_beats_the_bound(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, 5);
    recipe.objective = OBJECTIVE_VEHICLES;
    recipe.features &= ~(uint32_t)FEATURE_PRIORITIES;
    Sample *sample = sample_create(recipe, seed);
    const RoutePlan *best = brute_force(sample, NULL);
    EXPECT(best->missed[0] > 0 || fewest_routes_bound(&sample->problem) <= best->route_count);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN(each_objective_has_its_value);
    RUN(service_comes_first_then_the_objective);
    RUN(the_makespan_comes_after_service_and_before_cost);
    RUN(each_balance_has_its_squares);
    RUN(a_huge_prize_collected_leaves_a_small_one_exact);
    RUN(a_long_history_keeps_its_first_and_last);
    RUN(the_bound_follows_the_tightest_limit);
    RUN_SEEDS(no_complete_plan_beats_the_bound, 1000);
    return test_end();
}
