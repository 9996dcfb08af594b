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
    for (int32 i = 0; i < given.rows.count; i++)
        if (plan_row(&given, i)->stop == STOP_UNKNOWN)
            reject(ERRCODE_FOREIGN_KEY_VIOLATION, plan_origin(&given, plan_row(&given, i), "customer_id"),
                   "names an unknown customer", NULL, "Correct the id, or leave the stop out.");
    refuse_repeats(call, &stated->problem, &given);
    if (!has_rows(stated))
        return;
    int32 *route_ids = CALL_NEW(call, int32, given.plan->route_count);
    for (int32 i = 0; i < given.plan->route_count; i++)
        route_ids[i] = plan_row(&given, given.route_rows[i])->route_id;
    write_stops(call, stated, &stated->problem, given.plan, route_ids);

    Violations violations = find_faults(call, stated, &given);
    if (violations.count > 0)
        ereport(WARNING,
                errmsg_plural("the plan breaks %d rule", "the plan breaks %d rules", violations.count,
                              violations.count),
                errdetail("The first is %s.", rule_name(violations.items[0].rule)),
                errhint("cvrptw_check lists them."));
}

PG_FUNCTION_INFO_V1(cvrptw_evaluate);
Datum cvrptw_evaluate(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, evaluate);
}
