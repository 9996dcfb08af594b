/* cvrptw_check and cvrptw_evaluate: a user's plan, without a search. */
#include "postgres.h"

#include "pg/outputs/stops.h"
#include "pg/outputs/violations.h"
#include "pg/problem/day.h"
#include "pg/problem/given_plan.h"

static const StatedProblem *read_inputs(Call *call, GivenPlan *given)
{
    Arguments arguments = read_arguments(call);
    check_options(&arguments.options, NULL, 0);
    require_argument(arguments.plan, "plan");
    const StatedProblem *stated = read_remaining_problem(call, &arguments);
    *given = read_judged_plan(call, arguments.plan, stated);
    return stated;
}

static void check(Call *call)
{
    GivenPlan given;
    const StatedProblem *stated = read_inputs(call, &given);
    write_violations(call, stated, &given);
}

PG_FUNCTION_INFO_V1(cvrptw_check);
Datum cvrptw_check(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, check);
}

static void evaluate(Call *call)
{
    GivenPlan given;
    const StatedProblem *stated = read_inputs(call, &given);
    if (stated->day)
        warn_of_unknown_customers(&given);
    else
        refuse_unknown_customers(&given);
    refuse_repeats(call, &stated->problem, &given);
    if (!has_rows(stated))
        return;
    int32 *route_ids = CALL_NEW(call, int32, given.plan->route_count);
    for (int32 i = 0; i < given.plan->route_count; i++)
        route_ids[i] = plan_row(&given, given.route_rows[i])->route_id;
    const Problem *timed = with_announced_lateness(call, stated, &given);
    write_stops(call, stated, timed, given.plan, route_ids);
    warn_of_violations(find_faults(call, stated, timed, given.plan), true, "cvrptw_check lists them.");
}

PG_FUNCTION_INFO_V1(cvrptw_evaluate);
Datum cvrptw_evaluate(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, evaluate);
}
