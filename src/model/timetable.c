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

typedef struct Timetable {
    const Problem *problem;
    Route route;
    Visit *last;
    int next_break;
    bool running_late;
} Timetable;

/* Takes the next break as early as it may on the leg to `stop`, and leaves the rest of the leg in stop->leg.
 */
static void add_break(Timetable *table, Visit *stop, Leg whole)
{
    const Break *pause = &table->problem->vehicles[table->route.vehicle].breaks[table->next_break];
    Leg left = stop->leg;
    double driving = smaller(left.duration, larger(0, pause->window.open - table->last->departure));
    Leg driven = {driving > 0 ? left.distance * (driving / left.duration) : 0, driving};
    stop->leg = (Leg){left.distance - driven.distance, left.duration - driving};
    Visit visit = {
        .kind = VISIT_BREAK, .index = table->next_break++, .position = stop->position, .leg = driven};
    visit.from_place = stop->from_place;
    visit.to_place = stop->to_place;
    visit.leg_share = whole.duration > 0 ? 1 - stop->leg.duration / whole.duration : 0;
    serve(&visit, table->last->departure + driving, pause->window, pause->duration);
    table->running_late |= visit.late > 0;
    *++table->last = visit;
}

/* The scheduler counts a delay once and goes on as if on time, so a late route can need a break sooner. */
static bool break_falls_due(const Timetable *table, const Visit *stop)
{
    const Vehicle *vehicle = &table->problem->vehicles[table->route.vehicle];
    return (table->running_late || stop->late > 0) && table->next_break < vehicle->break_count &&
           exceeds(stop->departure, vehicle->breaks[table->next_break].window.close);
}

/* Adds the stop at a position, after the breaks that come before it. */
static void add_leg(Timetable *table, int32_t position, int breaks_behind)
{
    Call call = call_at(table->problem, table->route, position);
    Visit stop = visit_of_stop(table->problem, table->route, position);
    stop.from_place = table->last->to_place;
    stop.to_place = call.place == NONE ? stop.from_place : call.place;
    Leg whole = travel_leg(&table->problem->travel, stop.from_place, stop.to_place);
    stop.forbidden = whole.distance == INFINITY;
    if (stop.forbidden)
        whole = (Leg){0, 0};
    stop.leg = whole;
    for (;;) {
        double arrival = table->last->departure + stop.leg.duration;
        serve(&stop, arrival, first_open_window(&call, arrival), call.service_time);
        if (table->next_break >= breaks_behind && !break_falls_due(table, &stop))
            break;
        add_break(table, &stop, whole);
    }
    table->running_late |= stop.late > 0;
    if (call.place != NONE)
        *++table->last = stop;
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
    visits[0] = visit_of_stop(problem, route, -1);
    visits[0].from_place = visits[0].to_place = start.place;
    serve(&visits[0], times.start, start.hours, start.service_time);
    Timetable table = {problem, route, visits, behind[0], visits[0].late > 0};
    for (int32_t position = 0; position <= route.stop_count; position++)
        add_leg(&table, position, behind[position + 1]);
    job_free(job, behind);
    return (int32_t)(table.last - visits) + 1;
}
