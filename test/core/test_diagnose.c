/* Each cause of being left out has its case, and on random problems the causes agree with the checker. */
#include <string.h>

#include "model/check.h"
#include "model/diagnose.h"
#include "model/trips.h"
#include "support/expect.h"
#include "support/generate.h"

/* Customer 0 lies 10 from the depot, and customer 1 on the way, at 4. */
static Sample *two_in_line(int32_t vehicles)
{
    Sample *sample = sample_blank(2, 1, vehicles);
    sample->positions[1].x = 10;
    sample->positions[2].x = 4;
    return sample;
}

/* Of customer 0, where the first vehicle serves customer 1 or nobody is served. */
static Diagnosis diagnosis_of(Sample *sample, bool other_is_served)
{
    RoutePlan *plan = plan_create(sample->job, &sample->problem);
    plan_add_route(plan, (Route){0, other_is_served, (int32_t[]){1}});
    Diagnosis *diagnoses = diagnose_plan(sample->job, &sample->problem, plan);
    EXPECT_EQUAL(diagnoses[1].cause == CAUSE_NONE, other_is_served);
    return diagnoses[0];
}

#define EXPECT_DIAGNOSIS(found, expected_cause, reason, expected_vehicle, expected_value, expected_limit)    \
    do {                                                                                                     \
        Diagnosis diagnosis = (found);                                                                       \
        EXPECT_EQUAL(diagnosis.cause, expected_cause);                                                       \
        EXPECT(strcmp(cause_reason(diagnosis.cause), reason) == 0);                                          \
        EXPECT_EQUAL(diagnosis.vehicle, expected_vehicle);                                                   \
        EXPECT_EQUAL(diagnosis.value, expected_value);                                                       \
        EXPECT_EQUAL(diagnosis.limit, expected_limit);                                                       \
    } while (0)

static void loads_are_held_against_the_nearest_fit(void)
{
    Sample *sample = two_in_line(3);
    sample->problem.dimensions = 2;
    for (int i = 0; i < 2; i++)
        sample->customers[i].demand = sample->customers[i].pickup = SAMPLE_ARRAY(sample, double, 0, 0);
    sample->customers[0].demand = SAMPLE_ARRAY(sample, double, 1000, 4);
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, 2000, 1);
    sample->vehicles[1].capacity = SAMPLE_ARRAY(sample, double, 900, 4);
    sample->vehicles[2].capacity = SAMPLE_ARRAY(sample, double, 5000, 50);
    sample->vehicles[2].count = 0;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_DEMAND, "capacity", 1, 1000, 900);
    sample->customers[0].pickup = SAMPLE_ARRAY(sample, double, 0, 8);
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_PICKUP, "capacity", 1, 8, 4);
    EXPECT_EQUAL(diagnosis_of(sample, false).index, 1);
    sample->customers[0].vehicle = 2;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_NO_VEHICLE, "fleet", 2, 0, 0);
    sample_free(sample);
}

static void only_skilled_vehicles_get_further(void)
{
    Sample *sample = two_in_line(2);
    sample->problem.skill_words = 1;
    sample->customers[0].skills = SAMPLE_ARRAY(sample, uint64_t, 7);
    sample->vehicles[1].skills = SAMPLE_ARRAY(sample, uint64_t, 5);
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_SKILLS, "skills", 1, 1, 0);
    sample->vehicles[1].skills = sample->customers[0].skills;
    sample->vehicles[1].max_distance = 19;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_MAX_DISTANCE, "max_distance", 1, 20, 19);
    sample_free(sample);
}

static void each_clock_has_its_figures(void)
{
    Sample *sample = two_in_line(1);
    Customer *customer = &sample->customers[0];
    Vehicle *vehicle = &sample->vehicles[0];
    customer->service_time = 5;
    sample->depots[0].service_time = 2;
    vehicle->max_duration = 26;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_MAX_DURATION, "max_duration", 0, 27, 26);
    customer->windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 5}, {30, 40});
    customer->window_count = 2;
    vehicle->shift.close = 44;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_SHIFT_OVER, "time_window", 0, 45, 44);
    sample->depots[0].hours.close = 43;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_DEPOT_CLOSED, "time_window", 0, 45, 43);
    customer->release_time = 29;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_LATE_ARRIVAL, "time_window", 0, 41, 40);
    customer->release_time = 50;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_LATE_START, "time_window", 0, 50, 43);
    sample_free(sample);
}

