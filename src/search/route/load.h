/*
 * Loads. A suffix holds what it delivers, and its peak load if it were a trip alone; a prefix holds what it
 * collects, and its peak likewise. Both reach only to the nearest depot. Where nothing is collected and there
 * is one trip, the deliveries alone say it all.
 */
#ifndef CVRPTW_SEARCH_ROUTE_LOAD_H
#define CVRPTW_SEARCH_ROUTE_LOAD_H

#include "search/route/lanes.h"
#include "search/route/newcomer.h"

KERNEL_INLINE void deliveries_refresh(const double *demands, const SearchRoute *route, int column,
                                      Change change)
{
    const NodeId *nodes = nodes_of(route);
    double *after = column_of(route, column + DEMAND_AFTER);
    double demand = after[change.last + 1];
    for (ptrdiff_t i = change.last; i >= 0; i--)
        after[i] = demand += demands[nodes[i]];
}

KERNEL_INLINE void peaks_refresh(Mix mix, const Nodes *all, const SearchRoute *route, int dimension,
                                 Change change)
{
    const NodeId *nodes = nodes_of(route);
    const double *demands = all->demands + dimension * all->room;
    const double *pickups = all->pickups + dimension * all->room;
    const int column = load_columns(mix, dimension);
    double *sums = column_of(route, column + PICKUP_BEFORE);
    double *peaks = column_of(route, column + PEAK_BEFORE);
    double sum = sums[change.first - 1];
    double peak = peaks[change.first - 1];
    for (ptrdiff_t i = change.first, end = route->size - 1; i < end; i++) {
        sum += pickups[nodes[i]];
        peak = larger(peak + demands[nodes[i]], sum);
        if (mix_has(mix, MIX_TRIPS) && !is_customer(all, nodes[i])) {
            if (i > change.last)
                break;
            sum = peak = 0;
        }
        sums[i] = sum;
        peaks[i] = peak;
    }
    sums = column_of(route, column + DEMAND_AFTER);
    peaks = column_of(route, column + PEAK_AFTER);
    sum = sums[change.last + 1];
    peak = peaks[change.last + 1];
    for (ptrdiff_t i = change.last; i > 0; i--) {
        sum += demands[nodes[i]];
        peak = larger(peak + pickups[nodes[i]], sum);
        if (mix_has(mix, MIX_TRIPS) && !is_customer(all, nodes[i])) {
            if (i < change.first)
                break;
            sum = peak = 0;
        }
        sums[i] = sum;
        peaks[i] = peak;
    }
}

KERNEL_INLINE void load_refresh(Mix mix, const Nodes *nodes, const SearchRoute *route, Change change)
{
    for (int dimension = 0; dimension < mix.dimensions; dimension++) {
        if (mix_has(mix, MIX_PEAKS))
            peaks_refresh(mix, nodes, route, dimension, change);
        else
            deliveries_refresh(nodes->demands + dimension * nodes->room, route, load_columns(mix, dimension),
                               change);
    }
}

/* The peak of the trip that a prefix and a suffix would share. */
KERNEL_INLINE Lanes joint_peak(Mix mix, Segments prefix, Segments suffix, int dimension)
{
    const int column = load_columns(mix, dimension);
    Lanes delivered = figure_of(suffix, column + DEMAND_AFTER);
    if (mix_has(mix, MIX_PEAKS))
        return lanes_max(figure_of(prefix, column + PEAK_BEFORE) + delivered,
                         figure_of(prefix, column + PICKUP_BEFORE) + figure_of(suffix, column + PEAK_AFTER));
    Lanes total = lanes_all(prefix.columns[column * prefix.room]);
    prefix.position++;
    return total - figure_of(prefix, column + DEMAND_AFTER) + delivered;
}

/* `scales` turn each dimension's load into so many typical customers. */
KERNEL_INLINE Lanes joint_excess_load(Mix mix, const RouteTerms *terms, const double *scales, Segments prefix,
                                      Segments suffix)
{
    Lanes excess = lanes_all(0);
    for (int dimension = 0; dimension < mix.dimensions; dimension++)
        excess +=
            lanes_beyond(joint_peak(mix, prefix, suffix, dimension), lanes_all(terms->capacity[dimension])) *
            scales[dimension];
    return excess;
}

