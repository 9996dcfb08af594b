/* A plan's own legs, those that pass a customer by, and those to and from each newcomer. */
#include "model/offers/legs.h"

typedef struct Marker {
    const Problem *problem;
    bool *wanted;
} Marker;

static void want(const Marker *marker, int32_t from, int32_t to)
{
    if (to != NONE)
        marker->wanted[(size_t)from * (size_t)marker->problem->travel.place_count + (size_t)to] = true;
}

static void want_both_ways(const Marker *marker, int32_t one, int32_t other)
{
    want(marker, one, other);
    want(marker, other, one);
}

/* To the next stop, and to where it leads if the next customer or pair goes, with any reloads around that. */
static void want_onward(const Marker *marker, Route route, int32_t from)
{
    const Problem *problem = marker->problem;
    const int32_t place = route_place(problem, route, from);
    int32_t passed = NONE;
    for (int32_t to = from + 1, customers = 0; to <= route.stop_count; to++) {
        want(marker, place, route_place(problem, route, to));
        if (to == route.stop_count || route.stops[to] == RELOAD)
            continue;
        if (++customers > 2 || (passed != NONE && problem->customers[passed].partner != route.stops[to]))
            return;
        passed = route.stops[to];
    }
}

static void want_route(const Marker *marker, Route route)
{
    const Problem *problem = marker->problem;
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    const int32_t depot = problem->depots[vehicle->depot].place;
    for (int32_t from = -1; from < route.stop_count; from++) {
        /* What follows a row of reloads is wanted from the first of them. */
        if (from < 1 || route.stops[from] != RELOAD || route.stops[from - 1] != RELOAD)
            want_onward(marker, route, from);
        if (vehicle->max_trips > 1)
            want_both_ways(marker, route_place(problem, route, from), depot);
    }
    if (vehicle->home != NONE)
        want(marker, depot, route_place(problem, route, 0));
}

/* An empty route is summed up like any other, with its first call and without. */
static void want_idle_vehicle(const Marker *marker, int32_t vehicle)
{
    const Route first_call = {vehicle, 1, (int32_t[]){RELOAD}};
    want_onward(marker, first_call, -1);
    want_onward(marker, first_call, 0);
}

static void want_newcomer(const Marker *marker, const bool *served, int32_t newcomer)
{
    const Problem *problem = marker->problem;
    const Customer *customer = &problem->customers[newcomer];
    for (int32_t i = 0; i < problem->depot_count; i++)
        want_both_ways(marker, customer->place, problem->depots[i].place);
    for (int32_t i = 0; i < problem->customer_count; i++)
        if (served[i])
            want_both_ways(marker, customer->place, problem->customers[i].place);
    if (customer->end == PAIR_PICKUP)
        want(marker, customer->place, problem->customers[customer->partner].place);
}

bool *legs_for_offers(Job *job, const Problem *problem, const RoutePlan *plan)
{
    const size_t places = (size_t)problem->travel.place_count;
    const Marker marker = {problem, JOB_NEW(job, bool, places *places)};
    bool *served = JOB_NEW(job, bool, problem->customer_count);
    if (!marker.wanted || !served)
        return NULL;
    for (int32_t i = 0; i < plan->stop_count; i++)
        if (plan->stops[i] != RELOAD)
            served[plan->stops[i]] = true;
    for (int32_t i = 0; i < plan->route_count; i++) {
        Route route = plan->routes[i];
        const int32_t end = route.vehicle == NONE ? problem->vehicle_count : route.vehicle + 1;
        route.vehicle = route.vehicle == NONE ? 0 : route.vehicle;
        for (; route.vehicle < end && !job_aborted(job); route.vehicle++)
            want_route(&marker, route);
    }
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        want_idle_vehicle(&marker, i);
    for (int32_t i = 0; i < problem->customer_count && !job_aborted(job); i++)
        if (!served[i])
            want_newcomer(&marker, served, i);
    job_free(job, served);
    return job_aborted(job) ? NULL : marker.wanted;
}
