/* Checks that share no code with the algorithms. */
#include "solve.h"

#include <string.h>

#include "model/check.h"
#include "model/trips.h"

enum {
    LONGEST_FULLY_TRIED = 30
}; /* stops; on a longer route the search tries only the likeliest places for a pair */

static const double MOST_EFFORT = 5e5; /* stops scheduled; further customers are passed over */

Run *run_for(const Sample *sample, int64_t iterations, int threads, uint64_t seed)
{
    Run *run = JOB_NEW(sample->job, Run, 1);
    run->job = sample->job;
    run->problem = &sample->problem;
    run->deadline = INFINITY;
    run->iteration_limit = iterations;
    run->threads = threads;
    run->seed = seed;
    return run;
}

bool solve_by(const Method *method, Run *run)
{
    Setting settings[MAX_PARAMETERS];
    for (const Parameter *parameter = method->parameters; parameter->name; parameter++)
        settings[parameter - method->parameters] =
            parameter->list ? *parameter->list : (Setting){.value = parameter->usual};
    return method->solve(run, settings);
}

static void count_one(void *count, const Violation *violation)
{
    *(int *)count += violation->rule != RULE_UNSERVED;
}

int count_violations(const Sample *sample, const RoutePlan *plan)
{
    int count = 0;
    return check_plan(sample->job, &sample->problem, plan, count_one, &count) ? count : -1;
}

Route route_with(const Problem *problem, Route route, int32_t customer, int32_t at, int32_t until,
                 int32_t *stops)
{
    int32_t count = 0;
    for (int32_t i = 0; i <= route.stop_count; i++) {
        if (i == at)
            stops[count++] = customer;
        if (i == until && problem->customers[customer].end == PAIR_PICKUP)
            stops[count++] = problem->customers[customer].partner;
        if (i < route.stop_count)
            stops[count++] = route.stops[i];
    }
    return settle_trips(problem, route.vehicle, stops, count);
}

static bool fits_route(const Sample *sample, Route route, int32_t customer, int32_t *stops)
{
    const bool is_pair = sample->customers[customer].end == PAIR_PICKUP;
    const bool may_part = is_pair && sample->terrain < TERRAIN_NON_METRIC;
    if (is_pair && route.stop_count > LONGEST_FULLY_TRIED)
        return false;
    for (int32_t at = 0; at <= route.stop_count; at++)
        for (int32_t until = at; until <= (may_part ? route.stop_count : at); until++)
            if (route_is_valid(&sample->problem,
                               route_with(&sample->problem, route, customer, at, until, stops)))
                return true;
    return false;
}

int32_t find_insertable(const Sample *sample, const RoutePlan *plan)
{
    const Problem *problem = &sample->problem;
    int32_t *stops = JOB_NEW(sample->job, int32_t, plan->stop_count + 3);
    int32_t *in_use = JOB_NEW(sample->job, int32_t, problem->vehicle_count);
    bool *served = JOB_NEW(sample->job, bool, problem->customer_count);
    for (int32_t i = 0; i < plan->route_count; i++) {
        in_use[plan->routes[i].vehicle]++;
        for (int32_t at = 0; at < plan->routes[i].stop_count; at++)
            if (plan->routes[i].stops[at] != RELOAD)
                served[plan->routes[i].stops[at]] = true;
    }
    double effort = 0;
    for (int32_t customer = 0; customer < problem->customer_count && effort < MOST_EFFORT; customer++) {
        if (served[customer] || problem->customers[customer].optional ||
            problem->customers[customer].end == PAIR_DELIVERY)
            continue;
        for (int32_t i = 0; i < plan->route_count; i++) {
            effort += (double)plan->routes[i].stop_count * plan->routes[i].stop_count;
            if (fits_route(sample, plan->routes[i], customer, stops))
                return customer;
        }
        for (int32_t i = 0; i < problem->vehicle_count; i++)
            if (in_use[i] < problem->vehicles[i].count &&
                fits_route(sample, (Route){i, 0, NULL}, customer, stops))
                return customer;
    }
    return NONE;
}

bool same_plan(const RoutePlan *a, const RoutePlan *b)
{
    bool same = a->route_count == b->route_count;
    for (int32_t i = 0; i < a->route_count && same; i++)
        same = a->routes[i].vehicle == b->routes[i].vehicle &&
               a->routes[i].stop_count == b->routes[i].stop_count &&
               memcmp(a->routes[i].stops, b->routes[i].stops, sizeof(int32_t) * a->routes[i].stop_count) == 0;
    return same;
}
