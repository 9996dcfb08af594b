/* The checker names each broken rule, and agrees with a plain reading of the rules on random routes. */
#include "model/check.h"
#include "model/rules/load.h"
#include "model/ways.h"
#include "support/expect.h"
#include "support/generate.h"

enum { MAX_FOUND = 256, MAX_STOPS = 16 };

typedef struct Found {
    int count;
    Violation violations[MAX_FOUND];
} Found;

static void collect(void *argument, const Violation *violation)
{
    Found *found = argument;
    found->violations[found->count++] = *violation;
}

/* Customers at 10 and 30 on a line from the depot. */
static Sample *two_in_line(void)
{
    Sample *sample = sample_blank(2, 1, 2);
    sample->positions[1].x = 10;
    sample->positions[2].x = 30;
    return sample;
}

static Found check_stops(Sample *sample, const int32_t *stops, int32_t count, int copies)
{
    RoutePlan *plan = plan_create_sized(sample->job, &sample->problem, copies, copies * count);
    for (int i = 0; i < copies; i++)
        plan_add_route(plan, (Route){0, count, stops});
    Found found = {0};
    EXPECT(check_plan(sample->job, &sample->problem, plan, collect, &found));
    return found;
}

#define CHECK(sample, ...)                                                                                   \
    check_stops(sample, (int32_t[]){__VA_ARGS__}, sizeof((int32_t[]){__VA_ARGS__}) / sizeof(int32_t), 1)

static bool has(const Found *found, Rule rule, int32_t position, double value, double limit)
{
    for (int i = 0; i < found->count; i++) {
        Violation seen = found->violations[i];
        if (seen.rule == rule && seen.position == position && seen.value == value && seen.limit == limit)
            return true;
    }
    return false;
}

static bool is_only(Found found, Rule rule, int32_t position, double value, double limit)
{
    return found.count == 1 && has(&found, rule, position, value, limit);
}

static void a_pickup_overloads_the_leg_after_it(void)
{
    Sample *sample = two_in_line();
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, 10);
    sample->customers[0].pickup = SAMPLE_ARRAY(sample, double, 6);
    sample->customers[1].demand = SAMPLE_ARRAY(sample, double, 7);
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_CAPACITY, 0, 13, 10));
    EXPECT(CHECK(sample, 1, 0).count == 0);
    EXPECT(is_only(CHECK(sample, 0, RELOAD, 1), RULE_MAX_TRIPS, 3, 2, 1));
    sample_free(sample);
}

static void lateness_is_laid_to_the_right_rule(void)
{
    Sample *sample = two_in_line();
    sample->depots[0].hours.close = 59;
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_DEPOT_HOURS, 2, 60, 59));
    sample->vehicles[0].shift.close = 29;
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_SHIFT, 2, 60, 29));
    sample->vehicles[0].end_depot = NONE;
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_SHIFT, 2, 30, 29));
    sample->vehicles[0].shift.close = INFINITY;
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 45});
    EXPECT(is_only(CHECK(sample, 1, 0), RULE_TIME_WINDOW, 1, 50, 45));
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {10, 10});
    sample->customers[0].service_time = 9;
    sample->vehicles[0].breaks = SAMPLE_ARRAY(sample, Break, {{12, 18}, 5});
    sample->vehicles[0].break_count = 1;
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_BREAK, 1, 19, 18));
    sample_free(sample);
}

static void a_late_route_still_takes_its_break(void)
{
    Sample *sample = two_in_line();
    sample->customers[0].windows = SAMPLE_ARRAY(sample, TimeWindow, {0, 5});
    sample->vehicles[0].breaks = SAMPLE_ARRAY(sample, Break, {{35, 40}, 5});
    sample->vehicles[0].break_count = 1;
    sample->vehicles[0].shift.close = 62;
    Found found = CHECK(sample, 1, 0);
    EXPECT(found.count == 2 && has(&found, RULE_TIME_WINDOW, 1, 55, 5) && has(&found, RULE_SHIFT, 2, 65, 62));
    sample_free(sample);
}

static void limits_hold_up_to_their_figure(void)
{
    Sample *sample = two_in_line();
    Vehicle *vehicle = sample->vehicles;
    sample->customers[0].service_time = 4;
    vehicle->max_duration = 64;
    vehicle->max_distance = 60;
    vehicle->max_stops = 2;
    EXPECT(CHECK(sample, 0, 1).count == 0);
    vehicle->max_duration--;
    vehicle->max_distance--;
    vehicle->max_stops--;
    Found found = CHECK(sample, 0, 1);
    EXPECT(found.count == 3 && has(&found, RULE_MAX_DURATION, 2, 64, 63) &&
           has(&found, RULE_MAX_DISTANCE, 2, 60, 59) && has(&found, RULE_MAX_STOPS, 2, 2, 1));
    sample_free(sample);
}

