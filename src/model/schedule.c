/*
 * Chooses a route's start, windows and breaks in one pass, which carries each Timing that no other beats.
 * With one window at each stop and no breaks there is only ever one.
 */
#include "model/schedule.h"

#include "model/approach.h"
#include "model/departure.h"
#include "model/rules/rests.h"
#include "model/rules/under_way.h"
#include "model/ways.h"

enum { FEW_TIMINGS = 7 };

/* What a pass works with. */
typedef struct Pass {
    const Problem *problem;
    Route route;
    const Vehicle *vehicle; /* the route's, or one like it that has no breaks and no pay */
    bool time_is_paid;
    double unhurried_start; /* the latest that ends the route no later, timed without breaks */
    PauseLog *log;          /* or NULL */
    double from;            /* with traffic, the one start that it tries */
    double effort;          /* that went into those two */
    Care care;
} Pass;

/* From the vehicle's opening, and from each moment up to the unhurried start at which a break is over. */
static void begin_route(const Pass *pass, const Appointment *start, Timings *timings)
{
    const Vehicle *vehicle = pass->vehicle;
    const double opening = vehicle_start_window(pass->problem, vehicle).open;
    Approach way = {vehicle, -1, {0, 0, NULL}, *start, false, tries_for(vehicle), timings, pass->log};
    timings->count = 0;
    const bool has_traffic = pass->problem->traffic;
    for (int i = NONE; i < (has_traffic ? 0 : vehicle->break_count); i++) {
        double ready = i == NONE ? opening : break_is_over_at(&vehicle->breaks[i]);
        if (i != NONE && (ready <= opening || exceeds(ready, pass->unhurried_start)))
            continue;
        BreakSet excused = breaks_never_due(vehicle, opening) | breaks_over_by(vehicle, ready);
        Timing timing = {.ready = ready, .latest = INFINITY, .last_pause = NONE, .behind = (uint16_t)excused};
        if (has_traffic) {
            timing.ready = timing.latest = pass->from;
            timing.behind |= (uint16_t)breaks_over_by(vehicle, smaller(pass->from, pass->unhurried_start));
        }
        for (int rest = 0; rest < vehicle->rest_count; rest++)
            timing.worked[rest] = vehicle->worked[rest];
        if (start->service_time > 0 || start->hours.open > opening)
            approach_stop(&way, &timing);
        else
            approach_serve(&way, &timing);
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

static bool is_preferred(const Pass *pass, const Timings *timings, const Timing *a, const Timing *b)
{
    if (a->time_warp != b->time_warp)
        return a->time_warp < b->time_warp;
    const bool too_long = is_too_long(pass->vehicle, a) || is_too_long(pass->vehicle, b);
    const int by_end = compare_figures(a->ready, b->ready);
    if (pass->problem->objective == OBJECTIVE_MAKESPAN && !too_long && by_end != 0)
        return by_end < 0;
    if (is_less_late(timings, a, b) || is_less_late(timings, b, a))
        return a->lateness_cost < b->lateness_cost;
    /* Durations are compared at the scale of the clock, whose rounding they carry. */
    int by_duration = compare_figures(a->ready + timing_duration(a), a->ready + timing_duration(b));
    if ((too_long || pass->time_is_paid) && by_duration != 0)
        return by_duration < 0;
    if (a->rests_at_once != b->rests_at_once)
        return b->rests_at_once;
    if (by_end != 0 || by_duration != 0)
        return by_end != 0 ? by_end < 0 : by_duration < 0;
    return a->break_count < b->break_count;
}

/* One timing always has every break behind it, so there is always a choice. */
static int choose_ending(const Pass *pass, const Timings *timings)
{
    int chosen = NONE;
    for (int i = 0; i < timings->count; i++) {
        const Timing *timing = &timings->items[i];
        if (!exceeds(timing->ready, break_deadline(pass->vehicle, timing->behind)) &&
            (chosen == NONE || is_preferred(pass, timings, timing, &timings->items[chosen])))
            chosen = i;
    }
    return chosen == NONE ? 0 : chosen;
}

static inline double count_leg(Hop hop, RouteTimes *times)
{
    Leg leg = hop_leg(hop);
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
    const BreakSet skipped = timing->behind & ~timing->taken & ~breaks_never_due(vehicle, opening);
    double earliest = timing->rests_at_once ? opening : start->hours.open;
    for (int i = 0; i < vehicle->break_count; i++)
        if (skipped >> i & 1)
            earliest = larger(earliest, break_is_over_at(&vehicle->breaks[i]));
    return earliest;
}

/* Returns the timing that it chose at the end. */
static Timing run_pass(const Pass *pass, RouteTimes *times)
{
    const Route route = pass->route;
    const Vehicle *vehicle = pass->vehicle;
    const Appointment start = appointment_at(pass->problem, route, -1);
    Timings both[2];
    Timings *current = &both[0];
    both[0].rest_count = both[1].rest_count = vehicle->rest_count;
    both[0].room = both[1].room =
        pass->care == CARE_FOR_MOST ? FEW_TIMINGS + vehicle->break_count : MAX_TIMINGS;
    both[0].any_start = both[1].any_start = pass->care == CARE_FOR_LATENESS;
    both[0].lateness_rate = 0;
    *times = (RouteTimes){.effort = pass->effort + route.stop_count,
                          .overwork = excess_over(start.service_time, longest_service(vehicle))};
    begin_route(pass, &start, current);

    Hops hops;
    hops_begin(&hops, pass->problem, route);
    for (int32_t position = 0; position <= route.stop_count; position++) {
        const Appointment stop = appointment_at(pass->problem, route, position);
        const Hop hop = next_hop(&hops, stop.place);
        const Drive drive = drive_of(pass->problem, hop, count_leg(hop, times));
        current->lateness_rate += stop.cost_per_lateness;
        if (vehicle->break_count + vehicle->rest_count == 0 && current->count == 1 &&
            stop.window_count == 1) {
            timing_spend(current->items, drive_time(&drive, current->items->ready, drive.length, 0));
            timing_begin_within(current->items, appointment_window(&stop, 0));
            if (stop.cost_per_lateness > 0)
                timing_mind_soft_close(current->items, stop.soft_close, stop.cost_per_lateness);
            timing_spend(current->items, stop.service_time);
            continue;
        }
        if (vehicle->rest_count > 0)
            times->overwork += overlong_driving(vehicle, drive.length) +
                               excess_over(stop.service_time, longest_service(vehicle));
        Approach way = {vehicle,
                        position,
                        drive,
                        stop,
                        position == route.stop_count,
                        tries_for(vehicle),
                        current == &both[0] ? &both[1] : &both[0],
                        pass->log};
        way.served->count = 0;
        way.served->lateness_rate = current->lateness_rate;
        for (int i = 0; i < current->count; i++)
            approach_stop(&way, &current->items[i]);
        times->effort += current->count * (2 + way.served->count / 2.0) + tries_for(vehicle) - way.tries_left;
        current = way.served;
    }

    const Timing ending = current->items[choose_ending(pass, current)];
    times->start =
        larger(smaller(ending.latest, ending.ready - ending.busy), earliest_start(pass, &start, &ending));
    times->end = ending.time_warp > 0 ? times->start + timing_duration(&ending) : ending.ready;
    if (pass->problem->traffic) {
        times->start = larger(pass->from, earliest_start(pass, &start, &ending));
        times->end = ending.ready + ending.time_warp;
    }
    times->overwork += ending.overwork;
    times->time_warp = ending.time_warp;
    times->lateness_cost = ending.lateness_cost;
    times->break_count = ending.break_count;
    times->effort += vehicle->rest_count > 0 ? ending.break_count : 0;
    return ending;
}

static Pass pass_from(Pass pass, Departure departure)
{
    pass.from = departure.from;
    pass.unhurried_start = departure.unhurried;
    pass.effort = departure.effort;
    return pass;
}

static RouteTimes try_departure(const void *pass, Departure departure)
{
    const Pass trial = pass_from(*(const Pass *)pass, departure);
    RouteTimes times;
    run_pass(&trial, &times);
    return times;
}

/* A route never leaves late in order to miss a break, so its start without any settles which are due. */
static Pass pass_over(const Problem *problem, Route route, Care care)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    const bool time_is_paid = vehicle->cost_per_time > 0 || vehicle->cost_per_overtime > 0 ||
                              problem->objective == OBJECTIVE_DURATION;
    Pass pass = {problem, route, vehicle, time_is_paid, .unhurried_start = -INFINITY, .care = care};
    if (problem->traffic)
        return pass_from(
            pass, choose_departure(problem, route, time_is_paid, care == CARE_FOR_ALL, try_departure, &pass));
    if (vehicle->break_count > 0) {
        Vehicle tireless = *vehicle;
        tireless.break_count = tireless.rest_count = 0;
        tireless.max_duration = INFINITY;
        RouteTimes times;
        run_pass(&(Pass){problem, route, &tireless, false, .unhurried_start = -INFINITY}, &times);
        pass.unhurried_start = times.start;
    }
    return pass;
}

RouteTimes schedule_with_care(const Problem *problem, Route route, Care care)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    const double opening = vehicle_start_window(problem, vehicle).open;
    RouteTimes times;
    if (care == CARE_FOR_LATENESS)
        run_pass(&(Pass){problem, route, vehicle, false, .unhurried_start = opening, .from = opening,
                         .care = care},
                 &times);
    /* All that a later start can do against lateness is to excuse a break. */
    if (care != CARE_FOR_LATENESS ||
        (vehicle->break_count > 0 && times.time_warp + times.lateness_cost > 0)) {
        const Pass pass = pass_over(problem, route, care);
        run_pass(&pass, &times);
    }
    if (problem->has_change_costs)
        times.change_cost = route_change_cost(problem, route);
    return times;
}

RouteTimes schedule_times(const Problem *problem, Route route)
{
    return schedule_with_care(problem, route, CARE_FOR_ALL);
}

Pause *schedule_pauses(Job *job, const Problem *problem, Route route, RouteTimes *times, BreakSet *excused)
{
    Pass pass = pass_over(problem, route, CARE_FOR_ALL);
    PauseLog log = {.job = job};
    pass.log = &log;
    const Timing ending = run_pass(&pass, times);
    *excused = ending.behind & ~ending.taken;
    Pause *pauses = job_aborted(job) ? NULL : JOB_NEW(job, Pause, ending.break_count);
    for (int32_t i = ending.break_count - 1, at = ending.last_pause; pauses && log.items && i >= 0; i--) {
        pauses[i] = log.items[at].pause;
        at = log.items[at].previous;
    }
    job_free(job, log.items);
    return pauses;
}
