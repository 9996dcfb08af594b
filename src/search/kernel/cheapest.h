/* The cheapest leg that a scan has seen. */
#ifndef CVRPTW_SEARCH_KERNEL_CHEAPEST_H
#define CVRPTW_SEARCH_KERNEL_CHEAPEST_H

#include "search/kernel/kernel.h"
#include "search/route/lanes.h"

typedef struct Cheapest {
    Lanes cost;    /* in every lane */
    int64_t where; /* the route in the upper half, and the leg in the lower */
} Cheapest;

KERNEL_INLINE Cheapest cheapest_below(double ceiling)
{
    return (Cheapest){lanes_all(ceiling), NONE};
}

KERNEL_INLINE bool may_beat(const Cheapest *cheapest, Lanes cost)
{
    return lanes_marked((Marks)(cost < cheapest->cost));
}

/* Ties go to the first, whatever the number of lanes. A lane that is NaN never wins. */
KERNEL_INLINE void keep_cheaper(Cheapest *cheapest, Lanes cost, int64_t route, ptrdiff_t first_leg)
{
    const Lanes least = lanes_least(lanes_min(cost, cheapest->cost));
    const unsigned winners = lanes_marked((Marks)(cost <= least) & (Marks)(cost < cheapest->cost));
    const int64_t where = (route << 32) + first_leg + __builtin_ctz(winners | 1U << LANES);
    const int64_t wins = -(int64_t)(winners != 0);
    cheapest->where = (where & wins) | (cheapest->where & ~wins);
    cheapest->cost = least;
}

KERNEL_INLINE Found cheapest_found(Cheapest cheapest)
{
    return (Found){(int32_t)(cheapest.where >> 32), (int32_t)cheapest.where, cheapest.cost[0]};
}

#endif
