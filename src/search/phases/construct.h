/* A first solution, and places for those that are left. */
#ifndef CVRPTW_SEARCH_PHASES_CONSTRUCT_H
#define CVRPTW_SEARCH_PHASES_CONSTRUCT_H

#include "search/phases/engine.h"

/* Inserts the unassigned into near routes or new ones; the optional at up to so many times their prize. */
void construct(Engine *engine, Solution *solution, double prize_factor);

/* Tries every place for each required customer that is left, and notes those that are hopeless. */
void complete(Engine *engine, Solution *solution);

#endif
