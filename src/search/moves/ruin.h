/* String removal (Christiaens and Vanden Berghe, 2020). */
#ifndef CVRPTW_SEARCH_MOVES_RUIN_H
#define CVRPTW_SEARCH_MOVES_RUIN_H

#include "search/moves/subproblem.h"

typedef struct RuinSize {
    double customers; /* on average */
    double longest;   /* string */
} RuinSize;

/* Makes pending a string from each of a few routes near the seed, and the nearest of those that are left out.
 */
void ruin_strings(SubProblem *sub, int32_t seed, RuinSize size);

/* Makes pending one that is on a route and not locked. */
void ruin_customer(SubProblem *sub, int32_t customer);
/* The same for one that is on none. False if the move has had it already. */
bool recall(SubProblem *sub, int32_t customer);

/* Makes pending every customer of a route that is not locked. */
void ruin_route(SubProblem *sub, int32_t index);
/* Not always the same, and no other may be opened in its place. False if none can go. */
bool ruin_short_route(SubProblem *sub);

#endif
