/* The hottest loop: where does a customer cost least? */
#ifndef CVRPTW_SEARCH_KERNEL_INSERTIONS_H
#define CVRPTW_SEARCH_KERNEL_INSERTIONS_H

#include "search/kernel/cheapest.h"
#include "search/route/lateness.h"
#include "search/route/pairs.h"
#include "search/route/rests.h"
#include "search/route/under_way.h"
#include "search/route/workload.h"

/* A break state in which the newcomer might be served. */
typedef struct Chance {
    int state;
    TimeWindow window;
    DurationGuess guess;
} Chance;

/* Returns their number: at least 1. */
KERNEL_INLINE int list_chances(Mix mix, const Scan *scan, const SearchRoute *route, const Newcomer *newcomer,
                               Chance *chances)
{
    const int states = state_count(mix, route->terms);
    const TimeWindow window = {newcomer->times.open, newcomer->times.close};
    const double service = least_service(mix, scan->context->nodes, newcomer);
    int count = 0;
    for (int index = 0; index < states; index++) {
        const BreakState state = state_of(mix, route->terms, index);
        Chance *chance = &chances[count];
        chance->state = index;
        chance->window = within_state(mix, window, service, &state);
        if (mix_has(mix, MIX_DURATION) && duration_is_guessed(mix)) {
            double rest_before = smaller(state.rest, route->rest);
            chance->guess = scan->hopeful ? (DurationGuess){INFINITY, -INFINITY, 0, 0}
                                          : (DurationGuess){route->latest_start, route->earliest_end,
                                                            rest_before, route->rest - rest_before};
        }
        count += chance->window.open <= chance->window.close;
    }
    return count > 0 && mix_has(mix, MIX_BREAKS) ? count : 1;
}

typedef struct TimeCost {
    Lanes cost;
    Lanes arrival; /* at the suffix */
} TimeCost;

KERNEL_INLINE Lanes added_warp_cost(const Scan *scan, const SearchRoute *route, Lanes excess)
{
    return lanes_beyond(excess, lanes_all(route->time_excess)) *
           (scan->penalties.of[EXCESS_TIME] * route->severity);
}

KERNEL_INLINE unsigned lanes_of_interest(const Scan *scan, const SearchRoute *route, const Detours *detours,
                                         Meeting meeting)
{
    return lanes_marked((Marks)(added_warp_cost(scan, route, meeting.warp) < detours->room));
}

/* With traffic, `passage` is the quickest of any hour. */
KERNEL_INLINE TimeCost added_time_cost(Mix mix, const Scan *scan, const SearchRoute *route,
                                       const Chance *chance, Segments prefix, const Detours *detours,
                                       Passage passage, Segments suffix)
{
    const int state = mix_has(mix, MIX_BREAKS) ? chance->state : 0;
    const RouteTerms *terms = route->terms;
    const Newcomer *newcomer = detours->newcomer;
    Meeting meeting =
        meet_by_way_of(mix, state, prefix, passage.inward, newcomer, chance->window, passage.onward, suffix);
    if (mix_has(mix, MIX_TRAFFIC)) {
        const unsigned lanes = lanes_of_interest(scan, route, detours, meeting);
        if (!lanes)
            return (TimeCost){lanes_all(INFINITY), meeting.arrival};
        time_passage(detours, lanes, column_of(route, window_columns(state) + DEPARTURE) + prefix.position,
                     chance->window, false, &passage);
        meeting = meet_by_way_of(mix, state, prefix, passage.inward, newcomer, chance->window, passage.onward,
                                 suffix);
    }
    const Lanes onward = passage.onward;
    if (has_unhurried_columns(mix)) {
        time_passage(detours, lanes_of_interest(scan, route, detours, meeting),
                     column_of(route, unhurried_columns(mix) + UNHURRIED_DEPARTURE) + prefix.position,
                     chance->window, true, &passage);
        meeting.latest_departure =
            lanes_min(figure_of(suffix, window_columns(state) + LATEST_ARRIVAL) - passage.onward,
                      lanes_all(chance->window.close)) -
            passage.inward;
    }
    Lanes excess = meeting.warp;
    Lanes duration = lanes_all(0);
    if (mix_has(mix, MIX_DURATION)) {
        duration =
            joint_duration(mix, prefix, passage.inward + passage.onward, suffix, meeting, &chance->guess);
        excess += lanes_beyond(duration, lanes_all(terms->max_duration));
    }
    Lanes cost = added_warp_cost(scan, route, excess);
    if (mix_has(mix, MIX_DURATION))
        cost += (duration - route->duration) * terms->rates.time;
    if (mix_has(mix, MIX_DURATION) && mix_has(mix, MIX_CURVED))
        cost += duration_surcharge(mix, terms, duration) -
                duration_surcharge(mix, terms, lanes_all(route->duration));
    if (mix_has(mix, MIX_SOFT))
        cost += own_lateness(scan->context->nodes, newcomer, meeting.arrival - onward);
    return (TimeCost){cost, meeting.arrival};
}

