/* Saves vehicles by dives. */
#ifndef CVRPTW_SEARCH_PHASES_SHED_H
#define CVRPTW_SEARCH_PHASES_SHED_H

#include "search/phases/dive.h"

/* It leaves part of the budget, and more the less hope there is. */
void shed_routes(Engine *engine, Dives *dives, Solution *solution, Solution *scratch, const Budget *budget);

#endif
