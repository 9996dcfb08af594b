/* In each tick a driver may wait or drive, or begin a break or a service. */
#include "ticks.h"

#include <string.h>

typedef struct Moment {
    int tick;
    int position; /* of the stop ahead; -1 before the loading */
    int driven;   /* towards it */
    int breaks;   /* behind: a bit for each */
} Moment;

typedef struct Clockwork {
    const Problem *problem;
    const Vehicle *vehicle;
    Route route;
    int16_t latest_start[MAX_TICKED_STOPS + 2][LAST_TICK + 1][MAX_TICKED_LEG + 1][1 << MAX_TICKED_BREAKS];
} Clockwork;

static bool within(TimeWindow window, int tick)
{
    return window.open <= tick && tick <= window.close;
}

static void reach(Clockwork *clock, Moment at, int start)
{
    if (at.tick <= LAST_TICK && clock->latest_start[at.position + 1][at.tick][at.driven][at.breaks] < start)
        clock->latest_start[at.position + 1][at.tick][at.driven][at.breaks] = (int16_t)start;
}

static bool may_load(const Clockwork *clock, int first_stop, int tick)
{
    for (int i = first_stop; i < clock->route.stop_count && clock->route.stops[i] != RELOAD; i++)
        if (tick < clock->problem->customers[clock->route.stops[i]].release_time)
            return false;
    return within(clock->problem->depots[clock->vehicle->depot].hours, tick);
}

static bool may_end(const Clockwork *clock, Moment at)
{
    const Vehicle *vehicle = clock->vehicle;
    for (int i = 0; i < vehicle->break_count; i++)
        if (!(at.breaks >> i & 1) && at.tick > vehicle->breaks[i].window.close)
            return false;
    return at.tick <= vehicle->shift.close &&
           (vehicle->end_depot == NONE || within(clock->problem->depots[vehicle->end_depot].hours, at.tick));
}

static void try_service(Clockwork *clock, Moment at, int start)
{
    int32_t stop = at.position < 0 ? RELOAD : clock->route.stops[at.position];
    bool open = stop == RELOAD && may_load(clock, at.position + 1, at.tick) &&
                (at.position >= 0 || within(clock->vehicle->shift, at.tick));
    double duration = clock->problem->depots[clock->vehicle->depot].service_time;
    if (stop != RELOAD) {
        const Customer *customer = &clock->problem->customers[stop];
        for (int i = 0; i < customer->window_count; i++)
            open |= within(customer->windows[i], at.tick);
        duration = customer->service_time;
    }
    if (open)
        reach(clock, (Moment){at.tick + (int)duration, at.position + 1, 0, at.breaks}, start);
}

static void try_actions(Clockwork *clock, Moment at, int leg, int *latest_starts)
{
    int start = clock->latest_start[at.position + 1][at.tick][at.driven][at.breaks];
    if (start == NONE)
        return;
    reach(clock, (Moment){at.tick + 1, at.position, at.driven, at.breaks}, start);
    for (int i = 0; i < clock->vehicle->break_count; i++) {
        Break pause = clock->vehicle->breaks[i];
        if (!(at.breaks >> i & 1) && within(pause.window, at.tick))
            reach(clock, (Moment){at.tick + (int)pause.duration, at.position, at.driven, at.breaks | 1 << i},
                  start);
    }
    if (at.driven < leg)
        reach(clock, (Moment){at.tick + 1, at.position, at.driven + 1, at.breaks}, start);
    else if (at.position < clock->route.stop_count)
        try_service(clock, at, start);
    else if (may_end(clock, at) && start > latest_starts[at.tick])
        latest_starts[at.tick] = start;
}

static int32_t place_of(const Clockwork *clock, int position)
{
    const Vehicle *vehicle = clock->vehicle;
    if (position == clock->route.stop_count)
        return vehicle->end_depot == NONE ? place_of(clock, position - 1)
                                          : clock->problem->depots[vehicle->end_depot].place;
    if (position < 0 || clock->route.stops[position] == RELOAD)
        return clock->problem->depots[vehicle->depot].place;
    return clock->problem->customers[clock->route.stops[position]].place;
}

/* Breaks that are over by `unhurried` may be missed by starting after them. */
static void run_clock(const Problem *problem, const Vehicle *vehicle, Route route, int unhurried,
                      bool may_rest_first, int latest_starts[LAST_TICK + 1])
{
    static Clockwork clock;
    clock.problem = problem;
    clock.vehicle = vehicle;
    clock.route = route;
    memset(clock.latest_start, NONE, sizeof clock.latest_start);
    double opening = fmax(vehicle->shift.open, problem->depots[vehicle->depot].hours.open);
    for (int tick = 0; tick <= LAST_TICK; tick++) {
        latest_starts[tick] = NONE;
        int excused = 0;
        for (int i = 0; i < vehicle->break_count; i++) {
            Break pause = vehicle->breaks[i];
            double over = fmax(pause.window.close, pause.window.open + pause.duration);
            excused |= (pause.window.close < opening || over <= fmin(tick, unhurried)) << i;
        }
        if (tick >= opening && may_rest_first)
            reach(&clock, (Moment){tick, -1, 0, excused}, tick);
        else if (tick >= opening)
            try_service(&clock, (Moment){tick, -1, 0, excused}, tick);
    }
    for (int position = -1; position <= route.stop_count; position++) {
        int leg =
            (int)travel_leg(&problem->travel, place_of(&clock, position - 1), place_of(&clock, position))
                .duration;
        for (int tick = 0; tick <= LAST_TICK; tick++)
            for (int driven = 0; driven <= leg; driven++)
                for (int breaks = 0; breaks < 1 << vehicle->break_count; breaks++)
                    try_actions(&clock, (Moment){tick, position, driven, breaks}, leg, latest_starts);
    }
}

void latest_starts_by_ticks(const Problem *problem, Route route, bool may_rest_first,
                            int latest_starts[LAST_TICK + 1])
{
    Vehicle tireless = problem->vehicles[route.vehicle];
    tireless.break_count = 0;
    run_clock(problem, &tireless, route, 0, false, latest_starts);
    int end = 0;
    while (end < LAST_TICK && latest_starts[end] == NONE)
        end++;
    run_clock(problem, &problem->vehicles[route.vehicle], route, latest_starts[end], may_rest_first,
              latest_starts);
}
