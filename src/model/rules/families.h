/* Questions that are put to every family of rules. */
#ifndef CVRPTW_MODEL_RULES_FAMILIES_H
#define CVRPTW_MODEL_RULES_FAMILIES_H

#include "model/rules/rule.h"

FeatureList problem_feature_list(const Problem *problem);
FeatureSet problem_features(const Problem *problem);

/* Equal for vehicles that can stand in for each other. */
uint64_t vehicle_fingerprint(const Problem *problem, const Vehicle *vehicle);

void check_every_rule(const RouteCheck *route);

/* The first obstacle to a round trip, or CAUSE_FLEET. Quick, since it overlooks breaks, and never too strict.
 */
Diagnosis obstacle_estimate(const Problem *problem, RoundTrip round_trip);

/* No plan serves every required customer with fewer routes. Linear in the problem's size. */
int32_t fewest_routes_bound(const Problem *problem);

#endif
