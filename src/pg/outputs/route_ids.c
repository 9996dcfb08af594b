/* A route keeps its id if it keeps its vehicle. */
#include "pg/outputs/route_ids.h"

#include "miscadmin.h"

typedef struct Numbering {
    const Remainder *remainder;
    NumberedRoute *routes;
    int32 *planned_on; /* for each customer: the day's route, plus 1 */
    int32 *first_of;   /* the same for each vehicle */
} Numbering;

static bool take_over(const Numbering *numbering, int32 day_route, Route route, int32 index)
{
    const RouteState *state = day_route == NONE ? NULL : &numbering->remainder->routes[day_route];
    if (!state || state->vehicle != route.vehicle || numbering->routes[day_route].plan_route != NONE)
        return false;
    numbering->routes[day_route].plan_route = index;
    return true;
}

/* Of several alike, it is the one that served a customer of its own. */
static bool keeps_id(const Numbering *numbering, const RoutePlan *plan, int32 index)
{
    const Remainder *remainder = numbering->remainder;
    const Route route = plan->routes[index];
    if (plan == remainder->plan) {
        numbering->routes[remainder->plan_routes[index]].plan_route = index;
        return true;
    }
    bool found = take_over(numbering, remainder->vehicle_routes[route.vehicle], route, index);
    for (int32 i = 0; i < route.stop_count && !found; i++)
        found = route.stops[i] != RELOAD &&
                take_over(numbering, numbering->planned_on[route.stops[i]] - 1, route, index);
    return found || take_over(numbering, numbering->first_of[route.vehicle] - 1, route, index);
}

int32 number_routes(Call *call, const StatedDay *day, const RoutePlan *plan, NumberedRoute **routes)
{
    const Remainder *remainder = day->remainder;
    const int32 known = remainder->day->route_count;
    const Numbering numbering = {remainder, CALL_NEW(call, NumberedRoute, known + plan->route_count),
                                 CALL_NEW(call, int32, remainder->problem.customer_count),
                                 CALL_NEW(call, int32, remainder->problem.vehicle_count)};
    for (int32 i = 0; i < known; i++)
        numbering.routes[i] =
            (NumberedRoute){plan_row(day->whole->plan, day->route_rows[i])->route_id, i, NONE};
    for (int32 i = remainder->plan->route_count - 1; i >= 0; i--) {
        const Route route = remainder->plan->routes[i];
        for (int32 at = 0; at < route.stop_count; at++)
            if (route.stops[at] != RELOAD)
                numbering.planned_on[route.stops[at]] = remainder->plan_routes[i] + 1;
        if (route.vehicle != NONE)
            numbering.first_of[route.vehicle] = remainder->plan_routes[i] + 1;
    }
    int32 count = known;
    int32 id = known > 0 && numbering.routes[known - 1].id < PG_INT32_MAX - plan->route_count
                   ? numbering.routes[known - 1].id
                   : 0;
    for (int32 i = 0, taken = 0; i < plan->route_count; i++) {
        CHECK_FOR_INTERRUPTS();
        if (keeps_id(&numbering, plan, i))
            continue;
        for (id++; taken < known && numbering.routes[taken].id <= id; taken++)
            id += numbering.routes[taken].id == id;
        numbering.routes[count++] = (NumberedRoute){id, NONE, i};
    }
    *routes = numbering.routes;
    return count;
}
