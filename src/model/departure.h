/*
 * When a route sets out, where speeds change with the hour. Private to the scheduler.
 *
 * Without breaks its end is a piecewise linear function of its start, and the corners are tried in turn. With
 * breaks, the starts that were best without are tried, and moved to make room.
 */
#ifndef CVRPTW_MODEL_DEPARTURE_H
#define CVRPTW_MODEL_DEPARTURE_H

#include "model/route.h"

typedef struct Departure {
    double from;
    double unhurried; /* the latest start that ends the route no later, timed without breaks */
    double effort;    /* of finding them, as in RouteTimes */
} Departure;

/* The earliest schedule from a departure, with its breaks. */
typedef RouteTimes (*DepartureTrial)(const void *argument, Departure departure);

/* Unless it `takes_pains`, a route with breaks may start earlier than it has to. */
Departure choose_departure(const Problem *problem, Route route, bool time_is_paid, bool takes_pains,
                           DepartureTrial trial, const void *argument);

#endif
