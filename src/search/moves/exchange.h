/* Changes that removing strings cannot make: tail exchanges (2-opt*), reversals (2-opt), and a change of
 * vehicle. */
#ifndef CVRPTW_SEARCH_MOVES_EXCHANGE_H
#define CVRPTW_SEARCH_MOVES_EXCHANGE_H

#include "search/moves/subproblem.h"

/* The cheapest exchange at a few legs, of which the first leaves `seed`. Returns a customer beside it, or
 * NONE. */
int32_t force_exchange(SubProblem *sub, int32_t seed, int legs);

/* The best exchange at a leg that the move has made. False if none saves at least `wanted`. */
bool improve_by_exchange(SubProblem *sub, double wanted);

/* Gives a route to a vehicle of another kind, and takes that one's route if it has one. */
bool exchange_vehicles(SubProblem *sub, int32_t index);

#endif
