/*
 * The cheapest valid place for a customer that a plan does not serve, with its service in a given window.
 *
 * It goes between any two stops, or on an idle vehicle, and the other stops keep their order. The other end
 * of a pair comes with it, unless that is served. It may bring a reload just before or just after, and the
 * first call of a vehicle from home. Of equally cheap places, one on a route of the plan wins.
 */
#ifndef CVRPTW_MODEL_OFFERS_CHEAPEST_H
#define CVRPTW_MODEL_OFFERS_CHEAPEST_H

#include <stdatomic.h>

#include "model/offers/offer.h"
#include "model/plan.h"

typedef struct Enquiries {
    Offer *offers; /* each with its customer and window */
    int32_t count;
    _Atomic int32_t done; /* for another thread to watch */
} Enquiries;

/* The plan serves nobody twice, but may break other rules. `locked` is as for route_has_locks. False if the
 * job was aborted. */
bool find_offers(Job *job, int threads, const Problem *problem, const RoutePlan *plan, const bool *locked,
                 Enquiries *enquiries);

#endif
