/* Where routes count first: further plans from nothing, of which the best is kept. */
#ifndef CVRPTW_SEARCH_PHASES_RIVALS_H
#define CVRPTW_SEARCH_PHASES_RIVALS_H

#include "search/phases/engine.h"

/* The share of a budget that each plan should get, the first too; or 0 if it pays for no second. */
double rival_share(const Engine *engine, const Solution *solution, const Budget *budget);
/* It leaves part of the budget, and most if the solution's fleet is hard to reach again. */
void raise_rivals(Engine *engine, Solution *solution, const Budget *budget);

#endif
