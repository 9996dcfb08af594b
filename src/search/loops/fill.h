/* Greedy insertion that breaks no rule. */
#ifndef CVRPTW_SEARCH_LOOPS_FILL_H
#define CVRPTW_SEARCH_LOOPS_FILL_H

#include "search/loops/quota.h"
#include "search/loops/result.h"

typedef struct Filling {
    double prize_factor; /* an optional customer is served if that costs less than so many times its prize */
    bool thorough;       /* it finds a place if there is one */
} Filling;

/* Inserts the absent customers. */
void fill(SubProblem *sub, const Filling *how, const Quota *quota, Result *result);

#endif
