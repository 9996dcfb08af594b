/* A route's schedule, written out stop by stop. */
#ifndef CVRPTW_MODEL_TIMETABLE_H
#define CVRPTW_MODEL_TIMETABLE_H

#include "model/schedule.h"
#include "model/ways.h"

typedef enum VisitKind { VISIT_START, VISIT_CUSTOMER, VISIT_BREAK, VISIT_RELOAD, VISIT_END } VisitKind;

typedef struct Visit {
    VisitKind kind;
    int32_t index; /* of the customer, the depot, or the break among its vehicle's breaks or rests */
    bool is_rest;
    int32_t
        position; /* in route.stops: -1 for the start, stop_count for the end; a break has the next stop's */
    double arrival, service_start, departure;
    double late;     /* how far service_start is past the close; a late route carries on late */
    double close;    /* of the window that it is served in, or misses */
    double lateness; /* how far service_start is past a customer's soft_close, if that has a cost */
    Leg leg; /* from the visit before: a break splits its leg in proportion to how much of it is driven */
    bool forbidden; /* the leg that ends at this stop is; it counts as one of no length */

    /* The whole leg that this visit lies on or ends, and the share of it behind: 1 unless it is a break. */
    Hop hop;
    double leg_share;
} Visit;

/* Allocated from the job; NULL if that failed. An open route has no VISIT_END, and breaks may come before
 * VISIT_START. */
Visit *schedule_visits(Job *job, const Problem *problem, Route route, int32_t *count);

#endif
