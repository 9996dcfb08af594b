/* The scheduler against an oracle, on days of small whole numbers where many things fall on the same tick. */
#include <stdio.h>

#include "model/check.h"
#include "model/schedule.h"
#include "support/day.h"
#include "support/expect.h"
#include "support/ticks.h"

/* In ticks; NONE where there is no such schedule. */
typedef struct Answer {
    int lateness_cost; /* the least, which the other figures keep to */
    int start, end;
    int shortest; /* whatever max_duration says */
} Answer;

static Answer best_by_ticks(const Day *day, bool may_rest_first)
{
    const Vehicle *vehicle = day->sample->vehicles;
    int starts[LAST_TICK + 1];
    Answer answer = {latest_starts_by_ticks(&day->sample->problem, day->route, may_rest_first, starts), NONE,
                     NONE, NONE};
    for (int end = 0; end <= LAST_TICK; end++) {
        int duration = end - starts[end];
        if (starts[end] == NONE || (answer.shortest != NONE && duration >= answer.shortest))
            continue;
        answer.shortest = duration;
        if (duration <= vehicle->max_duration && (answer.end == NONE || vehicle->cost_per_time > 0))
            answer = (Answer){answer.lateness_cost, starts[end], end, duration};
    }
    return answer;
}

static Answer answer_by_ticks(uint64_t seed, FeatureSet features)
{
    Day day = day_create(seed, clock_of(0), features);
    Answer answer = best_by_ticks(&day, false);
    Answer rested = day.sample->vehicles->break_count > 0 ? best_by_ticks(&day, true) : answer;
    if (answer.end == NONE || rested.lateness_cost < answer.lateness_cost ||
        (day.sample->vehicles->cost_per_time > 0 && rested.shortest < answer.shortest))
        answer = rested;
    if (test_verbose()) {
        day_print(&day);
        printf("from %d to %d, shortest %d, lateness %d\n", answer.start, answer.end, answer.shortest,
               answer.lateness_cost);
    }
    sample_free(day.sample);
    return answer;
}

static void times_equal_the_oracles(uint64_t seed, FeatureSet features)
{
    Answer answer = answer_by_ticks(seed, features);
    Day day = day_create(seed, clock_of(seed), features);
    double slack = day.clock.tick / 100;
    RouteMeasure measure;
    route_measure(&day.sample->problem, day.route, &measure);
    EXPECT_EQUAL(measure.times.time_warp == 0 && measure.times.overwork == 0, answer.shortest != NONE);
    EXPECT_EQUAL(measure.valid, answer.end != NONE);
    if (answer.shortest != NONE)
        EXPECT_NEAR(measure.times.lateness_cost, answer.lateness_cost * day.clock.tick, slack);
    if (answer.end != NONE) {
        EXPECT_NEAR(measure.times.start, day_moment(&day, answer.start), slack);
        EXPECT_NEAR(measure.times.end, day_moment(&day, answer.end), slack);
    } else if (answer.shortest != NONE) {
        EXPECT_NEAR(measure.excess[RULE_MAX_DURATION],
                    answer.shortest * day.clock.tick - day.sample->vehicles->max_duration, slack);
    }
    sample_free(day.sample);
}

static void breaks_are_timed_as_by_the_oracle(uint64_t seed)
{
    times_equal_the_oracles(seed, FEATURE_BREAKS | FEATURE_SETUP | FEATURE_HOMES);
}

static void soft_windows_are_timed_as_by_the_oracle(uint64_t seed)
{
    times_equal_the_oracles(seed, ALL_FEATURES & ~(uint32_t)FEATURE_RESTS);
}

static void rests_are_timed_as_by_the_oracle(uint64_t seed)
{
    times_equal_the_oracles(seed, FEATURE_RESTS | FEATURE_SETUP | FEATURE_HOMES |
                                      (seed % 2 ? FEATURE_SOFT_WINDOWS : 0));
}

/* A break that counts as a rest is tried early and late, and now and then a moment between would save a
 * little. */
