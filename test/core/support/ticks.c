/* In each tick a driver may wait or drive, or begin a break, a rest or a service. */
#include "ticks.h"

#include <stdlib.h>

enum { MAX_PASTS = 1 << 22 };

typedef struct Moment {
    int tick;
    int position; /* of the stop ahead; -1 before the start */
    int driven;   /* towards it */
    int breaks;   /* behind: a bit for each */
} Moment;

/* What matters of one way to a moment. */
typedef struct Past {
    int16_t start, lateness_cost;
    int16_t work[MAX_TICKED_RESTS]; /* since a break as long as each rest */
    struct Past *next;
} Past;

typedef struct Clockwork {
    const Problem *problem;
    const Vehicle *vehicle;
    Route route;
    int least_cost;
    int *latest_starts;
    int used;
    Past pool[MAX_PASTS];
    Past *pasts[MAX_TICKED_STOPS + 2][LAST_TICK + 1][MAX_TICKED_LEG + 1][1 << MAX_TICKED_BREAKS];
} Clockwork;

static bool within(TimeWindow window, int tick)
{
    return window.open <= tick && tick <= window.close;
}

static bool is_as_good(const Past *a, const Past *b)
{
    for (int i = 0; i < MAX_TICKED_RESTS; i++)
        if (a->work[i] > b->work[i])
            return false;
    return a->lateness_cost != b->lateness_cost ? a->lateness_cost < b->lateness_cost : a->start >= b->start;
}

static void reach(Clockwork *clock, Moment at, Past past)
{
    if (clock->used == MAX_PASTS)
        abort();
    if (at.tick > LAST_TICK)
        return;
    Past **link = &clock->pasts[at.position + 1][at.tick][at.driven][at.breaks];
    while (*link) {
        if (is_as_good(*link, &past))
            return;
        if (is_as_good(&past, *link))
            *link = (*link)->next;
        else
            link = &(*link)->next;
    }
    past.next = NULL;
    *link = &clock->pool[clock->used++];
    **link = past;
}

static void work_for(Clockwork *clock, int duration, Moment from, Past past)
{
    for (int i = 0; i < clock->vehicle->rest_count; i++) {
        past.work[i] = (int16_t)(past.work[i] + duration);
        if (past.work[i] > clock->vehicle->rests[i].max_work)
            return;
    }
    from.tick += duration;
    reach(clock, from, past);
}

static void pause_for(Clockwork *clock, int duration, Moment from, Past past)
{
    for (int i = 0; i < clock->vehicle->rest_count; i++)
        if (duration >= clock->vehicle->rests[i].duration)
            past.work[i] = 0;
    from.tick += duration;
    reach(clock, from, past);
}

static const Depot *depot_at(const Clockwork *clock, int position)
{
    const Vehicle *vehicle = clock->vehicle;
    return &clock->problem->depots[position < 0 && vehicle->home != NONE ? vehicle->home : vehicle->depot];
}

static void try_depot(Clockwork *clock, Moment at, Past past)
{
    for (int i = at.position + 1; i < clock->route.stop_count && clock->route.stops[i] != RELOAD; i++)
        if (at.tick < clock->problem->customers[clock->route.stops[i]].release_time)
            return;
    const Depot *depot = depot_at(clock, at.position);
    const bool loads = at.position >= 0 || clock->vehicle->home == NONE;
    if (within(depot->hours, at.tick) && (at.position >= 0 || within(clock->vehicle->shift, at.tick)))
        work_for(clock, loads ? (int)depot->service_time : 0,
                 (Moment){at.tick, at.position + 1, 0, at.breaks}, past);
}

static void try_customer(Clockwork *clock, Moment at, Past past)
{
    const Customer *customers = clock->problem->customers;
    const Customer *customer = &customers[clock->route.stops[at.position]];
    const int32_t before = at.position > 0 ? clock->route.stops[at.position - 1] : RELOAD;
    const bool is_parked = before != RELOAD && customers[before].place == customer->place;
    if (at.tick > customer->soft_close)
        past.lateness_cost =
            (int16_t)(past.lateness_cost + customer->cost_per_lateness * (at.tick - customer->soft_close));
    for (int i = 0; i < customer->window_count; i++)
        if (within(customer->windows[i], at.tick))
            work_for(clock, (int)(customer->service_time + (is_parked ? 0 : customer->setup_time)),
                     (Moment){at.tick, at.position + 1, 0, at.breaks}, past);
}

static void try_ending(Clockwork *clock, Moment at, Past past)
{
    const Vehicle *vehicle = clock->vehicle;
    for (int i = 0; i < vehicle->break_count; i++)
        if (!(at.breaks >> i & 1) && at.tick > vehicle->breaks[i].window.close)
            return;
    if (at.tick > vehicle->shift.close ||
        (vehicle->end_depot != NONE && !within(clock->problem->depots[vehicle->end_depot].hours, at.tick)))
        return;
    if (clock->least_cost == NONE || past.lateness_cost < clock->least_cost) {
        clock->least_cost = past.lateness_cost;
        for (int tick = 0; tick <= at.tick; tick++)
            clock->latest_starts[tick] = NONE;
    }
    if (past.lateness_cost == clock->least_cost && past.start > clock->latest_starts[at.tick])
        clock->latest_starts[at.tick] = past.start;
}

