/* Putting the pending customers back, one by one. */
#ifndef CVRPTW_SEARCH_RECREATE_H
#define CVRPTW_SEARCH_RECREATE_H

#include "search/part.h"

/* In one of several orders, drawn at random. */
void order_pending(Part *part);
/* Keeps that order within each rank. */
void order_by_rank(Part *part);

/*
 * Gives up, and is false, once the part's cost has passed `limit`. An optional customer goes back if that
 * costs less than `appetite` times its prize. Only a strict part leaves a required one out.
 */
bool recreate(Part *part, double limit, double appetite);

/* In a strict part, as if it were not: with ejection, this finds places that need two customers at once. */
bool recreate_regardless(Part *part, double appetite);

/* What serving a customer is worth at most. */
double worth_of(const Part *part, int32_t customer, double appetite);

#endif
