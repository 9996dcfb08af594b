/* What a route's duration costs, and its workload where routes are evened out. */
#ifndef CVRPTW_SEARCH_ROUTE_WORKLOAD_H
#define CVRPTW_SEARCH_ROUTE_WORKLOAD_H

#include "search/route/limits.h"
#include "search/route/load.h"

MIX_INLINE bool is_evened_by(Mix mix, const RouteTerms *terms, Balance balance)
{
    return mix_has(mix, MIX_CURVED) && terms->evening.balance == balance;
}

/* By anything but the duration, which duration_cost counts. */
MIX_INLINE bool is_evened_by_size(Mix mix, const RouteTerms *terms)
{
    return mix_has(mix, MIX_CURVED) && terms->evening.balance > BALANCE_DURATION;
}

KERNEL_INLINE Lanes workload_cost(const RouteTerms *terms, Lanes workload)
{
    workload = lanes_max(workload + terms->evening.outside, lanes_all(terms->evening.least));
    return workload * workload * terms->evening.weight;
}

KERNEL_INLINE Lanes duration_surcharge(Mix mix, const RouteTerms *terms, Lanes duration)
{
    const Lanes overtime =
        lanes_beyond(duration, lanes_all(terms->rates.regular_duration)) * terms->rates.overtime;
    return is_evened_by(mix, terms, BALANCE_DURATION) ? overtime + workload_cost(terms, duration) : overtime;
}

KERNEL_INLINE Lanes duration_cost(Mix mix, const RouteTerms *terms, Lanes duration)
{
    const Lanes paid = duration * terms->rates.time;
    return mix_has(mix, MIX_CURVED) ? paid + duration_surcharge(mix, terms, duration) : paid;
}

/* Of the trip that a prefix and a suffix would share, with a customer or NONE between them. */
KERNEL_INLINE Lanes joint_peak_share(Mix mix, const Nodes *nodes, const RouteTerms *terms, Segments prefix,
                                     Segments suffix, int32_t customer)
{
    Lanes share = lanes_all(0);
    for (int dimension = 0; dimension < mix.dimensions; dimension++) {
        const ptrdiff_t at = dimension * nodes->room + customer;
        const double added = customer == NONE ? 0 : larger(nodes->demands[at], nodes->pickups[at]);
        if (terms->capacity[dimension] > widened(0))
            share = lanes_max(share, (joint_peak(mix, prefix, suffix, dimension) + added) /
                                         terms->capacity[dimension]);
    }
    return share;
}

/* Its workload, where that is not its duration. */
KERNEL_INLINE double route_size(Mix mix, const Nodes *nodes, const SearchRoute *route)
{
    if (route->terms->evening.balance != BALANCE_LOAD)
        return route->terms->evening.balance == BALANCE_STOPS ? customers_on(route) : route->distance;
    double share = 0;
    for (int32_t i = 0; i < route->size - 1; i++)
        if (i == 0 || !is_customer(nodes, nodes_of(route)[i]))
            share = larger(share, joint_peak_share(mix, nodes, route->terms, segments_at(route, i, true),
                                                   segments_at(route, i + 1, true), NONE)[0]);
    return share;
}

/* What a customer after the prefixes adds to the cost of that. */
KERNEL_INLINE Lanes added_size_cost(Mix mix, const Nodes *nodes, const SearchRoute *route, ptrdiff_t at,
                                    int32_t customer, Lanes detour)
{
    const RouteTerms *terms = route->terms;
    const Lanes before = lanes_all(route->workload);
    Lanes after = before + (terms->evening.balance == BALANCE_STOPS ? lanes_all(1) : detour);
    if (terms->evening.balance == BALANCE_LOAD)
        after = lanes_max(before, joint_peak_share(mix, nodes, terms, segments_at(route, at, false),
                                                   segments_at(route, at + 1, false), customer));
    return workload_cost(terms, after) - workload_cost(terms, before);
}

KERNEL_INLINE Lanes joint_size_cost(Mix mix, const Nodes *nodes, const RouteTerms *terms, Segments prefix,
                                    Lanes leg, const SearchRoute *second, Segments suffix)
{
    if (terms->evening.balance == BALANCE_LOAD)
        return workload_cost(terms, joint_peak_share(mix, nodes, terms, prefix, suffix, NONE));
    if (terms->evening.balance == BALANCE_STOPS)
        return workload_cost(terms, positions_of(prefix) + (second->size - 1.0 - positions_of(suffix)));
    return workload_cost(terms, joint_distance(mix, prefix, leg, second, suffix));
}

#endif
