/* Routes as linked lists over the customers. */
#include "search/decomposition/solution.h"

#include <string.h>

Solution *solution_create(const ProblemInfo *info)
{
    const Problem *problem = info->problem;
    Solution *solution = JOB_NEW(info->job, Solution, 1);
    if (!solution)
        return NULL;
    *solution = (Solution){.info = info,
                           .stops = JOB_NEW(info->job, SolutionStop, problem->customer_count),
                           .routes = JOB_NEW(info->job, SolutionRoute, problem->customer_count),
                           .in_use = JOB_NEW(info->job, int32_t, problem->vehicle_count),
                           .required = JOB_NEW(info->job, int32_t, problem->rank_count),
                           .first_free = NONE};
    if (job_aborted(info->job))
        return NULL;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        solution->stops[i] = (SolutionStop){NONE, NONE, false};
        solution->forgone += problem->customers[i].prize;
    }
    return solution;
}

void solution_copy(Solution *to, const Solution *from)
{
    const Problem *problem = from->info->problem;
    Solution copy = *from;
    copy.stops = memcpy(to->stops, from->stops, sizeof *to->stops * (size_t)problem->customer_count);
    copy.routes = memcpy(to->routes, from->routes, sizeof *to->routes * (size_t)from->route_end);
    copy.in_use = memcpy(to->in_use, from->in_use, sizeof *to->in_use * (size_t)problem->vehicle_count);
    copy.required = memcpy(to->required, from->required, sizeof *to->required * (size_t)problem->rank_count);
    *to = copy;
}

static void count_served(Solution *solution, int32_t customer, int change)
{
    const Customer *served = &solution->info->problem->customers[customer];
    solution->served += change;
    solution->required[served->rank] += served->optional ? 0 : change;
    solution->forgone -= change * served->prize;
}

static double room_on(const Problem *problem, Route route)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    double room = vehicle->capacity[0] * (1 + 1e-9) + 1e-9;
    for (int32_t i = 0; i < route.stop_count && vehicle->max_trips == 1; i++)
        if (route.stops[i] != RELOAD)
            room -= problem->customers[route.stops[i]].demand[0];
    return room;
}

int32_t solution_add(Solution *solution, Route route, int32_t pinned, const RouteMeasure *measure)
{
    const Problem *problem = solution->info->problem;
    int32_t entry = solution->first_free;
    if (entry == NONE)
        entry = solution->route_end++;
    else
        solution->first_free = solution->routes[entry].first;

    int32_t next = NONE;
    for (int32_t i = route.stop_count - 1; i >= 0; i--) {
        if (route.stops[i] == RELOAD)
            continue;
        solution->stops[route.stops[i]] = (SolutionStop){entry, next, i > 0 && route.stops[i - 1] == RELOAD};
        next = route.stops[i];
        count_served(solution, next, 1);
    }
    const double value = measure->value;
    solution->routes[entry] = (SolutionRoute){route.vehicle,
                                              next,
                                              route.stop_count,
                                              pinned,
                                              !measure->valid,
                                              false,
                                              value,
                                              measure->times.distance,
                                              measure->workload,
                                              room_on(problem, route)};
    solution->distance += measure->times.distance;
    solution->imbalance += measure->workload * measure->workload;
    solution->broken += !measure->valid;
    solution->in_use[route.vehicle]++;
    solution->route_count++;
    solution->value += value;
    return entry;
}

void solution_add_measured(Solution *solution, Route route)
{
    RouteMeasure measure;
    route_measure(solution->info->problem, route, &measure);
    solution_add(solution, route, 0, &measure);
}

void solution_freeze(Solution *solution, int32_t route)
{
    solution->routes[route].frozen = solution->routes[route].broken;
    solution->broken -= solution->routes[route].broken;
}

void solution_remove(Solution *solution, int32_t route)
{
    SolutionRoute *entry = &solution->routes[route];
    for (int32_t customer = entry->first; customer != NONE; customer = solution->stops[customer].next) {
        solution->stops[customer].route = NONE;
        count_served(solution, customer, -1);
    }
    solution->in_use[entry->vehicle]--;
    solution->route_count--;
    solution->broken -= entry->broken && !entry->frozen;
    solution->value = solution->route_count > 0 ? larger(0, solution->value - entry->value) : 0;
    solution->distance -= entry->distance;
    solution->imbalance -= entry->workload * entry->workload;
    *entry = (SolutionRoute){.vehicle = NONE, .first = solution->first_free};
    solution->first_free = route;
}

Route solution_route(const Solution *solution, int32_t route, int32_t *stops)
{
    int32_t count = 0;
    for (int32_t at = solution->routes[route].first; at != NONE; at = solution->stops[at].next) {
        if (solution->stops[at].reload_before)
            stops[count++] = RELOAD;
        stops[count++] = at;
    }
    return (Route){solution->routes[route].vehicle, count, stops};
}

void solution_to_plan(const Solution *solution, RoutePlan *plan)
{
    plan_clear(plan);
    for (int32_t route = 0; route < solution->route_end; route++) {
        if (solution->routes[route].vehicle == NONE)
            continue;
        plan->routes[plan->route_count++] = solution_route(solution, route, plan->stops + plan->stop_count);
        plan->stop_count += solution->routes[route].stop_count;
    }
}

bool solution_better(const Solution *a, const Solution *b)
{
    const Problem *problem = a->info->problem;
    if ((a->broken == 0) != (b->broken == 0))
        return a->broken == 0;
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        if (a->required[rank] != b->required[rank])
            return a->required[rank] > b->required[rank];
    if (problem->objective == OBJECTIVE_VEHICLES && a->route_count != b->route_count)
        return a->route_count < b->route_count;
    return solution_value(a) < solution_value(b);
}

int32_t solution_idle_of_kind(const Solution *solution, int32_t kind)
{
    const ProblemInfo *info = solution->info;
    for (int32_t i = info->kinds.starts[kind]; i < info->kinds.starts[kind + 1]; i++)
        if (solution_idle(solution, info->kinds.rows[i]) > 0)
            return info->kinds.rows[i];
    return NONE;
}
