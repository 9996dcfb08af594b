/*
 * Release times. A trip is loaded once all its goods are released, so a suffix holds the last release up to
 * the end of its trip. A prefix holds how long its last trip has been under way, and how late that could have
 * begun.
 */
#ifndef CVRPTW_SEARCH_ROUTE_RELEASE_H
#define CVRPTW_SEARCH_ROUTE_RELEASE_H

#include "search/route/setup.h"

/* When service may begin at a position, leaving aside several windows. */
MIX_INLINE double opening_at(Mix mix, const Nodes *nodes, const SearchRoute *route, ptrdiff_t position,
                             double open)
{
    if (mix_has(mix, MIX_RELEASE) && !is_customer(nodes, nodes_of(route)[position]))
        return larger(open, column_of(route, release_columns(mix) + RELEASE_AFTER)[position + 1]);
    return open;
}

/* Returns the position at which the trip of the change begins, whose opening may have moved. */
KERNEL_INLINE int32_t release_refresh(Mix mix, const Nodes *all, const SearchRoute *route, Change change)
{
    const NodeId *nodes = nodes_of(route);
    double *releases = column_of(route, release_columns(mix) + RELEASE_AFTER);
    int32_t trip = change.last;
    for (; trip > 0 && (trip >= change.first || is_customer(all, nodes[trip])); trip--)
        releases[trip] = is_customer(all, nodes[trip])
                             ? larger(releases[trip + 1], all->times[nodes[trip]].release)
                             : -INFINITY;

    const double *driving = column_of(route, driving_column(mix));
    double *busy = column_of(route, release_columns(mix) + TRIP_BUSY);
    double *due = column_of(route, release_columns(mix) + TRIP_DUE);
    for (int32_t i = change.first; i < route->size - 1; i++) {
        const NodeTimes *times = &all->times[nodes[i]];
        if (!is_customer(all, nodes[i]) && i > change.last)
            break;
        double arrival = is_customer(all, nodes[i]) ? busy[i - 1] + driving[i - 1] * route->terms->pace : 0;
        due[i] = is_customer(all, nodes[i]) ? smaller(due[i - 1], times->close - arrival) : times->close;
        busy[i] = arrival + service_at(mix, all, nodes + i);
    }
    return trip;
}

KERNEL_INLINE void release_set_ends(Mix mix, const SearchRoute *route)
{
    column_of(route, release_columns(mix) + TRIP_BUSY)[0] = route->terms->loading;
    column_of(route, release_columns(mix) + TRIP_DUE)[0] = route->terms->start.close;
    column_of(route, release_columns(mix) + RELEASE_AFTER)[route->size - 1] = -INFINITY;
}

/* The departure from a prefix whose last trip gains goods that are released then. Adds to `warp`. */
KERNEL_INLINE Lanes departure_after_release(Mix mix, Segments prefix, Lanes departure, Lanes release,
                                            Lanes *warp)
{
    Lanes begins = lanes_min(release, figure_of(prefix, release_columns(mix) + TRIP_DUE));
    Lanes late = lanes_beyond(release, figure_of(prefix, release_columns(mix) + TRIP_DUE));
    *warp = lanes_max(*warp, late);
    return lanes_max(departure, begins + figure_of(prefix, release_columns(mix) + TRIP_BUSY));
}

#endif