static void sums_are_forgiven_their_rounding_and_no_more(void)
{
    Sample *sample = two_in_line();
    sample->customers[0].demand = SAMPLE_ARRAY(sample, double, 0.1);
    sample->customers[1].demand = SAMPLE_ARRAY(sample, double, 0.2);
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, 0.3);
    sample->depots[0].hours = (TimeWindow){1.8e12, 1.8e12 + 60};
    EXPECT(CHECK(sample, 0, 1).count == 0);
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, 0.2999999);
    sample->depots[0].hours.close--;
    EXPECT(CHECK(sample, 0, 1).count == 2);
    sample_free(sample);
}

static void a_plan_is_held_against_the_fleet_and_the_customers(void)
{
    Sample *sample = two_in_line();
    Found found = check_stops(sample, (int32_t[]){1}, 1, 2);
    EXPECT(found.count == 3 && has(&found, RULE_FLEET, 1, 2, 1) && has(&found, RULE_DUPLICATE, 0, 1, 0) &&
           has(&found, RULE_UNSERVED, NONE, 1, 0));
    sample->customers[0].optional = true;
    EXPECT(CHECK(sample, 1).count == 0);
    sample->customers[1].vehicle = 1;
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_OWN_VEHICLE, 1, 1, 0));
    sample->problem.skill_words = 1;
    sample->customers[0].skills = SAMPLE_ARRAY(sample, uint64_t, 2);
    sample->customers[1].vehicle = 0;
    EXPECT(is_only(CHECK(sample, 1, 0), RULE_SKILLS, 1, 1, 0));
    sample_free(sample);
}

static void a_pair_is_served_in_order_on_one_trip(void)
{
    Sample *sample = two_in_line();
    sample_pair(sample, 0, 1, (double[]){4});
    sample->vehicles[0].max_trips = 2;
    sample->customers[0].optional = sample->customers[1].optional = true;
    EXPECT(CHECK(sample, 0, 1).count == 0);
    EXPECT(is_only(CHECK(sample, 0), RULE_PAIR, 0, 1, 0));
    EXPECT(is_only(CHECK(sample, 1), RULE_PAIR, 0, 1, 0));
    Found found = CHECK(sample, 1, 0);
    EXPECT(found.count == 2 && has(&found, RULE_PAIR, 0, 1, 0) && has(&found, RULE_PAIR, 1, 1, 0));
    found = CHECK(sample, 0, RELOAD, 1);
    EXPECT(found.count == 2 && has(&found, RULE_PAIR, 0, 1, 0) && has(&found, RULE_PAIR, 2, 1, 0));
    sample_free(sample);
}

static void freight_takes_room_only_between_its_ends(void)
{
    Sample *sample = sample_blank(3, 1, 1);
    sample_pair(sample, 0, 1, (double[]){6});
    sample->customers[2].demand = SAMPLE_ARRAY(sample, double, 7);
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, 10);
    EXPECT(CHECK(sample, 2, 0, 1).count == 0);
    EXPECT(is_only(CHECK(sample, 0, 1, 2), RULE_CAPACITY, 0, 13, 10));
    sample->customers[0].pickup = SAMPLE_ARRAY(sample, double, 5);
    EXPECT(is_only(CHECK(sample, 2, 0, 1), RULE_CAPACITY, 1, 11, 10));
    sample_free(sample);
}

static void goods_are_loaded_where_they_are(void)
{
    Sample *sample = sample_blank(2, 2, 1);
    sample->customers[1].depot = 1;
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_OWN_DEPOT, 1, 1, 0));
    sample->vehicles[0].home = sample->vehicles[0].end_depot = 1;
    EXPECT(is_only(CHECK(sample, RELOAD, 0, 1), RULE_OWN_DEPOT, 2, 1, 0));
    sample->customers[1].depot = 0;
    EXPECT(CHECK(sample, RELOAD, 0, 1).count == 0);
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_NOT_LOADED, 1, 1, 0));
    sample_free(sample);
}

