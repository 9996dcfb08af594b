/* Making a user's plan fit for the model: a vehicle for each route, and each customer once. */
#include "postgres.h"

#include "miscadmin.h"

#include "model/check.h"
#include "pg/call/background.h"
#include "pg/inputs/plan.h"

void refuse_repeats(const StatedProblem *stated, const GivenPlan *given)
{
    bool *seen = CALL_NEW(stated->call, bool, stated->customers.count);
    for (int32 i = 0; i < given->rows.count; i++) {
        const PlanRow *row = plan_row(given, i);
        if (row->stop >= 0 && seen[row->stop])
            reject(ERRCODE_UNIQUE_VIOLATION, plan_origin(given, row, "customer_id"), "is a duplicate", NULL,
                   "A plan serves each customer once. cvrptw_check lists all that is wrong with one.");
        if (row->stop >= 0)
            seen[row->stop] = true;
    }
}

static bool has_locks(const GivenPlan *given, Route route)
{
    for (int32 i = 0; i < route.stop_count && given->locked; i++)
        if (route.stops[i] != RELOAD && given->locked[route.stops[i]])
            return true;
    return false;
}

/* The cheapest among those that are idle and can drive it; failing that, those that are one of the two. */
static int32 best_vehicle(const Problem *problem, Route route, const int32 *in_use)
{
    int32 best = NONE;
    int best_merit = -1;
    double cheapest = INFINITY;
    for (route.vehicle = 0; route.vehicle < problem->vehicle_count; route.vehicle++) {
        CHECK_FOR_INTERRUPTS();
        RouteMeasure measure;
        route_measure(problem, route, &measure);
        int merit = 4 * (in_use[route.vehicle] < problem->vehicles[route.vehicle].count) + 2 * measure.valid +
                    (measure.barred_stops == 0);
        if (merit > best_merit || (merit == best_merit && measure.value < cheapest)) {
            best = route.vehicle;
            best_merit = merit;
            cheapest = measure.value;
        }
    }
    return best;
}

void assign_vehicles(StatedProblem *stated, GivenPlan *given, bool only_locked)
{
    const Problem *problem = &stated->problem;
    RoutePlan *plan = given->plan;
    int32 *in_use = CALL_NEW(stated->call, int32, problem->vehicle_count);
    for (int pass = 0; pass < 2; pass++) {
        for (int32 i = 0; i < plan->route_count; i++) {
            Route *route = &plan->routes[i];
            if ((only_locked && !has_locks(given, *route)) || (route->vehicle == NONE) != (pass == 1))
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
                                key_label(vehicle_key(stated, route->vehicle)),
                                problem->vehicles[route->vehicle].count),
                       "Unlock a route's stops, or raise the count.");
        }
    }
}

typedef struct Inspection {
    StatedProblem *stated;
    const RoutePlan *plan;
    Rows violations;
} Inspection;

/* Runs on the core's thread, so it cannot use rows_append. */
static void collect(void *argument, const Violation *violation)
{
    Inspection *inspection = argument;
    Rows *rows = &inspection->violations;
    if (rows->count == rows->room) {
        void *items =
            job_resize(inspection->stated->call->job, rows->items, 16 + 2 * (size_t)rows->room, rows->size);
        if (!items)
            return;
        rows->items = items;
        rows->room = 16 + 2 * rows->room;
    }
    ((Violation *)rows->items)[rows->count++] = *violation;
}

static void inspect(void *argument)
{
    Inspection *inspection = argument;
    check_plan(inspection->stated->call->job, &inspection->stated->problem, inspection->plan, collect,
               inspection);
}

Rows find_violations(StatedProblem *stated, const RoutePlan *plan)
{
    Inspection inspection = {stated, plan, {.size = sizeof(Violation)}};
    call_in_background(stated->call, inspect, &inspection, (ProgressSource){0});
    return inspection.violations;
}
