/* Breaks that recur after so much work. The scheduler places them. */
#ifndef CVRPTW_MODEL_RULES_RESTS_H
#define CVRPTW_MODEL_RULES_RESTS_H

#include "model/rules/rule.h"

extern const RuleFamily REST_RULES;

enum { MOST_RESTS_ON_A_LEG = 100 }; /* so that no figures make a schedule endless */

/* The one with the least max_work. The vehicle has rests. */
static inline int strictest_rest(const Vehicle *vehicle)
{
    int strictest = 0;
    for (int i = 1; i < vehicle->rest_count; i++)
        strictest = vehicle->rests[i].max_work < vehicle->rests[strictest].max_work ? i : strictest;
    return strictest;
}

static inline double longest_service(const Vehicle *vehicle)
{
    return vehicle->rest_count > 0 ? vehicle->rests[strictest_rest(vehicle)].max_work : INFINITY;
}

/* The most work that a route can do without any rest. */
static inline double restless_work(const Vehicle *vehicle)
{
    double most = INFINITY;
    for (int i = 0; i < vehicle->rest_count; i++)
        most = smaller(most, vehicle->rests[i].max_work - vehicle->worked[i]);
    return most;
}

static inline double longest_leg(const Vehicle *vehicle)
{
    return MOST_RESTS_ON_A_LEG * longest_service(vehicle);
}

static inline double overlong_driving(const Vehicle *vehicle, double driving)
{
    return excess_over(driving, longest_leg(vehicle));
}

#endif
