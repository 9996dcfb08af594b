/* cvrptw_check and cvrptw_evaluate: a user's plan, without a search. */
#include "pg/inputs/plan.h"

#include "pg/outputs/figures.h"
#include "pg/outputs/stops.h"
#include "pg/outputs/violations.h"

static Scenario *load(Call *call, GivenPlan *given)
{
    Arguments arguments = read_arguments(call);
    check_options(&arguments, NULL, 0);
    require_argument(arguments.plan, "plan");
    Scenario *scenario = scenario_load(call, arguments);
    *given = read_plan(scenario, "plan", arguments.plan);
    if (scenario->customers.count == 0)
        plan_clear(given->plan);
    assign_vehicles(scenario, given, false);
    return scenario;
}

typedef struct Finding {
    const PlanRow *route, *stop; /* either may be NULL */
    Key customer, vehicle;
    const char *rule;
    double excess;
} Finding;

static void put_finding(ResultRow *row, Finding finding, const char *message)
{
    const PlanRow *stop = finding.stop;
    bool numbered = stop && fabs(stop->stop_seq) < PG_INT32_MAX;
    put_integer(row, finding.route ? finding.route->route_id : 0, finding.route);
    put_integer(row, numbered ? (int32)floor(stop->stop_seq) : 0, numbered);
    put_key_number(row, finding.vehicle);
    put_key_number(row, finding.customer);
    put_text(row, finding.rule);
    put_figure(row, finding.excess);
    put_text(row, message);
    put_text(row, key_text(finding.customer));
    put_text(row, key_text(finding.vehicle));
}

static void write_violation(const Scenario *scenario, const GivenPlan *given, const Violation *violation)
{
    Finding finding = {.rule = rule_name(violation->rule)};
    Route route = {NONE, 0, NULL};
    if (violation->customer != NONE)
        finding.customer = key_at(&scenario->customers, violation->customer);
    if (violation->route != NONE) {
        route = given->plan->routes[violation->route];
        finding.vehicle = vehicle_key(scenario, route.vehicle);
        finding.route = plan_row(given, given->route_rows[violation->route]);
        if (violation->position >= 0 && violation->position < route.stop_count)
            finding.stop =
                plan_row(given, given->stop_rows[route.stops - given->plan->stops + violation->position]);
        else if (violation->position < 0 && finding.route->stop == STOP_START)
            finding.stop = finding.route;
    }
    finding.excess =
        without_dust(violation->value - violation->limit, route.stop_count + 1, violation->value);
    ResultRow row = result_begin(scenario->call);
    put_finding(&row, finding, violation_text(scenario, route, violation));
    result_end(&row);
}

static void check(Call *call)
{
    GivenPlan given;
    Scenario *scenario = load(call, &given);
    Rows violations = find_violations(scenario, given.plan);
    for (int32 i = 0; i < violations.count; i++)
        write_violation(scenario, &given, (Violation *)violations.items + i);
    for (int32 i = 0; i < given.rows.count; i++) {
        const PlanRow *stop = plan_row(&given, i);
        if (stop->stop != STOP_UNKNOWN)
            continue;
        ResultRow row = result_begin(call);
        put_finding(&row, (Finding){stop, stop, stop->customer, stop->vehicle, "unknown_customer", 1},
                    "no row of customers has this id");
        result_end(&row);
    }
}

PG_FUNCTION_INFO_V1(cvrptw_check);
Datum cvrptw_check(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, check);
}

static void evaluate(Call *call)
{
    GivenPlan given;
    Scenario *scenario = load(call, &given);
    for (int32 i = 0; i < given.rows.count; i++)
        if (plan_row(&given, i)->stop == STOP_UNKNOWN)
            reject(ERRCODE_FOREIGN_KEY_VIOLATION, plan_origin(&given, plan_row(&given, i), "customer_id"),
                   "names an unknown customer", NULL, "Correct the id, or leave the stop out.");
    refuse_repeats(scenario, &given);
    if (scenario->customers.count == 0)
        return;
    int32 *route_ids = CALL_NEW(call, int32, given.plan->route_count);
    for (int32 i = 0; i < given.plan->route_count; i++)
        route_ids[i] = plan_row(&given, given.route_rows[i])->route_id;
    write_plan(scenario, given.plan, route_ids);

    Rows violations = find_violations(scenario, given.plan);
    const Violation *first = violations.items;
    if (violations.count > 0)
        ereport(WARNING,
                errmsg_plural("the plan breaks %d rule", "the plan breaks %d rules", violations.count,
                              violations.count),
                errdetail("The first is %s.", rule_name(first->rule)), errhint("cvrptw_check lists them."));
}

PG_FUNCTION_INFO_V1(cvrptw_evaluate);
Datum cvrptw_evaluate(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, evaluate);
}
