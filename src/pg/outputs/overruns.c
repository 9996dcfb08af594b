/* Holds the plan against the limits as they were stated. */
#include "pg/outputs/overruns.h"

#include "miscadmin.h"

#include "day/resume.h"
#include "pg/outputs/violations.h"

static void warn_of_lateness(Call *call, const StatedProblem *stated, const Problem *eased,
                             const RoutePlan *plan)
{
    int32 count = 0;
    Visit latest = {0};
    for (const Route *route = plan->routes; route < plan->routes + plan->route_count; route++) {
        if (!eased->vehicles[route->vehicle].under_way)
            continue;
        Resumption resumed = resume_route(call->job, stated->day->remainder, eased, *route);
        call_check(call);
        for (const Visit *visit = resumed.visits; visit < resumed.visits + resumed.count; visit++) {
            if (visit->kind != VISIT_CUSTOMER || visit->late == 0)
                continue;
            count++;
            latest = visit->late > latest.late ? *visit : latest;
        }
        job_free(call->job, resumed.visits);
    }
    if (count > 0)
        ereport(WARNING,
                errmsg_plural("%d customer can no longer be served on time, and is served late",
                              "%d customers can no longer be served on time, and are served late", count,
                              count),
                errdetail("The latest is id %s, by %s.",
                          key_label(key_at(&stated->sites.customers, latest.index)),
                          duration_text(&stated->units, latest.late)),
                errhint("Goods on board stay on their vehicle. See details.lateness."));
}

void warn_of_overruns(Call *call, const StatedProblem *stated, const Problem *eased, const RoutePlan *plan)
{
    warn_of_lateness(call, stated, eased, plan);
    Problem problem = stated->problem;
    Customer *customers = CALL_NEW(call, Customer, problem.customer_count);
    for (int32 i = 0; i < problem.customer_count; i++) {
        customers[i] = problem.customers[i];
        customers[i].windows = eased->customers[i].windows;
    }
    problem.customers = customers;
    const Violations violations = find_faults(call, stated, &problem, plan);
    for (int32 i = 0; i < violations.count; i++) {
        const Violation *violation = &violations.items[i];
        if (violation->rule == RULE_UNSERVED)
            continue;
        const Route route = plan->routes[violation->route];
        const Key vehicle = vehicle_key(&stated->vehicles, route.vehicle);
        ereport(WARNING,
                errmsg("%s cannot finish its route within the rule %s",
                       vehicle.kind == KEY_MISSING ? "a vehicle" : psprintf("vehicle %s", key_label(vehicle)),
                       rule_name(violation->rule)),
                errdetail("With only what it has to do: %s.", violation_text(stated, route, violation)),
                errhint("It delivers its goods on board all the same. cvrptw_check lists every such rule."));
        return;
    }
}
