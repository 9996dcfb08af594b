/* Doing with fewer vehicles. */
#ifndef CVRPTW_SEARCH_PHASES_FLEET_H
#define CVRPTW_SEARCH_PHASES_FLEET_H

#include "search/phases/engine.h"

/* Empties routes, if the objective counts them. */
void shrink_fleet(Engine *engine, Solution *solution);

#endif
