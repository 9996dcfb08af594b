/* Pricing the exchange of two stretches between routes: CROSS-exchange, with 2-opt* and Or-opt as its extremes. */
#ifndef CVRPTW_SEARCH_GRAFT_H
#define CVRPTW_SEARCH_GRAFT_H

#include "search/part.h"

/* Each slot keeps its first `kept` stops, and then gives the next `given` to the other. */
typedef struct Graft {
    int32_t slots[2], kept[2], given[2];
    double price; /* an estimate, from distance, the first load and windows */
} Graft;

/* Improves `best` if it can, with a graft that puts the second node, on another route, after the first. */
void consider_grafts(Part *part, int32_t first, int32_t second, Graft *best);

#endif
