/* The scheduler against an oracle, on days of small whole numbers where many things fall on the same tick. */
#include <stdio.h>

#include "model/check.h"
#include "model/timetable.h"
#include "support/expect.h"
#include "support/generate.h"
#include "support/ticks.h"

enum { CUSTOMERS = 5, PLACES = CUSTOMERS + 2, DAY = 66, WINDOWS = 4 };

typedef struct Clock {
    double midnight, tick;
} Clock;

static const Clock CLOCKS[] = {{0, 1},          {0, 0.001},   {0, 0.1},      {-20, 1.0 / 3},
                               {1.8e12, 60000}, {1.8e9, 0.1}, {1.8e12, 33.3}};

/* One route through every customer. A seed gives the same day on any clock. */
typedef struct Day {
    Sample *sample;
    Clock clock;
    Random random;
    Route route;
} Day;

static int draw(Day *day, int bound)
{
    return random_below(&day->random, bound);
}

static double moment(const Day *day, int tick)
{
    return day->clock.midnight + tick * day->clock.tick;
}

static double draw_span(Day *day, int bound)
{
    return draw(day, bound) * day->clock.tick;
}

static void draw_customer(Day *day, Customer *customer)
{
    customer->service_time = draw_span(day, 6);
    if (draw(day, 5) == 0)
        customer->release_time = moment(day, draw(day, DAY / 2));
    if (draw(day, 3) == 0)
        return;
    TimeWindow *windows = JOB_NEW(day->sample->job, TimeWindow, WINDOWS);
    customer->windows = windows;
    customer->window_count = 1 + draw(day, WINDOWS);
    int part = DAY / customer->window_count;
    for (int i = 0; i < customer->window_count; i++) {
        int open = draw(day, part);
        windows[i] =
            (TimeWindow){moment(day, i * part + open), moment(day, i * part + open + draw(day, part - open))};
    }
    if (draw(day, 4) == 0)
        windows[customer->window_count - 1].close = INFINITY;
}

static void draw_vehicle(Day *day, Vehicle *vehicle)
{
    vehicle->end_depot = draw(day, 3) - 1;
    vehicle->max_trips = MAX_TICKED_STOPS;
    vehicle->cost_per_time = draw(day, 2);
    if (draw(day, 3) == 0) {
        vehicle->shift.open = moment(day, draw(day, DAY / 4));
        vehicle->shift.close = moment(day, DAY / 2 + draw(day, DAY));
    }
    if (draw(day, 2) == 0)
        vehicle->max_duration = draw_span(day, DAY);
    Break *breaks = JOB_NEW(day->sample->job, Break, MAX_TICKED_BREAKS);
    vehicle->breaks = breaks;
    vehicle->break_count = draw(day, MAX_TICKED_BREAKS + 1);
    for (int i = 0, close = 0; i < vehicle->break_count; i++) {
        close += draw(day, 4) ? draw(day, DAY / vehicle->break_count) : 0;
        breaks[i].window = (TimeWindow){moment(day, close - draw(day, 15)), moment(day, close)};
        breaks[i].duration = draw_span(day, 8);
        if (i + 1 == vehicle->break_count && draw(day, 20) == 0)
            breaks[i].window.close = INFINITY;
    }
}

static Day day_create(uint64_t seed, Clock clock)
{
    Sample *sample = sample_blank(CUSTOMERS, 2, 1);
    Day day = {sample, clock, {seed}, {0}};
    double *durations = JOB_NEW(sample->job, double, PLACES *PLACES);
    for (int cell = 0; cell < PLACES * PLACES; cell++)
        durations[cell] = cell % (PLACES + 1) ? draw_span(&day, MAX_TICKED_LEG + 1) : 0;
    sample->problem.travel = (Travel){TRAVEL_MATRIX, PLACES, .durations = durations, .speed = 2};
    for (int i = 0; i < 2; i++) {
        sample->depots[i].hours.open = moment(&day, draw(&day, 2) ? 0 : draw(&day, DAY / 2));
        sample->depots[i].hours.close = draw(&day, 2) ? INFINITY : moment(&day, DAY / 2 + draw(&day, DAY));
        sample->depots[i].service_time = draw_span(&day, 4);
    }
    draw_vehicle(&day, sample->vehicles);

    int32_t *stops = JOB_NEW(sample->job, int32_t, MAX_TICKED_STOPS);
    day.route.stops = stops;
    for (int i = 0, count = 1 + draw(&day, CUSTOMERS), reloads = 0; i < count; i++) {
        if (draw(&day, 6) == 0 && reloads++ < MAX_TICKED_STOPS - CUSTOMERS)
            stops[day.route.stop_count++] = RELOAD;
        stops[day.route.stop_count++] = i;
        draw_customer(&day, &sample->customers[i]);
    }
    return day;
}

