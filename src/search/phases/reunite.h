/* Mending a given plan that parts the ends of pairs. */
#ifndef CVRPTW_SEARCH_PHASES_REUNITE_H
#define CVRPTW_SEARCH_PHASES_REUNITE_H

#include "search/info.h"

/*
 * A copy without the pairs that are not on one trip in their order. An end that is locked stays, and its
 * partner comes to it unless that is locked too. NULL if the job failed.
 */
RoutePlan *reunite_pairs(const ProblemInfo *info, const RoutePlan *plan);

#endif