/* In the best of the break states. In traffic, a cost beyond `room` is only a bound. */
KERNEL_INLINE TimeCost least_time_cost(Mix mix, const Scan *scan, const SearchRoute *route,
                                       const Chance *chances, int chance_count, ptrdiff_t at,
                                       const Newcomer *newcomer, Lanes in, Lanes out, Lanes room)
{
    const Segments prefix = segments_at(route, at, false);
    const Segments suffix = segments_at(route, at + 1, false);
    if (mix_has(mix, MIX_OWN_DURATIONS)) {
        in = lanes_gather(newcomer->legs.driving_in, nodes_of(route) + at);
        out = lanes_gather(newcomer->legs.driving_out, nodes_of(route) + at + 1);
    }
    Lanes inward = in * route->terms->pace;
    Lanes onward = out * route->terms->pace + newcomer->times.service;
    if (mix_has(mix, MIX_SETUP))
        onward -= setup_saved(scan->context->nodes, nodes_of(route) + at, newcomer, scan->hopeful);
    if (mix_has(mix, MIX_RESTS))
        onward += resting_after(mix, route, prefix);
    out *= route->terms->pace;
    const Detours detours = {route->terms, nodes_of(route) + at, newcomer, inward, out, onward - out, room};
    const double quickest = mix_has(mix, MIX_TRAFFIC) ? route->terms->least_pace / route->terms->pace : 1;
    const Passage passage = mix_has(mix, MIX_TRAFFIC)
                                ? (Passage){inward * quickest, out * quickest + detours.stay}
                                : (Passage){inward, onward};
    TimeCost least = added_time_cost(mix, scan, route, chances, prefix, &detours, passage, suffix);
    for (int i = 1; i < chance_count; i++) {
        const TimeCost other =
            added_time_cost(mix, scan, route, &chances[i], prefix, &detours, passage, suffix);
        least.arrival = lanes_choose((Marks)(other.cost < least.cost), other.arrival, least.arrival);
        least.cost = lanes_min(least.cost, other.cost);
    }
    return least;
}

/* `base` is what the newcomer adds to this route wherever it goes. Most legs fail by their detour alone. */
KERNEL_INLINE void scan_span(Mix mix, const Scan *scan, Span span, const SearchRoute *route,
                             const Newcomer *newcomer, double base, Cheapest *cheapest)
{
    const RouteContext *context = scan->context;
    const RouteTerms *terms = route->terms;
    const NodeId *nodes = nodes_of(route);
    const double *distance_in = newcomer->legs.distance_in;
    const double *distance_out = newcomer->legs.distance_out;
    Chance chances[MAX_BREAK_STATES];
    int chance_count = 0;
    for (ptrdiff_t at = span.first; at < span.end; at += LANES) {
        const Segments prefix = segments_at(route, at, false);
        const Lanes in = lanes_gather(distance_in, nodes + at);
        const Lanes out = lanes_gather(distance_out, nodes + at + 1);
        Lanes detour = in + out - figure_of(prefix, COLUMN_LEG);
        if (mix_has(mix, MIX_TRIPS))
            detour += newcomer->inner_distance;
        Lanes cost = detour * terms->steering_rate + base;
        if (mix_has(mix, MIX_DISTANCE))
            cost += added_excess_distance(route, detour) *
                    (scan->penalties.of[EXCESS_DISTANCE] * route->severity);
        Lanes paid = lanes_all(0);
        if (has_unhurried_columns(mix)) {
            const Lanes driving = mix_has(mix, MIX_OWN_DURATIONS)
                                      ? lanes_gather(newcomer->legs.driving_in, nodes + at) +
                                            lanes_gather(newcomer->legs.driving_out, nodes + at + 1)
                                      : in + out;
            paid = least_added_in_traffic(mix, route, prefix, driving,
                                          least_service(mix, context->nodes, newcomer)) *
                   terms->rates.time;
        } else if (mix_has(mix, MIX_DURATION))
            paid = least_added_duration(mix, route, detour, least_service(mix, context->nodes, newcomer)) *
                   terms->rates.time;
        if (is_evened_by_size(mix, terms))
            cost += added_size_cost(mix, context->nodes, route, at, newcomer->node, detour);
        if (mix_has(mix, MIX_PAIRS) && newcomer->reloading != RELOAD_NEVER)
            cost = unless_carrying_pairs(mix, prefix, cost);
        const bool may_relieve = mix_has(mix, MIX_TRIPS) && route->cost.excess[EXCESS_LOAD] > 0;
        if (mix_has(mix, MIX_TIME | MIX_PEAKS) && !may_relieve &&
            !may_beat(cheapest, mix_has(mix, MIX_DURATION) ? cost + paid : cost))
            continue;
        if (mix_has(mix, MIX_PEAKS)) {
            Lanes load = added_peak_load(mix, context->nodes, context->load_scales, terms, prefix,
                                         segments_at(route, at + 1, false), newcomer);
            cost += (may_relieve ? load : lanes_max(load, lanes_all(0))) *
                    (scan->penalties.of[EXCESS_LOAD] * route->severity);
        }
        if (mix_has(mix, MIX_TIME)) {
            if (chance_count == 0 || !mix_has(mix, MIX_BREAKS))
                chance_count = list_chances(mix, scan, route, newcomer, chances);
            const TimeCost timed = least_time_cost(mix, scan, route, chances, chance_count, at, newcomer, in,
                                                   out, cheapest->cost - (cost + paid));
            cost += mix_has(mix, MIX_DURATION) ? lanes_max(timed.cost, paid) : timed.cost;
            if (mix_has(mix, MIX_SOFT) && !may_beat(cheapest, cost))
                continue;
            if (mix_has(mix, MIX_SOFT))
                cost += lateness_passed_on(mix, route, segments_at(route, at + 1, false), timed.arrival);
        }
        keep_cheaper(cheapest, cost, span.route, at);
    }
}

