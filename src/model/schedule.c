/*
 * Chooses a route's start, windows and breaks in one pass, which carries each Timing that no other beats.
 * With one window at each stop and no breaks there is only ever one.
 */
#include "model/schedule.h"

#include "model/itinerary.h"
#include "model/timing.h"

/* On each leg. Four breaks that all overlap need fewer; sixteen have trillions of orders. */
enum { MOST_BREAKS_OUT_OF_TURN = 400 };

typedef struct TrailStep {
    uint8_t taken, parent;
} TrailStep;

typedef TrailStep Trail[MAX_TIMINGS];

/* The way to one stop. */
typedef struct Approach {
    const Vehicle *vehicle;
    double driving;
    Appointment stop;
    bool is_start;
    int tries_left; /* at breaks out of turn */
    Timings *served;
} Approach;

static void serve_in_each_window(const Approach *way, const Timing *arrived)
{
    const Appointment *stop = &way->stop;
    for (int32_t i = 0; i < stop->window_count; i++) {
        TimeWindow window = appointment_window(stop, i);
        if (i + 1 < stop->window_count && exceeds(arrived->ready, window.close))
            continue;
        Timing served = *arrived;
        timing_begin_within(&served, window);
        timing_spend(&served, stop->service_time);
        timings_keep(way->served, &served);
        if (served.latest == arrived->latest)
            return; /* a later window allows no later start */
    }
}

static Timing after_break(const Approach *way, Timing timing, int index)
{
    const Break *pause = &way->vehicle->breaks[index];
    timing.order |= (uint64_t)index << 4 * timing.taken++;
    timing.behind |= 1U << index;
    timing.rests_at_once |= way->is_start;
    timing_begin_within(&timing, pause->window);
    timing_spend(&timing, pause->duration);
    return timing;
}

/*
 * Drives a leg with none, one, two... of the coming breaks in it; the wait for a break is spent driving.
 * `unhindered` is the arrival if no break had to be waited for.
 */
static void drive_with_breaks(Approach *way, const Timing *rested, double unhindered, bool in_turn)
{
    const Vehicle *vehicle = way->vehicle;
    if (way->is_start || !exceeds(rested->ready, break_deadline(vehicle, rested->behind))) {
        Timing arrived = *rested;
        arrived.busy += way->driving;
        arrived.ready = larger(rested->ready, unhindered);
        serve_in_each_window(way, &arrived);
    }
    const int next = next_break(rested->behind);
    for (int i = next; i < vehicle->break_count; i++) {
        bool stays_in_turn = in_turn && i == next;
        if (rested->behind >> i & 1 || !break_may_go_first(vehicle, rested->behind, i))
            continue;
        Timing after = after_break(way, *rested, i);
        bool misses_one =
            after.lateness > rested->lateness || exceeds(after.ready, break_deadline(vehicle, after.behind));
        if ((i > next && misses_one) || (!stays_in_turn && --way->tries_left < 0))
            continue;
        drive_with_breaks(way, &after,
                          unhindered + vehicle->breaks[i].duration - (after.lateness - rested->lateness),
                          stays_in_turn);
    }
}

static void leave_trail(const Timings *timings, Trail trail)
{
    for (int i = 0; i < timings->count; i++)
        trail[i] = (TrailStep){timings->items[i].taken, timings->items[i].parent};
}

/* What a pass works with. */
typedef struct Pass {
    const Problem *problem;
    Route route;
    const Vehicle *vehicle; /* the route's, or one like it that has no breaks and no pay */
    bool time_is_paid;
    double unhurried_start; /* the latest that ends the route no later, timed without breaks */
    Trail *trails;          /* NULL, or an entry for each position */
} Pass;

/* From the vehicle's opening, and from each moment up to the unhurried start at which a break is over. */
static void begin_route(const Pass *pass, const Appointment *start, Timings *timings)
{
    const Vehicle *vehicle = pass->vehicle;
    const double opening = vehicle_start_window(pass->problem, vehicle).open;
    Approach way = {vehicle, 0, *start, true, MOST_BREAKS_OUT_OF_TURN, timings};
    timings->count = 0;
    for (int i = NONE; i < vehicle->break_count; i++) {
        double ready = i == NONE ? opening : break_is_over_at(&vehicle->breaks[i]);
        if (i != NONE && (ready <= opening || exceeds(ready, pass->unhurried_start)))
            continue;
        BreakSet excused = breaks_never_due(vehicle, opening) | breaks_over_by(vehicle, ready);
        Timing timing = {.ready = ready, .latest = INFINITY, .behind = (uint16_t)excused};
        if (start->service_time > 0 || start->hours.open > opening)
            drive_with_breaks(&way, &timing, ready, true);
        else
            serve_in_each_window(&way, &timing);
    }
}

/* Negative if a is the smaller by more than rounding. */
static int compare_figures(double a, double b)
{
    return (int)exceeds(a, b) - (int)exceeds(b, a);
}

static bool is_too_long(const Vehicle *vehicle, const Timing *timing)
{
    return exceeds(timing->ready + timing_duration(timing), timing->ready + vehicle->max_duration);
}

static bool is_preferred(const Pass *pass, const Timing *a, const Timing *b)
{
    if (a->lateness != b->lateness)
        return a->lateness < b->lateness;
    /* Durations are compared at the scale of the clock, whose rounding they carry. */
    int by_duration = compare_figures(a->ready + timing_duration(a), a->ready + timing_duration(b));
    if ((is_too_long(pass->vehicle, a) || is_too_long(pass->vehicle, b)) && by_duration != 0)
        return by_duration < 0;
    if (pass->time_is_paid && by_duration != 0)
        return by_duration < 0;
    if (a->rests_at_once != b->rests_at_once)
        return b->rests_at_once;
    int by_end = compare_figures(a->ready, b->ready);
    if (by_end != 0 || by_duration != 0)
        return by_end != 0 ? by_end < 0 : by_duration < 0;
    return a->taken < b->taken;
}

