/* One move of the annealing. */
#ifndef CVRPTW_SEARCH_MOVES_VARY_H
#define CVRPTW_SEARCH_MOVES_VARY_H

#include "search/moves/subproblem.h"

typedef struct Variation {
    int32_t seed;    /* the customer that it centres on */
    double limit;    /* what the move may add and still be accepted */
    double mean_leg; /* the cost of one between customers */
    double slight;   /* the share of moves that remove only a few stops */
    bool strict;     /* it leaves required customers out rather than break a rule */
} Variation;

/* False if it gave up, or changed nothing. */
bool vary(SubProblem *sub, Variation how);

#endif
