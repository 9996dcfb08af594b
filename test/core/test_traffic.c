/* Speeds that change with the hour: the curves against small steps, and the scheduler against every start. */
#include "model/check.h"
#include "model/drive.h"
#include "model/schedule.h"
#include "support/day.h"
#include "support/expect.h"

enum { MAX_CHANGES = 6, CYCLE = 24, STARTS_IN_A_TICK = 16, LAST_START = 100 };

typedef struct Speeds {
    int32_t count;
    SpeedChange changes[MAX_CHANGES];
    double cycle;
} Speeds;

static Speeds draw_speeds(Random *random)
{
    Speeds speeds = {random_below(random, MAX_CHANGES + 1), .cycle = random_below(random, 2) * CYCLE};
    for (int32_t i = 0; i < speeds.count; i++)
        speeds.changes[i] =
            (SpeedChange){4 * i + random_below(random, 4), (1 << random_below(random, 4)) / 4.0};
    return speeds;
}

static double speed_in_tick(const Speeds *speeds, double tick)
{
    const bool recurs = speeds->cycle > 0 && speeds->count > 0;
    double speed = recurs ? speeds->changes[speeds->count - 1].speed : 1;
    for (int32_t i = 0; i < speeds->count; i++)
        if (speeds->changes[i].time <= (recurs ? tick - CYCLE * floor(tick / CYCLE) : tick))
            speed = speeds->changes[i].speed;
    return speed;
}

static double arrival_by_ticks(const Speeds *speeds, double time, double driving)
{
    for (;;) {
        const double speed = speed_in_tick(speeds, floor(time));
        const double reach = (floor(time) + 1 - time) * speed;
        if (driving <= reach)
            return time + driving / speed;
        driving -= reach;
        time = floor(time) + 1;
    }
}

static void a_curve_is_driven_as_tick_by_tick(uint64_t seed)
{
    Random random = {seed};
    Sample *sample = sample_blank(1, 1, 1);
    const Speeds speeds = draw_speeds(&random);
    SpeedCurve curve;
    EXPECT(speed_curve_init(&curve, sample->job, speeds.changes, speeds.count, speeds.cycle));
    for (int i = 0; i < 20; i++) {
        const double departure = random_below(&random, 400) / 4.0 - 50;
        const double driving = random_below(&random, i % 2 ? 20 : 400) / 4.0;
        const double arrival = arrival_by_ticks(&speeds, departure, driving);
        EXPECT_NEAR(arrival_after(&curve, departure, driving), arrival, 1e-9);
        EXPECT_NEAR(departure_before(&curve, arrival, driving), departure, 1e-9);
        EXPECT_NEAR(driving_between(&curve, departure, arrival), driving, 1e-9);
    }
    sample_free(sample);
}

static void set_traffic(Sample *sample, const SpeedChange *changes, int32_t count, double cycle)
{
    SpeedCurve *curve = JOB_NEW(sample->job, SpeedCurve, 1);
    EXPECT(speed_curve_init(curve, sample->job, changes, count, cycle));
    sample->problem.class_count = 1;
    sample->problem.traffic = curve;
}

/* It has to start just then. */
static RouteMeasure measure_from(const Day *day, double start)
{
    Problem problem = day->sample->problem;
    Vehicle vehicle = problem.vehicles[0];
    vehicle.shift.open = fmax(vehicle.shift.open, start);
    vehicle.cost_per_time = vehicle.cost_per_overtime = 0;
    vehicle.max_duration = INFINITY;
    problem.vehicles = &vehicle;
    RouteMeasure measure;
    route_measure(&problem, day->route, &measure);
    return measure;
}

static void no_other_start_is_better(uint64_t seed)
{
    Day day =
        day_create(seed, clock_of(0), FEATURE_SETUP | FEATURE_HOMES | (seed % 2 ? FEATURE_SOFT_WINDOWS : 0));
    const Speeds speeds = draw_speeds(&day.random);
    set_traffic(day.sample, speeds.changes, speeds.count, speeds.cycle);
    Vehicle *vehicle = day.sample->vehicles;
    vehicle->max_duration = INFINITY;
    const RouteTimes chosen = schedule_times(&day.sample->problem, day.route);
    for (int step = 0; step <= LAST_START * STARTS_IN_A_TICK; step++) {
        const double start = (double)step / STARTS_IN_A_TICK;
        const RouteTimes other = measure_from(&day, start).times;
        if (other.time_warp > 0 || !EXPECT(chosen.time_warp == 0))
            continue;
        EXPECT(other.lateness_cost > chosen.lateness_cost - 1e-6);
        if (other.lateness_cost > chosen.lateness_cost + 1e-6)
            continue;
        if (vehicle->cost_per_time > 0)
            EXPECT(other.end - other.start > chosen.end - chosen.start - 1e-6);
        else if (EXPECT(other.end > chosen.end - 1e-6) && other.end < chosen.end + 1e-9)
            EXPECT(start < chosen.start + 1e-6);
    }
    sample_free(day.sample);
}

