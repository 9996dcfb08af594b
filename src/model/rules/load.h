/* Deliveries and pickups against the capacity, in each dimension and on each trip. */
#ifndef CVRPTW_MODEL_RULES_LOAD_H
#define CVRPTW_MODEL_RULES_LOAD_H

#include "model/rules/rule.h"

extern const RuleFamily LOAD_RULES;

/* What is on board on leaving the start, then each stop: (stop_count + 1) * dimensions figures. */
void route_loads(const Problem *problem, Route route, double *loads);

/* The largest share of its capacity that the vehicle ever carries, in any dimension that has one. */
double route_peak_share(const Problem *problem, Route route);

/* What a stop puts on board besides the depot's goods. Negative where a pair's freight is delivered. */
static inline double collected_at(const Customer *customer, int32_t dimension)
{
    if (customer->end == PAIR_NONE)
        return customer->pickup[dimension];
    return customer->pickup[dimension] +
           (customer->end == PAIR_PICKUP ? 1 : -1) * customer->freight[dimension];
}

#endif
