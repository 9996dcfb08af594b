/* When things may happen: windows, depots' hours, shifts and release times; and legs that do not exist. */
#ifndef CVRPTW_MODEL_RULES_WINDOWS_H
#define CVRPTW_MODEL_RULES_WINDOWS_H

#include "model/rules/rule.h"

extern const RuleFamily WINDOW_RULES;

#endif
