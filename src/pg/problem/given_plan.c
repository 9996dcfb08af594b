/* A vehicle for each route, and each customer once. */
#include "pg/problem/given_plan.h"

#include "miscadmin.h"

#include "model/check.h"

void refuse_unknown_customers(const GivenPlan *given)
{
    for (int32 i = 0; i < given->rows.count; i++)
        if (plan_row(given, i)->stop == STOP_UNKNOWN)
            reject(ERRCODE_FOREIGN_KEY_VIOLATION, plan_origin(given, plan_row(given, i), "customer_id"),
                   "names an unknown customer", NULL, "Correct the id, or leave the stop out.");
}

void warn_of_unknown_customers(const GivenPlan *given)
{
    const PlanRow *first = NULL;
    int32 count = 0;
    for (int32 i = given->rows.count - 1; i >= 0; i--) {
        if (plan_row(given, i)->stop == STOP_UNKNOWN) {
            first = plan_row(given, i);
            count++;
        }
    }
    if (!first)
        return;
    const Origin origin = plan_origin(given, first, "customer_id");
    ereport(WARNING,
            errmsg("%s.%s names an unknown customer for %s", origin.input, origin.column, origin.row),
            errdetail_plural("%d such stop is taken to be cancelled, and left out.",
                             "%d such stops are taken to be cancelled, and left out.", count, count),
            errhint("Correct the id, or re-plan."));
}

void refuse_repeats(Call *call, const Problem *problem, const GivenPlan *given)
{
    bool *seen = CALL_NEW(call, bool, problem->customer_count);
    for (int32 i = 0; i < given->rows.count; i++) {
        const PlanRow *row = plan_row(given, i);
        if (row->stop == STOP_REPEATED || (row->stop >= 0 && seen[row->stop]))
            reject(ERRCODE_UNIQUE_VIOLATION, plan_origin(given, row, "customer_id"), "is a duplicate", NULL,
                   "A plan serves each customer once. cvrptw_check lists all that is wrong with one.");
        if (row->stop >= 0)
            seen[row->stop] = true;
    }
}

int32 best_vehicle(const Problem *problem, Route route, const int32 *in_use)
{
    int32 best = NONE;
    int best_merit = -1;
    double cheapest = INFINITY;
    for (route.vehicle = 0; route.vehicle < problem->vehicle_count; route.vehicle++) {
        CHECK_FOR_INTERRUPTS();
        RouteMeasure measure;
        route_measure(problem, route, &measure);
        int merit = 4 * (in_use[route.vehicle] < problem->vehicles[route.vehicle].count) + 2 * measure.valid +
                    (measure.excess[RULE_SKILLS] + measure.excess[RULE_OWN_VEHICLE] +
                         measure.excess[RULE_OWN_DEPOT] ==
                     0);
        if (merit > best_merit || (merit == best_merit && measure.value < cheapest)) {
            best = route.vehicle;
            best_merit = merit;
            cheapest = measure.value;
        }
    }
    return best;
}

/* To the routes that name none, or only to those with locks. Refuses an unknown one. */
static void assign_vehicles(Call *call, const StatedProblem *stated, GivenPlan *given, bool only_locked)
{
    const Problem *problem = &stated->problem;
    RoutePlan *plan = given->plan;
    int32 *in_use = CALL_NEW(call, int32, problem->vehicle_count);
    for (int pass = 0; pass < 2; pass++) {
        for (int32 i = 0; i < plan->route_count; i++) {
            Route *route = &plan->routes[i];
            if ((only_locked && !route_has_locks(*route, given->locked)) ||
                (route->vehicle == NONE) != (pass == 1))
                continue;
            const PlanRow *row = plan_row(given, given->route_rows[i]);
            if (route->vehicle == NONE &&
                (given->vehicles[i].kind != KEY_MISSING || problem->vehicle_count == 0))
                reject(ERRCODE_FOREIGN_KEY_VIOLATION, plan_origin(given, row, "vehicle_id"),
                       "names an unknown vehicle",
                       psprintf("No row of vehicles has id %s.", key_label(given->vehicles[i])),
                       only_locked ? "Locked stops keep their vehicle. Unlock them to let another take over."
                                   : "Correct it, or leave it NULL.");
            if (route->vehicle == NONE)
                route->vehicle = best_vehicle(problem, *route, in_use);
            if (++in_use[route->vehicle] > problem->vehicles[route->vehicle].count && only_locked)
                reject(ERRCODE_INVALID_PARAMETER_VALUE, plan_origin(given, row, "locked"),
                       "needs one vehicle too many",
                       psprintf("The count of vehicle %s is %d.",
                                key_label(vehicle_key(&stated->vehicles, route->vehicle)),
                                problem->vehicles[route->vehicle].count),
                       "Unlock a route's stops, or raise the count.");
        }
    }
}

const GivenPlan *read_initial(Call *call, const char *source, const StatedProblem *stated)
{
    if (!source)
        return NULL;
    GivenPlan *given = CALL_NEW(call, GivenPlan, 1);
    *given = stated->plan
                 ? *stated->plan
                 : read_plan(call, "initial", source, &stated->problem, &stated->sites, &stated->vehicles);
    refuse_repeats(call, &stated->problem, given);
    assign_vehicles(call, stated, given, true);
    return given;
}

void assign_every_vehicle(Call *call, const StatedProblem *stated, GivenPlan *given)
{
    assign_vehicles(call, stated, given, false);
}

GivenPlan read_judged_plan(Call *call, const char *source, const StatedProblem *stated)
{
    GivenPlan given =
        stated->plan ? *stated->plan
                     : read_plan(call, "plan", source, &stated->problem, &stated->sites, &stated->vehicles);
    if (stated->problem.customer_count == 0)
        plan_clear(given.plan);
    assign_every_vehicle(call, stated, &given);
    return given;
}
