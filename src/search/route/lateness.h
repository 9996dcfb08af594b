/*
 * Soft windows. Lateness has no summary of fixed size, so each position holds its earliest start and what a
 * delay would cost there, and a delay is followed along the route until the waits have absorbed it. With
 * breaks the starts are lower bounds.
 */
#ifndef CVRPTW_SEARCH_ROUTE_LATENESS_H
#define CVRPTW_SEARCH_ROUTE_LATENESS_H

#include "search/route/duration.h"

enum { DELAY_HORIZON = 32 }; /* stops: a delay is followed no further */

typedef struct Lateness {
    double cost;
    double latest_start; /* that adds none, where the duration is exact */
} Lateness;

KERNEL_INLINE Lateness lateness_refresh(Mix mix, const Nodes *all, const SearchRoute *route)
{
    const NodeId *nodes = nodes_of(route);
    double *row = column_of(route, soft_columns(mix));
    const ptrdiff_t room = route->room;
    Lateness lateness = {0, INFINITY};
    double departure = best_departure(mix, route, 0).time;
    for (ptrdiff_t i = 1, end = route->size - 1; i < end; i++) {
        const SoftClose soft = all->soft_closes[nodes[i]];
        const double service = service_at(mix, all, nodes + i);
        const double arrival = arrival_over(mix, route, i - 1, departure);
        departure = best_departure(mix, route, i).time;
        const double start = departure - service;
        row[SOFT_START * room + i] = start;
        row[SOFT_WAIT * room + i] = larger(start - arrival, 0);
        row[SOFT_SLACK * room + i] = larger(soft.time - start, 0);
        row[SOFT_RATE * room + i] = soft.rate;
        lateness.cost += soft.rate * larger(start - soft.time, 0);
        if (mix_has(mix, MIX_DURATION) && !duration_is_a_bound(mix) && soft.rate > 0)
            lateness.latest_start =
                smaller(lateness.latest_start, larger(soft.time, start) + service -
                                                   column_of(route, duration_columns(mix) + BUSY_BEFORE)[i]);
    }
    return lateness;
}

KERNEL_INLINE Lanes own_lateness(const Nodes *nodes, const Newcomer *newcomer, Lanes start)
{
    const SoftClose soft = nodes->soft_closes[newcomer->node];
    return lanes_beyond(start, lanes_all(soft.time - newcomer->delay)) * soft.rate;
}

/* What it adds to reach a route's suffixes then. An earlier arrival counts as no gain. */
KERNEL_INLINE Lanes lateness_passed_on(Mix mix, const SearchRoute *route, Segments suffix, Lanes arrival)
{
    const int column = soft_columns(mix);
    const ptrdiff_t end = (ptrdiff_t)smaller(route->size - 1, (double)suffix.position + DELAY_HORIZON);
    Lanes cost = lanes_all(0);
    Lanes delay = lanes_beyond(arrival, figure_of(suffix, column + SOFT_START));
    while (suffix.position < end && lanes_marked((Marks)(delay > lanes_all(0)))) {
        cost += lanes_beyond(delay, figure_of(suffix, column + SOFT_SLACK)) *
                figure_of(suffix, column + SOFT_RATE);
        suffix.position++;
        delay = lanes_beyond(delay, figure_of(suffix, column + SOFT_WAIT));
    }
    return cost;
}

#endif
