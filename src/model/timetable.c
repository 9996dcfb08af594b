/* Writes out the scheduler's choices as visits with their times. */
#include "model/schedule.h"
#include "model/timing.h"

/* An arrival within rounding of the window's edge is put on the edge, so that users' own comparisons hold. */
static void serve(Visit *visit, double arrival, TimeWindow window, double duration)
{
    if (arrival < window.open && !exceeds(window.open, arrival))
        arrival = window.open;
    if (arrival > window.close && !exceeds(arrival, window.close))
        arrival = window.close;
    visit->arrival = arrival;
    visit->service_start = larger(arrival, window.open);
    visit->departure = visit->service_start + duration;
    visit->close = window.close;
    visit->late = excess_over(visit->service_start, window.close);
}

static TimeWindow first_open_window(const Call *call, double arrival)
{
    int32_t i = 0;
    while (i + 1 < call->window_count && exceeds(arrival, call_window(call, i).close))
        i++;
    return call_window(call, i);
}

static Visit visit_of_stop(const Problem *problem, Route route, int32_t position)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    Visit visit = {.kind = VISIT_START, .index = vehicle->depot, .position = position, .leg_share = 1};
    if (position == route.stop_count) {
        visit.kind = VISIT_END;
        visit.index = vehicle->end_depot;
    } else if (position >= 0) {
        visit.kind = route.stops[position] == RELOAD ? VISIT_RELOAD : VISIT_CUSTOMER;
        visit.index = route.stops[position] == RELOAD ? vehicle->depot : route.stops[position];
    }
    return visit;
}

/* Adds the breaks in [first_break, end_break) and the stop after `last`, and returns the new last visit. */
static Visit *add_leg(const Problem *problem, Route route, int32_t position, int first_break, int end_break,
                      Visit *last)
{
    Call call = call_at(problem, route, position);
    Visit stop = visit_of_stop(problem, route, position);
    stop.from_place = last->to_place;
    stop.to_place = call.place == NONE ? last->to_place : call.place;
    Leg whole = travel_leg(&problem->travel, stop.from_place, stop.to_place);
    stop.forbidden = whole.distance == INFINITY;
    if (stop.forbidden)
        whole = (Leg){0, 0};

    Leg left = whole;
    for (int i = first_break; i < end_break; i++) {
        const Break *pause = &problem->vehicles[route.vehicle].breaks[i];
        double driving = smaller(left.duration, larger(0, pause->window.open - last->departure));
        Leg driven = {driving > 0 ? left.distance * (driving / left.duration) : 0, driving};
        left = (Leg){left.distance - driven.distance, left.duration - driving};
        Visit visit = {.kind = VISIT_BREAK, .index = i, .position = position, .leg = driven};
        visit.from_place = stop.from_place;
        visit.to_place = stop.to_place;
        visit.leg_share = whole.duration > 0 ? 1 - left.duration / whole.duration : 0;
        serve(&visit, last->departure + driving, pause->window, pause->duration);
        *++last = visit;
    }
    if (call.place == NONE)
        return last;
    stop.leg = left;
    double arrival = last->departure + left.duration;
    serve(&stop, arrival, first_open_window(&call, arrival), call.service_time);
    *++last = stop;
    return last;
}

int32_t schedule_visits(Job *job, const Problem *problem, Route route, Visit *visits)
{
    uint8_t *behind = JOB_NEW(job, uint8_t, route.stop_count + 2);
    RouteTimes times;
    if (!behind || !schedule_with_breaks(job, problem, route, &times, behind)) {
        job_free(job, behind);
        return -1;
    }
    Call start = call_at(problem, route, -1);
    Visit *last = visits;
    *last = visit_of_stop(problem, route, -1);
    last->from_place = last->to_place = start.place;
    serve(last, times.start, start.hours, start.service_time);
    for (int32_t position = 0; position <= route.stop_count; position++)
        last = add_leg(problem, route, position, behind[position], behind[position + 1], last);
    job_free(job, behind);
    return (int32_t)(last - visits) + 1;
}
