/* A lower bound on the fleet. */
#ifndef CVRPTW_MODEL_BOUND_H
#define CVRPTW_MODEL_BOUND_H

#include "model/problem.h"

/* No plan serves every required customer with fewer routes. Linear in the problem's size. */
int32_t fewest_routes_bound(const Problem *problem);

#endif