static void a_vehicle_that_rests_leaves_as_late_as_it_can(uint64_t seed)
{
    Day day = day_create(seed, clock_of(0), FEATURE_SETUP);
    const Speeds speeds = draw_speeds(&day.random);
    set_traffic(day.sample, speeds.changes, speeds.count, speeds.cycle);
    Vehicle *vehicle = day.sample->vehicles;
    vehicle->max_duration = INFINITY;
    vehicle->rests = SAMPLE_ARRAY(day.sample, Rest, {8 + random_below(&day.random, 12), 3});
    vehicle->rest_count = 1;
    const RouteTimes chosen = schedule_times(&day.sample->problem, day.route);
    const RouteTimes later = measure_from(&day, chosen.start + 0.01).times;
    if (chosen.time_warp + chosen.overwork + later.time_warp + later.overwork == 0)
        EXPECT(later.end > chosen.end + 1e-7 || later.end < chosen.end - 1e-7);
    sample_free(day.sample);
}

/* With breaks and rests, against the scheduler without traffic, which has an oracle of its own. */
static void one_speed_all_day_is_a_speed_factor(uint64_t seed)
{
    Day day = day_create(seed, clock_of(0), (FeatureSet)random_bits(&(Random){~seed}));
    Sample *sample = day.sample;
    const double speed = seed % 2 ? 2 : 1;
    sample->vehicles->speed_factor = speed;
    const RouteTimes expected = schedule_times(&sample->problem, day.route);
    sample->vehicles->speed_factor = 1;
    set_traffic(sample, &(SpeedChange){-1000, speed}, 1, 0);
    const RouteTimes times = schedule_times(&sample->problem, day.route);
    EXPECT_EQUAL(times.time_warp + times.overwork == 0, expected.time_warp + expected.overwork == 0);
    if (expected.time_warp + expected.overwork == 0) {
        EXPECT_NEAR(times.lateness_cost, expected.lateness_cost, 1e-6);
        if (sample->vehicles->cost_per_time == 0 && sample->vehicles->max_duration == INFINITY)
            EXPECT(times.end < expected.end + 1e-6);
    }
    sample_free(sample);
}

/* One customer, 60 away, and a quarter of the speed from 30 to 90. */
static Sample *day_with_a_jam(void)
{
    Sample *sample = sample_blank(1, 1, 1);
    sample->positions[1].x = 60;
    sample->vehicles->end_depot = NONE;
    set_traffic(sample, (SpeedChange[]){{30, 0.25}, {90, 1}}, 2, 0);
    return sample;
}

static void a_paid_vehicle_waits_out_the_jam(void)
{
    Sample *sample = day_with_a_jam();
    const Route route = {0, 1, (int32_t[]){0}};
    RouteTimes times = schedule_times(&sample->problem, route);
    EXPECT(times.start == 0 && times.end == 105);
    sample->vehicles->cost_per_time = 1;
    times = schedule_times(&sample->problem, route);
    EXPECT_NEAR(times.start, 90, 1e-9);
    EXPECT_NEAR(times.end, 150, 1e-9);
    sample_free(sample);
}

static void a_break_is_taken_in_the_jam(void)
{
    Sample *sample = day_with_a_jam();
    sample->vehicles->breaks = SAMPLE_ARRAY(sample, Break, {{0, 100}, 20});
    sample->vehicles->break_count = 1;
    EXPECT_NEAR(schedule_times(&sample->problem, (Route){0, 1, (int32_t[]){0}}).end, 110, 1e-9);
    sample_free(sample);
}

static void turns_take_their_time_at_any_speed(void)
{
    Sample *sample = sample_blank(1, 1, 1);
    sample->problem.travel =
        (Travel){TRAVEL_MATRIX, 2, .durations = SAMPLE_ARRAY(sample, double, 0, 50, 50, 0), .speed = 1,
                 .turn_times = SAMPLE_ARRAY(sample, double, 0, 10, 0, 0)};
    sample->vehicles->speed_factor = 2;
    const Route route = {0, 1, (int32_t[]){0}};
    EXPECT_EQUAL(schedule_times(&sample->problem, route).end, 10 + 20 + 25);
    set_traffic(sample, &(SpeedChange){0, 0.25}, 1, 0);
    EXPECT_EQUAL(schedule_times(&sample->problem, route).end, 10 + 80 + 100);
    sample_free(sample);
}

static void an_endless_jam_is_too_much_work(void)
{
    Sample *sample = day_with_a_jam();
    set_traffic(sample, &(SpeedChange){0, 1 / MAX_SPEED_FACTOR}, 1, 0);
    sample->vehicles->rests = SAMPLE_ARRAY(sample, Rest, {10, 1});
    sample->vehicles->rest_count = 1;
    RouteMeasure measure;
    route_measure(&sample->problem, (Route){0, 1, (int32_t[]){0}}, &measure);
    EXPECT(measure.excess[RULE_MAX_WORK] > 0 && measure.times.break_count < 1000);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(a_curve_is_driven_as_tick_by_tick, 1000);
    RUN_SEEDS(no_other_start_is_better, 200);
    RUN_SEEDS(a_vehicle_that_rests_leaves_as_late_as_it_can, 2000);
    RUN_SEEDS(one_speed_all_day_is_a_speed_factor, 5000);
    RUN(a_paid_vehicle_waits_out_the_jam);
    RUN(a_break_is_taken_in_the_jam);
    RUN(turns_take_their_time_at_any_speed);
    RUN(an_endless_jam_is_too_much_work);
    return test_end();
}
