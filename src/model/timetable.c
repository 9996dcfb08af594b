/* Writes out the scheduler's choices as visits with their times. */
#include "model/timetable.h"

#include "model/itinerary.h"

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

static TimeWindow first_open_window(const Appointment *stop, double arrival)
{
    int32_t i = 0;
    while (i + 1 < stop->window_count && exceeds(arrival, appointment_window(stop, i).close))
        i++;
    return appointment_window(stop, i);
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
    BreakChoice choice;
    int chosen_breaks_seen;
    BreakSet behind;
    Visit *visits;
    int32_t count;
    double clock; /* when the last visit ended */
    int32_t place;
    bool running_late;
} Timetable;

static void append(Timetable *table, const Visit *visit)
{
    table->visits[table->count++] = *visit;
    table->clock = visit->departure;
    table->running_late |= visit->late > 0;
}

/* Takes a break as early as it may on the leg to `stop`, and leaves the rest of the leg in stop->leg. */
static void add_break(Timetable *table, int index, Visit *stop, Leg whole)
{
    const Break *pause = &table->problem->vehicles[table->route.vehicle].breaks[index];
    Leg left = stop->leg;
    double driving = smaller(left.duration, larger(0, pause->window.open - table->clock));
    Leg driven = {driving > 0 ? left.distance * (driving / left.duration) : 0, driving};
    stop->leg = (Leg){left.distance - driven.distance, left.duration - driving};
    Visit visit = {.kind = VISIT_BREAK, .index = index, .position = stop->position, .leg = driven};
    visit.from_place = stop->from_place;
    visit.to_place = stop->to_place;
    visit.leg_share = whole.duration > 0 ? 1 - stop->leg.duration / whole.duration : 0;
    serve(&visit, table->clock + driving, pause->window, pause->duration);
    table->behind |= 1U << index;
    append(table, &visit);
}

/* The next break before a stop, or NONE. */
static int break_before(Timetable *table, const Visit *stop)
{
    const BreakChoice *choice = &table->choice;
    while (table->chosen_breaks_seen < choice->count &&
           choice->positions[table->chosen_breaks_seen] <= stop->position) {
        int index = choice->order[table->chosen_breaks_seen++];
        if (!(table->behind >> index & 1))
            return index;
    }
    /* The scheduler counts a delay once and goes on as if on time, so a late route can need a break sooner.
     */
    const Vehicle *vehicle = &table->problem->vehicles[table->route.vehicle];
    bool falls_due = (table->running_late || stop->late > 0) && stop->position >= 0 &&
                     exceeds(stop->departure, break_deadline(vehicle, table->behind));
    return falls_due ? next_break(table->behind) : NONE;
}

/* Adds the stop at a position, after the breaks that come before it. */
static void add_leg(Timetable *table, int32_t position)
{
    Appointment appointment = appointment_at(table->problem, table->route, position);
    Visit stop = visit_of_stop(table->problem, table->route, position);
    stop.from_place = position < 0 ? appointment.place : table->place;
    table->place = stop.to_place = appointment.place == NONE ? stop.from_place : appointment.place;
    Leg whole = travel_leg(&table->problem->travel, stop.from_place, stop.to_place);
    stop.forbidden = whole.distance == INFINITY;
    if (stop.forbidden)
        whole = (Leg){0, 0};
    stop.leg = whole;
    for (;;) {
        double arrival = table->clock + stop.leg.duration;
        serve(&stop, arrival, first_open_window(&appointment, arrival), appointment.service_time);
        int index = break_before(table, &stop);
        if (index == NONE)
            break;
        add_break(table, index, &stop, whole);
    }
    if (appointment.place != NONE)
        append(table, &stop);
}

int32_t schedule_visits(Job *job, const Problem *problem, Route route, Visit *visits)
{
    Timetable table = {.problem = problem, .route = route, .visits = visits};
    RouteTimes times;
    if (!schedule_breaks(job, problem, route, &times, &table.choice))
        return -1;
    table.behind = table.choice.excused;
    table.clock = times.start;
    for (int32_t position = -1; position <= route.stop_count; position++)
        add_leg(&table, position);
    return table.count;
}
