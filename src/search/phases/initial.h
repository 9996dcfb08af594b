/* Starting from a plan that may break rules. */
#ifndef CVRPTW_SEARCH_PHASES_INITIAL_H
#define CVRPTW_SEARCH_PHASES_INITIAL_H

#include "search/decomposition/solution.h"

/* Fills an empty solution with as much of a plan as keeps the rules. The plan is as Run.initial. */
void adopt_plan(Solution *solution, const RoutePlan *initial);

#endif
