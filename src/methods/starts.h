/* The two classic constructions. */
#ifndef CVRPTW_METHODS_STARTS_H
#define CVRPTW_METHODS_STARTS_H

#include "methods/tours.h"

/* A tour for each customer. */
void build_singles(Tours *tours);
/* Each tour begins with the farthest customer left, and takes the cheapest insertion until none fits. */
void build_by_insertion(Tours *tours);
/* Clarke and Wright, 1964. */
void build_by_savings(Tours *tours);

#endif
