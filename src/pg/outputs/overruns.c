/* Holds the plan against the limits as they were stated. */
#include "pg/outputs/overruns.h"

#include "miscadmin.h"

#include "day/resume.h"
#include "pg/outputs/violations.h"

/* What the routes that are under way do too late. */
typedef struct Overdue {
    int32 customers, vehicles;
    Visit latest;  /* of those customers */
    int32 vehicle; /* the first that works after its shift */
    double end;    /* of its route */
} Overdue;

static Overdue find_overdue(Call *call, const StatedProblem *stated, const Problem *eased,
                            const RoutePlan *plan)
{
    Overdue overdue = {0};
    for (const Route *route = plan->routes; route < plan->routes + plan->route_count; route++) {
        CHECK_FOR_INTERRUPTS();
        if (!eased->vehicles[route->vehicle].under_way)
            continue;
        Resumption resumed = resume_route(call->job, stated->day->remainder, eased, *route);
        call_check(call);
        for (const Visit *visit = resumed.visits; visit < resumed.visits + resumed.count; visit++) {
            if (visit->kind != VISIT_CUSTOMER || visit->late == 0)
                continue;
            overdue.customers++;
            overdue.latest = visit->late > overdue.latest.late ? *visit : overdue.latest;
        }
        const double end = resumed.visits[resumed.count - 1].departure;
        if (resumed.count > 1 && exceeds(end, stated->problem.vehicles[route->vehicle].shift.close) &&
            overdue.vehicles++ == 0) {
            overdue.vehicle = route->vehicle;
            overdue.end = end;
        }
        job_free(call->job, resumed.visits);
    }
    return overdue;
}

static void warn_of_lateness(const StatedProblem *stated, int32 count, Visit latest)
{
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

static void warn_of_shifts(const StatedProblem *stated, const Overdue *overdue)
{
    const Clock *clock = &stated->units.clock;
    if (overdue->vehicles > 0)
        ereport(
            WARNING,
            errmsg("%s cannot finish its route within the rule shift",
                   vehicle_label(vehicle_key(&stated->vehicles, overdue->vehicle))),
            errdetail("With only what it has to do: still at work %s, shift ends %s.%s",
                      clock_text(clock, overdue->end),
                      clock_text(clock, stated->problem.vehicles[overdue->vehicle].shift.close),
                      overdue->vehicles > 1
                          ? psprintf(" %d vehicles overrun their shifts.", overdue->vehicles)
                          : ""),
            errhint("It goes on all the same, but a re-plan after that end stops it and strands its goods. "
                    "To let it finish, give it a later tw_close."));
}

void warn_of_overruns(Call *call, const StatedProblem *stated, const Problem *eased, const RoutePlan *plan)
{
    const Overdue overdue = find_overdue(call, stated, eased, plan);
    warn_of_lateness(stated, overdue.customers, overdue.latest);
    warn_of_shifts(stated, &overdue);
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
        if (violation->rule == RULE_UNSERVED || (violation->rule == RULE_SHIFT && overdue.vehicles > 0))
            continue;
        const Route route = plan->routes[violation->route];
        ereport(WARNING,
                errmsg("%s cannot finish its route within the rule %s",
                       vehicle_label(vehicle_key(&stated->vehicles, route.vehicle)),
                       rule_name(violation->rule)),
                errdetail("With only what it has to do: %s.", violation_text(stated, route, violation)),
                errhint("It delivers its goods on board all the same. cvrptw_check lists every such rule."));
        return;
    }
}
