/* Replays a route's rows as a driver would, and holds them against the rules and the scheduler's totals. */
#include <stdio.h>

#include "model/schedule.h"
#include "model/timetable.h"
#include "support/day.h"
#include "support/expect.h"

enum { MAX_STOPS = 30 };

typedef struct Replay {
    const Problem *problem;
    const Vehicle *vehicle;
    Route route;
    RouteTimes times;
    const Visit *visits;
    int32_t count;
    double slack; /* for the rounding of times */
} Replay;

/* With no tolerance: users compare the rows with their own windows. */
static bool is_within(const TimeWindow *windows, int count, double time)
{
    for (int i = 0; i < count; i++)
        if (windows[i].open <= time && time <= windows[i].close)
            return true;
    return false;
}

static double duration_of(const Replay *replay, const Visit *visit)
{
    const Customer *customers = replay->problem->customers;
    if (visit->kind == VISIT_BREAK)
        return visit->is_rest ? replay->vehicle->rests[visit->index].duration
                              : replay->vehicle->breaks[visit->index].duration;
    if (visit->kind == VISIT_END || (visit->kind == VISIT_START && replay->vehicle->home != NONE))
        return 0;
    if (visit->kind != VISIT_CUSTOMER)
        return replay->problem->depots[visit->index].service_time;
    const Customer *customer = &customers[visit->index];
    const int32_t before = visit->position > 0 ? replay->route.stops[visit->position - 1] : RELOAD;
    const bool is_parked = before != RELOAD && customers[before].place == customer->place;
    return customer->service_time + (is_parked ? 0 : customer->setup_time);
}

static bool is_on_time(const Replay *replay, const Visit *visit)
{
    if (visit->kind == VISIT_BREAK)
        return visit->is_rest ||
               is_within(&replay->vehicle->breaks[visit->index].window, 1, visit->service_start);
    if (visit->kind != VISIT_CUSTOMER)
        return is_within(&replay->problem->depots[visit->index].hours, 1, visit->service_start);
    const Customer *customer = &replay->problem->customers[visit->index];
    return is_within(customer->windows, customer->window_count, visit->service_start);
}

static void expect_stops_in_order(const Replay *replay)
{
    const Vehicle *vehicle = replay->vehicle;
    int32_t position = -1;
    for (const Visit *visit = replay->visits; visit < replay->visits + replay->count; visit++) {
        if (!EXPECT_EQUAL(visit->position, position) || visit->kind == VISIT_BREAK)
            continue;
        if (position < 0)
            EXPECT(visit->kind == VISIT_START &&
                   visit->index == (vehicle->home == NONE ? vehicle->depot : vehicle->home));
        else if (position == replay->route.stop_count)
            EXPECT(visit->kind == VISIT_END && visit->index == vehicle->end_depot);
        else if (replay->route.stops[position] == RELOAD)
            EXPECT(visit->kind == VISIT_RELOAD && visit->index == vehicle->depot);
        else
            EXPECT(visit->kind == VISIT_CUSTOMER && visit->index == replay->route.stops[position]);
        position++;
    }
    EXPECT_EQUAL(position, replay->route.stop_count + (vehicle->end_depot != NONE));
}

/* At a speed of 1, period by period. */
static double driven_by(const Replay *replay, const Visit *visit)
{
    if (!replay->problem->traffic || visit->leg.duration == 0)
        return visit->leg.duration;
    const SpeedCurve *curve =
        &replay->problem->traffic[travel_class(visit->hop.travel, visit->hop.from, visit->hop.to)];
    const double departure = visit->arrival - visit->leg.duration;
    const int first = curve->cycle > 0 ? (int)floor((departure - curve->starts[0]) / curve->cycle) : 0;
    const int last = curve->cycle > 0 ? (int)floor((visit->arrival - curve->starts[0]) / curve->cycle) : 0;
    double driven = 0;
    for (int turn = first; turn <= last; turn++)
        for (int32_t i = 0; i < curve->count; i++)
            driven +=
                curve->speeds[i] * fmax(0, fmin(visit->arrival, curve->starts[i + 1] + turn * curve->cycle) -
                                               fmax(departure, curve->starts[i] + turn * curve->cycle));
    return driven;
}

static void expect_times_to_add_up(const Replay *replay)
{
    double time = replay->times.start;
    double distance = 0;
    double driving = 0;
    for (const Visit *visit = replay->visits; visit < replay->visits + replay->count; visit++) {
        EXPECT_NEAR(visit->arrival, time + visit->leg.duration, replay->slack);
        EXPECT(visit->leg.duration >= 0 && visit->arrival <= visit->service_start);
        EXPECT_EQUAL(visit->departure, visit->service_start + duration_of(replay, visit));
        if (replay->times.time_warp == 0)
            EXPECT(visit->late == 0 && is_on_time(replay, visit));
        time = visit->departure;
        distance += visit->leg.distance;
        driving += driven_by(replay, visit);
        const double leg = hop_leg(visit->hop).duration;
        EXPECT_NEAR(driving, isinf(leg) ? 0 : visit->leg_share * leg, replay->slack);
        driving = visit->kind == VISIT_BREAK ? driving : 0;
    }
    EXPECT_NEAR(distance, replay->times.distance, replay->slack);
    if (replay->times.time_warp == 0) {
        EXPECT_NEAR(time, replay->times.end, replay->slack);
        EXPECT(replay->visits[replay->count - 1].kind != VISIT_BREAK);
    }
}

