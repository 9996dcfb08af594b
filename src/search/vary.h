/* One move of the annealing. */
#ifndef CVRPTW_SEARCH_VARY_H
#define CVRPTW_SEARCH_VARY_H

#include "search/part.h"

/* Within a move that has begun. False if it gave up, since the cost would not have stayed below `limit`. */
bool vary(Part *part, double limit);

#endif