static void rests_with_breaks_are_on_time_as_by_the_oracle(uint64_t seed)
{
    const FeatureSet features = ALL_FEATURES & ~(uint32_t)(seed % 2 ? FEATURE_SOFT_WINDOWS : 0);
    const Answer answer = answer_by_ticks(seed, features);
    Day day = day_create(seed, clock_of(seed), features);
    RouteMeasure measure;
    route_measure(&day.sample->problem, day.route, &measure);
    EXPECT_EQUAL(measure.times.time_warp == 0 && measure.times.overwork == 0, answer.shortest != NONE);
    if (answer.shortest != NONE)
        EXPECT(measure.times.lateness_cost >= (answer.lateness_cost - 0.01) * day.clock.tick);
    sample_free(day.sample);
}

static void care_for_lateness_finds_the_same_lateness(uint64_t seed)
{
    Day day = day_create(seed, clock_of(0), (FeatureSet)random_bits(&(Random){~seed}) | FEATURE_BREAKS);
    day.sample->vehicles->max_duration = INFINITY;
    const RouteTimes full = schedule_times(&day.sample->problem, day.route);
    const RouteTimes quick = schedule_with_care(&day.sample->problem, day.route, CARE_FOR_LATENESS);
    if (EXPECT_EQUAL(quick.time_warp == 0, full.time_warp == 0) && full.time_warp == 0)
        EXPECT_NEAR(quick.lateness_cost, full.lateness_cost, 1e-9);
    sample_free(day.sample);
}

static void count_violation(void *argument, const Violation *violation)
{
    *(int *)argument += EXPECT(violation->value > violation->limit);
}

static void a_late_route_has_a_violation_to_show(uint64_t seed)
{
    Day day = day_create(seed, clock_of(seed), (FeatureSet)random_bits(&(Random){~seed}) | FEATURE_BREAKS);
    int violations = 0;
    EXPECT(check_route(day.sample->job, &day.sample->problem, day.route, 0, count_violation, &violations));
    EXPECT_EQUAL(violations == 0, route_is_valid(&day.sample->problem, day.route));
    sample_free(day.sample);
}

static int draw(Day *day, int bound)
{
    return random_below(&day->random, bound);
}

static void loosen_one_rule(Day *day)
{
    Sample *sample = day->sample;
    Vehicle *vehicle = sample->vehicles;
    Customer *customer = &sample->customers[draw(day, DAY_CUSTOMERS)];
    TimeWindow *windows = sample_keep(sample, customer->windows, sizeof *windows * customer->window_count);
    customer->windows = windows;
    Break *breaks = (Break *)vehicle->breaks;
    Break *pause = &breaks[draw(day, vehicle->break_count)];
    Depot *depot = &sample->depots[draw(day, DAY_DEPOTS)];
    double *later[] = {&vehicle->shift.close, &vehicle->max_duration, &depot->hours.close,
                       &windows[customer->window_count - 1].close, &pause->window.close};
    double *earlier[] = {&vehicle->shift.open, &depot->hours.open, &windows[0].open, &customer->release_time,
                         &pause->window.open};
    double *shorter[] = {&customer->service_time, &depot->service_time, &pause->duration};
    double by = draw(day, DAY / 2) * day->clock.tick;
    int kind = draw(day, 3);
    if (kind == 0) {
        *later[draw(day, sizeof later / sizeof *later)] += by;
    } else if (kind == 1) {
        *earlier[draw(day, sizeof earlier / sizeof *earlier)] -= by;
    } else {
        double *span = shorter[draw(day, sizeof shorter / sizeof *shorter)];
        *span = fmax(0, *span - by);
    }
    for (; pause + 1 < breaks + vehicle->break_count && pause[0].window.close > pause[1].window.close;
         pause++) {
        Break moved = pause[0];
        pause[0] = pause[1];
        pause[1] = moved;
    }
}

/* How many breaks close before the vehicle may start, and with those that are over when it leaves. */
typedef struct Excused {
    int always, by_its_start;
} Excused;