/* One timing always has every break behind it, so there is always a choice. */
static int choose_ending(const Pass *pass, const Timings *timings)
{
    int chosen = NONE;
    for (int i = 0; i < timings->count; i++) {
        const Timing *timing = &timings->items[i];
        if (!exceeds(timing->ready, break_deadline(pass->vehicle, timing->behind)) &&
            (chosen == NONE || is_preferred(pass, timing, &timings->items[chosen])))
            chosen = i;
    }
    return chosen == NONE ? 0 : chosen;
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

/* No route starts before its vehicle may, or before a break that it skips is over. */
static double earliest_start(const Pass *pass, const Appointment *start, const Timing *timing)
{
    const Vehicle *vehicle = pass->vehicle;
    const double opening = vehicle_start_window(pass->problem, vehicle).open;
    BreakSet skipped = timing->behind & ~breaks_never_due(vehicle, opening);
    for (int i = 0; i < timing->taken; i++)
        skipped &= ~(1U << (timing->order >> 4 * i & 15));
    double earliest = timing->rests_at_once ? opening : start->hours.open;
    for (int i = 0; i < vehicle->break_count; i++)
        if (skipped >> i & 1)
            earliest = larger(earliest, break_is_over_at(&vehicle->breaks[i]));
    return earliest;
}

/* Returns which timing at the end it chose, and copies that to `ending`. */
static int run_pass(const Pass *pass, RouteTimes *times, Timing *ending)
{
    const Route route = pass->route;
    const Appointment start = appointment_at(pass->problem, route, -1);
    Timings both[2];
    Timings *current = &both[0];
    *times = (RouteTimes){.effort = route.stop_count};
    begin_route(pass, &start, current);
    if (pass->trails)
        leave_trail(current, pass->trails[0]);

    int32_t place = start.place;
    for (int32_t position = 0; position <= route.stop_count; position++) {
        Appointment stop = appointment_at(pass->problem, route, position);
        double driving = drive(pass->problem, place, stop.place, times);
        place = stop.place;
        if (pass->vehicle->break_count == 0 && current->count == 1 && stop.window_count == 1 &&
            !pass->trails) {
            timing_spend(&current->items[0], driving);
            timing_begin_within(&current->items[0], appointment_window(&stop, 0));
            timing_spend(&current->items[0], stop.service_time);
            continue;
        }
        Approach way = {pass->vehicle,
                        driving,
                        stop,
                        false,
                        MOST_BREAKS_OUT_OF_TURN,
                        current == &both[0] ? &both[1] : &both[0]};
        way.served->count = 0;
        for (int i = 0; i < current->count; i++) {
            current->items[i].parent = (uint8_t)i;
            drive_with_breaks(&way, &current->items[i], current->items[i].ready + driving, true);
        }
        times->effort +=
            current->count * (2 + way.served->count / 2.0) + MOST_BREAKS_OUT_OF_TURN - way.tries_left;
        current = way.served;
        if (pass->trails)
            leave_trail(current, pass->trails[position + 1]);
    }

    int chosen = choose_ending(pass, current);
    *ending = current->items[chosen];
    times->start =
        larger(smaller(ending->latest, ending->ready - ending->busy), earliest_start(pass, &start, ending));
    times->end = ending->lateness > 0 ? times->start + timing_duration(ending) : ending->ready;
    times->lateness = ending->lateness;
    return chosen;
}

/* A route never leaves late in order to miss a break, so its start without any settles which are due. */
static Pass pass_over(const Problem *problem, Route route)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    Pass pass = {problem,   route,
                 vehicle,   vehicle->cost_per_time > 0 || problem->objective == OBJECTIVE_DURATION,
                 -INFINITY, NULL};
    if (vehicle->break_count > 0) {
        Vehicle tireless = *vehicle;
        tireless.break_count = 0;
        tireless.max_duration = INFINITY;
        RouteTimes times;
        Timing ending;
        run_pass(&(Pass){problem, route, &tireless, false, -INFINITY, NULL}, &times, &ending);
        pass.unhurried_start = times.start;
    }
    return pass;
}

RouteTimes schedule_times(const Problem *problem, Route route)
{
    Pass pass = pass_over(problem, route);
    RouteTimes times;
    Timing ending;
    run_pass(&pass, &times, &ending);
    return times;
}

bool schedule_breaks(Job *job, const Problem *problem, Route route, RouteTimes *times, BreakChoice *choice)
{
    Pass pass = pass_over(problem, route);
    pass.trails = JOB_NEW(job, Trail, route.stop_count + 2);
    if (!pass.trails)
        return false;
    Timing ending;
    int timing = run_pass(&pass, times, &ending);
    choice->excused = ending.behind;
    for (int i = 0; i < ending.taken; i++) {
        choice->order[i] = (uint8_t)(ending.order >> 4 * i & 15);
        choice->excused &= ~(1U << choice->order[i]);
    }
    choice->count = ending.taken;
    for (int32_t position = route.stop_count; position >= -1; position--) {
        TrailStep step = pass.trails[position + 1][timing];
        for (int i = 0; i < step.taken; i++)
            choice->positions[i] = position;
        timing = step.parent;
    }
    job_free(job, pass.trails);
    return true;
}
