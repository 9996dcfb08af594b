/* Places on the routes of vehicles that are under way and may still reload. */
#ifndef CVRPTW_SEARCH_MOVES_FIRST_TRIP_H
#define CVRPTW_SEARCH_MOVES_FIRST_TRIP_H

#include "search/moves/placement.h"

/* Drops the legs that would put a customer, or with a reload others, on the wrong side of the first call.
 * Returns the number of spans left. */
int32_t keep_to_trips(const SubProblem *sub, int32_t customer, Reloading reloading, Span *spans,
                      int32_t count);

/* A scan reads a few legs beyond its span. Behind the first call, these are closed while it runs. */
typedef struct ClosedLegs {
    double *legs;
    int count;
    double lengths[PADDING];
} ClosedLegs;

/* For the one span of a customer whose goods are on board. */
ClosedLegs close_legs_after(SubProblem *sub, Span span);
void reopen_legs(const ClosedLegs *closed);

#endif
