/* Putting one pending customer back. */
#ifndef CVRPTW_SEARCH_MOVES_INSERT_H
#define CVRPTW_SEARCH_MOVES_INSERT_H

#include "search/moves/placement.h"

/* The cheapest by the summaries. */
Placement find_placement(SubProblem *sub, const PlaceQuery *query);
void place(SubProblem *sub, int32_t customer, Placement placement);

/* At its cheapest place, or now and then at the next. Returns the scan's price, or INFINITY if none is below
 * the ceiling. */
double insert_customer(SubProblem *sub, const PlaceQuery *query);

#endif
