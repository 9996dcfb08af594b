/* One vehicle's stops in their order, and the totals of their schedule. */
#ifndef CVRPTW_MODEL_ROUTE_H
#define CVRPTW_MODEL_ROUTE_H

#include "model/problem.h"

/* A stop at the vehicle's own depot: between two trips, or for one that starts from home before its first.
 * Other stops are customers. */
enum { RELOAD = -1 };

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
        return problem->depots[position < 0 ? start_depot(vehicle) : vehicle->depot].place;
    return problem->customers[route.stops[position]].place;
}

/* How long the customer at a position takes, with its setup if that is due. */
static inline double route_service_time(const Problem *problem, Route route, int32_t position)
{
    const Customer *customer = &problem->customers[route.stops[position]];
    const bool is_set_up = customer->setup_time > 0 && position > 0 && route.stops[position - 1] != RELOAD &&
                           problem->customers[route.stops[position - 1]].place == customer->place &&
                           !problem->customers[route.stops[position - 1]].is_waypoint;
    return customer->service_time + (is_set_up ? 0 : customer->setup_time);
}

/* `locked` is NULL, or has an entry for each customer. */
static inline bool route_has_locks(Route route, const bool *locked)
{
    for (int32_t i = 0; i < route.stop_count && locked; i++)
        if (route.stops[i] != RELOAD && locked[route.stops[i]])
            return true;
    return false;
}

/* How many stops at the head of a route nothing may come before. */
static inline int32_t locked_beginning(Route route, const bool *locked)
{
    int32_t length = 0;
    for (int32_t i = 0; i < route.stop_count && locked; i++) {
        if (route.stops[i] == RELOAD)
            continue;
        if (!locked[route.stops[i]])
            break;
        length = i + 1;
    }
    return length;
}

typedef struct RouteTimes {
    double start, end; /* from the start of loading, or of a break before it */
    double distance;
    double time_warp;       /* 0 if on time; else the sum of delays, each counted once where it arises */
    double lateness_cost;   /* of soft windows */
    double change_cost;     /* see rules/under_way.h */
    double overwork;        /* beyond a max_work, where no break can help */
    int32_t break_count;    /* taken, of both kinds */
    int32_t forbidden_legs; /* these count as legs of no length */
    double effort;          /* in plain stops; one with a choice of windows or breaks counts more */
} RouteTimes;

static inline double overtime_charge(const Rates *rates, double duration)
{
    return rates->overtime * larger(duration - rates->regular_duration, 0);
}

/* Lateness, overtime and changes, which every objective counts. */
static inline double route_surcharge(Rates rates, const RouteTimes *times)
{
    return times->lateness_cost + times->change_cost + overtime_charge(&rates, times->end - times->start);
}

static inline double route_charge(Rates rates, const RouteTimes *times)
{
    return rates.fixed + rates.distance * times->distance + rates.time * (times->end - times->start) +
           route_surcharge(rates, times);
}

#endif
