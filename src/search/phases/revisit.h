/* Annealing a few routes at a time anew. */
#ifndef CVRPTW_SEARCH_PHASES_REVISIT_H
#define CVRPTW_SEARCH_PHASES_REVISIT_H

#include "search/phases/engine.h"

void revisit(Engine *engine, Solution *solution, const Budget *budget);

/* One round of that, in keeping with the budget. Its result may not have been offered. */
void revisit_once(Engine *engine, Solution *solution, const Budget *budget);

#endif
