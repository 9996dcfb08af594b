/* Every route of a tiny problem that a best plan could use. */
#ifndef CVRPTW_TEST_TOURS_H
#define CVRPTW_TEST_TOURS_H

#include "brute_force.h"

enum { SETS = 1 << MAX_BRUTE_FORCE }; /* of customers: a bit for each */

typedef struct Tour {
    double value;
    double end;      /* 0 unless the objective is the makespan */
    double workload; /* 0 without a balance */
    int32_t vehicle, stop_count;
    int32_t stops[2 * MAX_BRUTE_FORCE];
    struct Tour *next;
} Tour;

static inline Route route_of(const Tour *tour)
{
    return (Route){tour->vehicle, tour->stop_count, tour->stops};
}

/* For each set, a list of the vehicle's valid routes through it, less those that another equals or beats in
 * all three figures. `filter` may be NULL. */
Tour **list_tours(const Sample *sample, const RouteFilter *filter, int32_t vehicle);

#endif
