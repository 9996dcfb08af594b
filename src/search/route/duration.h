/*
 * A route's duration, where it is paid for or limited. A prefix holds its time without waiting and the latest
 * start that its windows allow; a suffix its time without waiting and its earliest end. With one window at
 * each stop and no breaks that gives the shortest duration. Otherwise it is a close lower bound, and the
 * scheduler has the last word on a route that is about to be accepted.
 */
#ifndef CVRPTW_SEARCH_ROUTE_DURATION_H
#define CVRPTW_SEARCH_ROUTE_DURATION_H

#include "search/route/windows.h"

/* Times the legs backwards from the earliest end. */
KERNEL_INLINE void unhurried_refresh(Mix mix, const Nodes *all, const SearchRoute *route)
{
    const NodeId *nodes = nodes_of(route);
    double *departures = column_of(route, unhurried_columns(mix) + UNHURRIED_DEPARTURE);
    double *driving = column_of(route, timed_column(mix));
    const double speed = 1 / route->terms->pace;
    const int32_t last = route->size - 2;
    double arrival =
        larger(arrival_over(mix, route, last, best_departure(mix, route, last).time), route->terms->end.open);
    for (ptrdiff_t i = last;; i--) {
        departures[i] = departure_over(mix, route, i, arrival);
        driving[i] = (arrival - departures[i]) * speed;
        if (i == 0)
            return;
        const NodeTimes *times = &all->times[nodes[i]];
        arrival = larger(smaller(departures[i] - service_at(mix, all, nodes + i), times->close), times->open);
    }
}

KERNEL_INLINE void duration_refresh(Mix mix, const Nodes *all, const SearchRoute *route, Change change)
{
    const NodeId *nodes = nodes_of(route);
    const NodeTimes *times = all->times;
    if (mix_has(mix, MIX_TRAFFIC)) {
        unhurried_refresh(mix, all, route);
        change = (Change){1, route->size - 2};
    }
    const double *driving = column_of(route, timed_column(mix));
    const double pace = route->terms->pace;
    double *busies = column_of(route, duration_columns(mix) + BUSY_BEFORE);
    double *bounds = column_of(route, duration_columns(mix) + LATEST_START);
    double busy = busies[change.first - 1];
    double bound = bounds[change.first - 1];
    for (ptrdiff_t i = change.first, end = route->size - 1; i < end; i++) {
        busy += driving[i - 1] * pace;
        bounds[i] = bound = smaller(bound, times[nodes[i]].close - busy);
        busies[i] = busy += service_at(mix, all, nodes + i);
    }
    busies = column_of(route, duration_columns(mix) + BUSY_AFTER);
    bounds = column_of(route, duration_columns(mix) + EARLIEST_END);
    busy = busies[change.last + 1];
    bound = bounds[change.last + 1];
    for (ptrdiff_t i = change.last; i > 0; i--) {
        busies[i] = busy += driving[i] * pace + service_at(mix, all, nodes + i);
        bounds[i] = bound = larger(bound, opening_at(mix, all, route, i, times[nodes[i]].open) + busy);
    }
}

KERNEL_INLINE void duration_set_ends(Mix mix, const SearchRoute *route)
{
    column_of(route, duration_columns(mix) + BUSY_BEFORE)[0] = route->terms->loading;
    column_of(route, duration_columns(mix) + LATEST_START)[0] = route->terms->start.close;
    column_of(route, duration_columns(mix) + EARLIEST_END)[route->size - 1] = route->terms->end.open;
    if (mix_has(mix, MIX_TRAFFIC))
        column_of(route, unhurried_columns(mix) + UNHURRIED_DEPARTURE)[0] =
            route->terms->start.open + route->terms->loading;
}

MIX_INLINE bool duration_is_a_bound(Mix mix)
{
    return mix_has(mix, MIX_BREAKS | MIX_SEVERAL_WINDOWS);
}

/* A scan cannot tell it from a prefix and a suffix alone. */
MIX_INLINE bool duration_is_guessed(Mix mix)
{
    return duration_is_a_bound(mix) || mix_has(mix, MIX_SOFT);
}

/* By the windows and breaks, in the states with no more time warp than the route has. */
KERNEL_INLINE double earliest_end(Mix mix, const SearchRoute *route, double warp)
{
    const int32_t last = route->size - 2;
    Label best = {INFINITY, INFINITY};
    for (int index = 0; index < state_count(mix, route->terms); index++) {
        const BreakState state = state_of(mix, route->terms, index);
        double arrival =
            larger(arrival_over(mix, route, last, column_of(route, window_columns(index) + DEPARTURE)[last]),
                   state.floor);
        double own_warp = larger(warp, column_of(route, window_columns(index) + WARP_BEFORE)[last] +
                                           larger(arrival - state.ceiling, 0));
        if (own_warp < best.warp || (own_warp == best.warp && arrival < best.time))
            best = (Label){arrival, own_warp};
    }
    return larger(best.time + column_of(route, duration_columns(mix) + BUSY_AFTER)[last + 1],
                  column_of(route, duration_columns(mix) + EARLIEST_END)[last + 1]);
}

