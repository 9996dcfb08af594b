/* Changes that removing strings cannot make. Each is the first step of a move, which then ruins nearby. */
#ifndef CVRPTW_SEARCH_EXCHANGE_H
#define CVRPTW_SEARCH_EXCHANGE_H

#include "search/part.h"

/* Joins a routed customer to a neighbour, by swapping their routes' tails or turning a stretch round. */
bool exchange_tails(Part *part, int32_t customer);

/* Gives a slot's route to a vehicle of another kind, and takes that one's route if it has one. */
bool exchange_vehicles(Part *part, int32_t index);

#endif
