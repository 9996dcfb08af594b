/* Reloads, and the first call of a vehicle that starts from home. */
#include "model/trips.h"

#include <string.h>

bool needs_loading(const Problem *problem, int32_t customer)
{
    const Customer *order = &problem->customers[customer];
    bool has_goods = order->depot != NONE;
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
        has_goods |= order->demand[dimension] > 0;
    return has_goods && order->end == PAIR_NONE && !order->on_board;
}

/* For a first trip that begins at stop `first`. */
static bool must_call_first(const Problem *problem, Route route, int32_t first)
{
    if (route.vehicle == NONE || !starts_from_home(&problem->vehicles[route.vehicle]))
        return false;
    for (int32_t i = first; i < route.stop_count && route.stops[i] != RELOAD; i++)
        if (needs_loading(problem, route.stops[i]))
            return true;
    return false;
}

bool lacks_first_call(const Problem *problem, Route route)
{
    return must_call_first(problem, route, 0);
}

Route settle_trips(const Problem *problem, int32_t vehicle, int32_t *stops, int32_t count)
{
    Route route = {vehicle, 0, stops};
    for (int32_t i = 0; i < count; i++)
        if (stops[i] != RELOAD || (route.stop_count > 0 && stops[route.stop_count - 1] != RELOAD))
            stops[route.stop_count++] = stops[i];
    route.stop_count -= route.stop_count > 0 && stops[route.stop_count - 1] == RELOAD;
    if (must_call_first(problem, route, 0)) {
        memmove(stops + 1, stops, sizeof *stops * (size_t)route.stop_count++);
        stops[0] = RELOAD;
    }
    return route;
}

bool trips_are_settled(const Problem *problem, Route route)
{
    for (int32_t i = 0; i < route.stop_count; i++)
        if (route.stops[i] == RELOAD && (i + 1 == route.stop_count || route.stops[i + 1] == RELOAD))
            return false;
    const bool calls = route.stop_count > 0 && route.stops[0] == RELOAD;
    return calls == must_call_first(problem, route, calls);
}

Route lone_route(const Problem *problem, int32_t vehicle, int32_t customer, int32_t stops[MAX_LONE_STOPS])
{
    const Customer *order = &problem->customers[customer];
    const Vehicle *carrier = &problem->vehicles[vehicle];
    int32_t first = 0;
    if (carrier->under_way && customer != carrier->anchor) {
        stops[first++] = carrier->anchor;
        const bool is_released = order->release_time <= carrier->shift.open || carrier->max_trips == 1;
        if (!order->on_board && (carrier->must_call || needs_loading(problem, customer) || !is_released))
            stops[first++] = RELOAD;
    }
    stops[first + (order->end == PAIR_DELIVERY)] = customer;
    if (order->end == PAIR_NONE)
        return settle_trips(problem, vehicle, stops, first + 1);
    stops[first + (order->end == PAIR_PICKUP)] = order->partner;
    return (Route){vehicle, first + 2, stops};
}