static Excused excused_breaks(const Day *day, double start)
{
    Vehicle tireless = *day->sample->vehicles;
    tireless.break_count = 0;
    tireless.cost_per_time = 0;
    tireless.max_duration = INFINITY;
    Problem problem = day->sample->problem;
    problem.vehicles = &tireless;
    const Vehicle *vehicle = day->sample->vehicles;
    BreakSet excused = breaks_never_due(vehicle, vehicle_start_window(&problem, vehicle).open);
    BreakSet over = breaks_over_by(vehicle, fmin(start, schedule_times(&problem, day->route).start));
    return (Excused){__builtin_popcount(excused), __builtin_popcount(excused | over)};
}

/* The one exception is in the rules themselves: an earlier start or a later close can make a break due. */
static void loosening_a_rule_keeps_a_route_valid(uint64_t seed)
{
    Day day = day_create(seed, clock_of(seed), FEATURE_BREAKS | FEATURE_SETUP | FEATURE_HOMES);
    for (int step = 0; step < 8; step++) {
        bool was_valid = route_is_valid(&day.sample->problem, day.route);
        double start = schedule_times(&day.sample->problem, day.route).start;
        Excused before = excused_breaks(&day, start);
        loosen_one_rule(&day);
        Excused after = excused_breaks(&day, start);
        if (was_valid && after.always >= before.always && after.by_its_start >= before.by_its_start)
            EXPECT(route_is_valid(&day.sample->problem, day.route));
    }
    sample_free(day.sample);
}

/* Each break is a minute longer than the last, so that no order can stand in for another. */
static void sixteen_breaks_that_all_overlap_are_all_taken(void)
{
    Sample *sample = sample_blank(1, 1, 1);
    Break breaks[MAX_BREAKS];
    for (int i = 0; i < MAX_BREAKS; i++)
        breaks[i] = (Break){{0, 500}, 1 + i};
    sample->vehicles->breaks = breaks;
    sample->vehicles->break_count = MAX_BREAKS;
    sample->positions[1].x = 300;
    RouteTimes times = schedule_times(&sample->problem, (Route){0, 1, (int32_t[]){0}});
    EXPECT(times.time_warp == 0 && times.start == 0 && times.end == 600 + 136);
    sample_free(sample);
}

/* The gap between the two customers' windows narrows through the day, to nothing at the last pair. */
static void the_shortest_day_is_found_among_a_hundred_windows(void)
{
    Sample *sample = sample_blank(2, 1, 1);
    TimeWindow *windows = JOB_NEW(sample->job, TimeWindow, 2 * MAX_WINDOWS);
    for (int i = 0; i < MAX_WINDOWS; i++) {
        windows[i] = (TimeWindow){1000 * i, 1000 * i + 1};
        windows[MAX_WINDOWS + i] = (TimeWindow){999 * i + MAX_WINDOWS, 999 * i + MAX_WINDOWS};
    }
    for (int i = 0; i < 2; i++) {
        sample->customers[i].windows = windows + i * MAX_WINDOWS;
        sample->customers[i].window_count = MAX_WINDOWS;
    }
    Route route = {0, 2, (int32_t[]){0, 1}};
    EXPECT_EQUAL(schedule_times(&sample->problem, route).end, MAX_WINDOWS);
    sample->vehicles->max_duration = 0;
    EXPECT(route_is_valid(&sample->problem, route));
    EXPECT_EQUAL(schedule_times(&sample->problem, route).start, 1000 * (MAX_WINDOWS - 1) + 1);
    sample_free(sample);
}

static void expect_times(const Sample *sample, Route route, double start, double end, double lateness_cost)
{
    const RouteTimes times = schedule_times(&sample->problem, route);
    EXPECT(times.time_warp == 0 && times.overwork == 0);
    EXPECT_EQUAL(times.start, start);
    EXPECT_EQUAL(times.end, end);
    EXPECT_EQUAL(times.lateness_cost, lateness_cost);
}