static void a_call_from_home_uses_a_trip_only_after_a_customer(void)
{
    Sample *sample = sample_blank(2, 2, 1);
    sample->vehicles[0].home = 1;
    sample->customers[0].pickup = SAMPLE_ARRAY(sample, double, 1);
    EXPECT(CHECK(sample, 0, 1).count == 0);
    sample->customers[1].demand = SAMPLE_ARRAY(sample, double, 1);
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_NOT_LOADED, 1, 1, 0));
    EXPECT(CHECK(sample, RELOAD, 0, 1).count == 0);
    EXPECT(is_only(CHECK(sample, 0, RELOAD, 1), RULE_MAX_TRIPS, 3, 2, 1));
    EXPECT(is_only(CHECK(sample, RELOAD, 0, RELOAD, 1), RULE_MAX_TRIPS, 4, 2, 1));
    sample_free(sample);
}

static void no_break_mends_a_service_longer_than_max_work(void)
{
    Sample *sample = two_in_line();
    sample->vehicles[0].rests = SAMPLE_ARRAY(sample, Rest, {50, 1}, {8, 2});
    sample->vehicles[0].rest_count = 2;
    sample->customers[1].service_time = 8;
    EXPECT(CHECK(sample, 0, 1).count == 0);
    sample->customers[1].setup_time = 1;
    const Found found = CHECK(sample, 0, 1);
    EXPECT(is_only(found, RULE_MAX_WORK, 1, 9, 8) && found.violations[0].index == 1);
    sample->customers[1].place = sample->customers[0].place;
    EXPECT(CHECK(sample, 0, 1).count == 0);
    sample->depots[0].service_time = 10;
    EXPECT(is_only(CHECK(sample, 0, 1), RULE_MAX_WORK, -1, 10, 8));
    sample_free(sample);
}

/* Where the other end of a pair is on the same trip, or NONE. */
static int32_t partner_position(const Problem *problem, Route route, int32_t position)
{
    const Customer *customer = &problem->customers[route.stops[position]];
    const int32_t step = customer->end == PAIR_PICKUP ? 1 : -1;
    for (int32_t i = position; i >= 0 && i < route.stop_count && route.stops[i] != RELOAD; i += step)
        if (route.stops[i] == customer->partner)
            return i;
    return NONE;
}

/* On leaving `position`: what its trip has yet to deliver, what it has collected, and freight on its way. */
static double on_board(const Problem *problem, Route route, int32_t position, int32_t dimension)
{
    double load = 0;
    if (position < 0 && problem->vehicles[route.vehicle].home != NONE)
        return 0;
    for (int32_t i = position + 1; i < route.stop_count && route.stops[i] != RELOAD; i++)
        load += problem->customers[route.stops[i]].demand[dimension];
    for (int32_t i = position; i >= 0 && route.stops[i] != RELOAD; i--) {
        const Customer *customer = &problem->customers[route.stops[i]];
        load += customer->pickup[dimension];
        if (customer->end == PAIR_PICKUP && partner_position(problem, route, i) > position)
            load += customer->freight[dimension];
    }
    return load;
}

static unsigned rule_if(bool broken, Rule rule)
{
    return (unsigned)broken << rule;
}

static unsigned load_rules_broken(const Sample *sample, Route route)
{
    const Problem *problem = &sample->problem;
    double *loads = JOB_NEW(sample->job, double, (route.stop_count + 1) * problem->dimensions);
    route_loads(problem, route, loads);
    unsigned broken = 0;
    for (int32_t position = -1; position < route.stop_count; position++) {
        for (int32_t dimension = 0; dimension < problem->dimensions; dimension++) {
            double load = on_board(problem, route, position, dimension);
            EXPECT_NEAR(*loads++, load, 1e-7 + load * 1e-12);
            broken |=
                rule_if(load > problem->vehicles[route.vehicle].capacity[dimension] + 1e-7, RULE_CAPACITY);
        }
    }
    return broken;
}

static unsigned customer_rules_broken(const Problem *problem, Route route, int32_t position, bool has_called)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    const Customer *customer = &problem->customers[route.stops[position]];
    unsigned broken =
        rule_if(customer->vehicle != NONE && customer->vehicle != route.vehicle, RULE_OWN_VEHICLE) |
        rule_if(customer->depot != NONE && customer->depot != vehicle->depot, RULE_OWN_DEPOT);
    for (int32_t word = 0; word < problem->skill_words; word++)
        broken |= rule_if(customer->skills[word] & ~vehicle->skills[word], RULE_SKILLS);
    if (customer->end != PAIR_NONE)
        return broken | rule_if(partner_position(problem, route, position) == NONE, RULE_PAIR);
    for (int32_t i = 0; i < problem->dimensions && !has_called; i++)
        broken |= rule_if(customer->demand[i] > 0 || customer->depot != NONE, RULE_NOT_LOADED);
    return broken;
}

