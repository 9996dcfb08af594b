/*
 * Traffic. Earliest departures and latest arrivals stay exact, with each leg timed as it is driven. Durations
 * are summed up with the legs as they are timed on the unhurried schedule, the latest that ends no later.
 */
#ifndef CVRPTW_SEARCH_ROUTE_TRAFFIC_H
#define CVRPTW_SEARCH_ROUTE_TRAFFIC_H

#include "search/route/lanes.h"
#include "search/route/newcomer.h"

MIX_INLINE Spell *spell_between(const RouteTerms *terms, NodeId from, NodeId to)
{
    if (!terms->travel->classes)
        return terms->spells;
    const int32_t origin = terms->nodes[from].place, target = terms->nodes[to].place;
    return terms->spells + ((origin | target) < 0 ? 0 : travel_class(terms->travel, origin, target));
}

/* Leaves the spell where the driving ends, since the next leg goes on from there. */
KERNEL_TARGET __attribute__((noinline, unused)) static double time_across(Spell *spell, double time,
                                                                          double driving)
{
    if (!isfinite(time))
        return time;
    spell_find(spell, time);
    const double then = time + driving * spell->pace;
    if (then >= spell->start && then <= spell->end)
        return then;
    const SpeedCurve *curve = spell->curve;
    const Period period = spell->period;
    const bool onward = driving > 0;
    const double edge = onward ? spell->end : spell->start;
    const double left = driving - (edge - time) * curve->speeds[period.index];
    const int32_t next = period.index + (onward ? 1 : -1);
    if (next >= 0 && next < curve->count) {
        *spell = spell_of(curve, (Period){next, period.shift});
        const double beyond = edge + left * spell->pace;
        if (beyond >= spell->start && beyond <= spell->end)
            return beyond;
    }
    return time_of_driving(curve, period.index + onward, period.shift, left);
}

MIX_INLINE double arrival_in(Spell *spell, double departure, double driving)
{
    const double arrival = departure + driving * spell->pace;
    return departure >= spell->start && arrival < spell->end ? arrival
                                                             : time_across(spell, departure, driving);
}

MIX_INLINE double departure_in(Spell *spell, double arrival, double driving)
{
    const double departure = arrival - driving * spell->pace;
    return departure >= spell->start && arrival < spell->end ? departure
                                                             : time_across(spell, arrival, -driving);
}

/* `driving` is the time at a speed of 1. */
MIX_INLINE double arrival_between(Mix mix, const RouteTerms *terms, NodeId from, NodeId to, double departure,
                                  double driving)
{
    return mix_has(mix, MIX_TRAFFIC) ? arrival_in(spell_between(terms, from, to), departure, driving)
                                     : departure + driving;
}

MIX_INLINE double rests_on_leg(Mix mix, const SearchRoute *route, ptrdiff_t leg)
{
    return mix_has(mix, MIX_RESTS) ? (column_of(route, driving_column(mix))[leg] -
                                      column_of(route, bare_driving_column(mix))[leg]) *
                                         route->terms->pace
                                   : 0;
}

/* At the end of one of a route's legs, with the rests on it. */
MIX_INLINE double arrival_over(Mix mix, const SearchRoute *route, ptrdiff_t leg, double departure)
{
    const RouteTerms *terms = route->terms;
    if (!mix_has(mix, MIX_TRAFFIC))
        return departure + column_of(route, driving_column(mix))[leg] * terms->pace;
    return arrival_in(spell_between(terms, nodes_of(route)[leg], nodes_of(route)[leg + 1]), departure,
                      column_of(route, bare_driving_column(mix))[leg] * terms->pace) +
           rests_on_leg(mix, route, leg);
}

/* Only with traffic. */
MIX_INLINE double departure_over(Mix mix, const SearchRoute *route, ptrdiff_t leg, double arrival)
{
    const RouteTerms *terms = route->terms;
    return departure_in(spell_between(terms, nodes_of(route)[leg], nodes_of(route)[leg + 1]),
                        arrival - rests_on_leg(mix, route, leg),
                        column_of(route, bare_driving_column(mix))[leg] * terms->pace);
}

/* The times to a newcomer, and from the start of its service to the next stop. */
typedef struct Passage {
    Lanes inward, onward;
} Passage;

/* The legs of a route that a newcomer is tried on, with their times at a speed of 1. */
typedef struct Detours {
    const RouteTerms *terms;
    const NodeId *nodes; /* from the first of them on */
    const Newcomer *newcomer;
    Lanes in, out;
    Lanes stay; /* between the two */
    Lanes room; /* a leg is of no interest if its lateness costs so much */
} Detours;

/* For the lanes that have a bit. With `unhurried`, the way there is driven so as to arrive within the window.
 */
KERNEL_TARGET __attribute__((noinline, unused)) static void
time_passage(const Detours *detours, unsigned lanes, const double *departures, TimeWindow window,
             bool unhurried, Passage *passage)
{
    const Newcomer *newcomer = detours->newcomer;
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        Spell *spell = spell_between(detours->terms, detours->nodes[lane], newcomer->first_node);
        const double arrival = arrival_in(spell, departures[lane], detours->in[lane]);
        double start = larger(arrival, window.open);
        for (int32_t i = 1; i < newcomer->window_count && start > widened(newcomer->windows[i - 1].close);
             i++)
            start = larger(start, newcomer->windows[i].open);
        start = smaller(start, window.close);
        passage->inward[lane] = unhurried && start != arrival
                                    ? start - departure_in(spell, start, detours->in[lane])
                                    : arrival - departures[lane];
        passage->onward[lane] =
            arrival_in(spell_between(detours->terms, newcomer->last_node, detours->nodes[lane + 1]),
                       start + detours->stay[lane], detours->out[lane]) -
            start;
    }
}

/* Of the legs between prefixes and suffixes, on leaving at the times in a column of the prefixes. */
KERNEL_TARGET __attribute__((noinline, unused)) static void time_joints(const RouteTerms *terms,
                                                                        const Segments *prefix,
                                                                        const Segments *suffix, int column,
                                                                        Lanes *driving)
{
    for (int lane = 0; lane < LANES; lane++) {
        const ptrdiff_t from = prefix->position + (prefix->repeated ? 0 : lane);
        const ptrdiff_t to = suffix->position + (suffix->repeated ? 0 : lane);
        const double departure = prefix->columns[column * prefix->room + from];
        Spell *spell = spell_between(terms, ((const NodeId *)prefix->columns)[from],
                                     ((const NodeId *)suffix->columns)[to]);
        (*driving)[lane] = arrival_in(spell, departure, larger((*driving)[lane], 0)) - departure;
    }
}

#endif
