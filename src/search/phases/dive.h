/* Puts a solution together from routes of many that annealing has passed through. */
#ifndef CVRPTW_SEARCH_PHASES_DIVE_H
#define CVRPTW_SEARCH_PHASES_DIVE_H

#include "search/phases/engine.h"

typedef struct Dives Dives;

/* Whether the problem is of a kind in which they can pay. */
bool can_dive(const Engine *engine, const Solution *solution);
/* From now until dives_end, annealing fills a pool. NULL if the job failed. */
Dives *dives_begin(Engine *engine, const Solution *solution);
void dives_end(Dives *dives);

/* Whether what is left of the budget would see a dive through on every thread. */
bool can_afford_dives(const Engine *engine, const Budget *budget);
/* Replaces a region of each of the engine's first copies. They may come out worse, or broken. Where routes
 * count first, they have so many `fewer`. */
void dive(Dives *dives, int count, int32_t fewer, const Budget *budget);
/* How many more routes than the last dive had would be needed by the look of the pool. */
double dives_shortfall(const Dives *dives);

#endif
