/* Fitting more customers into the routes that there are. Cost comes second. */
#ifndef CVRPTW_SEARCH_LOOPS_SQUEEZE_H
#define CVRPTW_SEARCH_LOOPS_SQUEEZE_H

#include "search/loops/quota.h"
#include "search/loops/result.h"

typedef struct Squeezing {
    double temperature;
    int32_t fewest_routes; /* a bound for the whole solution */
    double absence_price;  /* the most that a move may cost for each absence that it ends; or 0 for any */
} Squeezing;

/* Serves the absent required customers; if there are none, empties routes. */
void squeeze(SubProblem *sub, const Squeezing *how, Quota *quota, Result *result);

#endif
