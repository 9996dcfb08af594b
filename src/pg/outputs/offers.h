/* The rows of cvrptw_offers. */
#ifndef CVRPTW_PG_OUTPUTS_OFFERS_H
#define CVRPTW_PG_OUTPUTS_OFFERS_H

#include "postgres.h"

#include "model/offers/cheapest.h"
#include "pg/inputs/plan.h"
#include "pg/problem/stated.h"

/* `served` has an entry for each customer, and the enquiries are in the customers' order. */
void write_offers(Call *call, const StatedProblem *stated, const GivenPlan *given, const Offer *served,
                  const Enquiries *enquiries);

#endif
