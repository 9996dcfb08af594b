/* Lists the hosts, and sums each one up at every gap. */
#include "model/offers/hosts.h"

#include "model/check.h"
#include "model/kinds.h"
#include "model/offers/offer.h"
#include "model/rules/load.h"
#include "model/trips.h"

typedef struct HostList {
    Job *job;
    const Problem *problem;
    const bool *locked;
    Host *items;
    int32_t count;
} HostList;

static void sum_up(Job *job, const Problem *problem, Host *host, bool has_whole_pairs)
{
    const Route route = host->route;
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    const int32_t gaps = route.stop_count + 1;
    host->beginnings = JOB_NEW(job, Beginning, gaps);
    host->endings = JOB_NEW(job, Ending, gaps);
    host->loads = has_whole_pairs ? JOB_NEW(job, double, (size_t)gaps * problem->dimensions) : NULL;
    if (!host->beginnings || !host->endings)
        return;
    if (host->loads)
        route_loads(problem, route, host->loads);
    int32_t reloads = 0;
    host->beginnings[0] = beginning_at_start(problem, vehicle);
    for (int32_t i = 0; i < route.stop_count; i++) {
        reloads += route.stops[i] == RELOAD;
        host->beginnings[i + 1] = beginning_with(problem, vehicle, host->beginnings[i],
                                                 waypoint_of(problem, vehicle, route.stops[i]));
    }
    host->endings[route.stop_count] = ending_at_end(problem, vehicle);
    for (int32_t i = route.stop_count - 1; i >= 0; i--)
        host->endings[i] = ending_with(problem, vehicle, waypoint_of(problem, vehicle, route.stops[i]),
                                       host->endings[i + 1]);
    host->spare_stops = vehicle->max_stops - (route.stop_count - reloads);
    host->has_spare_trip = reloads + 1 - calls_first(problem, route) < vehicle->max_trips;
}

static void add_hosts(HostList *list, Route route, int32_t index)
{
    const Problem *problem = list->problem;
    RouteMeasure measure;
    route_measure(problem, route, &measure);
    const bool has_whole_pairs = measure.excess[RULE_PAIR] == 0;
    Host host = {route, index, false, route_cost(list->job, problem, route, &measure.times),
                 .first_gap = locked_beginning(route, list->locked)};
    sum_up(list->job, problem, &host, has_whole_pairs);
    list->items[list->count++] = host;
    if (!starts_from_home(&problem->vehicles[route.vehicle]) || calls_first(problem, route))
        return;

    int32_t *stops = JOB_NEW(list->job, int32_t, route.stop_count + 1);
    if (!stops)
        return;
    stops[0] = RELOAD;
    for (int32_t i = 0; i < route.stop_count; i++)
        stops[i + 1] = route.stops[i];
    host.route = (Route){route.vehicle, route.stop_count + 1, stops};
    host.adds_first_call = true;
    host.first_gap++;
    sum_up(list->job, problem, &host, has_whole_pairs);
    list->items[list->count++] = host;
}

const Host *find_hosts(Job *job, const Problem *problem, const RoutePlan *plan, const bool *locked,
                       int32_t *count)
{
    /* Vehicles that differ in their costs are of one kind under most objectives. */
    Problem by_cost = *problem;
    by_cost.objective = OBJECTIVE_COST;
    VehicleKinds kinds;
    int32_t *in_use = JOB_NEW(job, int32_t, problem->vehicle_count);
    if (!in_use || !kinds_find(job, &by_cost, &kinds))
        return NULL;
    HostList list = {job, problem, locked, JOB_NEW(job, Host, 2 * (plan->route_count + kinds.count)), 0};
    for (int32_t i = 0; list.items && i < plan->route_count && !job_aborted(job); i++) {
        in_use[plan->routes[i].vehicle]++;
        add_hosts(&list, plan->routes[i], i);
    }
    for (int32_t kind = 0; list.items && kind < kinds.count && !job_aborted(job); kind++) {
        const int32_t *row = kinds.rows + kinds.starts[kind];
        const int32_t *end = kinds.rows + kinds.starts[kind + 1];
        while (row < end && in_use[*row] >= problem->vehicles[*row].count)
            row++;
        if (row < end)
            add_hosts(&list, (Route){*row, 0, NULL}, NONE);
    }
    kinds_free(job, &kinds);
    job_free(job, in_use);
    *count = list.count;
    return job_aborted(job) ? NULL : list.items;
}
