/*
 * Chooses a route's start, windows and breaks in one pass.
 *
 * Whatever has been chosen up to some point, the time there is max(start + busy, ready) for any start up to
 * `latest`: driving, service, a window and a break within a leg all keep that form. The pass carries each
 * such Timing that no other beats. With one window at each stop and no breaks there is only ever one.
 */
#include "model/schedule.h"

#include "model/timing.h"

/* One for each window of a customer, and more. Beyond it the latest are dropped, which can cost duration but
 * never a window. */
enum { MAX_TIMINGS = MAX_WINDOWS + MAX_BREAKS };

typedef struct Timing {
    double busy, ready, latest;
    double lateness;
    uint8_t skipped; /* breaks that close by the start */
    uint8_t behind;  /* those, and the ones taken */
    uint8_t parent;  /* among the timings of the stop before */
} Timing;

typedef struct Timings {
    int count;
    Timing items[MAX_TIMINGS + 1];
} Timings;

typedef struct TrailStep {
    uint8_t behind, parent;
} TrailStep;

typedef TrailStep Trail[MAX_TIMINGS];

Call depot_call(const Problem *problem, Route route, int32_t position)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    if (position == route.stop_count) {
        int32_t place = vehicle->end_depot == NONE ? NONE : problem->depots[vehicle->end_depot].place;
        return (Call){place, 1, NULL, vehicle_end_window(problem, vehicle), 0};
    }
    const Depot *depot = &problem->depots[vehicle->depot];
    TimeWindow hours = position < 0 ? vehicle_start_window(problem, vehicle) : depot->hours;
    for (int32_t i = position + 1; i < route.stop_count && route.stops[i] != RELOAD; i++)
        hours.open = larger(hours.open, problem->customers[route.stops[i]].release_time);
    return (Call){depot->place, 1, NULL, hours, depot->service_time};
}

static inline void spend(Timing *timing, double duration)
{
    timing->busy += duration;
    timing->ready += duration;
}

/* A late start is counted, then treated as on time, so that one delay is not counted at every later stop. */
static inline void begin_within(Timing *timing, TimeWindow window)
{
    timing->ready = larger(timing->ready, window.open);
    if (exceeds(timing->ready, window.close)) {
        timing->lateness += timing->ready - window.close;
        timing->ready = window.close;
    }
    timing->latest = smaller(timing->latest, window.close - timing->busy);
}

static double duration_of(const Timing *timing)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): choose_ending always finds one */
    return larger(timing->busy, timing->ready - timing->latest);
}

static bool beats(const Timing *a, const Timing *b)
{
    if (a->behind != b->behind)
        return false;
    if (a->lateness != b->lateness)
        return a->lateness < b->lateness;
    return a->busy <= b->busy && a->ready <= b->ready && a->latest >= b->latest;
}

/* Spares the earliest timing for each number of breaks behind. */
static void drop_latest(Timings *timings)
{
    int sharing[MAX_BREAKS + 1] = {0};
    for (int i = 0; i < timings->count; i++)
        sharing[timings->items[i].behind]++;
    int dropped = NONE;
    for (int i = 0; i < timings->count; i++) {
        const Timing *timing = &timings->items[i];
        if (sharing[timing->behind] > 1 && (dropped == NONE || timing->ready > timings->items[dropped].ready))
            dropped = i;
    }
    timings->items[dropped] = timings->items[--timings->count];
}

static void keep(Timings *timings, const Timing *timing)
{
    for (int i = 0; i < timings->count; i++)
        if (beats(&timings->items[i], timing))
            return;
    int kept = 0;
    for (int i = 0; i < timings->count; i++)
        if (!beats(timing, &timings->items[i]))
            timings->items[kept++] = timings->items[i];
    timings->items[kept] = *timing;
    timings->count = kept + 1;
    if (timings->count > MAX_TIMINGS)
        drop_latest(timings);
}

static void serve_in_each_window(const Timing *arrived, const Call *call, Timings *next)
{
    for (int32_t i = 0; i < call->window_count; i++) {
        TimeWindow window = call_window(call, i);
        if (i + 1 < call->window_count && exceeds(arrived->ready, window.close))
            continue;
        Timing served = *arrived;
        begin_within(&served, window);
        spend(&served, call->service_time);
        keep(next, &served);
        if (served.latest == arrived->latest)
            return; /* a later window allows no later start */
    }
}

/* Drives the leg with none, one, two... of the coming breaks in it; the wait for a break is spent driving. */
static void drive_with_breaks(const Vehicle *vehicle, Timing rested, double driving, const Call *call,
                              Timings *next)
{
    double unhindered = rested.ready + driving;
    for (;;) {
        Timing arrived = rested;
        arrived.busy += driving;
        arrived.ready = larger(rested.ready, unhindered);
        serve_in_each_window(&arrived, call, next);
        if (rested.behind == vehicle->break_count)
            return;
        const Break *pause = &vehicle->breaks[rested.behind++];
        double lateness = rested.lateness;
        begin_within(&rested, pause->window);
        spend(&rested, pause->duration);
        unhindered += pause->duration - (rested.lateness - lateness);
    }
}

static double earliest_start(const Vehicle *vehicle, const Call *start, int skipped)
{
    return skipped > 0 ? larger(start->hours.open, vehicle->breaks[skipped - 1].window.close)
                       : start->hours.open;
}

