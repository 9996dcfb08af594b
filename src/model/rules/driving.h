/* Profiles, speeds, traffic and turns. What they take is in the legs: see drive.h and ways.h. */
#ifndef CVRPTW_MODEL_RULES_DRIVING_H
#define CVRPTW_MODEL_RULES_DRIVING_H

#include "model/rules/rule.h"

extern const RuleFamily DRIVING_RULES;

#endif
