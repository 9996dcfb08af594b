/* Limits on a whole route: its duration, distance, stops and trips. */
#ifndef CVRPTW_MODEL_RULES_LIMITS_H
#define CVRPTW_MODEL_RULES_LIMITS_H

#include "model/rules/rule.h"

extern const RuleFamily LIMIT_RULES;

/* How many vehicles of a row can serve anyone at all. */
int32_t usable_count(const Vehicle *vehicle);

#endif
