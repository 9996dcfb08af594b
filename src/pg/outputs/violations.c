/* The checker finds them on the core's thread. */
#include "pg/outputs/violations.h"

#include "model/punctuality.h"
#include "model/rules/rests.h"
#include "pg/call/background.h"
#include "pg/outputs/delays.h"
#include "pg/outputs/figures.h"
#include "pg/outputs/stranded.h"
#include "pg/problem/day_doubts.h"
#include "runtime/array.h"

typedef struct PlanCheck {
    Job *job;
    const Problem *problem;
    const RoutePlan *plan;
    Violations found;
} PlanCheck;

static void collect(void *argument, const Violation *violation)
{
    PlanCheck *check = argument;
    Violations *found = &check->found;
    Violation *items = array_with_room(check->job, found->items, found->count, &found->room, sizeof *items);
    if (!items)
        return;
    found->items = items;
    items[found->count++] = *violation;
}

static void run_checker(void *argument)
{
    PlanCheck *check = argument;
    check_plan(check->job, check->problem, check->plan, collect, check);
}

Violations find_violations(Call *call, const Problem *problem, const RoutePlan *plan)
{
    PlanCheck check = {.job = call->job, .problem = problem, .plan = plan};
    call_in_background(call, run_checker, &check, (ProgressSource){0});
    return check.found;
}

Violations find_faults(Call *call, const StatedProblem *stated, const Problem *timed, const RoutePlan *plan)
{
    Violations violations = find_violations(call, timed, plan);
    if (!stated->day)
        return violations;
    int32 kept = 0;
    for (int32 i = 0; i < violations.count; i++) {
        Violation violation = violations.items[i];
        if (violation.rule == RULE_TIME_WINDOW)
            violation.limit =
                smaller(violation.limit, last_close(&stated->problem.customers[violation.customer]));
        if (violation.route == NONE ||
            !remainder_excuses(stated->day->remainder, plan->routes[violation.route], &violation))
            violations.items[kept++] = violation;
    }
    violations.count = kept;
    return violations;
}

const char *rule_name(Rule rule)
{
    static const char *const names[] = {[RULE_CAPACITY] = "capacity",
                                        [RULE_TIME_WINDOW] = "time_window",
                                        [RULE_DEPOT_HOURS] = "depot_hours",
                                        [RULE_SHIFT] = "shift",
                                        [RULE_BREAK] = "break",
                                        [RULE_FORBIDDEN_LEG] = "unreachable",
                                        [RULE_SKILLS] = "skills",
                                        [RULE_OWN_VEHICLE] = "vehicle_id",
                                        [RULE_MAX_DURATION] = "max_duration",
                                        [RULE_MAX_DISTANCE] = "max_distance",
                                        [RULE_MAX_STOPS] = "max_stops",
                                        [RULE_MAX_TRIPS] = "max_trips",
                                        [RULE_PAIR] = "pickup_id",
                                        [RULE_OWN_DEPOT] = "depot_id",
                                        [RULE_NOT_LOADED] = "start_depot_id",
                                        [RULE_ON_BOARD] = "on_board",
                                        [RULE_MAX_WORK] = "max_work",
                                        [RULE_FLEET] = "fleet",
                                        [RULE_DUPLICATE] = "duplicate",
                                        [RULE_UNSERVED] = "unserved"};
    return names[rule];
}

static const char *pair_text(const StatedProblem *stated, const Customer *customer)
{
    return psprintf(customer->end == PAIR_PICKUP ? "its delivery %s does not follow on this trip"
                                                 : "its pickup %s does not come before it on this trip",
                    key_label(key_at(&stated->sites.customers, customer->partner)));
}

const char *overwork_text(const StatedProblem *stated, int32 vehicle, double value, double limit)
{
    const char *work = duration_text(&stated->units, value);
    const Vehicle *carrier = &stated->problem.vehicles[vehicle];
    const char *max_work = duration_text(&stated->units, longest_service(carrier));
    return limit > longest_service(carrier)
               ? psprintf("a leg of %s needs too many breaks, max_work is %s", work, max_work)
               : psprintf("work that no break can split takes %s, max_work is %s", work, max_work);
}

