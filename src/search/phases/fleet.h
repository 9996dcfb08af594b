/* Doing with fewer vehicles. */
#ifndef CVRPTW_SEARCH_PHASES_FLEET_H
#define CVRPTW_SEARCH_PHASES_FLEET_H

#include "search/phases/engine.h"

/* Empties routes, if the objective counts them. */
void shrink_fleet(Engine *engine, Solution *solution);

/* Makes another plan from nothing, with no more routes than the model. False if it found none. */
bool shrink_afresh(Engine *engine, Solution *solution, const Solution *model, const Budget *budget);

#endif