static void expect_lateness_to_add_up(const Replay *replay)
{
    double cost = 0;
    double rates = 0;
    for (const Visit *visit = replay->visits; visit < replay->visits + replay->count; visit++) {
        const Customer *customer =
            visit->kind == VISIT_CUSTOMER ? &replay->problem->customers[visit->index] : NULL;
        const double rate = customer ? customer->cost_per_lateness : 0;
        const double lateness =
            customer && rate > 0 ? fmax(0, visit->service_start - customer->soft_close) : 0;
        EXPECT_NEAR(visit->lateness, lateness, replay->slack);
        cost += rate * lateness;
        rates += rate;
    }
    if (replay->times.time_warp == 0)
        EXPECT_NEAR(replay->times.lateness_cost, cost, rates * replay->slack);
}

static void expect_breaks_taken(const Replay *replay)
{
    const Visit *first = replay->visits;
    const Visit *last = first + replay->count - 1;
    for (int index = 0; index < replay->vehicle->break_count; index++) {
        int taken = 0;
        for (const Visit *visit = first; visit <= last; visit++)
            taken += visit->kind == VISIT_BREAK && !visit->is_rest && visit->index == index;
        const Break *pause = &replay->vehicle->breaks[index];
        double close = pause->window.close;
        bool needed =
            vehicle_start_window(replay->problem, replay->vehicle).open < close + replay->slack &&
            first->service_start < fmax(close, pause->window.open + pause->duration) - replay->slack &&
            last->departure > close + replay->slack;
        EXPECT(taken >= needed && taken <= (close < INFINITY || replay->vehicle->rest_count > 0));
    }
    int pauses = 0;
    for (const Visit *visit = first; visit <= last; visit++)
        pauses += visit->kind == VISIT_BREAK;
    if (replay->times.time_warp == 0)
        EXPECT_EQUAL(replay->times.break_count, pauses);
}

/* `skipped` is NULL, or a break that the driver only waits through. */
static bool overworks(const Replay *replay, const Visit *skipped)
{
    for (const Rest *rest = replay->vehicle->rests;
         rest < replay->vehicle->rests + replay->vehicle->rest_count; rest++) {
        double work = 0;
        for (const Visit *visit = replay->visits; visit < replay->visits + replay->count; visit++) {
            const double duration = duration_of(replay, visit);
            work += visit->leg.duration + (visit->kind == VISIT_BREAK ? 0 : duration);
            if (work > rest->max_work + replay->slack)
                return true;
            if (visit->kind == VISIT_BREAK && visit != skipped && duration >= rest->duration)
                work = 0;
        }
    }
    return false;
}

static void expect_rests_taken_and_needed(const Replay *replay)
{
    if (replay->problem->traffic && replay->times.time_warp > 0)
        return; /* its rests were placed as if it were on time, at other speeds */
    EXPECT_EQUAL(overworks(replay, NULL), replay->times.overwork > 0);
    for (const Visit *visit = replay->visits; visit < replay->visits + replay->count; visit++)
        if (visit->kind == VISIT_BREAK && visit->is_rest && replay->times.time_warp == 0 &&
            !replay->problem->traffic)
            EXPECT(overworks(replay, visit));
}

static void print_rows(const Replay *replay)
{
    static const char *const kinds[] = {"start", "customer", "break", "reload", "end"};
    for (const Visit *visit = replay->visits; visit < replay->visits + replay->count; visit++)
        printf("drive %g, %s %d: %.15g, %.15g to %.15g\n", visit->leg.duration,
               visit->is_rest ? "rest" : kinds[visit->kind], visit->index, visit->arrival,
               visit->service_start, visit->departure);
}

static void replay_route(const Sample *sample, Route route, double slack)
{
    const Problem *problem = &sample->problem;
    Replay replay = {problem, &problem->vehicles[route.vehicle], route, schedule_times(problem, route),
                     .slack = slack};
    replay.visits = schedule_visits(sample->job, problem, route, &replay.count);
    if (test_verbose()) {
        problem_print(problem);
        plan_print("route", &(RoutePlan){.route_count = 1, .routes = &route});
        print_rows(&replay);
    }
    expect_stops_in_order(&replay);
    expect_times_to_add_up(&replay);
    expect_lateness_to_add_up(&replay);
    expect_breaks_taken(&replay);
    expect_rests_taken_and_needed(&replay);
}

static void the_rows_of_a_crowded_day_keep_the_rules(uint64_t seed)
{
    Day day = day_create(seed, clock_of(seed), (FeatureSet)random_bits(&(Random){~seed}));
    replay_route(day.sample, day.route, day.clock.tick / 100);
    sample_free(day.sample);
}

/* Half have no windows, so that they are on time through many rests. */
static void the_rows_of_a_long_route_keep_the_rules(uint64_t seed)
{
    Random random = {seed};
    Recipe recipe = recipe_draw(&random, MAX_STOPS);
    recipe.route_size = recipe.customers;
    if (seed % 2)
        recipe.features &= ~(uint32_t)(FEATURE_WINDOWS | FEATURE_SEVERAL_WINDOWS);
    Sample *sample = sample_create(recipe, seed);
    int32_t stops[2 * MAX_STOPS];
    Route route = {0, 0, stops};
    for (int32_t customer = 0; customer < recipe.customers; customer++) {
        if (random_below(&random, 6) == 0)
            stops[route.stop_count++] = RELOAD;
        stops[route.stop_count++] = customer;
    }
    replay_route(sample, route, recipe.figures == FIGURES_EPOCH ? 0.1 : 1e-7);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(the_rows_of_a_crowded_day_keep_the_rules, 20000);
    RUN_SEEDS(the_rows_of_a_long_route_keep_the_rules, 1500);
    return test_end();
}