static void try_stop(Clockwork *clock, Moment at, Past past)
{
    if (at.position == clock->route.stop_count)
        try_ending(clock, at, past);
    else if (at.position < 0 || clock->route.stops[at.position] == RELOAD)
        try_depot(clock, at, past);
    else
        try_customer(clock, at, past);
}

static void try_actions(Clockwork *clock, Moment at, int leg, Past past)
{
    const Vehicle *vehicle = clock->vehicle;
    if (at.tick < LAST_OPENING)
        reach(clock, (Moment){at.tick + 1, at.position, at.driven, at.breaks}, past);
    for (int i = 0; i < vehicle->break_count; i++)
        if (!(at.breaks >> i & 1) && within(vehicle->breaks[i].window, at.tick))
            pause_for(clock, (int)vehicle->breaks[i].duration,
                      (Moment){at.tick, at.position, at.driven, at.breaks | 1 << i}, past);
    for (int i = 0; i < vehicle->rest_count; i++)
        if (past.work[i] > 0)
            pause_for(clock, (int)vehicle->rests[i].duration, at, past);
    if (at.driven < leg)
        work_for(clock, 1, (Moment){at.tick, at.position, at.driven + 1, at.breaks}, past);
    else
        try_stop(clock, at, past);
}

/* Every action leads to a later moment, so this also leaves the clock empty for its next run. */
static void leave(Clockwork *clock, Moment at, int leg)
{
    Past **pasts = &clock->pasts[at.position + 1][at.tick][at.driven][at.breaks];
    for (; *pasts; *pasts = (*pasts)->next)
        try_actions(clock, at, leg, **pasts);
}

static int32_t place_of(const Clockwork *clock, int position)
{
    const Vehicle *vehicle = clock->vehicle;
    if (position == clock->route.stop_count)
        return vehicle->end_depot == NONE ? place_of(clock, position - 1)
                                          : clock->problem->depots[vehicle->end_depot].place;
    if (position < 0 || clock->route.stops[position] == RELOAD)
        return depot_at(clock, position)->place;
    return clock->problem->customers[clock->route.stops[position]].place;
}

/* Breaks that are over by `unhurried` may be missed by starting after them. */
static void try_starts(Clockwork *clock, int unhurried, bool may_rest_first)
{
    const Vehicle *vehicle = clock->vehicle;
    const double opening = fmax(vehicle->shift.open, depot_at(clock, -1)->hours.open);
    for (int tick = (int)opening; tick <= LAST_OPENING; tick++) {
        int excused = 0;
        for (int i = 0; i < vehicle->break_count; i++) {
            Break pause = vehicle->breaks[i];
            double over = fmax(pause.window.close, pause.window.open + pause.duration);
            excused |= (pause.window.close < opening || over <= fmin(tick, unhurried)) << i;
        }
        (may_rest_first ? reach : try_depot)(clock, (Moment){tick, -1, 0, excused},
                                             (Past){.start = (int16_t)tick});
    }
}

static int run_clock(const Problem *problem, const Vehicle *vehicle, Route route, int unhurried,
                     bool may_rest_first, int latest_starts[LAST_TICK + 1])
{
    static Clockwork clock;
    clock.problem = problem;
    clock.vehicle = vehicle;
    clock.route = route;
    clock.least_cost = NONE;
    clock.latest_starts = latest_starts;
    clock.used = 0;
    for (int tick = 0; tick <= LAST_TICK; tick++)
        latest_starts[tick] = NONE;
    try_starts(&clock, unhurried, may_rest_first);
    for (int position = -1; position <= route.stop_count; position++) {
        int leg =
            (int)travel_leg(&problem->travel, place_of(&clock, position - 1), place_of(&clock, position))
                .duration;
        for (int tick = 0; tick <= LAST_TICK; tick++)
            for (int driven = 0; driven <= leg; driven++)
                for (int breaks = 0; breaks < 1 << vehicle->break_count; breaks++)
                    leave(&clock, (Moment){tick, position, driven, breaks}, leg);
    }
    return clock.least_cost;
}

int latest_starts_by_ticks(const Problem *problem, Route route, bool may_rest_first,
                           int latest_starts[LAST_TICK + 1])
{
    Vehicle tireless = problem->vehicles[route.vehicle];
    tireless.break_count = tireless.rest_count = 0;
    run_clock(problem, &tireless, route, 0, false, latest_starts);
    int end = 0;
    while (end < LAST_TICK && latest_starts[end] == NONE)
        end++;
    return run_clock(problem, &problem->vehicles[route.vehicle], route, latest_starts[end], may_rest_first,
                     latest_starts);
}