/* Likewise. It may start in a later state only as far as that much rest is excused. */
KERNEL_INLINE double latest_start(Mix mix, const SearchRoute *route, double warp, double excused)
{
    const RouteTerms *terms = route->terms;
    const double before = column_of(route, duration_columns(mix) + BUSY_BEFORE)[0] +
                          column_of(route, timed_column(mix))[0] * terms->pace;
    double next_close = state_of(mix, terms, 0).ceiling;
    for (int index = 1; index < state_count(mix, terms); index++)
        if (state_of(mix, terms, index).rest <= widened(excused))
            next_close = larger(next_close, state_of(mix, terms, index).ceiling);
    Label best = {-INFINITY, INFINITY};
    for (int index = 0; index < state_count(mix, terms); index++) {
        double start = column_of(route, window_columns(index) + LATEST_ARRIVAL)[1] - before -
                       larger(state_of(mix, terms, index).rest - excused, 0);
        double own_warp = larger(warp, column_of(route, window_columns(index) + WARP_AFTER)[1]);
        if (own_warp < best.warp || (own_warp == best.warp && start > best.time))
            best = (Label){start, own_warp};
    }
    return smaller(best.time, next_close);
}

/* No start after this ends the route as early as it can end without breaks. */
KERNEL_INLINE double unhurried_start(Mix mix, const Nodes *nodes, const SearchRoute *route, double busy,
                                     double end)
{
    if (mix_has(mix, MIX_SEVERAL_WINDOWS))
        return end - busy;
    return larger(column_of(route, duration_columns(mix) + EARLIEST_END)[1] - busy,
                  opening_at(mix, nodes, route, 0, route->terms->start.open));
}

/* Sets the route's duration, and the figures that it follows from. It starts no later than `latest`. */
KERNEL_INLINE void duration_settle(Mix mix, const Nodes *nodes, SearchRoute *route, double warp,
                                   double latest)
{
    const int32_t last = route->size - 2;
    const ptrdiff_t room = route->room;
    const double *at = column_of(route, duration_columns(mix)) + last;
    const double driving = column_of(route, timed_column(mix))[last] * route->terms->pace;
    const double arrival = at[BUSY_BEFORE * room] + driving;
    const double busy = arrival + at[BUSY_AFTER * room + 1];
    const int final_state = state_count(mix, route->terms) - 1;
    double start =
        smaller(smaller(at[LATEST_START * room], latest),
                column_of(route, window_columns(final_state) + LATEST_ARRIVAL)[last + 1] - arrival);
    double end = earliest_end(mix, route, warp);
    route->rest = 0;
    if (duration_is_a_bound(mix)) {
        BreakTime rest = {0, 0};
        if (mix_has(mix, MIX_BREAKS))
            rest = break_time_between(route->terms->vehicle, route->terms->start.open,
                                      smaller(start, unhurried_start(mix, nodes, route, busy, end)), end);
        start = smaller(start, latest_start(mix, route, warp, rest.excused));
        route->rest = rest.due;
    }
    route->latest_start = start;
    route->earliest_end = end;
    route->duration = larger(busy + route->rest, end - start - warp);
    route->waiting = route->duration - (busy + route->rest);
}

/* The waits may absorb a detour. One that is a short cut counts as none. */
KERNEL_INLINE Lanes least_added_duration(Mix mix, const SearchRoute *route, Lanes detour, double service)
{
    if (mix_has(mix, MIX_OWN_DURATIONS))
        return lanes_all(larger(service - route->waiting, 0));
    return lanes_beyond(detour * route->terms->pace, lanes_all(route->waiting - service));
}

/* In traffic a detour may even save time. `driving` is of both new legs. */
KERNEL_INLINE Lanes least_added_in_traffic(Mix mix, const SearchRoute *route, Segments prefix, Lanes driving,
                                           double service)
{
    const Lanes added = driving * route->terms->least_pace + service -
                        figure_of(prefix, timed_column(mix)) * route->terms->pace;
    return lanes_max(added - route->waiting, lanes_min(added, lanes_all(0)));
}

/* What is taken to stay as it is when a route changes, where its duration is only bounded. */
typedef struct DurationGuess {
    double latest_start, earliest_end;
    double rest_before, rest_after; /* the meeting */
} DurationGuess;

/* `between` is the time from the prefix to the suffix, without waiting. */
KERNEL_INLINE Lanes joint_duration(Mix mix, Segments prefix, Lanes between, Segments suffix, Meeting meeting,
                                   const DurationGuess *guess)
{
    Lanes before = figure_of(prefix, duration_columns(mix) + BUSY_BEFORE);
    Lanes after = figure_of(suffix, duration_columns(mix) + BUSY_AFTER);
    if (mix_has(mix, MIX_BREAKS)) {
        before += guess->rest_before;
        after += guess->rest_after;
    }
    Lanes start =
        lanes_min(figure_of(prefix, duration_columns(mix) + LATEST_START), meeting.latest_departure - before);
    Lanes end = lanes_max(figure_of(suffix, duration_columns(mix) + EARLIEST_END), meeting.arrival + after);
    if (duration_is_guessed(mix)) {
        start = lanes_min(start, lanes_all(guess->latest_start));
        end = lanes_max(end, lanes_all(guess->earliest_end));
    }
    return lanes_max(before + between + after, end - start - meeting.warp);
}

#endif
