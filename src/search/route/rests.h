/*
 * Breaks after so much work. Where they fall depends on the whole route, so a refresh guesses it and adds
 * them to their legs: each when it is due, or before that in the longest wait. The other summaries then hold
 * for that choice, which the scheduler may better.
 */
#ifndef CVRPTW_SEARCH_ROUTE_RESTS_H
#define CVRPTW_SEARCH_ROUTE_RESTS_H

#include "model/rules/rests.h"
#include "search/route/setup.h"
#include "search/route/traffic.h"

/* A driver on leaving a position. */
typedef struct Driver {
    int32_t position;
    double time, worked, work_left;
    double rests; /* on the leg that led here */
} Driver;

MIX_INLINE double work_at(Mix mix, const Nodes *nodes, const SearchRoute *route, int32_t position)
{
    return position < route->size - 1 ? service_at(mix, nodes, nodes_of(route) + position) : 0;
}

/* Just after the next leg that has rests, or else at the end. */
MIX_INLINE Driver drive_until_rested(Mix mix, const Nodes *nodes, SearchRoute *route, Driver at)
{
    const Rest rest = route->terms->rest;
    const double *bare = column_of(route, bare_driving_column(mix));
    /* A rest with no more work than this after it makes no further one necessary. */
    const double covered = (ceil((at.worked + at.work_left) / rest.max_work) - 1) * rest.max_work;
    Driver waited = {.position = NONE};
    double longest_wait = 0;
    for (at.rests = 0; at.position < route->size - 1;) {
        const double length = bare[at.position++] * route->terms->pace;
        const NodeId *ends = nodes_of(route) + at.position - 1;
        const double driving =
            mix_has(mix, MIX_TRAFFIC)
                ? arrival_between(mix, route->terms, ends[0], ends[1], at.time, length) - at.time
                : length;
        const double service = work_at(mix, nodes, route, at.position);
        const NodeTimes *times = &nodes->times[nodes_of(route)[at.position]];
        const double arrival = at.time + driving;
        const double wait = smaller(times->open - arrival, rest.duration);
        at.worked += driving;
        at.work_left -= length + service;
        if (at.worked + service > rest.max_work) {
            if (waited.position != NONE)
                return waited;
            at.rests = larger(ceil(at.worked / rest.max_work) - 1, 0);
            at.worked -= at.rests * rest.max_work;
            const bool on_arrival = service > 0 && at.worked + service > rest.max_work;
            at.rests += on_arrival;
            at.worked = (on_arrival ? 0 : at.worked) + service;
            at.time = larger(arrival + at.rests * rest.duration, times->open) + service;
            route->rests_unsure |= service > rest.max_work || at.rests >= MOST_RESTS_ON_A_LEG;
            return at;
        }
        const bool is_free = !mix_has(mix, MIX_DURATION) && wait == rest.duration && at.position > 1;
        if (wait > 0 && wait >= longest_wait && (is_free || at.work_left + service <= covered) &&
            arrival + rest.duration <= times->close) {
            longest_wait = wait;
            waited = (Driver){at.position, larger(arrival + rest.duration, times->open) + service, service,
                              at.work_left, 1};
        }
        at.time = larger(arrival, times->open) + service;
        at.worked += service;
    }
    return at;
}

/* Returns the change, widened to the legs whose rests have changed. */
MIX_INLINE Change rests_refresh(Mix mix, const Nodes *nodes, SearchRoute *route, Change change)
{
    const RouteTerms *terms = route->terms;
    const double *bare = column_of(route, bare_driving_column(mix));
    double *driving = column_of(route, driving_column(mix));
    Driver at = {0, terms->start.open + terms->loading, terms->worked + terms->loading, 0, 0};
    for (int32_t i = 1; i < route->size; i++)
        at.work_left += bare[i - 1] * terms->pace + work_at(mix, nodes, route, i);
    const double work = terms->loading + at.work_left;
    route->rests_unsure = work > terms->restless && !terms->trusts_rests;
    for (int32_t leg = 0; leg < route->size - 1;) {
        at = terms->worked + work > terms->rest.max_work ||
                     (mix_has(mix, MIX_TRAFFIC) && terms->rest.max_work < INFINITY)
                 ? drive_until_rested(mix, nodes, route, at)
                 : (Driver){.position = route->size - 1};
        for (; leg < at.position; leg++) {
            const double with_rests =
                bare[leg] + (leg == at.position - 1 ? at.rests * terms->rest.duration / terms->pace : 0);
            if (driving[leg] != with_rests)
                change = (Change){leg + 1 < change.first ? leg + 1 : change.first,
                                  leg > change.last ? leg : change.last};
            driving[leg] = with_rests;
        }
    }
    route->rests_guessed = work > terms->restless;
    return change;
}

/* The time of the rests on the legs that leave prefixes, which a change there is taken to keep. */
KERNEL_INLINE Lanes resting_after(Mix mix, const SearchRoute *route, Segments prefix)
{
    return (figure_of(prefix, driving_column(mix)) - figure_of(prefix, bare_driving_column(mix))) *
           route->terms->pace;
}

#endif
