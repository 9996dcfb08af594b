/* Turns that depend on the way a stop is reached. What they take is in the legs: see ways.h. */
#ifndef CVRPTW_MODEL_RULES_TURNS_H
#define CVRPTW_MODEL_RULES_TURNS_H

#include "model/rules/rule.h"

extern const RuleFamily TURN_RULES;

#endif
