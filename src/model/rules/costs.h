/* What a plan is judged by: the vehicles' rates, prizes and priorities. */
#ifndef CVRPTW_MODEL_RULES_COSTS_H
#define CVRPTW_MODEL_RULES_COSTS_H

#include "model/rules/rule.h"

extern const RuleFamily COST_RULES;

#endif
