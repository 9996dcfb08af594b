/* Evening out the routes. */
#ifndef CVRPTW_SEARCH_PHASES_BALANCE_H
#define CVRPTW_SEARCH_PHASES_BALANCE_H

#include "search/phases/engine.h"

/* For an empty solution, in a run whose `initial` is its best plan. That becomes the most even one found with
 * as many routes and the same customers, within the slack. */
void even_out(Engine *engine, Solution *solution);

#endif