static void a_break_can_be_the_obstacle(void)
{
    Sample *sample = two_in_line(1);
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {20, 20});
    sample->customers[0].service_time = 10;
    sample->vehicles[0].breaks = SAMPLE_ARRAY(sample, Break, {{22, 29}, 15});
    sample->vehicles[0].break_count = 1;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_BREAK, "time_window", 0, 30, 29);
    sample->vehicles[0].breaks = SAMPLE_ARRAY(sample, Break, {{0, 5}, 2}, {{22, 23}, 1}, {{50, 60}, 1});
    sample->vehicles[0].break_count = 3;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_LATE_ARRIVAL, "time_window", 0, 23, 20);
    EXPECT_EQUAL(diagnosis_of(sample, false).index, 1);
    sample->vehicles[0].max_distance = 19;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_MAX_DISTANCE, "max_distance", 0, 20, 19);
    EXPECT_EQUAL(diagnosis_of(sample, false).index, NONE);
    sample_free(sample);
}

static void ways_through_other_customers_count(void)
{
    Sample *sample = two_in_line(1);
    double *legs = SAMPLE_ARRAY(sample, double, 0, INFINITY, 4, INFINITY, 0, INFINITY, 4, INFINITY, 0);
    double *straight_there = &legs[1], *straight_back = &legs[3], *there = &legs[7], *back = &legs[5];
    sample->problem.travel = (Travel){TRAVEL_MATRIX, 3, .distances = legs, .speed = 1};
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_NO_WAY_THERE, "unreachable", 0, 0, 0);
    *there = 6;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_NO_WAY_BACK, "unreachable", 0, 0, 0);
    *back = 6;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_NO_CHAIN, "unreachable", 0, 0, 0);
    *straight_back = 10;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_FLEET, "fleet", 0, 1, 1);
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 12});
    *straight_there = 50;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_FLEET, "fleet", 0, 1, 1);
    *straight_there = INFINITY;
    sample->customers[1].service_time = 3;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_LATE_ARRIVAL, "time_window", 0, 13, 12);
    sample_free(sample);
}

static void only_able_vehicles_are_counted(void)
{
    Sample *sample = two_in_line(3);
    sample->vehicles[1].max_distance = 10;
    sample->vehicles[2].count = INT32_MAX;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_FLEET, "fleet", 0, 1, INT32_MAX + 1.0);
    sample_free(sample);
}

static void a_prize_is_held_against_the_cheapest_way(void)
{
    Sample *sample = two_in_line(1);
    sample->customers[0].optional = true;
    sample->customers[0].prize = 11;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_PRIZE, "prize", 0, 12, 11);
    EXPECT(!diagnosis_of(sample, true).own_route);
    sample->vehicles[0].max_stops = 1;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_PRIZE, "prize", 0, 20, 11);
    sample->customers[0].prize = 30;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_FLEET, "fleet", 0, 1, 1);
    sample->vehicles[0].count = 2;
    sample->problem.objective = OBJECTIVE_PRODUCT;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_PRIZE, "prize", 0, 2 * 28 - 8, 30);
    sample->problem.objective = OBJECTIVE_VEHICLES;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_PRIZE, "prize", 0, 20, 30);
    EXPECT(diagnosis_of(sample, true).own_route);
    sample_free(sample);
}

static void goods_at_another_depot_are_out_of_reach(void)
{
    Sample *sample = sample_blank(2, 2, 2);
    sample->customers[0].depot = 1;
    sample->vehicles[0].home = 1;
    EXPECT_EQUAL(diagnosis_of(sample, false).cause, CAUSE_OWN_DEPOT);
    EXPECT(strcmp(cause_reason(CAUSE_OWN_DEPOT), "depot_id") == 0);
    sample->vehicles[1].depot = 1;
    sample->vehicles[1].capacity = SAMPLE_ARRAY(sample, double, 1);
    sample->customers[0].demand = SAMPLE_ARRAY(sample, double, 2);
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_DEMAND, "capacity", 1, 2, 1);
    sample_free(sample);
}

/* Home is 3 from the customer, and the depot 10 beyond it. */
static void the_way_from_home_leads_by_the_depot_only_for_goods(void)
{
    Sample *sample = sample_blank(2, 2, 1);
    sample->positions[1].x = 13;
    sample->positions[2].x = 10;
    sample->depots[0].service_time = 2;
    sample->vehicles[0].home = 1;
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 2});
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_LATE_ARRIVAL, "time_window", 0, 3, 2);
    sample->customers[0].demand = SAMPLE_ARRAY(sample, double, 1);
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_LATE_ARRIVAL, "time_window", 0, 13 + 2 + 10, 2);
    sample_free(sample);
}

