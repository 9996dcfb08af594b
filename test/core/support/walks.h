/* The quickest walk that calls at places in their order, by trying every turn with its whole history. */
#ifndef CVRPTW_TEST_WALKS_H
#define CVRPTW_TEST_WALKS_H

#include "support/streets.h"

/* For a small map, restrictions of up to four edges, and places that are on the roads. INFINITY if none. */
double quickest_walk(Job *job, const Survey *survey, const TurnRules *rules, const int32_t *places,
                     int32_t count);

#endif
