/* Choices between plans of equal cost, made the way that people expect. */
#ifndef CVRPTW_MODEL_TIDY_H
#define CVRPTW_MODEL_TIDY_H

#include "model/plan.h"

/*
 * Brings stops at one place together and cuts waiting where that is free, and orders the routes by vehicle
 * and first customer. The plan stays valid and scored. `locked` is as in Run.
 */
void tidy_plan(Job *job, const Problem *problem, RoutePlan *plan, const bool *locked);

#endif