/* If the two prefixes became one route, and the two suffixes the other. Not with MIX_PEAKS. */
KERNEL_INLINE Lanes crossed_excess_load(Mix mix, const double *scales, const SearchRoute *a,
                                        Segments suffix_a, const SearchRoute *b, Segments suffix_b)
{
    Lanes excess = lanes_all(0);
    for (int dimension = 0; dimension < mix.dimensions; dimension++) {
        const int column = load_columns(mix, dimension);
        Lanes suffixes = figure_of(suffix_a, column) + figure_of(suffix_b, column);
        Lanes prefixes = (*column_of(a, column) + *column_of(b, column)) - suffixes;
        excess += (lanes_beyond(prefixes, lanes_all(a->terms->capacity[dimension])) +
                   lanes_beyond(suffixes, lanes_all(b->terms->capacity[dimension]))) *
                  scales[dimension];
    }
    return excess;
}

KERNEL_INLINE double excess_load(Mix mix, const Nodes *nodes, const double *scales, const SearchRoute *route)
{
    double excess = 0;
    if (!mix_has(mix, MIX_PEAKS)) {
        for (int dimension = 0; dimension < mix.dimensions; dimension++)
            excess += scales[dimension] * larger(*column_of(route, load_columns(mix, dimension)) -
                                                     route->terms->capacity[dimension],
                                                 0);
        return excess;
    }
    for (int32_t i = 0, trips = route->reloads + 1; trips > 0; i++) {
        if (i > 0 && is_customer(nodes, nodes_of(route)[i]))
            continue;
        excess += joint_excess_load(mix, route->terms, scales, segments_at(route, i, true),
                                    segments_at(route, i + 1, true))[0];
        trips--;
    }
    return excess;
}

/* The excess load that a customer adds to a route. With MIX_PEAKS, the least that it can add to a single
 * trip. */
KERNEL_INLINE double added_load(Mix mix, const Nodes *nodes, const double *scales, const SearchRoute *route,
                                int32_t customer)
{
    double added = 0;
    for (int dimension = 0; dimension < mix.dimensions; dimension++) {
        const int column = load_columns(mix, dimension);
        const double *demand_after = column_of(route, column + DEMAND_AFTER);
        double demand = nodes->demands[dimension * nodes->room + customer];
        double capacity = route->terms->capacity[dimension];
        if (mix_has(mix, MIX_PEAKS))
            capacity = larger(capacity, column_of(route, column + PEAK_AFTER)[1]);
        double over = demand_after[1] + demand - capacity;
        added += scales[dimension] * larger(smaller(over, demand), 0);
    }
    return added;
}

/* The same for each place, with MIX_PEAKS. */
KERNEL_INLINE Lanes added_peak_load(Mix mix, const Nodes *nodes, const double *scales,
                                    const RouteTerms *terms, Segments prefix, Segments suffix,
                                    const Newcomer *newcomer)
{
    Lanes added = lanes_all(0);
    for (int dimension = 0; dimension < mix.dimensions; dimension++) {
        const int column = load_columns(mix, dimension);
        const double demand = nodes->demands[dimension * nodes->room + newcomer->node];
        const double pickup = nodes->pickups[dimension * nodes->room + newcomer->node];
        const Lanes capacity = lanes_all(terms->capacity[dimension]);
        Lanes peak_before = figure_of(prefix, column + PEAK_BEFORE);
        Lanes collected = figure_of(prefix, column + PICKUP_BEFORE);
        Lanes peak_after = figure_of(suffix, column + PEAK_AFTER);
        Lanes delivered = figure_of(suffix, column + DEMAND_AFTER);
        Lanes early = peak_before + delivered;
        Lanes late = collected + peak_after;
        Lanes excess = -lanes_beyond(lanes_max(early, late), capacity);
        if (!mix_has(mix, MIX_TRIPS) || newcomer->reloading == RELOAD_NEVER)
            excess += lanes_beyond(lanes_max(early + demand, late + pickup), capacity);
        else if (newcomer->reloading == RELOAD_BEFORE)
            excess += lanes_beyond(peak_before, capacity) +
                      lanes_beyond(lanes_max(delivered + demand, peak_after + pickup), capacity);
        else
            excess += lanes_beyond(lanes_max(peak_before + demand, collected + pickup), capacity) +
                      lanes_beyond(peak_after, capacity);
        added += excess * scales[dimension];
    }
    return added;
}

#endif
