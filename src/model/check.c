/* Holds routes and plans against every rule. */
#include "model/check.h"

#include "model/rules/families.h"
#include "model/schedule.h"
#include "model/workload.h"

static void add_excess(void *argument, const Violation *violation)
{
    RouteMeasure *measure = argument;
    measure->excess[violation->rule] += violation->value - violation->limit;
    measure->valid = false;
}

void route_measure(const Problem *problem, Route route, RouteMeasure *measure)
{
    *measure = (RouteMeasure){.valid = true};
    if (route.stop_count == 0)
        return;
    measure->times = schedule_times(problem, route);
    measure->value =
        route_charge(objective_rates(problem, &problem->vehicles[route.vehicle]), &measure->times);
    measure->workload = route_workload(problem, route, &measure->times);
    check_every_rule(&(RouteCheck){problem, route, measure->times, NULL, NONE, add_excess, measure});
}

bool keeps_pace(const Problem *problem, const RouteMeasure *before, const RouteMeasure *after)
{
    return !exceeds(after->workload, before->workload) &&
           (problem->objective != OBJECTIVE_MAKESPAN || !exceeds(after->times.end, before->times.end));
}

bool route_is_valid(const Problem *problem, Route route)
{
    RouteMeasure measure;
    route_measure(problem, route, &measure);
    return measure.valid;
}

bool check_route(Job *job, const Problem *problem, Route route, int32_t route_index, ViolationSink sink,
                 void *argument)
{
    if (route.stop_count > 0)
        check_every_rule(
            &(RouteCheck){problem, route, schedule_times(problem, route), job, route_index, sink, argument});
    return !job_aborted(job);
}

static void report_repeats(const RouteCheck *to, bool *served)
{
    for (int32_t i = 0; i < to->route.stop_count; i++) {
        int32_t stop = to->route.stops[i];
        if (stop == RELOAD)
            continue;
        if (served[stop])
            report_violation(to, RULE_DUPLICATE, i, NONE, 1, 0);
        served[stop] = true;
    }
}

bool check_plan(Job *job, const Problem *problem, const RoutePlan *plan, ViolationSink sink, void *argument)
{
    bool *served = JOB_NEW(job, bool, problem->customer_count);
    int32_t *in_use = JOB_NEW(job, int32_t, problem->vehicle_count);
    bool going = served && in_use;
    for (int32_t i = 0; going && i < plan->route_count; i++) {
        RouteCheck to = {.route = plan->routes[i], .route_index = i, .sink = sink, .argument = argument};
        int32_t count = problem->vehicles[to.route.vehicle].count;
        if (++in_use[to.route.vehicle] > count)
            report_violation(&to, RULE_FLEET, to.route.stop_count, NONE, in_use[to.route.vehicle], count);
        report_repeats(&to, served);
        going = check_route(job, problem, to.route, i, sink, argument);
    }
    for (int32_t i = 0; going && i < problem->customer_count; i++)
        if (!served[i] && !problem->customers[i].optional)
            sink(argument, &(Violation){RULE_UNSERVED, NONE, NONE, i, NONE, 1, 0});
    job_free(job, served);
    job_free(job, in_use);
    return going;
}
