/* Tries the changes that leave a route's distance as it is. */
#include "model/shorten.h"

#include <string.h>

#include "model/check.h"
#include "model/trips.h"

typedef struct Shortener {
    const Problem *problem;
    Route route;
    int32_t *stops, *spare;
    RouteMeasure now;
    double *work;
} Shortener;

static double distance_between(const Shortener *day, int32_t from, int32_t to)
{
    const int32_t place = route_place(day->problem, day->route, to);
    return place == NONE
               ? 0
               : travel_leg(vehicle_travel(day->problem, &day->problem->vehicles[day->route.vehicle]),
                            route_place(day->problem, day->route, from), place)
                     .distance;
}

static int32_t count_stays(const Problem *problem, Route route)
{
    int32_t stays = 0;
    for (int32_t i = 1; i < route.stop_count; i++)
        stays += route_place(problem, route, i) == route_place(problem, route, i - 1);
    return stays;
}

/* Takes over the order in `spare` if its day is shorter, or with `wins_ties` no longer. */
static bool try_spare(Shortener *day, bool wins_ties)
{
    const Route changed = {day->route.vehicle, day->route.stop_count, day->spare};
    const RouteTimes now = day->now.times;
    RouteMeasure measure;
    route_measure(day->problem, changed, &measure);
    *day->work -= changed.stop_count + measure.times.effort;
    const double end = now.start + (measure.times.end - measure.times.start); /* had it started as now */
    const bool is_shorter = exceeds(now.end, end) ||
                            (!exceeds(end, now.end) && (wins_ties ? !exceeds(measure.times.end, now.end)
                                                                  : exceeds(now.end, measure.times.end)));
    if (!measure.valid || !is_shorter || measure.value > day->now.value * (1 + 1e-14) ||
        !trips_are_settled(day->problem, changed) || !keeps_pace(day->problem, &day->now, &measure) ||
        count_stays(day->problem, changed) < count_stays(day->problem, day->route))
        return false;
    memcpy(day->stops, day->spare, sizeof *day->stops * changed.stop_count);
    day->now = measure;
    return true;
}

static bool try_reversal(Shortener *day, int32_t first, int32_t last, bool wins_ties)
{
    for (int32_t i = 0; i < day->route.stop_count; i++)
        day->spare[i] = day->stops[i < first || i > last ? i : first + last - i];
    return try_spare(day, wins_ties);
}

/* The stop at `from` goes after the one at `after`. */
static bool try_move(Shortener *day, int32_t from, int32_t after)
{
    int32_t count = 0;
    for (int32_t i = -1; i < day->route.stop_count; i++) {
        if (i >= 0 && i != from)
            day->spare[count++] = day->stops[i];
        if (i == after)
            day->spare[count++] = day->stops[from];
    }
    return try_spare(day, false);
}

static bool improve_at(Shortener *day, int32_t at)
{
    const double rounding = 1e-13 * day->now.times.distance;
    const double leading = distance_between(day, at - 1, at);
    const double saved = leading + distance_between(day, at, at + 1) - distance_between(day, at - 1, at + 1);
    *day->work -= 3 * day->route.stop_count;
    for (int32_t other = -1; other < day->route.stop_count && 0 < *day->work; other++) {
        const double onward = distance_between(day, at, other + 1) - distance_between(day, other, other + 1);
        if (other != at && other != at - 1 && distance_between(day, other, at) + onward - saved <= rounding &&
            try_move(day, at, other))
            return true;
        if (other > at && distance_between(day, at - 1, other) + onward - leading <= rounding &&
            try_reversal(day, at, other, false))
            return true;
    }
    return false;
}

static bool has_windows(const Problem *problem, Route route)
{
    bool found =
        problem->vehicles[route.vehicle].break_count + problem->vehicles[route.vehicle].rest_count > 0;
    for (int32_t i = 0; i < route.stop_count; i++)
        found |= route.stops[i] != RELOAD && (isfinite(problem->customers[route.stops[i]].windows[0].open) ||
                                              problem->customers[route.stops[i]].window_count > 1);
    return found;
}

void shorten_day(const Problem *problem, int32_t vehicle, int32_t *stops, int32_t count, int32_t *spare,
                 double *work)
{
    Shortener day = {.problem = problem, .route = {vehicle, count, stops}};
    day.stops = stops;
    day.spare = spare;
    day.work = work;
    route_measure(problem, day.route, &day.now);
    *work -= day.now.times.effort;
    if (!day.now.valid)
        return;
    try_reversal(&day, 0, count - 1, distance_between(&day, -1, count - 1) < distance_between(&day, -1, 0));
    for (bool improved = has_windows(problem, day.route); improved;) {
        improved = false;
        for (int32_t at = 0; at < count && 0 < *work; at++)
            improved |= improve_at(&day, at);
    }
}
