/* Plans: storing, scoring and comparing them. */
#include "model/plan.h"

#include <string.h>

#include "model/schedule.h"
#include "model/workload.h"

RoutePlan *plan_create_sized(Job *job, const Problem *problem, int32_t route_room, int32_t stop_room)
{
    RoutePlan *plan = JOB_NEW(job, RoutePlan, 1);
    if (!plan)
        return NULL;
    plan->routes = JOB_NEW(job, Route, route_room);
    plan->stops = JOB_NEW(job, int32_t, stop_room);
    plan->missed = JOB_NEW(job, int32_t, problem->rank_count);
    plan->served = JOB_NEW(job, bool, problem->customer_count);
    if (!plan->routes || !plan->stops || !plan->missed || !plan->served) {
        plan_free(job, plan);
        return NULL;
    }
    plan->route_room = route_room;
    plan->stop_room = stop_room;
    return plan;
}

RoutePlan *plan_create(Job *job, const Problem *problem)
{
    return plan_create_sized(job, problem, problem->customer_count, 2 * problem->customer_count);
}

void plan_free(Job *job, RoutePlan *plan)
{
    if (!plan)
        return;
    job_free(job, plan->routes);
    job_free(job, plan->stops);
    job_free(job, plan->missed);
    job_free(job, plan->served);
    job_free(job, plan);
}

void plan_clear(RoutePlan *plan)
{
    plan->route_count = plan->stop_count = 0;
}

void plan_add_route(RoutePlan *plan, Route route)
{
    if (route.stop_count == 0)
        return;
    int32_t *stops = plan->stops + plan->stop_count;
    memcpy(stops, route.stops, sizeof *stops * (size_t)route.stop_count);
    plan->stop_count += route.stop_count;
    plan->routes[plan->route_count++] = (Route){route.vehicle, route.stop_count, stops};
}

void plan_copy(const Problem *problem, RoutePlan *to, const RoutePlan *from)
{
    plan_clear(to);
    for (int32_t i = 0; i < from->route_count; i++)
        plan_add_route(to, from->routes[i]);
    memcpy(to->missed, from->missed, sizeof *to->missed * (size_t)problem->rank_count);
    to->unassigned = from->unassigned;
    to->distance = from->distance;
    to->end = from->end;
    to->imbalance = from->imbalance;
    to->cost = from->cost;
    to->value = from->value;
}

/* Returns the prizes forgone. */
static double count_missed(const Problem *problem, RoutePlan *plan)
{
    memset(plan->served, 0, sizeof *plan->served * (size_t)problem->customer_count);
    for (int32_t i = 0; i < plan->stop_count; i++)
        if (plan->stops[i] != RELOAD)
            plan->served[plan->stops[i]] = true;
    memset(plan->missed, 0, sizeof *plan->missed * (size_t)problem->rank_count);
    plan->unassigned = 0;
    double forgone = 0;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        if (plan->served[i])
            continue;
        plan->missed[problem->customers[i].rank] += !problem->customers[i].optional;
        plan->unassigned++;
        forgone += problem->customers[i].prize;
    }
    return forgone;
}

void plan_score(const Problem *problem, RoutePlan *plan)
{
    plan->distance = plan->cost = plan->value = plan->imbalance = 0;
    plan->end = -INFINITY;
    for (int32_t i = 0; i < plan->route_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[plan->routes[i].vehicle];
        RouteTimes times = schedule_times(problem, plan->routes[i]);
        const double workload = route_workload(problem, plan->routes[i], &times);
        plan->imbalance += workload * workload;
        plan->end = larger(plan->end, times.end);
        plan->distance += times.distance;
        plan->cost += route_charge(vehicle_rates(vehicle), &times);
        plan->value += route_charge(objective_rates(problem, vehicle), &times);
    }
    if (problem->objective == OBJECTIVE_PRODUCT)
        plan->value += plan->distance * (plan->route_count - 1);
    double forgone = count_missed(problem, plan);
    plan->cost += forgone;
    plan->value += forgone;
}

static bool ends_later(const RoutePlan *a, const RoutePlan *b)
{
    return a->route_count > 0 && (b->route_count == 0 || exceeds(a->end, b->end));
}

bool plan_better(const Problem *problem, const RoutePlan *a, const RoutePlan *b)
{
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        if (a->missed[rank] != b->missed[rank])
            return a->missed[rank] < b->missed[rank];
    if (problem->objective == OBJECTIVE_VEHICLES && a->route_count != b->route_count)
        return a->route_count < b->route_count;
    if (problem->objective == OBJECTIVE_MAKESPAN && (ends_later(a, b) || ends_later(b, a)))
        return a->end < b->end;
    return a->value < b->value * (1 - 1e-13); /* the same routes in another order sum a little differently */
}