const char *violation_text(const StatedProblem *stated, Route route, const Violation *violation)
{
    double value = violation->value;
    double limit = violation->limit;
    if (stated->day)
        remainder_restate(stated->day->remainder, route.vehicle, violation->rule, &value, &limit);
    const char *time = clock_text(&stated->units.clock, value);
    const char *close = clock_text(&stated->units.clock, limit);
    switch (violation->rule) {
    case RULE_CAPACITY:
        return psprintf("load %s%s exceeds the capacity, %s", amount_text(value),
                        dimension_text(&stated->units.loads, violation->index), amount_text(limit));
    case RULE_TIME_WINDOW:
        return psprintf("service starts %s, window closes %s", time, close);
    case RULE_DEPOT_HOURS:
        return psprintf("at the depot %s, depot closes %s", time, close);
    case RULE_SHIFT:
        return psprintf("still at work %s, shift ends %s", time, close);
    case RULE_BREAK:
        return psprintf("break starts %s, its window closes %s", time, close);
    case RULE_FORBIDDEN_LEG:
        return psprintf("there is no way here from the stop before%s",
                        stated->roads && stated->roads->forbids_turns && !stated->units.has_matrix
                            ? " that keeps to the restrictions"
                            : "");
    case RULE_SKILLS:
        return psprintf("the vehicle lacks %s",
                        missing_skills_text(&stated->skills, &stated->problem.customers[violation->customer],
                                            &stated->problem.vehicles[route.vehicle]));
    case RULE_OWN_VEHICLE:
        return psprintf("only vehicle %s may serve it",
                        key_label(vehicle_key(&stated->vehicles,
                                              stated->problem.customers[violation->customer].vehicle)));
    case RULE_MAX_DURATION:
        return psprintf("route takes %s, max_duration is %s", duration_text(&stated->units, value),
                        duration_text(&stated->units, limit));
    case RULE_MAX_DISTANCE:
        return psprintf("route is %s long, max_distance is %s", distance_text(&stated->units, value),
                        distance_text(&stated->units, limit));
    case RULE_MAX_STOPS:
        return psprintf("route has %.0f customers, max_stops is %.0f", value, limit);
    case RULE_MAX_TRIPS:
        return psprintf("route has %.0f trips, max_trips is %.0f", value, limit);
    case RULE_PAIR:
        return pair_text(stated, &stated->problem.customers[violation->customer]);
    case RULE_OWN_DEPOT:
        return psprintf(
            "its goods are at depot %s, the vehicle loads at %s",
            key_label(key_at(&stated->sites.depots, stated->problem.customers[violation->customer].depot)),
            key_label(key_at(&stated->sites.depots, stated->problem.vehicles[route.vehicle].depot)));
    case RULE_NOT_LOADED:
        return psprintf(
            "the vehicle starts empty, and no reload at depot %s comes before",
            key_label(key_at(&stated->sites.depots, stated->problem.vehicles[route.vehicle].depot)));
    case RULE_ON_BOARD:
        return violation->customer != NONE && stated->problem.customers[violation->customer].on_board
                   ? "its goods are on board, but a reload comes before it"
                   : "its goods are not on board, and no reload comes before it";
    case RULE_MAX_WORK:
        return overwork_text(stated, route.vehicle, value, limit);
    case RULE_FLEET:
        return psprintf("this is route %.0f of a vehicle whose count is %.0f", value, limit);
    case RULE_DUPLICATE:
        return "the customer has been served already";
    case RULE_UNSERVED:
    case RULE_COUNT:
        break;
    }
    return "the customer is on no route";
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

static void write_violation(Call *call, const StatedProblem *stated, const GivenPlan *given,
                            const Violation *violation)
{
    CheckRow entry = {.rule = rule_name(violation->rule)};
    Route route = {NONE, 0, NULL};
    if (violation->customer != NONE)
        entry.customer = key_at(&stated->sites.customers, violation->customer);
    if (violation->route != NONE) {
        route = given->plan->routes[violation->route];
        entry.vehicle = vehicle_key(&stated->vehicles, route.vehicle);
        entry.route = plan_row(given, given->route_rows[violation->route]);
        if (violation->position >= 0 && violation->position < route.stop_count)
            entry.stop =
                plan_row(given, given->stop_rows[route.stops - given->plan->stops + violation->position]);
        else if (violation->position < 0 && entry.route->stop == STOP_START)
            entry.stop = entry.route;
    }
    entry.excess = without_dust(violation->value - violation->limit, route.stop_count + 1, violation->value);
    bool for_punctuality = violation->rule == RULE_MAX_DURATION &&
                           punctuality_makes_too_long(call->job, &stated->problem, route);
    ResultRow row = result_begin(call);
    put_check_row(
        &row, entry,
        psprintf("%s%s", violation_text(stated, route, violation), for_punctuality ? PUNCTUALITY_TEXT : ""));
    result_end(&row);
}

void warn_of_violations(Violations violations, bool minds_unserved, const char *hint)
{
    int32 unserved = 0; /* they come last */
    for (; violations.count > 0 && violations.items[violations.count - 1].rule == RULE_UNSERVED; unserved++)
        violations.count--;
    if (unserved > 0 && minds_unserved)
        ereport(WARNING,
                errmsg_plural("the plan leaves out %d customer", "the plan leaves out %d customers", unserved,
                              unserved),
                errhint("See the rows whose stop_type is 'unassigned'."));
    if (violations.count > 0)
        ereport(WARNING,
                errmsg_plural("the plan breaks %d rule", "the plan breaks %d rules", violations.count,
                              violations.count),
                errdetail("The first is %s.", rule_name(violations.items[0].rule)), errhint("%s", hint));
}

static void write_stranded_faults(Call *call, const StatedDay *day)
{
    const StatedProblem *whole = day->whole;
    for (int32 i = 0; i < whole->problem.customer_count; i++) {
        if (day->remainder->customers[i].stage != CUSTOMER_STRANDED || whole->problem.customers[i].optional)
            continue;
        ResultRow row = result_begin(call);
        put_check_row(&row,
                      (CheckRow){.customer = key_at(&whole->sites.customers, i),
                                 .rule = rule_name(RULE_UNSERVED),
                                 .excess = 1},
                      stranded_text(day, i));
        result_end(&row);
    }
}

static void write_shortages(Call *call, const StatedDay *day)
{
    for (int32 i = 0; i < day->remainder->day->route_count; i++) {
        const Shortage shortage = day->remainder->routes[i].shortage;
        if (shortage.amount == 0)
            continue;
        ResultRow row = result_begin(call);
        put_check_row(
            &row,
            (CheckRow){.route = plan_row(day->whole->plan, day->route_rows[i]),
                       .vehicle = day->vehicles[i],
                       .rule = rule_name(RULE_ON_BOARD),
                       .excess = without_dust(shortage.amount, day->remainder->day->routes[i].entry_count,
                                              shortage.due)},
            shortage_text(day->whole, shortage));
        result_end(&row);
    }
}

void write_violations(Call *call, const StatedProblem *stated, const GivenPlan *given)
{
    Violations violations =
        find_faults(call, stated, with_announced_lateness(call, stated, given), given->plan);
    for (int32 i = 0; i < violations.count; i++)
        write_violation(call, stated, given, &violations.items[i]);
    if (stated->day) {
        write_shortages(call, stated->day);
        write_stranded_faults(call, stated->day);
    }
    for (int32 i = 0; i < given->rows.count; i++) {
        const PlanRow *stop = plan_row(given, i);
        const bool is_unknown = stop->stop == STOP_UNKNOWN;
        if (!is_unknown && stop->stop != STOP_REPEATED)
            continue;
        ResultRow row = result_begin(call);
        put_check_row(&row,
                      (CheckRow){stop, stop, stop->customer, stop->vehicle,
                                 is_unknown ? "unknown_customer" : rule_name(RULE_DUPLICATE), 1},
                      is_unknown ? "no row of customers has this id"
                                 : "the customer has been served already");
        result_end(&row);
    }
}
