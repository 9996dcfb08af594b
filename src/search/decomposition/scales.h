/* A problem's own scales, which make every setting of the search free of units. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_SCALES_H
#define CVRPTW_SEARCH_DECOMPOSITION_SCALES_H

#include "search/decomposition/solution.h"

typedef struct Scales {
    double leg, duration, cost; /* of a typical leg */
    double step;                /* the cost of one between customers: the unit of temperature */
} Scales;

/* Before there is a plan, from customers that follow each other in `order`. */
Scales scales_guess(const Problem *problem, const int32_t *order);
/* From a solution's routes, if it has any. */
void scales_calibrate(Scales *scales, const Solution *solution);

#endif
