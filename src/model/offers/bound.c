/* Beginnings and endings of routes, timed as if each stop had one window. */
#include "model/offers/bound.h"

#include "model/drive.h"
#include "model/rules/breaks.h"

Waypoint waypoint_of(const Problem *problem, const Vehicle *vehicle, int32_t stop)
{
    if (stop == RELOAD) {
        const Depot *depot = &problem->depots[vehicle->depot];
        return (Waypoint){depot->place, depot->hours, depot->service_time};
    }
    const Customer *customer = &problem->customers[stop];
    return (Waypoint){customer->place,
                      {customer->windows[0].open, customer->windows[customer->window_count - 1].close},
                      customer->service_time};
}

Beginning beginning_at_start(const Problem *problem, const Vehicle *vehicle)
{
    const Depot *depot = &problem->depots[start_depot(vehicle)];
    const TimeWindow hours = vehicle_start_window(problem, vehicle);
    const double loading = vehicle->home == NONE ? depot->service_time : 0;
    return (Beginning){depot->place, 0, loading, loosened(hours.close), hours.open + loading};
}

Beginning beginning_with(const Problem *problem, const Vehicle *vehicle, Beginning before, Waypoint stop)
{
    const Leg leg = least_leg(problem, vehicle, before.place, stop.place);
    const double start = larger(before.departure + leg.duration, stop.hours.open);
    const double close = loosened(stop.hours.close);
    if (start == INFINITY || start > close)
        return (Beginning){stop.place, .departure = INFINITY};
    const double busy = before.busy + leg.duration;
    return (Beginning){stop.place, before.distance + leg.distance, busy + stop.service_time,
                       smaller(before.latest_start, close - busy), start + stop.service_time};
}

Ending ending_at_end(const Problem *problem, const Vehicle *vehicle)
{
    const TimeWindow hours = vehicle_end_window(problem, vehicle);
    const int32_t place = vehicle->end_depot == NONE ? NONE : problem->depots[vehicle->end_depot].place;
    return (Ending){place, 0, 0, hours.open, loosened(hours.close)};
}

Ending ending_with(const Problem *problem, const Vehicle *vehicle, Waypoint stop, Ending after)
{
    const Leg leg = least_leg(problem, vehicle, stop.place, after.place);
    const double onward = stop.service_time + leg.duration;
    if (onward == INFINITY || after.arrival == -INFINITY || stop.hours.open + onward > after.arrival)
        return (Ending){stop.place, .arrival = -INFINITY};
    const double busy = onward + after.busy;
    return (Ending){stop.place, leg.distance + after.distance, busy,
                    larger(after.earliest_end, stop.hours.open + busy),
                    smaller(loosened(stop.hours.close), after.arrival - onward)};
}

/* The time in breaks of a route with so much work, which starts no later than `span` and ends no sooner. */
static double least_pauses(const Problem *problem, const Vehicle *vehicle, double work, TimeWindow span)
{
    double in_windows = 0;
    double long_enough[MAX_RESTS] = {0};
    for (int index = 0; index < vehicle->break_count; index++) {
        const Break *pause = &vehicle->breaks[index];
        if (span.close <= loosened(pause->window.close) || loosened(span.open) >= break_is_over_at(pause) ||
            vehicle_start_window(problem, vehicle).open > pause->window.close)
            continue;
        in_windows += pause->duration;
        for (int i = 0; i < vehicle->rest_count; i++)
            long_enough[i] += pause->duration >= vehicle->rests[i].duration;
    }
    double in_rests = 0;
    for (int i = 0; i < vehicle->rest_count; i++) {
        const double needed = ceil(work / loosened(vehicle->rests[i].max_work)) - 1;
        in_rests = larger(in_rests, (needed - long_enough[i]) * vehicle->rests[i].duration);
    }
    return in_windows + in_rests;
}

double least_cost(const Problem *problem, const Vehicle *vehicle, Beginning beginning, Ending ending)
{
    const Leg leg = least_leg(problem, vehicle, beginning.place, ending.place);
    const double arrival = beginning.departure + leg.duration;
    if (arrival == INFINITY || arrival > ending.arrival)
        return INFINITY;
    const double busy = beginning.busy + leg.duration;
    RouteTimes times = {.end = larger(arrival + ending.busy, ending.earliest_end),
                        .distance = beginning.distance + leg.distance + ending.distance};
    const TimeWindow span = {smaller(beginning.latest_start, ending.arrival - busy), times.end};
    const double work = busy + ending.busy;
    times.start = smaller(span.open, times.end - work - least_pauses(problem, vehicle, work, span));
    if (times.distance > loosened(vehicle->max_distance) ||
        times.end > loosened(times.start + vehicle->max_duration))
        return INFINITY;
    return route_charge(vehicle_rates(vehicle), &times);
}
