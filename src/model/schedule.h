/*
 * The one scheduler: the times of a route, given its order of stops.
 *
 * Of the schedules that keep every window, break and max_duration, it picks the shortest if time is paid for,
 * and otherwise the one that ends first; then the one that starts last. A break may interrupt driving or
 * waiting but never service, and is not needed if the route ends by its close or starts at or after it.
 */
#ifndef CVRPTW_MODEL_SCHEDULE_H
#define CVRPTW_MODEL_SCHEDULE_H

#include "model/plan.h"

typedef struct RouteTimes {
    double start, end; /* from the start of loading to the end of the route */
    double distance;
    double lateness;        /* 0 if on time; else the sum of delays, each counted once where it arises */
    int32_t forbidden_legs; /* these count as legs of no length */
} RouteTimes;

/* Allocates nothing. */
RouteTimes schedule_times(const Problem *problem, Route route);

static inline double route_charge(Rates rates, const RouteTimes *times)
{
    return rates.fixed + rates.distance * times->distance + rates.time * (times->end - times->start);
}

typedef enum VisitKind { VISIT_START, VISIT_CUSTOMER, VISIT_BREAK, VISIT_RELOAD, VISIT_END } VisitKind;

typedef struct Visit {
    VisitKind kind;
    int32_t index; /* of the customer, the depot, or the break among its vehicle's */
    int32_t
        position; /* in route.stops: -1 for the start, stop_count for the end; a break has the next stop's */
    double arrival, service_start, departure;
    double late;    /* how far service_start is past the close; a late route carries on late */
    double close;   /* of the window that it is served in, or misses */
    Leg leg;        /* from the visit before: a break splits its leg in proportion to the time driven */
    bool forbidden; /* the leg that ends at this stop is; it counts as one of no length */

    /* The whole leg that this visit lies on or ends, and the share of it behind: 1 unless it is a break. */
    int32_t from_place, to_place;
    double leg_share;
} Visit;

/* Room that schedule_visits needs. */
static inline int32_t schedule_visit_room(Route route)
{
    return route.stop_count + 2 + MAX_BREAKS;
}

/* Fills `visits` and returns their number, or -1 if the job failed. An open route has no VISIT_END. */
int32_t schedule_visits(Job *job, const Problem *problem, Route route, Visit *visits);

#endif
