/*
 * Time windows, with time warp (Vidal et al., 2013): a late arrival is counted and then treated as on time. A
 * prefix holds its earliest departure, and a suffix its latest arrival, each with its time warp and for each
 * break state. Leaving later never arrives sooner, so with several windows or breaks they still tell exactly
 * whether a route is on time.
 */
#ifndef CVRPTW_SEARCH_ROUTE_WINDOWS_H
#define CVRPTW_SEARCH_ROUTE_WINDOWS_H

#include "search/route/release.h"
#include "search/route/traffic.h"

typedef struct Label {
    double time, warp;
} Label;

MIX_INLINE int state_count(Mix mix, const RouteTerms *terms)
{
    return mix_has(mix, MIX_BREAKS) ? terms->breaks->count : 1;
}

MIX_INLINE BreakState state_of(Mix mix, const RouteTerms *terms, int state)
{
    return mix_has(mix, MIX_BREAKS) ? terms->breaks->items[state]
                                    : (BreakState){-INFINITY, INFINITY, 0, 0, 0};
}

MIX_INLINE TimeWindow within_state(Mix mix, TimeWindow window, double service, const BreakState *state)
{
    if (!mix_has(mix, MIX_BREAKS))
        return window;
    return (TimeWindow){larger(window.open, state->floor), smaller(window.close, state->ceiling - service)};
}

MIX_INLINE TimeWindow first_window_from(const Node *node, double time)
{
    const TimeWindow *window = node->windows;
    while (window < node->windows + node->window_count - 1 && time > widened(window->close))
        window++;
    return (TimeWindow){window->open, widened(window->close)};
}

MIX_INLINE TimeWindow last_window_by(const Node *node, double time)
{
    const TimeWindow *window = node->windows + node->window_count - 1;
    while (window > node->windows && time < window->open)
        window--;
    return (TimeWindow){window->open, widened(window->close)};
}

MIX_INLINE Label serve_earliest(Label arrival, TimeWindow window, double service)
{
    double start = larger(arrival.time, window.open);
    double timely = smaller(start, window.close);
    return (Label){timely + service, arrival.warp + (start - timely)};
}

MIX_INLINE Label serve_latest(Label start, TimeWindow window)
{
    double bound = smaller(start.time, window.close);
    return (Label){larger(bound, window.open), start.warp + larger(window.open - bound, 0)};
}

/* A prefix may also be in a state by taking a break on the leg that follows it. */
MIX_INLINE Label or_by_break_after(const SearchRoute *route, const BreakState *state, ptrdiff_t at, Label own)
{
    for (uint32_t others = state->earlier; others; others &= others - 1) {
        int other = __builtin_ctz(others);
        double warp = column_of(route, window_columns(other) + WARP_BEFORE)[at];
        double time = column_of(route, window_columns(other) + DEPARTURE)[at] +
                      (state->rest - route->terms->breaks->items[other].rest);
        own.time = warp < own.warp ? time : warp == own.warp ? smaller(time, own.time) : own.time;
        own.warp = smaller(warp, own.warp);
    }
    return own;
}

MIX_INLINE Label or_by_break_before(const SearchRoute *route, const BreakState *state, ptrdiff_t at,
                                    Label own)
{
    for (uint32_t others = state->later; others; others &= others - 1) {
        int other = __builtin_ctz(others);
        double warp = column_of(route, window_columns(other) + WARP_AFTER)[at];
        double time = column_of(route, window_columns(other) + LATEST_ARRIVAL)[at] -
                      (route->terms->breaks->items[other].rest - state->rest);
        own.time = warp < own.warp ? time : warp == own.warp ? larger(time, own.time) : own.time;
        own.warp = smaller(warp, own.warp);
    }
    return own;
}

/* By its bits, which takes fewer instructions than comparing figures that might be NaN. */
MIX_INLINE bool is_stored(Label label, const double *time, const double *warp)
{
    uint64_t bits[2];
    memcpy(&bits[0], &label.time, sizeof *bits);
    memcpy(&bits[1], time, sizeof *bits);
    return bits[0] == bits[1] && label.warp == *warp;
}

