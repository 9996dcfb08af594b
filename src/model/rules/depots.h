/* Where a route starts and ends. */
#ifndef CVRPTW_MODEL_RULES_DEPOTS_H
#define CVRPTW_MODEL_RULES_DEPOTS_H

#include "model/rules/rule.h"

extern const RuleFamily DEPOT_RULES;

#endif
