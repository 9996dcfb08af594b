/*
 * What a plan pays for each customer that it serves: its cost, less the cost without that customer.
 *
 * The other end of a pair goes too if it is on the same route, and so does a reload, a first call or a route
 * that is then of no use. The cost is NaN if the route has a forbidden leg, with it or without.
 */
#ifndef CVRPTW_MODEL_OFFERS_SERVED_H
#define CVRPTW_MODEL_OFFERS_SERVED_H

#include "model/offers/offer.h"
#include "model/plan.h"

/* One for each customer, without its window. The plan serves nobody twice. NULL if the job was aborted. */
Offer *price_served(Job *job, int threads, const Problem *problem, const RoutePlan *plan);

#endif