static void a_rest_can_be_the_obstacle(void)
{
    Sample *sample = two_in_line(1);
    sample->vehicles[0].rests = SAMPLE_ARRAY(sample, Rest, {30, 2}, {8, 5});
    sample->vehicles[0].rest_count = 2;
    sample->customers[0].service_time = 6;
    sample->customers[0].setup_time = 3;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_MAX_WORK, "max_work", 0, 9, 8);
    EXPECT_EQUAL(diagnosis_of(sample, false).index, 1);
    sample->customers[0].setup_time = 0;
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 12});
    EXPECT_DIAGNOSIS(diagnosis_of(sample, false), CAUSE_LATE_ARRIVAL, "time_window", 0, 15, 12);
    EXPECT(diagnosis_of(sample, false).for_rests);
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 9});
    EXPECT_EQUAL(diagnosis_of(sample, false).cause, CAUSE_LATE_ARRIVAL);
    EXPECT(!diagnosis_of(sample, false).for_rests);
    sample_free(sample);
}

static void expect_pair_diagnosis(Sample *sample, Cause cause, PairEnd end, double value, double limit)
{
    const Diagnosis *diagnoses =
        diagnose_plan(sample->job, &sample->problem, plan_create(sample->job, &sample->problem));
    for (int i = 0; i < 2; i++) {
        EXPECT_EQUAL(diagnoses[i].cause, cause);
        EXPECT_EQUAL(diagnoses[i].end, end);
        EXPECT_EQUAL(diagnoses[i].value, value);
        EXPECT_EQUAL(diagnoses[i].limit, limit);
    }
}

/* Out to the pickup at 10, and back by the delivery at 4. Each step adds an obstacle that comes sooner. */
static void a_pair_is_told_which_end_is_at_fault(void)
{
    Sample *sample = two_in_line(1);
    Customer *pickup = &sample->customers[0], *delivery = &sample->customers[1];
    sample_pair(sample, 0, 1, (double[]){5});
    pickup->service_time = 2;
    sample->vehicles[0].max_distance = 19;
    expect_pair_diagnosis(sample, CAUSE_MAX_DISTANCE, PAIR_NONE, 20, 19);
    delivery->windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 17});
    expect_pair_diagnosis(sample, CAUSE_LATE_ARRIVAL, PAIR_DELIVERY, 18, 17);
    pickup->windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 9});
    expect_pair_diagnosis(sample, CAUSE_LATE_ARRIVAL, PAIR_PICKUP, 10, 9);
    sample->vehicles[0].rests = SAMPLE_ARRAY(sample, Rest, {30, 2});
    sample->vehicles[0].rest_count = 1;
    delivery->service_time = 31;
    expect_pair_diagnosis(sample, CAUSE_MAX_WORK, PAIR_DELIVERY, 31, 30);
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, 6);
    delivery->pickup = SAMPLE_ARRAY(sample, double, 7);
    expect_pair_diagnosis(sample, CAUSE_PICKUP, PAIR_DELIVERY, 7, 6);
    sample->problem.skill_words = 1;
    delivery->skills = SAMPLE_ARRAY(sample, uint64_t, 1);
    expect_pair_diagnosis(sample, CAUSE_SKILLS, PAIR_DELIVERY, 1, 0);
    sample_free(sample);
}

static void a_pair_needs_a_way_between_its_ends(void)
{
    Sample *sample = two_in_line(1);
    sample_pair(sample, 0, 1, (double[]){5});
    double *legs = SAMPLE_ARRAY(sample, double, 0, 10, INFINITY, 10, 0, 6, INFINITY, INFINITY, 0);
    double *to_the_pickup = &legs[1], *between = &legs[5];
    sample->problem.travel = (Travel){TRAVEL_MATRIX, 3, .distances = legs, .speed = 1};
    expect_pair_diagnosis(sample, CAUSE_NO_WAY_BACK, PAIR_DELIVERY, 1, 0);
    *between = INFINITY;
    expect_pair_diagnosis(sample, CAUSE_NO_WAY_THERE, PAIR_DELIVERY, 1, 0);
    *to_the_pickup = INFINITY;
    expect_pair_diagnosis(sample, CAUSE_NO_WAY_THERE, PAIR_PICKUP, 1, 0);
    sample_free(sample);
}

static void the_prizes_of_a_pair_add_up(void)
{
    Sample *sample = two_in_line(1);
    for (int i = 0; i < 2; i++) {
        sample->customers[i].optional = true;
        sample->customers[i].prize = 7 + i;
    }
    sample_pair(sample, 0, 1, (double[]){5});
    expect_pair_diagnosis(sample, CAUSE_PRIZE, PAIR_NONE, 20, 15);
    sample_free(sample);
}