static unsigned stop_rules_broken(const Problem *problem, Route route)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    unsigned broken = 0;
    int32_t calls = 0;
    Hops hops;
    hops_begin(&hops, problem, route);
    double distance = 0;
    for (int32_t i = 0; i < route.stop_count + (vehicle->end_depot != NONE); i++) {
        int32_t next = i == route.stop_count ? vehicle->end_depot : vehicle->depot;
        if (i < route.stop_count && route.stops[i] != RELOAD) {
            next = problem->customers[route.stops[i]].place;
            broken |= customer_rules_broken(problem, route, i, calls > 0 || vehicle->home == NONE);
        }
        calls += i < route.stop_count && route.stops[i] == RELOAD;
        double leg = hop_leg(next_hop(&hops, next)).distance;
        broken |= rule_if(isinf(leg), RULE_FORBIDDEN_LEG);
        distance += isinf(leg) ? 0 : leg;
    }
    const int32_t trips = 1 + calls - (vehicle->home != NONE && route.stops[0] == RELOAD);
    return broken | rule_if(distance > vehicle->max_distance + 1e-7, RULE_MAX_DISTANCE) |
           rule_if(trips > vehicle->max_trips, RULE_MAX_TRIPS) |
           rule_if(route.stop_count - calls > vehicle->max_stops, RULE_MAX_STOPS);
}

static void swap_stops(int32_t *stops, int32_t a, int32_t b)
{
    const int32_t moved = stops[a];
    stops[a] = stops[b];
    stops[b] = moved;
}

/* Each pickup gets its delivery later on the same trip. */
static void mend_pairs(const Problem *problem, int32_t *stops, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        if (stops[i] == RELOAD || problem->customers[stops[i]].end == PAIR_NONE)
            continue;
        int32_t other = i;
        while (other < count && stops[other] != problem->customers[stops[i]].partner)
            other++;
        if (other == count)
            continue;
        if (problem->customers[stops[i]].end == PAIR_DELIVERY)
            swap_stops(stops, i, other);
        for (int32_t between = i + 1; between < other; between++)
            if (stops[between] == RELOAD) {
                swap_stops(stops, between, other);
                break;
            }
    }
}

/* The rules of the clock have their oracle in test_schedule.c. */
static void random_routes_break_just_the_rules_named(uint64_t seed)
{
    Random random = {seed};
    Sample *sample = sample_create(recipe_draw(&random, MAX_STOPS / 2), seed);
    const Problem *problem = &sample->problem;
    int32_t stops[MAX_STOPS];
    Route route = {random_below(&random, problem->vehicle_count), 0, stops};
    for (int32_t customer = 0; customer < problem->customer_count; customer++) {
        stops[route.stop_count++] = customer;
        if (random_below(&random, 6) == 0)
            stops[route.stop_count++] = RELOAD;
    }
    random_shuffle(&random, stops, route.stop_count);
    if (seed % 3)
        mend_pairs(problem, stops, route.stop_count);

    Found found = {0};
    EXPECT(check_route(sample->job, problem, route, 0, collect, &found));
    EXPECT_EQUAL(found.count == 0, route_is_valid(problem, route));
    unsigned named = 0;
    for (int i = 0; i < found.count; i++)
        named |= 1U << found.violations[i].rule;
    unsigned of_the_clock = 1U << RULE_TIME_WINDOW | 1U << RULE_DEPOT_HOURS | 1U << RULE_SHIFT |
                            1U << RULE_BREAK | 1U << RULE_MAX_DURATION | 1U << RULE_MAX_WORK;
    const unsigned broken = stop_rules_broken(problem, route);
    /* The rules do not say what is on board where goods were never loaded, or never delivered. */
    if (broken & (1U << RULE_PAIR | 1U << RULE_NOT_LOADED))
        EXPECT_EQUAL(named & ~of_the_clock & ~(1U << RULE_CAPACITY), broken);
    else
        EXPECT_EQUAL(named & ~of_the_clock, broken | load_rules_broken(sample, route));
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN(a_pickup_overloads_the_leg_after_it);
    RUN(lateness_is_laid_to_the_right_rule);
    RUN(a_late_route_still_takes_its_break);
    RUN(limits_hold_up_to_their_figure);
    RUN(sums_are_forgiven_their_rounding_and_no_more);
    RUN(a_plan_is_held_against_the_fleet_and_the_customers);
    RUN(a_pair_is_served_in_order_on_one_trip);
    RUN(freight_takes_room_only_between_its_ends);
    RUN(goods_are_loaded_where_they_are);
    RUN(a_call_from_home_uses_a_trip_only_after_a_customer);
    RUN(no_break_mends_a_service_longer_than_max_work);
    RUN_SEEDS(random_routes_break_just_the_rules_named, 4000);
    return test_end();
}
