/* Selective route exchange (Nagata and Kobayashi, 2010): neighbouring routes of one solution into another. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_GRAFT_H
#define CVRPTW_SEARCH_DECOMPOSITION_GRAFT_H

#include "search/decomposition/select.h"

typedef struct Graft {
    int32_t seed;     /* a customer: the donor's routes are those nearest to it */
    int32_t taken;    /* routes */
    int32_t dropped;  /* of the host's routes, those that overlap them most */
    int32_t *scratch; /* for a route */
} Graft;

typedef struct CutRoutes {
    int32_t count;
    int32_t customers[MAX_ROUTES]; /* one that each still had */
} CutRoutes;

/* Takes a route's customers off the host's routes, which have no locks. It lists those in `cut`, if given. */
void graft_clear_way(Selector *selector, Solution *host, Route route, CutRoutes *cut);

/*
 * Neither solution has locks. The host's other routes lose the customers that it gains, and customers of the
 * dropped ones may be left on none. Those, and the routes that were cut into, go into the extract.
 */
void graft_routes(Selector *selector, Extract *extract, Solution *host, const Solution *donor, Graft graft);

#endif
