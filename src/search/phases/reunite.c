/* Finds the pairs that are apart, and a place for each end that has to follow a lock. */
#include "search/phases/reunite.h"

#include "model/check.h"

static const double MOST_EFFORT = 1e7; /* stops scheduled; after that an end goes beside its partner */

/* For each customer. */
static bool *find_apart(const ProblemInfo *info, const RoutePlan *plan)
{
    const Problem *problem = info->problem;
    bool *apart = JOB_NEW(info->job, bool, problem->customer_count);
    int32_t *trips = JOB_NEW(info->job, int32_t, problem->customer_count);
    for (int32_t i = 0, trip = 1; apart && trips && i < plan->route_count; i++, trip++) {
        for (int32_t at = 0; at < plan->routes[i].stop_count; at++) {
            const int32_t stop = plan->routes[i].stops[at];
            trip += stop == RELOAD;
            if (stop == RELOAD || problem->customers[stop].end == PAIR_NONE)
                continue;
            const int32_t partner = problem->customers[stop].partner;
            trips[stop] = trip;
            apart[stop] = apart[partner] =
                problem->customers[stop].end == PAIR_PICKUP || trips[partner] != trip;
        }
    }
    job_free(info->job, trips);
    return apart;
}

static void swap_stops(int32_t *stops, int32_t a, int32_t b)
{
    const int32_t stop = stops[a];
    stops[a] = stops[b];
    stops[b] = stop;
}

/* Moves the stop at a position away from its partner, step by step, to where the route is best. */
static void settle_end(const ProblemInfo *info, Route route, int32_t *stops, int32_t at, int step,
                       double *effort)
{
    int32_t best = at;
    double least = INFINITY, cheapest = INFINITY;
    for (; *effort > 0 && !job_aborted(info->job); at += step) {
        RouteMeasure measure;
        route_measure(info->problem, route, &measure);
        *effort -= measure.times.effort;
        double broken = 0;
        for (int rule = 0; rule < RULE_COUNT; rule++)
            broken += measure.excess[rule];
        if (broken < least || (broken == least && measure.value < cheapest)) {
            best = at;
            least = broken;
            cheapest = measure.value;
        }
        if (at + step < 0 || at + step == route.stop_count || stops[at + step] == RELOAD)
            break;
        swap_stops(stops, at, at + step);
    }
    for (; at != best; at -= step)
        swap_stops(stops, at, at - step);
}

static Route reunite_route(const ProblemInfo *info, Route given, const bool *apart, int32_t *stops,
                           double *effort)
{
    const Customer *customers = info->problem->customers;
    Route route = {given.vehicle, 0, stops};
    for (int32_t i = 0; i < given.stop_count; i++) {
        const int32_t stop = given.stops[i];
        const bool is_apart = stop != RELOAD && apart[stop];
        const bool fetches = is_apart && is_locked(info, stop) && !is_locked(info, customers[stop].partner);
        if (fetches && customers[stop].end == PAIR_DELIVERY)
            stops[route.stop_count++] = customers[stop].partner;
        if (!is_apart || is_locked(info, stop))
            stops[route.stop_count++] = stop;
        if (fetches && customers[stop].end == PAIR_PICKUP)
            stops[route.stop_count++] = customers[stop].partner;
    }
    for (int32_t i = 0; i<given.stop_count && * effort> 0; i++) {
        const int32_t stop = given.stops[i];
        if (!is_locked(info, stop) || !apart[stop] || is_locked(info, customers[stop].partner))
            continue;
        int32_t at = 0;
        while (stops[at] != customers[stop].partner)
            at++;
        settle_end(info, route, stops, at, customers[stop].end == PAIR_PICKUP ? 1 : -1, effort);
    }
    return route;
}

RoutePlan *reunite_pairs(const ProblemInfo *info, const RoutePlan *plan)
{
    bool *apart = find_apart(info, plan);
    RoutePlan *copy = plan_create_sized(info->job, info->problem, plan->route_count, 2 * plan->stop_count);
    double effort = MOST_EFFORT;
    for (int32_t i = 0; i < plan->route_count && !job_aborted(info->job); i++) {
        copy->routes[copy->route_count] =
            reunite_route(info, plan->routes[i], apart, copy->stops + copy->stop_count, &effort);
        copy->stop_count += copy->routes[copy->route_count++].stop_count;
    }
    job_free(info->job, apart);
    return copy;
}
