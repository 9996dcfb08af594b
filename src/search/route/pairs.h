/* Pairs. A route may be cut, or reload, only where none is on board. Their freight is a load like any other.
 */
#ifndef CVRPTW_SEARCH_ROUTE_PAIRS_H
#define CVRPTW_SEARCH_ROUTE_PAIRS_H

#include "search/route/lanes.h"
#include "search/route/nodes.h"

MIX_INLINE void pairs_refresh(Mix mix, const Nodes *all, const SearchRoute *route, Change change)
{
    const NodeId *nodes = nodes_of(route);
    double *counts = column_of(route, pairs_column(mix));
    int32_t count = (int32_t)counts[change.first - 1];
    for (ptrdiff_t i = change.first, end = route->size - 1; i < end; i++) {
        count += all->items[nodes[i]].pairs_change;
        if (i > change.last && counts[i] == count)
            break;
        counts[i] = count;
    }
}

MIX_INLINE bool carries_pairs(Mix mix, const SearchRoute *route, int32_t leg)
{
    return mix_has(mix, MIX_PAIRS) && column_of(route, pairs_column(mix))[leg] != 0;
}

KERNEL_INLINE Lanes unless_carrying_pairs(Mix mix, Segments prefix, Lanes cost)
{
    return lanes_choose((Marks)(figure_of(prefix, pairs_column(mix)) == lanes_all(0)), cost,
                        lanes_all(INFINITY));
}

#endif
