/* For a long budget: several coolings, and then the best parts of each. */
#ifndef CVRPTW_SEARCH_PHASES_EVOLVE_H
#define CVRPTW_SEARCH_PHASES_EVOLVE_H

#include "search/phases/engine.h"

/* How many solutions the budget would do for. Below 2 it does not pay. */
int population_for(const Engine *engine, const Solution *solution, const Budget *budget);

/* Leaves the best in the solution. */
void evolve(Engine *engine, Solution *solution, int population, const Budget *budget);

#endif
