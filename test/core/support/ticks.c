/* In each tick a driver may wait or drive, or begin a break or a service. */
#include "ticks.h"

#include <string.h>

typedef struct Moment {
    int tick;
    int position; /* of the stop ahead */
    int driven;   /* towards it */
    int breaks;   /* behind */
} Moment;

typedef struct Clockwork {
    const Problem *problem;
    const Vehicle *vehicle;
    Route route;
    int16_t latest_start[MAX_TICKED_STOPS + 1][LAST_TICK + 1][MAX_TICKED_LEG + 1][MAX_TICKED_BREAKS + 1];
} Clockwork;

static bool within(TimeWindow window, int tick)
{
    return window.open <= tick && tick <= window.close;
}

static void reach(Clockwork *clock, Moment at, int start)
{
    if (at.tick <= LAST_TICK && clock->latest_start[at.position][at.tick][at.driven][at.breaks] < start)
        clock->latest_start[at.position][at.tick][at.driven][at.breaks] = (int16_t)start;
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
    for (int i = at.breaks; i < vehicle->break_count; i++)
        if (at.tick > vehicle->breaks[i].window.close)
            return false;
    return at.tick <= vehicle->shift.close &&
           (vehicle->end_depot == NONE || within(clock->problem->depots[vehicle->end_depot].hours, at.tick));
}

static void try_service(Clockwork *clock, Moment at, int start)
{
    int32_t stop = clock->route.stops[at.position];
    bool open = stop == RELOAD && may_load(clock, at.position + 1, at.tick);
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
    int start = clock->latest_start[at.position][at.tick][at.driven][at.breaks];
    if (start == NONE)
        return;
    reach(clock, (Moment){at.tick + 1, at.position, at.driven, at.breaks}, start);
    if (at.breaks < clock->vehicle->break_count) {
        Break pause = clock->vehicle->breaks[at.breaks];
        if (within(pause.window, at.tick))
            reach(clock, (Moment){at.tick + (int)pause.duration, at.position, at.driven, at.breaks + 1},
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

void latest_starts_by_ticks(const Problem *problem, Route route, int latest_starts[LAST_TICK + 1])
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    Clockwork clock = {.problem = problem, .vehicle = vehicle, .route = route};
    memset(clock.latest_start, NONE, sizeof clock.latest_start);
    for (int tick = 0; tick <= LAST_TICK; tick++) {
        latest_starts[tick] = NONE;
        int closed = 0;
        for (int i = 0; i < vehicle->break_count; i++)
            closed += vehicle->breaks[i].window.close <= tick;
        if (within(vehicle->shift, tick) && may_load(&clock, 0, tick))
            reach(&clock, (Moment){tick + (int)problem->depots[vehicle->depot].service_time, 0, 0, closed},
                  tick);
    }
    for (int position = 0; position <= route.stop_count; position++) {
        int leg =
            (int)travel_leg(&problem->travel, place_of(&clock, position - 1), place_of(&clock, position))
                .duration;
        for (int tick = 0; tick <= LAST_TICK; tick++)
            for (int driven = 0; driven <= leg; driven++)
                for (int breaks = 0; breaks <= vehicle->break_count; breaks++)
                    try_actions(&clock, (Moment){tick, position, driven, breaks}, leg, latest_starts);
    }
}
