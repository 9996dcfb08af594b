/* One annealing of the whole solution, which settles its outline. */
#ifndef CVRPTW_SEARCH_PHASES_COOL_H
#define CVRPTW_SEARCH_PHASES_COOL_H

#include "search/phases/engine.h"

/* Leaves the solution as the run's best plan. */
void cool(Engine *engine, Solution *solution, const Budget *budget);

#endif
