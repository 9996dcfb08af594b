/* Routes along the few legs that a sparse matrix has. */
#ifndef CVRPTW_SEARCH_MOVES_LINK_H
#define CVRPTW_SEARCH_MOVES_LINK_H

#include "search/moves/subproblem.h"

/* Empties the routes and makes new ones, whatever other rules they break. Leaves pending those it cannot
 * reach. */
void link_along_legs(SubProblem *sub);

#endif
