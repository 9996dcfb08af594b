/* Serving everyone, with the fewest vehicles. */
#ifndef CVRPTW_SEARCH_PHASES_FLEET_H
#define CVRPTW_SEARCH_PHASES_FLEET_H

#include "search/phases/engine.h"

/* Serves required customers that are left, then, if the objective counts routes, empties routes. */
void shrink_fleet(Engine *engine, Solution *solution);

#endif
