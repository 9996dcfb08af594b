/* Building tours by going on to the best customer that still fits. */
#ifndef CVRPTW_METHODS_NEAREST_H
#define CVRPTW_METHODS_NEAREST_H

#include "methods/tours.h"

/* The best has the least of weight * distance + (1 - weight) * the close of its window. */
void build_nearest(Tours *tours, double weight);

#endif
