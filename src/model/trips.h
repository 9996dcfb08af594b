/* Where a route calls at its depot. */
#ifndef CVRPTW_MODEL_TRIPS_H
#define CVRPTW_MODEL_TRIPS_H

#include "model/route.h"

/* Its goods have to be loaded at a depot. */
bool needs_loading(const Problem *problem, int32_t customer);

/* On a route to that customer alone, the vehicle sets out from its depot and not from home. */
static inline bool loads_for(const Problem *problem, int32_t vehicle, int32_t customer)
{
    return problem->vehicles[vehicle].home == NONE || needs_loading(problem, customer);
}

static inline int32_t first_trip_length(Route route)
{
    int32_t length = 0;
    while (length < route.stop_count && route.stops[length] != RELOAD)
        length++;
    return length;
}

/* It goes from home straight to its depot, which uses up no trip. */
static inline bool calls_first(const Problem *problem, Route route)
{
    return route.stop_count > 0 && route.stops[0] == RELOAD &&
           starts_from_home(&problem->vehicles[route.vehicle]);
}

/*
 * Drops the reloads that begin or end a route or follow another. Then a vehicle that starts from home gets
 * its first call, if that trip needs loading; `stops` has room for it. `vehicle` may be NONE.
 */
Route settle_trips(const Problem *problem, int32_t vehicle, int32_t *stops, int32_t count);
bool lacks_first_call(const Problem *problem, Route route);
/* Settling would change nothing. */
bool trips_are_settled(const Problem *problem, Route route);

/* The shortest route that serves a customer: with its partner, the vehicle's anchor, and the first call if
 * that is needed. */
enum { MAX_LONE_STOPS = 4 };
Route lone_route(const Problem *problem, int32_t vehicle, int32_t customer, int32_t stops[MAX_LONE_STOPS]);

#endif
