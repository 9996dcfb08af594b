/* Making routes valid by taking customers off them. */
#ifndef CVRPTW_SEARCH_MOVES_EJECT_H
#define CVRPTW_SEARCH_MOVES_EJECT_H

#include "search/moves/subproblem.h"

/*
 * Makes customers pending until a route breaks no rule: those that relieve most for the fewest absences.
 * False if it stays broken, or if that takes more than `allowance`, which it counts down.
 */
bool eject_from(SubProblem *sub, int32_t index, int32_t *allowance);

/* The same for each route that the move has touched. */
bool eject_until_valid(SubProblem *sub);

#endif
