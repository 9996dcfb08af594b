/* The legs that offers look at, for travel that is dear to work out. */
#ifndef CVRPTW_MODEL_OFFERS_LEGS_H
#define CVRPTW_MODEL_OFFERS_LEGS_H

#include "model/plan.h"

/*
 * For find_offers, price_served and check_plan, laid out as a matrix of the problem's places. A route whose
 * vehicle is NONE gets the legs of every vehicle. NULL if the job was aborted.
 */
bool *legs_for_offers(Job *job, const Problem *problem, const RoutePlan *plan);

#endif
