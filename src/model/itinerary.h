/* A route's stops as the clock sees them. Positions run from -1, the start, to stop_count, the end. */
#ifndef CVRPTW_MODEL_ITINERARY_H
#define CVRPTW_MODEL_ITINERARY_H

#include "model/route.h"

typedef struct Appointment {
    int32_t place; /* NONE at the end of an open route */
    int32_t window_count;
    const TimeWindow *windows; /* NULL for a depot, which has `hours` */
    TimeWindow hours;
    double service_time;
    double soft_close, cost_per_lateness;
} Appointment;

/* For every position but a customer's. A trip is loaded once all its goods are released. */
static inline Appointment appointment_at_depot(const Problem *problem, Route route, int32_t position)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    if (position == route.stop_count) {
        int32_t place = vehicle->end_depot == NONE ? NONE : problem->depots[vehicle->end_depot].place;
        return (Appointment){place, 1, .hours = vehicle_end_window(problem, vehicle)};
    }
    const bool at_home = position < 0 && vehicle->home != NONE;
    const Depot *depot = &problem->depots[at_home ? vehicle->home : vehicle->depot];
    TimeWindow hours = position < 0 ? vehicle_start_window(problem, vehicle) : depot->hours;
    for (int32_t i = position + 1; i < route.stop_count && route.stops[i] != RELOAD; i++)
        hours.open = larger(hours.open, problem->customers[route.stops[i]].release_time);
    return (Appointment){depot->place, 1, .hours = hours, .service_time = at_home ? 0 : depot->service_time};
}

static inline Appointment appointment_at(const Problem *problem, Route route, int32_t position)
{
    if (position < 0 || position == route.stop_count || route.stops[position] == RELOAD)
        return appointment_at_depot(problem, route, position);
    const Customer *customer = &problem->customers[route.stops[position]];
    return (Appointment){customer->place,
                         customer->window_count,
                         customer->windows,
                         {0, 0},
                         route_service_time(problem, route, position),
                         customer->soft_close,
                         customer->cost_per_lateness};
}

static inline TimeWindow appointment_window(const Appointment *stop, int32_t index)
{
    return stop->windows ? stop->windows[index] : stop->hours;
}

/* Or the last, if all have closed. */
static inline TimeWindow first_open_window(const Appointment *stop, double arrival)
{
    int32_t i = 0;
    while (i + 1 < stop->window_count && exceeds(arrival, appointment_window(stop, i).close))
        i++;
    return appointment_window(stop, i);
}

#endif