static void no_prize_pays_for_a_later_makespan(void)
{
    Sample *sample = two_in_line(1);
    sample->problem.objective = OBJECTIVE_MAKESPAN;
    sample->customers[0].optional = true;
    sample->customers[0].prize = 1000;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_PRIZE, "prize", 0, 12, 1000);
    EXPECT(diagnosis_of(sample, true).delays_end);
    sample->positions[1] = (Position){2, 0, 0};
    sample->customers[0].prize = 1;
    sample->customers[0].cost_per_lateness = 3;
    EXPECT_DIAGNOSIS(diagnosis_of(sample, true), CAUSE_PRIZE, "prize", 0, 6, 1);
    EXPECT(!diagnosis_of(sample, true).delays_end);
    sample_free(sample);
}

static void causes_agree_with_the_checker(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, 12);
    Sample *sample = sample_create(recipe, seed);
    const Problem *problem = &sample->problem;
    Diagnosis *diagnoses = diagnose_plan(sample->job, problem, plan_create(sample->job, problem));
    if (test_verbose())
        problem_print(problem);
    for (int32_t customer = 0; customer < problem->customer_count; customer++) {
        bool servable = false;
        int32_t stops[MAX_LONE_STOPS];
        for (int32_t vehicle = 0; vehicle < problem->vehicle_count; vehicle++)
            servable |= problem->vehicles[vehicle].count > 0 &&
                        route_is_valid(problem, lone_route(problem, vehicle, customer, stops));
        Diagnosis found = diagnoses[customer];
        const int32_t partner = problem->customers[customer].partner;
        if (partner == NONE)
            EXPECT_EQUAL(found.end, PAIR_NONE);
        else
            EXPECT(found.cause == diagnoses[partner].cause && found.end == diagnoses[partner].end &&
                   found.value == diagnoses[partner].value);
        if (servable || sample->terrain < TERRAIN_NON_METRIC)
            EXPECT_EQUAL(found.cause >= CAUSE_FLEET, servable);
        if (found.cause >= CAUSE_SKILLS && strcmp(cause_reason(found.cause), "unreachable") != 0 &&
            found.cause < CAUSE_FLEET)
            EXPECT(found.value > found.limit && isfinite(found.value - found.limit));
    }
    sample_free(sample);
}

static void a_huge_unserved_problem_is_explained(void)
{
    Sample *sample =
        sample_create((Recipe){.customers = 100000, .vehicles = 2000, .features = FEATURE_PRIZES}, 1);
    Diagnosis *diagnoses =
        diagnose_plan(sample->job, &sample->problem, plan_create(sample->job, &sample->problem));
    for (int32_t i = 0; i < sample->problem.customer_count; i++)
        EXPECT_EQUAL(diagnoses[i].cause, sample->customers[i].optional ? CAUSE_PRIZE : CAUSE_FLEET);
    sample_free(sample);
}

static void any_allocation_may_fail(void)
{
    Sample *sample =
        sample_create((Recipe){12, 2, 3, .features = ALL_FEATURES, .terrain = TERRAIN_SPARSE}, 1);
    RoutePlan *plan = plan_create(sample->job, &sample->problem);
    int64_t nth = 0;
    for (bool finished = false; !finished;) {
        Job *job = job_create(SIZE_MAX);
        job_inject_fault(job, ++nth);
        finished = diagnose_plan(job, &sample->problem, plan) != NULL;
        EXPECT_EQUAL(job_status(job), finished ? JOB_RUNNING : JOB_OUT_OF_MEMORY);
        job_destroy(job);
    }
    EXPECT(nth > 8);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN(loads_are_held_against_the_nearest_fit);
    RUN(only_skilled_vehicles_get_further);
    RUN(each_clock_has_its_figures);
    RUN(a_break_can_be_the_obstacle);
    RUN(ways_through_other_customers_count);
    RUN(only_able_vehicles_are_counted);
    RUN(a_prize_is_held_against_the_cheapest_way);
    RUN(goods_at_another_depot_are_out_of_reach);
    RUN(the_way_from_home_leads_by_the_depot_only_for_goods);
    RUN(a_rest_can_be_the_obstacle);
    RUN(a_pair_is_told_which_end_is_at_fault);
    RUN(a_pair_needs_a_way_between_its_ends);
    RUN(the_prizes_of_a_pair_add_up);
    RUN(no_prize_pays_for_a_later_makespan);
    RUN_SEEDS(causes_agree_with_the_checker, 1000);
    RUN(a_huge_unserved_problem_is_explained);
    RUN(any_allocation_may_fail);
    return test_end();
}
