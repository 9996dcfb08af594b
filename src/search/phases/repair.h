/* Making a solution valid again. */
#ifndef CVRPTW_SEARCH_PHASES_REPAIR_H
#define CVRPTW_SEARCH_PHASES_REPAIR_H

#include "search/phases/engine.h"

/* By annealing, which may fail. The penalties are those that it was broken under. Whether it is valid now. */
bool repair(Engine *engine, Solution *solution, Penalties penalties, const Budget *budget);

/* By dropping stops and inserting them anew, which may leave some out. Routes with locks stay as they are. */
void repair_by_force(Engine *engine, Solution *solution);

#endif
