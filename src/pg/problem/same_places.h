/* Customers that a matrix numbers apart, though they are in one house. */
#ifndef CVRPTW_PG_PROBLEM_SAME_PLACES_H
#define CVRPTW_PG_PROBLEM_SAME_PLACES_H

#include "postgres.h"

#include "pg/common/sites.h"

/* Gives customers with the same coordinates one place, if that changes no leg. Setup time needs it. */
void join_same_places(Call *call, const Problem *problem, const Sites *sites);

#endif
