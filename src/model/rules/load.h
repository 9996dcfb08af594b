/* Deliveries and pickups against the capacity, in each dimension and on each trip. */
#ifndef CVRPTW_MODEL_RULES_LOAD_H
#define CVRPTW_MODEL_RULES_LOAD_H

#include "model/rules/rule.h"

extern const RuleFamily LOAD_RULES;

/* What is on board on leaving the start, then each stop: (stop_count + 1) * dimensions figures. */
void route_loads(const Problem *problem, Route route, double *loads);

#endif
