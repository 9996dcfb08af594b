/* A customer's place in a plan, or the place that it could have, and what that costs. */
#ifndef CVRPTW_MODEL_OFFERS_OFFER_H
#define CVRPTW_MODEL_OFFERS_OFFER_H

#include "model/route.h"
#include "runtime/job.h"

enum { MOST_NEW_STOPS = 4 }; /* a pair, a reload and a first call */

typedef struct Offer {
    int32_t customer;
    TimeWindow window;
    int32_t vehicle;    /* NONE if it has no place */
    int32_t route;      /* of the plan; NONE for a new one */
    int32_t old_before; /* how many of that route's stops come before it */
    int32_t new_before; /* and how many new ones: its pickup, a reload, a first call */
    double service_start;
    double added_cost; /* to the plan's cost, so less its prize. Both ends of a pair have the whole */
    double route_cost; /* of its route, as the plan has it */
} Offer;

/* By the vehicle's costs. A late route carries on late, as in its timetable. NaN if the job failed. */
double route_cost(Job *job, const Problem *problem, Route route, const RouteTimes *times);

#endif
