/* Draws a day within the limits of the oracle in ticks.h. */
#include "day.h"

#include "ticks.h"

enum { PLACES = DAY_CUSTOMERS + DAY_DEPOTS, WINDOWS = 4, HOME = 2 };

Clock clock_of(uint64_t seed)
{
    static const Clock clocks[] = {{0, 1},          {0, 0.001},   {0, 0.1},      {-20, 1.0 / 3},
                                   {1.8e12, 60000}, {1.8e9, 0.1}, {1.8e12, 33.3}};
    return clocks[seed % (sizeof clocks / sizeof *clocks)];
}

static int draw(Day *day, int bound)
{
    return random_below(&day->random, bound);
}

static double draw_span(Day *day, int bound)
{
    return draw(day, bound) * day->clock.tick;
}

static bool uses(Day *day, Feature feature, int percent)
{
    return day->features & (uint32_t)feature && draw(day, 100) < percent;
}

static void draw_customer(Day *day, Customer *customer)
{
    customer->service_time = draw_span(day, 6);
    if (uses(day, FEATURE_SETUP, 60))
        customer->setup_time = draw_span(day, 5);
    if (uses(day, FEATURE_SETUP, 40))
        customer->place = customer > day->sample->customers ? customer[-1].place : 0;
    if (uses(day, FEATURE_SOFT_WINDOWS, 50)) {
        customer->soft_close = day_moment(day, draw(day, DAY));
        customer->cost_per_lateness = 1 + draw(day, 3);
    }
    if (draw(day, 5) == 0)
        customer->release_time = day_moment(day, draw(day, DAY / 2));
    if (draw(day, 3) == 0)
        return;
    TimeWindow *windows = JOB_NEW(day->sample->job, TimeWindow, WINDOWS);
    customer->windows = windows;
    customer->window_count = 1 + draw(day, WINDOWS);
    int part = DAY / customer->window_count;
    for (int i = 0; i < customer->window_count; i++) {
        int open = draw(day, part);
        windows[i] = (TimeWindow){day_moment(day, i * part + open),
                                  day_moment(day, i * part + open + draw(day, part - open))};
    }
    if (draw(day, 4) == 0)
        windows[customer->window_count - 1].close = INFINITY;
}

/* Some are equally long, and a longer one may be due sooner. */
static void draw_rests(Day *day, Vehicle *vehicle)
{
    Rest *rests = JOB_NEW(day->sample->job, Rest, MAX_TICKED_RESTS);
    vehicle->rests = rests;
    vehicle->rest_count = draw(day, 2) ? 1 : 1 + draw(day, MAX_TICKED_RESTS);
    for (int i = 0, duration = 1; i < vehicle->rest_count; i++) {
        duration += draw(day, i == 0 ? 5 : 4);
        rests[i] = (Rest){(4 + 2 * i + draw(day, 14 + 6 * i)) * day->clock.tick, duration * day->clock.tick};
    }
}

static void draw_vehicle(Day *day, Vehicle *vehicle)
{
    vehicle->end_depot = draw(day, 3) - 1;
    vehicle->max_trips = MAX_TICKED_STOPS;
    vehicle->cost_per_time = draw(day, 2);
    if (draw(day, 3) == 0) {
        vehicle->shift.open = day_moment(day, draw(day, DAY / 4));
        vehicle->shift.close = day_moment(day, DAY / 2 + draw(day, DAY));
    }
    if (draw(day, 2) == 0)
        vehicle->max_duration = draw_span(day, DAY);
    if (uses(day, FEATURE_HOMES, 50))
        vehicle->home = HOME;
    if (uses(day, FEATURE_RESTS, 100))
        draw_rests(day, vehicle);
    Break *breaks = JOB_NEW(day->sample->job, Break, MAX_TICKED_BREAKS);
    vehicle->breaks = breaks;
    vehicle->break_count = uses(day, FEATURE_BREAKS, 100) ? draw(day, MAX_TICKED_BREAKS + 1) : 0;
    for (int i = 0, close = 0; i < vehicle->break_count; i++) {
        close += draw(day, 4) ? draw(day, DAY / vehicle->break_count) : 0;
        breaks[i].window = (TimeWindow){day_moment(day, close - draw(day, 15)), day_moment(day, close)};
        breaks[i].duration = draw_span(day, 8);
        if (i + 1 == vehicle->break_count && draw(day, 20) == 0)
            breaks[i].window.close = INFINITY;
    }
}

Day day_create(uint64_t seed, Clock clock, FeatureSet features)
{
    Sample *sample = sample_blank(DAY_CUSTOMERS, DAY_DEPOTS, 1);
    Day day = {sample, clock, {seed}, {0}, features};
    double *durations = JOB_NEW(sample->job, double, PLACES *PLACES);
    for (int cell = 0; cell < PLACES * PLACES; cell++)
        durations[cell] = cell % (PLACES + 1) ? draw_span(&day, MAX_TICKED_LEG + 1) : 0;
    sample->problem.travel = (Travel){TRAVEL_MATRIX, PLACES, .durations = durations, .speed = 2};
    for (int i = 0; i < DAY_DEPOTS; i++) {
        sample->depots[i].hours.open = day_moment(&day, draw(&day, 2) ? 0 : draw(&day, DAY / 2));
        sample->depots[i].hours.close =
            draw(&day, 2) ? INFINITY : day_moment(&day, DAY / 2 + draw(&day, DAY));
        sample->depots[i].service_time = draw_span(&day, 4);
    }
    draw_vehicle(&day, sample->vehicles);

    int32_t *stops = JOB_NEW(sample->job, int32_t, MAX_TICKED_STOPS);
    day.route.stops = stops;
    for (int i = 0, count = 1 + draw(&day, DAY_CUSTOMERS), reloads = 0; i < count; i++) {
        const bool is_at_home = i == 0 && sample->vehicles->home != NONE;
        if (draw(&day, is_at_home ? 2 : 6) == 0 && reloads++ < MAX_TICKED_STOPS - DAY_CUSTOMERS)
            stops[day.route.stop_count++] = RELOAD;
        stops[day.route.stop_count++] = i;
        draw_customer(&day, &sample->customers[i]);
    }
    return day;
}

void day_print(const Day *day)
{
    Route route = day->route;
    problem_print(&day->sample->problem);
    plan_print("route", &(RoutePlan){.route_count = 1, .routes = &route});
}
