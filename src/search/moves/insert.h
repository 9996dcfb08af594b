/* Putting one pending customer back. */
#ifndef CVRPTW_SEARCH_MOVES_INSERT_H
#define CVRPTW_SEARCH_MOVES_INSERT_H

#include "search/moves/subproblem.h"

/* Above every insertion that breaks no rule, and below every strict one that does. */
#define ANY_COST 1e100

typedef struct Placement {
    int32_t route; /* NONE if there is none */
    int32_t leg;
    Reloading reloading;
    double cost;
} Placement;

typedef struct PlaceQuery {
    int32_t customer;
    double ceiling;
    int reach;     /* only the routes of so many neighbours; 0 for all */
    bool strict;   /* no rule may be broken */
    bool thorough; /* no place that would do is overlooked */
    const Placement *excluded;
    int32_t excluded_count;
    const bool *open_routes; /* for each route; NULL if all are */
} PlaceQuery;

/* The cheapest by the summaries. */
Placement find_placement(SubProblem *sub, const PlaceQuery *query);
void place(SubProblem *sub, int32_t customer, Placement placement);

/* At its cheapest place, or now and then at the next. Returns the scan's price, or INFINITY if none is below
 * the ceiling. */
double insert_customer(SubProblem *sub, const PlaceQuery *query);

#endif
