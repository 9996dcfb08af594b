/* The variable neighbourhood descent of three_phase. */
#ifndef CVRPTW_METHODS_DESCENT_H
#define CVRPTW_METHODS_DESCENT_H

#include "methods/change.h"

typedef struct Descent {
    Tours *tours;
    double vehicle_weight;
    uint8_t *unsearched; /* for each tour, the kinds of move that may have come to improve it */
} Descent;

/* Its moves are searched again. Those between tours that were at a local optimum are not. */
static inline void unsettle(Descent *descent, int32_t tour)
{
    descent->unsearched[tour] = UINT8_MAX;
}

void apply_and_unsettle(Descent *descent, const Change *change);
/* Makes the best move of the first kind that has a good one, until none has. */
void descend(Descent *descent);

#endif
