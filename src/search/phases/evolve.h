/* For a long budget: several coolings, and then the best parts of each. */
#ifndef CVRPTW_SEARCH_PHASES_EVOLVE_H
#define CVRPTW_SEARCH_PHASES_EVOLVE_H

#include "search/phases/engine.h"

/* Whether the problem and the budget allow of grafts or of dives. */
bool can_evolve(const Engine *engine, const Solution *solution, const Budget *budget);

/* Leaves the best in the solution. */
void evolve(Engine *engine, Solution *solution, const Budget *budget);

#endif