/* In ticks; NONE where there is no such schedule. */
typedef struct Answer {
    int start, end;
    int shortest; /* whatever max_duration says */
} Answer;

static Answer best_by_ticks(const Day *day, bool may_rest_first)
{
    const Vehicle *vehicle = day->sample->vehicles;
    int starts[LAST_TICK + 1];
    latest_starts_by_ticks(&day->sample->problem, day->route, may_rest_first, starts);
    Answer answer = {NONE, NONE, NONE};
    for (int end = 0; end <= LAST_TICK; end++) {
        int duration = end - starts[end];
        if (starts[end] == NONE || (answer.shortest != NONE && duration >= answer.shortest))
            continue;
        answer.shortest = duration;
        if (duration <= vehicle->max_duration && (answer.end == NONE || vehicle->cost_per_time > 0))
            answer = (Answer){starts[end], end, duration};
    }
    return answer;
}

static Answer answer_by_ticks(uint64_t seed)
{
    Day day = day_create(seed, CLOCKS[0]);
    Answer answer = best_by_ticks(&day, false);
    Answer rested = best_by_ticks(&day, true);
    if (answer.end == NONE || (day.sample->vehicles->cost_per_time > 0 && rested.shortest < answer.shortest))
        answer = rested;
    if (test_verbose()) {
        problem_print(&day.sample->problem);
        plan_print("route", &(RoutePlan){.route_count = 1, .routes = &day.route});
        printf("from %d to %d, shortest %d\n", answer.start, answer.end, answer.shortest);
    }
    sample_free(day.sample);
    return answer;
}

static Clock clock_of(uint64_t seed)
{
    return CLOCKS[seed % (sizeof CLOCKS / sizeof *CLOCKS)];
}

static void times_equal_the_oracles(uint64_t seed)
{
    Answer answer = answer_by_ticks(seed);
    Day day = day_create(seed, clock_of(seed));
    double slack = day.clock.tick / 100;
    RouteMeasure measure;
    route_measure(&day.sample->problem, day.route, &measure);
    EXPECT_EQUAL(measure.times.time_warp == 0, answer.shortest != NONE);
    EXPECT_EQUAL(measure.valid, answer.end != NONE);
    if (answer.end != NONE) {
        EXPECT_NEAR(measure.times.start, moment(&day, answer.start), slack);
        EXPECT_NEAR(measure.times.end, moment(&day, answer.end), slack);
    } else if (answer.shortest != NONE) {
        EXPECT_NEAR(measure.excess[RULE_MAX_DURATION],
                    answer.shortest * day.clock.tick - day.sample->vehicles->max_duration, slack);
    }
    sample_free(day.sample);
}

/* With no tolerance: users compare the rows with their own windows. */
static bool is_within(const TimeWindow *windows, int count, double time)
{
    for (int i = 0; i < count; i++)
        if (windows[i].open <= time && time <= windows[i].close)
            return true;
    return false;
}

static void expect_visit_keeps_its_rules(const Day *day, const Visit *visit, bool on_time)
{
    const Sample *sample = day->sample;
    const TimeWindow *windows = NULL;
    int window_count = 1;
    double duration = 0;
    if (visit->kind == VISIT_CUSTOMER) {
        windows = sample->customers[visit->index].windows;
        window_count = sample->customers[visit->index].window_count;
        duration = sample->customers[visit->index].service_time;
    } else if (visit->kind == VISIT_BREAK) {
        windows = &sample->vehicles->breaks[visit->index].window;
        duration = sample->vehicles->breaks[visit->index].duration;
    } else {
        windows = &sample->depots[visit->index].hours;
        duration = visit->kind == VISIT_END ? 0 : sample->depots[visit->index].service_time;
    }
    EXPECT(visit->arrival <= visit->service_start);
    EXPECT_EQUAL(visit->departure, visit->service_start + duration);
    if (on_time)
        EXPECT(visit->late == 0 && is_within(windows, window_count, visit->service_start));
}

