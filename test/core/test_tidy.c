/* Tidying a plan, which may cost nothing by any measure. */
#include <string.h>

#include "model/check.h"
#include "model/schedule.h"
#include "model/tidy.h"
#include "model/trips.h"
#include "support/expect.h"
#include "support/solve.h"

enum { MOST_CUSTOMERS = 16 };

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

/* Bringing the two stops at the first address together would deliver before the pickup, or pick up after it.
 */
static void a_pair_keeps_its_order(void)
{
    Sample *sample = sample_blank(4, 1, 1);
    for (int i = 0; i < 4; i++)
        sample->customers[i].place = i == 0 || i == 3 ? 1 : 2;
    sample->positions[1].x = 5;
    sample->positions[2].x = 9;
    sample_pair(sample, 0, 1, (double[]){1});
    sample_pair(sample, 2, 3, (double[]){1});
    RoutePlan *plan = plan_create(sample->job, &sample->problem);
    plan_add_route(plan, (Route){0, 4, (int32_t[]){0, 1, 2, 3}});
    tidy_plan(sample->job, &sample->problem, plan, NULL);
    EXPECT(plan->stops[0] == 0 && plan->stops[3] == 3);
    sample_free(sample);
}

static int32_t insert_anywhere(Random *random, int32_t *stops, int32_t count, int32_t first, int32_t stop)
{
    const int32_t at = first + random_below(random, count - first + 1);
    for (int32_t i = count; i > at; i--)
        stops[i] = stops[i - 1];
    stops[at] = stop;
    return at;
}

/* A valid route in no good order, of customers that are not yet served. */
static Route draw_route(const Sample *sample, Random *random, int32_t vehicle, bool *served, int32_t *stops)
{
    Route route = {vehicle, 0, stops};
    for (int32_t next = 0; next < sample->problem.customer_count; next++) {
        const Customer *customer = &sample->customers[next];
        if (served[next] || customer->end == PAIR_DELIVERY)
            continue;
        int32_t tried[2 * MOST_CUSTOMERS + 2];
        int32_t count = route.stop_count;
        memcpy(tried, stops, sizeof *stops * (size_t)count);
        if (random_below(random, 4) == 0)
            insert_anywhere(random, tried, count++, 0, RELOAD);
        const int32_t at = insert_anywhere(random, tried, count++, 0, next);
        if (customer->end == PAIR_PICKUP)
            insert_anywhere(random, tried, count++, at + 1, customer->partner);
        const Route longer = settle_trips(&sample->problem, vehicle, tried, count);
        served[next] = route_is_valid(&sample->problem, longer);
        if (served[next])
            memcpy(stops, tried, sizeof *stops * (size_t)(route.stop_count = longer.stop_count));
    }
    return route;
}

/* So few places that many orders are equally long. */
static void no_measure_gets_worse(uint64_t seed)
{
    Random random = {seed};
    Recipe recipe = recipe_draw(&random, MOST_CUSTOMERS);
    recipe.balance = (Balance)random_below(&random, BALANCE_LOAD + 1);
    recipe.route_size = recipe.customers;
    Sample *sample = sample_create(recipe, seed);
    const Problem *problem = &sample->problem;
    for (int32_t i = 0; i < problem->customer_count; i++)
        sample->customers[i].place = random_below(&random, 4) % problem->travel.place_count;
    RoutePlan *plan = plan_create(sample->job, problem);
    bool served[MOST_CUSTOMERS] = {false};
    int32_t stops[2 * MOST_CUSTOMERS];
    for (int32_t vehicle = 0; vehicle < problem->vehicle_count; vehicle++)
        plan_add_route(plan, draw_route(sample, &random, vehicle, served, stops));
    plan_score(problem, plan);
    const RoutePlan before = *plan;
    if (test_verbose()) {
        problem_print(problem);
        plan_print("before", plan);
    }
    tidy_plan(sample->job, problem, plan, NULL);
    if (test_verbose())
        plan_print("after", plan);
    EXPECT_EQUAL(count_violations(sample, plan), 0);
    EXPECT(plan->unassigned == before.unassigned && plan->route_count == before.route_count);
    EXPECT(plan->value <= before.value * (1 + 1e-9));
    EXPECT(plan->imbalance <= before.imbalance * (1 + 1e-9));
    EXPECT(problem->objective != OBJECTIVE_MAKESPAN || !exceeds(plan->end, before.end));
    for (int32_t i = 0; i < plan->route_count; i++)
        EXPECT(trips_are_settled(problem, plan->routes[i]));
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN(stops_at_one_place_are_brought_together);
    RUN(a_schedule_with_breaks_counts_as_more_effort);
    RUN(of_equal_distances_the_shorter_day_is_taken);
    RUN(a_pair_keeps_its_order);
    RUN_SEEDS(no_measure_gets_worse, 1200);
    return test_end();
}