/* Returns the last position that changed. */
KERNEL_INLINE int32_t departures_refresh(Mix mix, const Nodes *all, const SearchRoute *route, int index,
                                         Change change)
{
    const BreakState state = state_of(mix, route->terms, index);
    const NodeId *nodes = nodes_of(route);
    const NodeTimes *times = all->times;
    const double *driving = column_of(route, driving_column(mix));
    const double pace = route->terms->pace;
    double *departures = column_of(route, window_columns(index) + DEPARTURE);
    double *warps = column_of(route, window_columns(index) + WARP_BEFORE);
    Label label = {departures[change.first - 1], warps[change.first - 1]};
    ptrdiff_t i = change.first;
    for (const ptrdiff_t end = route->size - 1; i < end; i++) {
        const NodeTimes *node = &times[nodes[i]];
        const double service = service_at(mix, all, nodes + i);
        TimeWindow window = {opening_at(mix, all, route, i, node->open), node->close};
        label.time = mix_has(mix, MIX_TRAFFIC) ? arrival_over(mix, route, i - 1, label.time)
                                               : label.time + driving[i - 1] * pace;
        if (mix_has(mix, MIX_SEVERAL_WINDOWS) && all->items[nodes[i]].window_count > 1)
            window = first_window_from(&all->items[nodes[i]], larger(label.time, state.floor));
        label = serve_earliest(label, within_state(mix, window, service, &state), service);
        label = or_by_break_after(route, &state, i, label);
        if (is_stored(label, departures + i, warps + i) && i > change.last)
            break;
        departures[i] = label.time;
        warps[i] = label.warp;
    }
    return (int32_t)i - 1;
}

/* Returns the first position that changed. */
KERNEL_INLINE int32_t arrivals_refresh(Mix mix, const Nodes *all, const SearchRoute *route, int index,
                                       Change change)
{
    const BreakState state = state_of(mix, route->terms, index);
    const NodeId *nodes = nodes_of(route);
    const NodeTimes *times = all->times;
    const double *driving = column_of(route, driving_column(mix));
    const double pace = route->terms->pace;
    double *arrivals = column_of(route, window_columns(index) + LATEST_ARRIVAL);
    double *warps = column_of(route, window_columns(index) + WARP_AFTER);
    Label label = {arrivals[change.last + 1], warps[change.last + 1]};
    ptrdiff_t i = change.last;
    for (; i > 0; i--) {
        const NodeTimes *node = &times[nodes[i]];
        const double service = service_at(mix, all, nodes + i);
        TimeWindow window = {opening_at(mix, all, route, i, node->open), node->close};
        label.time = mix_has(mix, MIX_TRAFFIC) ? departure_over(mix, route, i, label.time) - service
                                               : label.time - (driving[i] * pace + service);
        if (mix_has(mix, MIX_SEVERAL_WINDOWS) && all->items[nodes[i]].window_count > 1)
            window =
                last_window_by(&all->items[nodes[i]], widened(smaller(label.time, state.ceiling - service)));
        label = serve_latest(label, within_state(mix, window, service, &state));
        label = or_by_break_before(route, &state, i, label);
        if (is_stored(label, arrivals + i, warps + i) && i < change.first)
            break;
        arrivals[i] = label.time;
        warps[i] = label.warp;
    }
    return (int32_t)i + 1;
}

KERNEL_INLINE void windows_refresh(Mix mix, const Nodes *nodes, const SearchRoute *route, Change change)
{
    const int states = state_count(mix, route->terms);
    Change forward = change;
    for (int state = 0; state < states; state++)
        forward.last = departures_refresh(mix, nodes, route, state, forward);
    for (int state = states - 1; state >= 0; state--)
        change.first = arrivals_refresh(mix, nodes, route, state, change);
}

MIX_INLINE TimeWindow loading_window(Mix mix, const Nodes *nodes, const SearchRoute *route,
                                     const BreakState *state)
{
    const RouteTerms *terms = route->terms;
    TimeWindow window = {opening_at(mix, nodes, route, 0, terms->start.open), terms->start.close};
    return within_state(mix, window, terms->loading, state);
}

KERNEL_INLINE void windows_set_start(Mix mix, const Nodes *nodes, const SearchRoute *route)
{
    for (int index = 0; index < state_count(mix, route->terms); index++) {
        const BreakState state = state_of(mix, route->terms, index);
        Label label = serve_earliest((Label){-INFINITY, 0}, loading_window(mix, nodes, route, &state),
                                     route->terms->loading);
        label = or_by_break_after(route, &state, 0, label);
        column_of(route, window_columns(index) + DEPARTURE)[0] = label.time;
        column_of(route, window_columns(index) + WARP_BEFORE)[0] = label.warp;
    }
}

KERNEL_INLINE void windows_set_end(Mix mix, const SearchRoute *route)
{
    for (int index = state_count(mix, route->terms) - 1; index >= 0; index--) {
        const BreakState state = state_of(mix, route->terms, index);
        Label label = serve_latest((Label){INFINITY, 0}, within_state(mix, route->terms->end, 0, &state));
        label = or_by_break_before(route, &state, route->size - 1, label);
        column_of(route, window_columns(index) + LATEST_ARRIVAL)[route->size - 1] = label.time;
        column_of(route, window_columns(index) + WARP_AFTER)[route->size - 1] = label.warp;
    }
}

