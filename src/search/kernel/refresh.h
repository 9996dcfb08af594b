/* Changes a route's stops, and brings its summaries up to date as far as the change reaches. */
#ifndef CVRPTW_SEARCH_KERNEL_REFRESH_H
#define CVRPTW_SEARCH_KERNEL_REFRESH_H

#include "search/kernel/kernel.h"
#include "search/route/lateness.h"
#include "search/route/pairs.h"
#include "search/route/rests.h"
#include "search/route/under_way.h"
#include "search/route/workload.h"

/* From the last row to the first, so that rows can move up within a route. It may copy LANES - 1 too many. */
KERNEL_INLINE void copy_rows(Mix mix, const SearchRoute *to, ptrdiff_t at, const SearchRoute *from,
                             ptrdiff_t first, ptrdiff_t count)
{
    const ptrdiff_t to_room = to->room;
    const ptrdiff_t from_room = from->room;
    double *target = to->columns + at;
    const double *source = from->columns + first;
    for (ptrdiff_t row = (count - 1) & -LANES; row >= 0; row -= LANES)
        for (ptrdiff_t column = 0; column < column_count(mix); column++)
            lanes_store(target + column * to_room + row, lanes_load(source + column * from_room + row));
}

KERNEL_INLINE void settle_cost(Mix mix, const RouteContext *context, SearchRoute *route)
{
    const RouteTerms *terms = route->terms;
    route->scheduled = route->empty || !terms->needs_scheduler;
    route->next_excess_stops = added_stops(route);
    if (route->empty) {
        route->cost = (RouteCost){0};
        route->distance = route->duration = route->time_excess = route->rest = route->waiting =
            route->workload = route->saving = 0;
        route->latest_start = INFINITY;
        route->earliest_end = -INFINITY;
        return;
    }
    double value = terms->rates.fixed + terms->rates.distance * route->distance;
    double time_excess = mix_has(mix, MIX_TIME) ? time_warp(mix, route) : 0;
    const Lateness lateness =
        mix_has(mix, MIX_SOFT) ? lateness_refresh(mix, context->nodes, route) : (Lateness){0, INFINITY};
    double surcharge = mix_has(mix, MIX_SOFT) ? lateness.cost + terms->unseen_cost : 0;
    if (mix_has(mix, MIX_UNDER_WAY))
        surcharge += changes_cost(context->nodes, route) + (mix_has(mix, MIX_SOFT) ? 0 : terms->unseen_cost);
    if (is_evened_by_size(mix, terms)) {
        route->workload = route_size(mix, context->nodes, route);
        surcharge += workload_cost(terms, lanes_all(route->workload))[0];
    }
    if (mix_has(mix, MIX_DURATION)) {
        duration_settle(mix, context->nodes, route, time_excess, lateness.latest_start);
        if (mix_has(mix, MIX_CURVED))
            surcharge += duration_surcharge(mix, terms, lanes_all(route->duration))[0];
        value += terms->rates.time * route->duration;
        /* Unless a window holds the start, a later one may find better speeds. */
        if (mix_has(mix, MIX_TRAFFIC) &&
            (duration_is_guessed(mix) ||
             !exceeds(route->earliest_end + route->waiting, route->earliest_end))) {
            value -= terms->rates.time * route->saving;
            route->scheduled &= !terms->pays_time && route->duration <= terms->max_duration;
        }
        time_excess += larger(route->duration - terms->max_duration, 0);
    }
    route->time_excess = time_excess;
    if (mix_has(mix, MIX_RESTS) && (route->rests_unsure || (route->rests_guessed && time_excess > 0)))
        route->scheduled = false;
    route->cost = (RouteCost){
        mix_has(mix, MIX_SOFT | MIX_CURVED | MIX_UNDER_WAY) ? value + surcharge : value,
        surcharge,
        {[EXCESS_TIME] = time_excess,
         [EXCESS_LOAD] = excess_load(mix, context->nodes, context->load_scales, route) + excess_stops(route),
         [EXCESS_DISTANCE] = mix_has(mix, MIX_DISTANCE) ? excess_distance(route) : 0},
        0};
    if (mix_has(mix, MIX_UNDER_WAY) && mix_has(mix, MIX_TRIPS))
        route->cost.excess[EXCESS_LOAD] += misplaced_nodes(context->nodes, route);
}

