/* For each customer, those that could best come just before or after it. */
#ifndef CVRPTW_METHODS_NEIGHBOURS_H
#define CVRPTW_METHODS_NEIGHBOURS_H

#include "methods/tours.h"

enum { MAX_NEIGHBOURS = 50 };

typedef struct Neighbours {
    int32_t (*of)[MAX_NEIGHBOURS]; /* the best first */
    int32_t count;
    double typical_leg; /* the mean distance from a customer to the fifth nearest at another place */
} Neighbours;

/* Among the customers that are wanted. Unfinished if time runs out, and false if the job is aborted. */
bool find_neighbours(Neighbours *neighbours, const Ground *ground);

#endif
