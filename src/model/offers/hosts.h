/* The routes that could take a further customer: a plan's, and an empty one for each kind of idle vehicle. */
#ifndef CVRPTW_MODEL_OFFERS_HOSTS_H
#define CVRPTW_MODEL_OFFERS_HOSTS_H

#include "model/offers/bound.h"
#include "model/plan.h"

/* Gap i lies before stop i, and the last one before the end. */
typedef struct Host {
    Route route;
    int32_t index;        /* in the plan, or NONE */
    bool adds_first_call; /* its first stop is not the plan's */
    double cost;          /* as the plan has it */
    int32_t first_gap;    /* nothing may go into those before */
    int32_t spare_stops;
    bool has_spare_trip;
    Beginning *beginnings; /* for each gap */
    Ending *endings;
    double *loads; /* as from route_loads; NULL if it breaks a pair, since mending that may lighten it */
} Host;

/*
 * The plan's come first. A route from home that does not call at its depot comes twice, the second time with
 * the call. `locked` is as for route_has_locks. They last as long as the job; NULL if that is aborted.
 */
const Host *find_hosts(Job *job, const Problem *problem, const RoutePlan *plan, const bool *locked,
                       int32_t *count);

#endif