static void expect_breaks_taken(const Day *day, const Visit *visits, int count)
{
    const Vehicle *vehicle = day->sample->vehicles;
    double slack = day->clock.tick / 100;
    for (int index = 0; index < vehicle->break_count; index++) {
        int taken = 0;
        for (int i = 0; i < count; i++)
            taken += visits[i].kind == VISIT_BREAK && visits[i].index == index;
        const Break *pause = &vehicle->breaks[index];
        double close = pause->window.close;
        bool needed = vehicle_start_window(&day->sample->problem, vehicle).open < close + slack &&
                      visits[0].service_start < fmax(close, pause->window.open + pause->duration) - slack &&
                      visits[count - 1].departure > close + slack;
        EXPECT(taken >= needed && taken <= (close < INFINITY));
    }
}

static void visits_follow_each_other_and_keep_the_rules(uint64_t seed)
{
    Day day = day_create(seed, clock_of(seed));
    const Problem *problem = &day.sample->problem;
    double slack = day.clock.tick / 100;
    RouteTimes times = schedule_times(problem, day.route);
    int32_t count;
    const Visit *visits = schedule_visits(day.sample->job, problem, day.route, &count);
    double distance = 0;
    double driving = 0;
    int position = -1;
    for (int i = 0; i < count; i++) {
        const Visit *visit = &visits[i];
        expect_visit_keeps_its_rules(&day, visit, times.time_warp == 0);
        EXPECT_EQUAL(visit->position, position);
        EXPECT_NEAR(visit->arrival, i ? visits[i - 1].departure + visit->leg.duration : times.start, slack);
        distance += visit->leg.distance;
        driving += visit->leg.duration;
        EXPECT_NEAR(driving,
                    visit->leg_share *
                        travel_leg(&problem->travel, visit->from_place, visit->to_place).duration,
                    slack);
        if (visit->kind != VISIT_BREAK) {
            position++;
            driving = 0;
        }
    }
    EXPECT_EQUAL(position, day.route.stop_count + (problem->vehicles->end_depot != NONE));
    EXPECT(visits[count - 1].kind != VISIT_BREAK || times.time_warp > 0);
    EXPECT_NEAR(distance, times.distance, slack);
    expect_breaks_taken(&day, visits, count);
    if (times.time_warp == 0)
        EXPECT_NEAR(visits[count - 1].departure, times.end, slack);
    sample_free(day.sample);
}

static void count_violation(void *argument, const Violation *violation)
{
    *(int *)argument += EXPECT(violation->value > violation->limit);
}

static void a_late_route_has_a_violation_to_show(uint64_t seed)
{
    Day day = day_create(seed, clock_of(seed));
    int violations = 0;
    EXPECT(check_route(day.sample->job, &day.sample->problem, day.route, 0, count_violation, &violations));
    EXPECT_EQUAL(violations == 0, route_is_valid(&day.sample->problem, day.route));
    sample_free(day.sample);
}

static void loosen_one_rule(Day *day)
{
    Sample *sample = day->sample;
    Vehicle *vehicle = sample->vehicles;
    Customer *customer = &sample->customers[draw(day, CUSTOMERS)];
    TimeWindow *windows = sample_keep(sample, customer->windows, sizeof *windows * customer->window_count);
    customer->windows = windows;
    Break *breaks = (Break *)vehicle->breaks;
    Break *pause = &breaks[draw(day, vehicle->break_count)];
    Depot *depot = &sample->depots[draw(day, 2)];
    double *later[] = {&vehicle->shift.close, &vehicle->max_duration, &depot->hours.close,
                       &windows[customer->window_count - 1].close, &pause->window.close};
    double *earlier[] = {&vehicle->shift.open, &depot->hours.open, &windows[0].open, &customer->release_time,
                         &pause->window.open};
    double *shorter[] = {&customer->service_time, &depot->service_time, &pause->duration};
    double by = draw_span(day, DAY / 2);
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
    Day day = day_create(seed, clock_of(seed));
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

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(times_equal_the_oracles, 2000);
    RUN_SEEDS(visits_follow_each_other_and_keep_the_rules, 5000);
    RUN_SEEDS(a_late_route_has_a_violation_to_show, 5000);
    RUN_SEEDS(loosening_a_rule_keeps_a_route_valid, 10000);
    RUN(sixteen_breaks_that_all_overlap_are_all_taken);
    RUN(the_shortest_day_is_found_among_a_hundred_windows);
    return test_end();
}