KERNEL_INLINE Found scan_insertions(Mix mix, const Scan *scan, const Newcomer *newcomer)
{
    const RouteContext *context = scan->context;
    Cheapest cheapest = cheapest_below(scan->ceiling);
    for (const Span *span = scan->spans, *end = span + scan->span_count; span < end; span++) {
        const SearchRoute *route = &scan->routes[span->route];
        const double load_penalty = scan->penalties.of[EXCESS_LOAD] * route->severity;
        double base = route->next_excess_stops * load_penalty;
        double least = 0;
        if (mix_has(mix, MIX_UNDER_WAY))
            base += added_change_cost(context->nodes, route, newcomer->node);
        if (route->empty) {
            base += route->terms->rates.fixed;
            least = route->terms->steering_rate * (newcomer->legs.distance_in[nodes_of(route)[0]] +
                                                   newcomer->legs.distance_out[nodes_of(route)[1]]);
        }
        if (!mix_has(mix, MIX_TRIPS))
            *(mix_has(mix, MIX_PEAKS) ? &least : &base) +=
                added_load(mix, context->nodes, context->load_scales, route, newcomer->node) * load_penalty;
        /* A detour can be a short cut, so a route that adds nothing by itself is always worth a look. */
        if (base + least <= larger(cheapest.cost[0], 0))
            scan_span(mix, scan, *span, route, newcomer, base, &cheapest);
    }
    return cheapest_found(cheapest);
}

KERNEL_INLINE double price_legs(Mix mix, const Scan *scan, const SearchRoute *route, const Newcomer *newcomer,
                                LegPrices prices)
{
    const NodeId *nodes = nodes_of(route);
    Chance chances[MAX_BREAK_STATES];
    const int chance_count = mix_has(mix, MIX_TIME) ? list_chances(mix, scan, route, newcomer, chances) : 0;
    Lanes least = lanes_all(INFINITY);
    for (ptrdiff_t at = 0; at < route->size - 1; at += LANES) {
        const Lanes in = lanes_gather(newcomer->legs.distance_in, nodes + at);
        const Lanes out = lanes_gather(newcomer->legs.distance_out, nodes + at + 1);
        const Lanes detour = in + out - figure_of(segments_at(route, at, false), COLUMN_LEG);
        Lanes cost = detour * route->terms->steering_rate;
        lanes_store(prices.detours + at, cost);
        if (mix_has(mix, MIX_DISTANCE))
            cost += lanes_max(added_excess_distance(route, detour), lanes_all(0)) *
                    (scan->penalties.of[EXCESS_DISTANCE] * route->severity);
        if (mix_has(mix, MIX_TIME)) {
            const TimeCost timed = least_time_cost(mix, scan, route, chances, chance_count, at, newcomer, in,
                                                   out, -CLOSED_LEG / 2 - detour);
            cost += timed.cost;
            if (mix_has(mix, MIX_SOFT))
                cost += lateness_passed_on(mix, route, segments_at(route, at + 1, false), timed.arrival);
        }
        lanes_store(prices.costs + at, cost);
        least = lanes_min(cost, least);
    }
    return lanes_least(least)[0];
}

#endif
