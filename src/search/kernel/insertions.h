/* The hottest loop: where does a customer cost least? */
#ifndef CVRPTW_SEARCH_KERNEL_INSERTIONS_H
#define CVRPTW_SEARCH_KERNEL_INSERTIONS_H

#include "search/kernel/cheapest.h"
#include "search/route/duration.h"
#include "search/route/limits.h"
#include "search/route/load.h"

/* A break state in which the newcomer might be served. */
typedef struct Chance {
    int state;
    TimeWindow window;
    DurationGuess guess;
} Chance;

/* Returns their number: at least 1. */
KERNEL_INLINE int list_chances(Mix mix, const Scan *scan, const SearchRoute *route, const NodeTimes *times,
                               Chance *chances)
{
    const int states = state_count(mix, route->terms);
    int count = 0;
    for (int index = 0; index < states; index++) {
        const BreakState state = state_of(mix, route->terms, index);
        Chance *chance = &chances[count];
        chance->state = index;
        chance->window = within_state(mix, (TimeWindow){times->open, times->close}, times->service, &state);
        if (mix_has(mix, MIX_DURATION) && duration_is_a_bound(mix)) {
            double rest_before = smaller(state.rest, route->rest);
            chance->guess = scan->hopeful ? (DurationGuess){INFINITY, -INFINITY, 0, 0}
                                          : (DurationGuess){route->latest_start, route->earliest_end,
                                                            rest_before, route->rest - rest_before};
        }
        count += chance->window.open <= chance->window.close;
    }
    return count > 0 && mix_has(mix, MIX_BREAKS) ? count : 1;
}

KERNEL_INLINE Lanes added_time_cost(Mix mix, const Scan *scan, const SearchRoute *route, const Chance *chance,
                                    Segments prefix, Lanes inward, const Newcomer *newcomer, Lanes onward,
                                    Segments suffix)
{
    const int state = mix_has(mix, MIX_BREAKS) ? chance->state : 0;
    const double penalty = scan->penalties.of[EXCESS_TIME] * route->severity;
    Meeting meeting = meet_by_way_of(mix, state, prefix, inward, newcomer, chance->window, onward, suffix);
    if (!mix_has(mix, MIX_DURATION))
        return lanes_beyond(meeting.warp, lanes_all(route->time_excess)) * penalty;
    Lanes duration = joint_duration(mix, prefix, inward + onward, suffix, meeting, &chance->guess);
    Lanes excess = meeting.warp + lanes_beyond(duration, lanes_all(route->terms->max_duration));
    return lanes_beyond(excess, lanes_all(route->time_excess)) * penalty +
           (duration - route->duration) * route->terms->rates.time;
}

/* In the best of the break states. */
KERNEL_INLINE Lanes least_time_cost(Mix mix, const Scan *scan, const SearchRoute *route,
                                    const Chance *chances, int chance_count, ptrdiff_t at,
                                    const Newcomer *newcomer, Lanes in, Lanes out)
{
    const Segments prefix = segments_at(route, at, false);
    const Segments suffix = segments_at(route, at + 1, false);
    if (mix_has(mix, MIX_OWN_DURATIONS)) {
        in = lanes_gather(newcomer->legs.driving_in, nodes_of(route) + at);
        out = lanes_gather(newcomer->legs.driving_out, nodes_of(route) + at + 1);
    }
    Lanes inward = in * route->terms->pace;
    Lanes onward = out * route->terms->pace + newcomer->times.service;
    Lanes least = added_time_cost(mix, scan, route, chances, prefix, inward, newcomer, onward, suffix);
    for (int i = 1; i < chance_count; i++)
        least = lanes_min(
            least, added_time_cost(mix, scan, route, &chances[i], prefix, inward, newcomer, onward, suffix));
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
        if (mix_has(mix, MIX_DURATION))
            paid = least_added_duration(mix, route, detour, newcomer->times.service) * terms->rates.time;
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
                chance_count = list_chances(mix, scan, route, &newcomer->times, chances);
            Lanes timed = least_time_cost(mix, scan, route, chances, chance_count, at, newcomer, in, out);
            cost += mix_has(mix, MIX_DURATION) ? lanes_max(timed, paid) : timed;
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

#endif