/* A timing for each number of breaks that a late start can leave behind. */
static void begin_route(const Vehicle *vehicle, const Call *start, Timings *timings)
{
    timings->count = 0;
    for (int skipped = 0; skipped <= vehicle->break_count; skipped++) {
        double ready = earliest_start(vehicle, start, skipped);
        if (skipped < vehicle->break_count && vehicle->breaks[skipped].window.close <= ready)
            continue;
        if (timings->count > 0 && (ready > start->hours.close || ready == INFINITY))
            return;
        Timing *timing = &timings->items[timings->count++];
        *timing = (Timing){0, ready, INFINITY, 0, (uint8_t)skipped, (uint8_t)skipped, 0};
        begin_within(timing, start->hours);
        spend(timing, start->service_time);
    }
}

/* Negative if a is the smaller by more than rounding. */
static int compare_figures(double a, double b)
{
    return (int)exceeds(a, b) - (int)exceeds(b, a);
}

static bool is_preferred(const Vehicle *vehicle, bool time_is_paid, const Timing *a, const Timing *b)
{
    if (a->lateness != b->lateness)
        return a->lateness < b->lateness;
    /* Durations are compared at the scale of the clock, whose rounding they carry. */
    int by_duration = compare_figures(a->ready + duration_of(a), a->ready + duration_of(b));
    bool too_long =
        exceeds(a->ready + larger(duration_of(a), duration_of(b)), a->ready + vehicle->max_duration);
    if ((time_is_paid || too_long) && by_duration != 0)
        return by_duration < 0;
    int by_end = compare_figures(a->ready, b->ready);
    if (by_end != 0 || by_duration != 0)
        return by_end != 0 ? by_end < 0 : by_duration < 0;
    return a->behind - a->skipped < b->behind - b->skipped;
}

/* One timing always has every break behind it, so there is always a choice. */
static int choose_ending(const Problem *problem, const Vehicle *vehicle, Timings *timings)
{
    bool time_is_paid = vehicle->cost_per_time > 0 || problem->objective == OBJECTIVE_DURATION;
    int chosen = NONE;
    for (int i = 0; i < timings->count; i++) {
        const Timing *timing = &timings->items[i];
        if (timing->behind < vehicle->break_count &&
            exceeds(timing->ready, vehicle->breaks[timing->behind].window.close))
            continue;
        if (chosen == NONE || is_preferred(vehicle, time_is_paid, timing, &timings->items[chosen]))
            chosen = i;
    }
    return chosen;
}

static inline double drive(const Problem *problem, int32_t from, int32_t to, RouteTimes *times)
{
    if (to == NONE)
        return 0;
    Leg leg = travel_leg(&problem->travel, from, to);
    if (leg.distance == INFINITY) {
        times->forbidden_legs++;
        return 0;
    }
    times->distance += leg.distance;
    return leg.duration;
}

static void leave_trail(const Timings *timings, Trail trail)
{
    for (int i = 0; i < timings->count; i++)
        trail[i] = (TrailStep){timings->items[i].behind, timings->items[i].parent};
}

/* Returns which timing at the end it chose. `trails` is NULL, or gets an entry for each position. */
static int schedule(const Problem *problem, Route route, RouteTimes *times, Trail *trails)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    const Call start = call_at(problem, route, -1);
    Timings both[2];
    Timings *current = &both[0];
    *times = (RouteTimes){0};
    begin_route(vehicle, &start, current);
    if (trails)
        leave_trail(current, trails[0]);

    int32_t place = start.place;
    for (int32_t position = 0; position <= route.stop_count; position++) {
        Call call = call_at(problem, route, position);
        double driving = drive(problem, place, call.place, times);
        place = call.place;
        if (vehicle->break_count == 0 && current->count == 1 && call.window_count == 1 && !trails) {
            spend(&current->items[0], driving);
            begin_within(&current->items[0], call_window(&call, 0));
            spend(&current->items[0], call.service_time);
            continue;
        }
        Timings *next = current == &both[0] ? &both[1] : &both[0];
        next->count = 0;
        for (int i = 0; i < current->count; i++) {
            current->items[i].parent = (uint8_t)i;
            drive_with_breaks(vehicle, current->items[i], driving, &call, next);
        }
        current = next;
        if (trails)
            leave_trail(current, trails[position + 1]);
    }

    int chosen = choose_ending(problem, vehicle, current);
    const Timing *timing = &current->items[chosen];
    double duration = duration_of(timing);
    times->start = larger(smaller(timing->latest, timing->ready - timing->busy),
                          earliest_start(vehicle, &start, timing->skipped));
    times->end = timing->lateness > 0 ? times->start + duration : timing->ready;
    times->lateness = timing->lateness;
    return chosen;
}

RouteTimes schedule_times(const Problem *problem, Route route)
{
    RouteTimes times;
    schedule(problem, route, &times, NULL);
    return times;
}

bool schedule_with_breaks(Job *job, const Problem *problem, Route route, RouteTimes *times,
                          uint8_t *breaks_behind)
{
    Trail *trails = JOB_NEW(job, Trail, route.stop_count + 2);
    if (!trails)
        return false;
    int timing = schedule(problem, route, times, trails);
    for (int32_t i = route.stop_count + 1; i >= 0; i--) {
        breaks_behind[i] = trails[i][timing].behind;
        timing = trails[i][timing].parent;
    }
    job_free(job, trails);
    return true;
}