/* The depot is in the same house, which saves no setup. */
static void setup_is_paid_once_for_a_house(void)
{
    Sample *sample = sample_blank(3, 1, 1);
    for (int i = 0; i < 3; i++) {
        sample->customers[i].place = i < 2 ? 0 : 3;
        sample->customers[i].setup_time = 100 << i;
        sample->customers[i].service_time = 1;
    }
    expect_times(sample, (Route){0, 3, (int32_t[]){0, 1, 2}}, 0, 503, 0);
    expect_times(sample, (Route){0, 3, (int32_t[]){0, 2, 1}}, 0, 703, 0);
    expect_times(sample, (Route){0, 3, (int32_t[]){0, RELOAD, 1}}, 0, 302, 0);
    sample_free(sample);
}

static void a_vehicle_never_leaves_later_if_that_adds_lateness(void)
{
    Sample *sample = sample_blank(2, 1, 1);
    sample->positions[1].x = sample->positions[2].x = 10;
    sample->customers[1].windows = SAMPLE_ARRAY(sample, TimeWindow, {100, 200});
    sample->vehicles->cost_per_time = 50;
    sample->vehicles->max_duration = 30;
    const Route route = {0, 2, (int32_t[]){0, 1}};
    expect_times(sample, route, 90, 110, 0);
    sample->customers[0].cost_per_lateness = 2;
    sample->customers[0].soft_close = 40;
    expect_times(sample, route, 30, 110, 0);
    EXPECT(!route_is_valid(&sample->problem, route));
    sample->customers[0].soft_close = 7;
    expect_times(sample, route, 0, 110, 6);
    sample_free(sample);
}

/* 45 minutes after four and a half hours, and a night after nine, on a way of 2 x 13.5 hours. */
static void rests_recur_and_a_long_one_counts_as_a_short_one(void)
{
    Sample *sample = sample_blank(1, 1, 1);
    sample->positions[1].x = 810;
    sample->vehicles->rests = SAMPLE_ARRAY(sample, Rest, {270, 45}, {540, 660});
    sample->vehicles->rest_count = 1;
    const Route route = {0, 1, (int32_t[]){0}};
    expect_times(sample, route, 0, 1620 + 5 * 45, 0);
    sample->vehicles->rest_count = 2;
    expect_times(sample, route, 0, 1620 + 3 * 45 + 2 * 660, 0);
    sample_free(sample);
}

static void a_lunch_counts_as_a_rest_if_it_is_as_long(void)
{
    Sample *sample = sample_blank(1, 1, 1);
    sample->positions[1].x = 100;
    sample->vehicles->rests = SAMPLE_ARRAY(sample, Rest, {120, 30});
    sample->vehicles->breaks = SAMPLE_ARRAY(sample, Break, {{20, 90}, 30});
    sample->vehicles->rest_count = sample->vehicles->break_count = 1;
    const Route route = {0, 1, (int32_t[]){0}};
    expect_times(sample, route, 0, 230, 0);
    sample->vehicles->breaks = SAMPLE_ARRAY(sample, Break, {{20, 90}, 29});
    expect_times(sample, route, 0, 259, 0);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(breaks_are_timed_as_by_the_oracle, 2000);
    RUN_SEEDS(soft_windows_are_timed_as_by_the_oracle, 2000);
    RUN_SEEDS(rests_are_timed_as_by_the_oracle, 2000);
    RUN_SEEDS(rests_with_breaks_are_on_time_as_by_the_oracle, 2000);
    RUN_SEEDS(a_late_route_has_a_violation_to_show, 5000);
    RUN_SEEDS(loosening_a_rule_keeps_a_route_valid, 10000);
    RUN(sixteen_breaks_that_all_overlap_are_all_taken);
    RUN(the_shortest_day_is_found_among_a_hundred_windows);
    RUN(setup_is_paid_once_for_a_house);
    RUN(a_vehicle_never_leaves_later_if_that_adds_lateness);
    RUN(rests_recur_and_a_long_one_counts_as_a_short_one);
    RUN(a_lunch_counts_as_a_rest_if_it_is_as_long);
    RUN_SEEDS(care_for_lateness_finds_the_same_lateness, 5000);
    return test_end();
}
