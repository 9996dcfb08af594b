/*
 * The least that a route can cost, from its beginning and its ending, in constant time. This only spares
 * the checker hopeless routes, so it may overlook any rule that adds time or cost, but must never be too
 * strict. It overlooks setup, releases, lateness, the gaps between windows, and when breaks are taken.
 */
#ifndef CVRPTW_MODEL_OFFERS_BOUND_H
#define CVRPTW_MODEL_OFFERS_BOUND_H

#include "model/route.h"

typedef struct Waypoint {
    int32_t place; /* NONE at the end of an open route */
    TimeWindow hours;
    double service_time;
} Waypoint;

/* Up to the departure from a stop. */
typedef struct Beginning {
    int32_t place;
    double distance, busy;
    double latest_start;
    double departure; /* the earliest; INFINITY if the route cannot begin so */
} Beginning;

/* From the arrival at a stop. */
typedef struct Ending {
    int32_t place;
    double distance, busy;
    double earliest_end;
    double arrival; /* the latest; -INFINITY if the route cannot end so */
} Ending;

/* `stop` is a customer or RELOAD. */
Waypoint waypoint_of(const Problem *problem, const Vehicle *vehicle, int32_t stop);

Beginning beginning_at_start(const Problem *problem, const Vehicle *vehicle);
Beginning beginning_with(const Problem *problem, const Vehicle *vehicle, Beginning before, Waypoint stop);
Ending ending_at_end(const Problem *problem, const Vehicle *vehicle);
Ending ending_with(const Problem *problem, const Vehicle *vehicle, Waypoint stop, Ending after);

/* INFINITY if the route is surely invalid. */
double least_cost(const Problem *problem, const Vehicle *vehicle, Beginning beginning, Ending ending);

/* A limit with more to spare than the checker forgives, since sums in another order round differently. */
static inline double loosened(double limit)
{
    return limit + 1e-6 + 1e-10 * fabs(limit);
}

#endif