/* Over the break states: the least time warp, and with it the earliest departure or the latest arrival. */
MIX_INLINE Label best_label(Mix mix, const SearchRoute *route, ptrdiff_t at, int column, double sign)
{
    Label best = {column_of(route, window_columns(0) + column)[at],
                  column_of(route, window_columns(0) + column + 1)[at]};
    for (int state = 1; state < state_count(mix, route->terms); state++) {
        const Label label = {column_of(route, window_columns(state) + column)[at],
                             column_of(route, window_columns(state) + column + 1)[at]};
        if (label.warp < best.warp || (label.warp == best.warp && sign * label.time < sign * best.time))
            best = label;
    }
    return best;
}

MIX_INLINE Label best_departure(Mix mix, const SearchRoute *route, ptrdiff_t at)
{
    return best_label(mix, route, at, DEPARTURE, 1);
}

MIX_INLINE Label best_arrival(Mix mix, const SearchRoute *route, ptrdiff_t at)
{
    return best_label(mix, route, at, LATEST_ARRIVAL, -1);
}

/* How a prefix and a suffix meet, directly or by way of a newcomer. */
typedef struct Meeting {
    Lanes arrival;          /* the earliest at the suffix */
    Lanes latest_departure; /* from the prefix */
    Lanes local_warp;       /* that arises between them */
    Lanes warp;             /* of the whole */
} Meeting;

KERNEL_INLINE Meeting meet_directly(Mix mix, int state, Segments prefix, Lanes driving, Segments suffix)
{
    Lanes departure = figure_of(prefix, window_columns(state) + DEPARTURE);
    Lanes latest = figure_of(suffix, window_columns(state) + LATEST_ARRIVAL);
    Lanes warp = figure_of(prefix, window_columns(state) + WARP_BEFORE);
    if (mix_has(mix, MIX_RELEASE))
        departure = departure_after_release(mix, prefix, departure,
                                            figure_of(suffix, release_columns(mix) + RELEASE_AFTER), &warp);
    Lanes local = lanes_beyond(departure + driving, latest);
    return (Meeting){departure + driving, latest - driving, local,
                     warp + figure_of(suffix, window_columns(state) + WARP_AFTER) + local};
}

/* `window` is the newcomer's, within the state; `onward` is its service and the leg after it. */
KERNEL_INLINE Meeting meet_by_way_of(Mix mix, int state, Segments prefix, Lanes inward,
                                     const Newcomer *newcomer, TimeWindow window, Lanes onward,
                                     Segments suffix)
{
    Lanes departure = figure_of(prefix, window_columns(state) + DEPARTURE);
    Lanes latest = figure_of(suffix, window_columns(state) + LATEST_ARRIVAL);
    Lanes warp = figure_of(prefix, window_columns(state) + WARP_BEFORE);
    if (mix_has(mix, MIX_RELEASE))
        departure =
            departure_after_release(mix, prefix, departure, lanes_all(newcomer->times.release), &warp);
    Lanes start = lanes_max(departure + inward, lanes_all(window.open));
    Lanes last = lanes_min(latest - onward, lanes_all(window.close));
    for (int32_t i = 1; mix_has(mix, MIX_SEVERAL_WINDOWS) && i < newcomer->window_count; i++) {
        Lanes shuts = lanes_all(widened(newcomer->windows[i - 1].close));
        Lanes opens = lanes_all(newcomer->windows[i].open);
        start = lanes_choose((Marks)(start > shuts), lanes_max(start, opens), start);
        last = lanes_choose((Marks)(last < opens), lanes_min(last, shuts), last);
    }
    Lanes timely = lanes_min(start, lanes_all(window.close));
    Lanes arrival = timely + onward;
    if (mix_has(mix, MIX_RELEASE) && mix_has(mix, MIX_TRIPS) && newcomer->reloading != RELOAD_NEVER)
        arrival = lanes_max(arrival, figure_of(suffix, release_columns(mix) + RELEASE_AFTER) + onward +
                                         (newcomer->from_reload - newcomer->times.service));
    Lanes local = (start - timely) + lanes_beyond(arrival, latest);
    return (Meeting){arrival, last - inward, local,
                     warp + figure_of(suffix, window_columns(state) + WARP_AFTER) + local};
}

KERNEL_INLINE double time_warp(Mix mix, const SearchRoute *route)
{
    const int32_t last = route->size - 2;
    double least = INFINITY;
    for (int state = 0; state < state_count(mix, route->terms); state++) {
        const double *at = column_of(route, window_columns(state)) + last;
        const ptrdiff_t room = route->room;
        double local =
            larger(arrival_over(mix, route, last, at[DEPARTURE * room]) - at[LATEST_ARRIVAL * room + 1], 0);
        least = smaller(least, at[WARP_BEFORE * room] + at[WARP_AFTER * room + 1] + local);
    }
    return least;
}

#endif
