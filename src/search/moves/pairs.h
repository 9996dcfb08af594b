/* Putting both ends of a pair on a route. A pair is known by its pickup. */
#ifndef CVRPTW_SEARCH_MOVES_PAIRS_H
#define CVRPTW_SEARCH_MOVES_PAIRS_H

#include "search/moves/placement.h"

Placement find_pair_placement(SubProblem *sub, const PlaceQuery *query, const Penalties *penalties);
void place_pair(SubProblem *sub, int32_t pickup, Placement placement);

/* Moves an end whose partner has to stay to another place on its trip, most often the cheapest. */
void shift_tethered(SubProblem *sub, int32_t customer);
/* Puts a reload before a customer, if it may be there. */
void split_trip(SubProblem *sub, int32_t customer);

#endif
