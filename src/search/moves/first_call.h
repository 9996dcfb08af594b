/* Places on the routes of vehicles that start from home, and call at their depot first only if they must. */
#ifndef CVRPTW_SEARCH_MOVES_FIRST_CALL_H
#define CVRPTW_SEARCH_MOVES_FIRST_CALL_H

#include "search/moves/placement.h"

/* Routes that would have to call first for a customer. */
typedef struct Uncalled {
    int32_t count;
    int16_t routes[MAX_SPANS];
} Uncalled;

/* Drops the legs on which a customer's goods would not be on board, or that would make a trip too many.
 * Returns the number of spans left. `uncalled` may be NULL. */
int32_t keep_clear_of_calls(const SubProblem *sub, int32_t customer, Span *spans, int32_t count,
                            Uncalled *uncalled);

/* Prices the customer together with the call, on the routes of one profile. Placing it there brings the call
 * about. */
void consider_first_calls(SubProblem *sub, Scan scan, int32_t profile, const Newcomer *newcomer,
                          const PlaceQuery *query, const Uncalled *uncalled, Placement *best);

#endif
