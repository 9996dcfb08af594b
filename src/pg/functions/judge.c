/* cvrptw_check and cvrptw_evaluate: a user's plan, without a search. */
#include "postgres.h"

#include "pg/inputs/plan.h"
#include "pg/outputs/figures.h"
#include "pg/outputs/stops.h"
#include "pg/outputs/violations.h"

static StatedProblem *load(Call *call, GivenPlan *given)
{
    Arguments arguments = read_arguments(call);
    check_options(&arguments.options, NULL, 0);
    require_argument(arguments.plan, "plan");
    StatedProblem *stated = read_problem(call, arguments);
    *given = read_plan(stated, "plan", arguments.plan);
    if (stated->customers.count == 0)
        plan_clear(given->plan);
    assign_vehicles(stated, given, false);
    return stated;
}

typedef struct CheckRow {
    const PlanRow *route, *stop; /* either may be NULL */
    Key customer, vehicle;
    const char *rule;
    double excess;
} CheckRow;

static void put_check_row(ResultRow *row, CheckRow entry, const char *message)
{
    const PlanRow *stop = entry.stop;
    bool numbered = stop && fabs(stop->stop_seq) < PG_INT32_MAX;
    put_integer(row, entry.route ? entry.route->route_id : 0, entry.route);
    put_integer(row, numbered ? (int32)floor(stop->stop_seq) : 0, numbered);
    put_key_number(row, entry.vehicle);
    put_key_number(row, entry.customer);
    put_text(row, entry.rule);
    put_figure(row, entry.excess);
    put_text(row, message);
    put_text(row, key_text(entry.customer));
    put_text(row, key_text(entry.vehicle));
}

static void write_violation(const StatedProblem *stated, const GivenPlan *given, const Violation *violation)
{
    CheckRow entry = {.rule = rule_name(violation->rule)};
    Route route = {NONE, 0, NULL};
    if (violation->customer != NONE)
        entry.customer = key_at(&stated->customers, violation->customer);
    if (violation->route != NONE) {
        route = given->plan->routes[violation->route];
        entry.vehicle = vehicle_key(stated, route.vehicle);
        entry.route = plan_row(given, given->route_rows[violation->route]);
        if (violation->position >= 0 && violation->position < route.stop_count)
            entry.stop =
                plan_row(given, given->stop_rows[route.stops - given->plan->stops + violation->position]);
        else if (violation->position < 0 && entry.route->stop == STOP_START)
            entry.stop = entry.route;
    }
    entry.excess = without_dust(violation->value - violation->limit, route.stop_count + 1, violation->value);
    ResultRow row = result_begin(stated->call);
    put_check_row(&row, entry, violation_text(stated, route, violation));
    result_end(&row);
}

static void check(Call *call)
{
    GivenPlan given;
    StatedProblem *stated = load(call, &given);
    Rows violations = find_violations(stated, given.plan);
    for (int32 i = 0; i < violations.count; i++)
        write_violation(stated, &given, (Violation *)violations.items + i);
    for (int32 i = 0; i < given.rows.count; i++) {
        const PlanRow *stop = plan_row(&given, i);
        if (stop->stop != STOP_UNKNOWN)
            continue;
        ResultRow row = result_begin(call);
        put_check_row(&row, (CheckRow){stop, stop, stop->customer, stop->vehicle, "unknown_customer", 1},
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
    StatedProblem *stated = load(call, &given);
    for (int32 i = 0; i < given.rows.count; i++)
        if (plan_row(&given, i)->stop == STOP_UNKNOWN)
            reject(ERRCODE_FOREIGN_KEY_VIOLATION, plan_origin(&given, plan_row(&given, i), "customer_id"),
                   "names an unknown customer", NULL, "Correct the id, or leave the stop out.");
    refuse_repeats(stated, &given);
    if (stated->customers.count == 0)
        return;
    int32 *route_ids = CALL_NEW(call, int32, given.plan->route_count);
    for (int32 i = 0; i < given.plan->route_count; i++)
        route_ids[i] = plan_row(&given, given.route_rows[i])->route_id;
    write_stops(stated, given.plan, route_ids);

    Rows violations = find_violations(stated, given.plan);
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
