/* Simulated annealing over ruin and recreate, through states that break rules at a price. */
#ifndef CVRPTW_SEARCH_LOOPS_ANNEAL_H
#define CVRPTW_SEARCH_LOOPS_ANNEAL_H

#include "search/loops/pool.h"
#include "search/loops/quota.h"
#include "search/loops/result.h"

typedef enum Keep {
    KEEP_LAST, /* even if it breaks rules */
    KEEP_LAST_VALID,
    KEEP_BEST,  /* a valid one, if it beats the first or that was not valid */
    KEEP_FIRST, /* the same, and it ends there */
} Keep;

/* A large move that it begins with, whatever that costs. The result has to beat the state before it. */
typedef enum Opening {
    OPENING_NONE,
    OPENING_REBUILD,
    OPENING_CRAM,
    OPENING_LINK,     /* crams afresh */
    OPENING_DISSOLVE, /* crams a route's customers into the others */
} Opening;

typedef struct Annealing {
    Keep keep;
    Opening opening;
    double mean_leg; /* the cost of one between customers */
    double slight;   /* as in Variation */
    double temperature;
    double cooling;      /* what the temperature is multiplied by until it settles */
    double broken_share; /* of the routes, that each penalty is steered to; or 0, and then */
    double tightening;   /* the penalties are multiplied by this until it settles */
    double settling; /* the last share of the quota, in which it freezes and penalties rise until they hold */
    double prize_factor; /* prizes count so many times; if it cools, only at first */
    float *severities;   /* for each customer, that of its route: carried from one annealing to the next; or
                            NULL */
    int32_t most_routes; /* in the whole solution, unless its opening needs more; or 0 */
    RoutePool *found;    /* takes the valid routes that it passes through and that are not `known`; or NULL */
    const RoutePool *known;
    bool keeps_routes; /* their number stays as it is */
    Penalties units;   /* the penalties' own scale */
} Annealing;

/* It leaves the penalties as they were before it settled. */
void anneal(SubProblem *sub, const Annealing *how, Quota *quota, Result *result);

#endif