/* The nodes and legs are in place. */
KERNEL_INLINE void refresh(Mix mix, const RouteContext *context, SearchRoute *route, Change change)
{
    const Nodes *nodes = context->nodes;
    load_refresh(mix, nodes, route, change);
    if (mix_has(mix, MIX_DISTANCE))
        distance_refresh(mix, route, change);
    if (mix_has(mix, MIX_PAIRS))
        pairs_refresh(mix, nodes, route, change);
    if (mix_has(mix, MIX_SETUP) && change.last < route->size - 2)
        change.last++;
    if (mix_has(mix, MIX_RESTS))
        change = rests_refresh(mix, nodes, route, change);
    if (mix_has(mix, MIX_RELEASE)) {
        change.first = release_refresh(mix, nodes, route, change);
        if (change.first == 0 && !is_customer(nodes, nodes_of(route)[0]))
            windows_set_start(mix, nodes, route);
        change.first += change.first == 0;
    }
    if (mix_has(mix, MIX_TIME))
        windows_refresh(mix, nodes, route, change);
    if (mix_has(mix, MIX_DURATION))
        duration_refresh(mix, nodes, route, change);
    settle_cost(mix, context, route);
}

KERNEL_TARGET static void route_start(const RouteContext *context, SearchRoute *route, int32_t first_node,
                                      int32_t last_node)
{
    const Mix mix = context->mix;
    memset(route->columns, 0, sizeof *route->columns * route->room * column_count(mix));
    route->size = 2;
    route->reloads = 0;
    route->empty = true;
    nodes_of(route)[0] = first_node;
    nodes_of(route)[1] = last_node;
    for (int i = 1; i < 1 + PADDING; i++)
        column_of(route, COLUMN_LEG)[i] = CLOSED_LEG;
    if (mix_has(mix, MIX_RELEASE))
        release_set_ends(mix, route);
    if (mix_has(mix, MIX_TIME)) {
        windows_set_start(mix, context->nodes, route);
        windows_set_end(mix, route);
    }
    if (mix_has(mix, MIX_DURATION))
        duration_set_ends(mix, route);
    settle_cost(mix, context, route);
}

MIX_INLINE void set_leg(Mix mix, const SearchRoute *route, ptrdiff_t position, Leg leg)
{
    column_of(route, COLUMN_LEG)[position] = leg.distance;
    if (mix_has(mix, MIX_OWN_DURATIONS))
        column_of(route, bare_driving_column(mix))[position] = leg.duration;
}

KERNEL_INLINE void route_insert(Mix mix, const RouteContext *context, SearchRoute *route,
                                const SearchRoute *old, int32_t leg, int32_t customer)
{
    const LegRow *legs = row_of(context->nodes, route->terms->profile, customer);
    const NodeId before = nodes_of(old)[leg];
    const NodeId after = nodes_of(old)[leg + 1];
    const Leg in = {legs->distance_in[before],
                    mix_has(mix, MIX_OWN_DURATIONS) ? legs->driving_in[before] : 0};
    const Leg out = {legs->distance_out[after],
                     mix_has(mix, MIX_OWN_DURATIONS) ? legs->driving_out[after] : 0};
    route->distance += in.distance + out.distance - column_of(old, COLUMN_LEG)[leg];
    if (route->columns != old->columns)
        copy_rows(mix, route, 0, old, 0, leg + 2);
    copy_rows(mix, route, leg + 2, old, leg + 1, old->size + PADDING - (leg + 1));
    route->size++;
    route->empty = false;
    nodes_of(route)[leg + 1] = customer;
    set_leg(mix, route, leg, in);
    set_leg(mix, route, leg + 1, out);
    refresh(mix, context, route, (Change){leg + 1, leg + 1});
}

KERNEL_INLINE void route_replace(Mix mix, const RouteContext *context, SearchRoute *route,
                                 const SearchRoute *old, int32_t first, int32_t end, const int32_t *nodes,
                                 int32_t count)
{
    const Nodes *all = context->nodes;
    for (int32_t i = first; i < end && mix_has(mix, MIX_TRIPS); i++)
        route->reloads -= !is_customer(all, nodes_of(old)[i]);
    copy_rows(mix, route, 0, old, 0, first);
    copy_rows(mix, route, first + count, old, end, old->size + PADDING - end);
    route->size = old->size - (end - first) + count;
    route->empty = route->size == 2 && !is_cut(route->terms);
    NodeId *placed = nodes_of(route);
    for (int32_t i = 0; i < count; i++) {
        placed[first + i] = nodes[i];
        if (mix_has(mix, MIX_TRIPS))
            route->reloads += !is_customer(all, nodes[i]);
    }
    double distance = route->distance;
    for (int32_t i = first - 1; i < end; i++)
        distance -= column_of(old, COLUMN_LEG)[i];
    for (int32_t i = first - 1; i < first + count; i++) {
        const Leg leg =
            route->empty ? (Leg){0, 0} : leg_between(all, route->terms->profile, placed[i], placed[i + 1]);
        set_leg(mix, route, i, leg);
        distance += leg.distance;
    }
    route->distance = distance;
    refresh(mix, context, route, (Change){first, first + count - 1});
}

#endif
