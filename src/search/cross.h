/* Selective route exchange (Nagata and Kobayashi, 2010). */
#ifndef CVRPTW_SEARCH_CROSS_H
#define CVRPTW_SEARCH_CROSS_H

#include "search/gather.h"

typedef struct Crossing {
    int64_t stamp;
    int64_t *donated; /* for each customer: the stamp of the last crossing that had it on a donor's route */
    int64_t *route_stamps; /* for each entry of the donor */
    int32_t *shared;       /* for each entry of the child: customers that the donated routes have too */
    int32_t *donor_routes, *stops;
    Keyed *hosts;

    /* The outcome: customers whose routes lost someone, or that lost their own. */
    int32_t *disturbed, disturbed_count;
} Crossing;

/* False if the job failed. */
bool crossing_init(Crossing *crossing, const Survey *survey);

/*
 * Gives the child up to `routes` of the donor's routes near the seed, in place of its own that are most like
 * them. False if the rules forbid it, and then the child is spoilt.
 */
bool cross(Crossing *crossing, Gatherer *gatherer, Draft *child, const Draft *donor, int32_t seed,
           int32_t routes);

#endif
