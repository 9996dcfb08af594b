/*
 * Limits on a route's stops, trips and distance. A stop too many counts as a typical customer's load. A leg
 * that does not exist is longer than any route may be, and needs no rule of its own.
 */
#ifndef CVRPTW_SEARCH_ROUTE_LIMITS_H
#define CVRPTW_SEARCH_ROUTE_LIMITS_H

#include "model/trips.h"
#include "search/route/lanes.h"
#include "search/route/nodes.h"

/* Of a route that is cut, what the stops outside leave over. */
static inline void limits_set(RouteTerms *terms, const LegForm *legs, const Problem *problem)
{
    const Vehicle *vehicle = terms->vehicle;
    const Route whole = terms->whole;
    terms->max_stops = vehicle->max_stops;
    terms->max_reloads = vehicle->max_trips - 1 + (terms->from > 0 && calls_first(problem, whole));
    terms->max_distance = smaller(widened(vehicle->max_distance), legs->forbidden / 2);
    for (int32_t i = 0; i < whole.stop_count && is_cut(terms); i++) {
        if (i >= terms->from && i < terms->to)
            continue;
        *(whole.stops[i] == RELOAD ? &terms->max_reloads : &terms->max_stops) -= 1;
        const int32_t from = route_place(problem, whole, i < terms->from ? i - 1 : i);
        const int32_t to = route_place(problem, whole, i < terms->from ? i : i + 1);
        if (to != NONE && isfinite(vehicle->max_distance))
            terms->max_distance -= smaller(travel_leg(terms->travel, from, to).distance, legs->forbidden);
    }
}

static inline bool may_add_trip(const SearchRoute *route)
{
    return route->reloads - route->calls_first < route->terms->max_reloads && !route->empty;
}

MIX_INLINE double excess_stops(const SearchRoute *route)
{
    return larger(customers_on(route) - route->terms->max_stops, 0);
}

MIX_INLINE double added_stops(const SearchRoute *route)
{
    return customers_on(route) >= route->terms->max_stops;
}

/* Reloads are taken to be spread evenly. */
KERNEL_INLINE Lanes joint_excess_stops(const RouteTerms *terms, const SearchRoute *first, Segments prefix,
                                       const SearchRoute *second, Segments suffix)
{
    Lanes stops = positions_of(prefix) + (second->size - 1.0 - positions_of(suffix));
    return lanes_beyond(stops, lanes_all(terms->max_stops + 0.5 * (first->reloads + second->reloads)));
}

/* If the two prefixes became one route, and the two suffixes the other. */
KERNEL_INLINE Lanes crossed_excess_stops(const SearchRoute *a, Segments prefix_a, const SearchRoute *b,
                                         Segments prefix_b)
{
    Lanes stops = positions_of(prefix_a) + positions_of(prefix_b);
    return lanes_beyond(stops, lanes_all(a->terms->max_stops)) +
           lanes_beyond((double)(customers_on(a) + customers_on(b)) - stops, lanes_all(b->terms->max_stops));
}

KERNEL_INLINE void distance_refresh(Mix mix, SearchRoute *route, Change change)
{
    const double *legs = column_of(route, COLUMN_LEG);
    double *before = column_of(route, distance_column(mix));
    double distance = before[change.first - 1];
    for (ptrdiff_t i = change.first, size = route->size; i < size; i++)
        before[i] = distance += legs[i - 1];
    route->distance = distance;
}

KERNEL_INLINE Lanes joint_distance(Mix mix, Segments prefix, Lanes leg, const SearchRoute *second,
                                   Segments suffix)
{
    return figure_of(prefix, distance_column(mix)) + leg +
           (second->distance - figure_of(suffix, distance_column(mix)));
}

MIX_INLINE double excess_distance(const SearchRoute *route)
{
    return larger(route->distance - route->terms->max_distance, 0);
}

/* Negative where a detour replaces a leg that does not exist. */
KERNEL_INLINE Lanes added_excess_distance(const SearchRoute *route, Lanes detour)
{
    return lanes_beyond(detour + route->distance, lanes_all(route->terms->max_distance)) -
           route->cost.excess[EXCESS_DISTANCE];
}

#endif
