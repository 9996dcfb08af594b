/*
 * Vehicles that are under way, and customers that would rather keep their vehicle.
 *
 * Such a vehicle's route begins with its anchor: a customer that stands for all that it has done, so that the
 * route is never empty and always has to be ended. Its first trip has left the depot, so it serves those
 * whose goods are on board, and nobody whose goods are not.
 */
#ifndef CVRPTW_MODEL_RULES_UNDER_WAY_H
#define CVRPTW_MODEL_RULES_UNDER_WAY_H

#include "model/rules/rule.h"

extern const RuleFamily UNDER_WAY_RULES;

/* A vehicle that is under way has to call at its depot before it serves the customer. */
bool needs_call(const Problem *problem, const Vehicle *vehicle, int32_t customer);

/* How many customers are on the wrong side of the first call. */
int32_t misplaced_stops(const Problem *problem, Route route);

static inline double change_charge(const Customer *customer, int32_t vehicle)
{
    return customer->usual_vehicle == vehicle ? 0 : customer->change_cost;
}

/* For the customers that have changed to its vehicle, and for calling that out again. */
double route_change_cost(const Problem *problem, Route route);

#endif
