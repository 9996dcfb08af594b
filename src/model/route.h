/* One vehicle's stops in their order, and the totals of their schedule. */
#ifndef CVRPTW_MODEL_ROUTE_H
#define CVRPTW_MODEL_ROUTE_H

#include "model/problem.h"

enum { RELOAD = -1 }; /* a stop at the vehicle's own depot, between two trips; other stops are customers */

/* A view of one route. */
typedef struct Route {
    int32_t vehicle;
    int32_t stop_count;
    const int32_t *stops;
} Route;

/* Positions run from -1, the start, to stop_count, the end. NONE for the end of an open route. */
static inline int32_t route_place(const Problem *problem, Route route, int32_t position)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    if (position == route.stop_count)
        return vehicle->end_depot == NONE ? NONE : problem->depots[vehicle->end_depot].place;
    if (position < 0 || route.stops[position] == RELOAD)
        return problem->depots[vehicle->depot].place;
    return problem->customers[route.stops[position]].place;
}

/* `locked` is NULL, or has an entry for each customer. */
static inline bool route_has_locks(Route route, const bool *locked)
{
    for (int32_t i = 0; i < route.stop_count && locked; i++)
        if (route.stops[i] != RELOAD && locked[route.stops[i]])
            return true;
    return false;
}

typedef struct RouteTimes {
    double start, end; /* from the start of loading, or of a break before it */
    double distance;
    double lateness;        /* 0 if on time; else the sum of delays, each counted once where it arises */
    int32_t forbidden_legs; /* these count as legs of no length */
    double effort;          /* in plain stops; one with a choice of windows or breaks counts more */
} RouteTimes;

static inline double route_charge(Rates rates, const RouteTimes *times)
{
    return rates.fixed + rates.distance * times->distance + rates.time * (times->end - times->start);
}

#endif
