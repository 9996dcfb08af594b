/* Writes out the scheduler's choices as visits with their times. */
#include "model/timetable.h"

#include "model/drive.h"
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

static Visit visit_of_stop(const Problem *problem, Route route, int32_t position)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    Visit visit = {.kind = VISIT_START, .index = start_depot(vehicle), .position = position, .leg_share = 1};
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
    const Pause *pauses, *pauses_end; /* those still to come */
    BreakSet behind;
    Visit *visits;
    int32_t count;
    double clock; /* when the last visit ended */
    Hops hops;
    Drive drive; /* the leg under way */
    double left; /* of that */
    bool running_late;
} Timetable;

static void append(Timetable *table, const Visit *visit)
{
    table->visits[table->count++] = *visit;
    table->clock = visit->departure;
    table->running_late |= visit->late > 0;
}

/* Takes it on the leg to `stop`, and leaves the distance that is left in stop->leg. */
static void add_pause(Timetable *table, Pause pause, Visit *stop)
{
    const Vehicle *vehicle = &table->problem->vehicles[table->route.vehicle];
    const Break taken = pause.is_rest ? (Break){{-INFINITY, INFINITY}, vehicle->rests[pause.index].duration}
                                      : vehicle->breaks[pause.index];
    const Drive *drive = &table->drive;
    const double left = table->left;
    const double wanted = isnan(pause.driven) ? left_after(drive, table->clock, left,
                                                           larger(taken.window.open - table->clock, 0))
                                              : drive->length - pause.driven;
    table->left = smaller(left, larger(wanted, 0));
    const double driving = drive_time(drive, table->clock, left, table->left);
    const Leg driven = {driving > 0 ? stop->leg.distance * ((left - table->left) / left) : 0, driving};
    stop->leg.distance -= driven.distance;
    Visit visit = {.kind = VISIT_BREAK,
                   .index = pause.index,
                   .is_rest = pause.is_rest,
                   .position = stop->position,
                   .leg = driven,
                   .hop = stop->hop,
                   .leg_share = drive->length > 0 ? 1 - table->left / drive->length : 0};
    serve(&visit, table->clock + driving, taken.window, taken.duration);
    table->behind |= pause.is_rest ? 0 : 1U << pause.index;
    append(table, &visit);
}

/* The next before a stop. Its index is NONE if there is none. */
static Pause pause_before(Timetable *table, const Visit *stop)
{
    const Vehicle *vehicle = &table->problem->vehicles[table->route.vehicle];
    while (table->pauses < table->pauses_end && table->pauses->position <= stop->position) {
        const Pause pause = *table->pauses++;
        if (pause.is_rest || !(table->behind >> pause.index & 1))
            return pause;
        /* A late route has taken this break already, but needs the rest that it stood for. */
        for (int i = vehicle->rest_count - 1; i >= 0; i--)
            if (vehicle->rests[i].duration <= vehicle->breaks[pause.index].duration)
                return (Pause){pause.position, (int8_t)i, true, pause.driven};
    }
    /* The scheduler counts a delay once and goes on as if on time, so a late route can need a break sooner.
     */
    bool falls_due = (table->running_late || stop->late > 0) && stop->position >= 0 &&
                     exceeds(stop->departure, break_deadline(vehicle, table->behind));
    return (Pause){stop->position, (int8_t)(falls_due ? next_break(table->behind) : NONE), false, NAN};
}

/* Adds the stop at a position, after the breaks that come before it. */
static void add_leg(Timetable *table, int32_t position)
{
    Appointment appointment = appointment_at(table->problem, table->route, position);
    Visit stop = visit_of_stop(table->problem, table->route, position);
    stop.hop = position < 0 ? NO_HOP : next_hop(&table->hops, appointment.place);
    Leg whole = hop_leg(stop.hop);
    stop.forbidden = whole.distance == INFINITY;
    if (stop.forbidden)
        whole = (Leg){0, 0};
    stop.leg = whole;
    table->drive = drive_of(table->problem, stop.hop, whole.duration);
    table->left = whole.duration;
    for (;;) {
        stop.leg.duration = drive_time(&table->drive, table->clock, table->left, 0);
        double arrival = table->clock + stop.leg.duration;
        serve(&stop, arrival, first_open_window(&appointment, arrival), appointment.service_time);
        const Pause pause = pause_before(table, &stop);
        if (pause.index == NONE)
            break;
        add_pause(table, pause, &stop);
    }
    if (appointment.cost_per_lateness > 0)
        stop.lateness = excess_over(stop.service_start, appointment.soft_close);
    if (appointment.place != NONE)
        append(table, &stop);
}

Visit *schedule_visits(Job *job, const Problem *problem, Route route, int32_t *count)
{
    Timetable table = {.problem = problem, .route = route};
    RouteTimes times;
    Pause *pauses = schedule_pauses(job, problem, route, &times, &table.behind);
    if (pauses)
        table.visits = JOB_NEW(job, Visit, (size_t)route.stop_count + 2 + times.break_count + MAX_BREAKS);
    hops_begin(&table.hops, problem, route);
    table.clock = times.start;
    table.pauses = pauses;
    table.pauses_end = pauses ? pauses + times.break_count : NULL;
    for (int32_t position = -1; table.visits && position <= route.stop_count; position++)
        add_leg(&table, position);
    job_free(job, pauses);
    *count = table.count;
    return table.visits;
}
