/* From a plan's rows to a Day, and from its Remainder back to ids. */
#include "pg/problem/day.h"

#include "miscadmin.h"

#include "day/easing.h"
#include "pg/call/background.h"
#include "pg/inputs/pairs.h"
#include "pg/problem/day_doubts.h"
#include "pg/problem/given_plan.h"
#include "pg/problem/spots.h"
#include "pg/values/key_search.h"

static VisitKind kind_of(const PlanRow *row)
{
    switch (row->stop) {
    case STOP_START:
        return VISIT_START;
    case STOP_END:
        return VISIT_END;
    case STOP_BREAK:
        return VISIT_BREAK;
    default:
        return row->stop == RELOAD ? VISIT_RELOAD : VISIT_CUSTOMER;
    }
}

/* A row that names no depot is at its vehicle's. */
static int32 site_of_row(const Problem *problem, const PlanRow *row, int32 index)
{
    const VisitKind kind = kind_of(row);
    if (row->site != NONE || index == NONE || kind == VISIT_CUSTOMER || kind == VISIT_BREAK)
        return row->site;
    const Vehicle *vehicle = &problem->vehicles[index];
    return kind == VISIT_START ? start_depot(vehicle)
           : kind == VISIT_END ? vehicle->end_depot
                               : vehicle->depot;
}

static const double *load_of(const Problem *problem, Amounts load)
{
    for (int32 i = 0; i < load.count; i++)
        if (isnan(load.values[i]))
            return NULL;
    return load.count == problem->dimensions ? load.values : NULL;
}

static Entry entry_of(const StatedProblem *whole, int32 index, int32 vehicle)
{
    const PlanRow *row = plan_row(whole->plan, index);
    const RowTimes *times = row->times;
    Entry entry = {.row = index,
                   .kind = kind_of(row),
                   .customer = Max(row->stop, NONE),
                   .site = site_of_row(&whole->problem, row, vehicle),
                   .service_start = NAN};
    if (!times)
        return entry;
    entry.arrival = times->times[ROW_ARRIVAL];
    entry.service_start = times->times[ROW_START];
    entry.departure = times->times[ROW_DEPARTURE];
    entry.planned_start = times->planned_start;
    entry.leg = times->leg;
    entry.load = load_of(&whole->problem, times->load);
    entry.is_diverted = row_detail(times, "diverted") == 1;
    return entry;
}

static void check_history(const StatedProblem *whole, const DayRoute *route)
{
    const TimeCheck check = history_check(route, whole->now);
    if (check.fault == TIMES_IN_ORDER)
        return;
    const Clock *clock = &whole->units.clock;
    const PlanRow *row = plan_row(whole->plan, check.entry->row);
    const double other_seq = plan_row(whole->plan, check.other->row)->stop_seq;
    const char *start = clock_text(clock, check.entry->service_start);
    const Origin origin = plan_origin(whole->plan, row, time_column(ROW_START, row->times->start_spelling));
    if (check.fault == TIMES_AFTER_NOW)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin, "is history that lies after options.now",
               psprintf("It is %s and now is %s, but the later stop_seq %.15g began %s.", start,
                        clock_text(clock, whole->now), other_seq,
                        clock_text(clock, check.other->service_start)),
               "Correct the time, or make it NULL if the stop has not begun.");
    if (check.fault == TIMES_LEAVES_EARLY)
        reject(ERRCODE_INVALID_PARAMETER_VALUE,
               plan_origin(whole->plan, row, time_column(ROW_DEPARTURE, row->times->departure_spelling)),
               "runs backwards",
               psprintf("It is %s, and service began %s.", clock_text(clock, check.entry->departure), start),
               "Overwrite the departure too, or make it NULL for the usual service time.");
    reject(ERRCODE_INVALID_PARAMETER_VALUE, origin, "runs backwards",
           psprintf("It is %s, and stop_seq %.15g before it lasted until %s.", start, other_seq,
                    clock_text(clock, fmax(check.other->service_start, check.other->departure))),
           "Make it NULL if the stop has not begun, or number the stops in the order that they were served.");
}

/* Those that name none get one as in cvrptw_check. */
static void find_vehicles(Call *call, const StatedProblem *whole, DayRoute *routes, Key *keys)
{
    const GivenPlan *given = whole->plan;
    const RoutePlan *plan = given->plan;
    int32 *in_use = CALL_NEW(call, int32, whole->problem.vehicle_count);
    for (int32 i = 0; i < plan->route_count; i++)
        if (plan->routes[i].vehicle != NONE)
            in_use[plan->routes[i].vehicle]++;
    for (int32 i = 0; i < plan->route_count; i++) {
        routes[i].vehicle = plan->routes[i].vehicle;
        if (routes[i].vehicle == NONE && given->vehicles[i].kind == KEY_MISSING &&
            whole->problem.vehicle_count > 0)
            in_use[routes[i].vehicle = best_vehicle(&whole->problem, plan->routes[i], in_use)]++;
        keys[i] =
            routes[i].vehicle == NONE ? given->vehicles[i] : vehicle_key(&whole->vehicles, routes[i].vehicle);
    }
}

static DayRoute *list_routes(Call *call, StatedDay *stated_day)
{
    const StatedProblem *whole = stated_day->whole;
    const GivenPlan *given = whole->plan;
    const int32 count = given->plan->route_count;
    DayRoute *routes = CALL_NEW(call, DayRoute, count);
    Entry *entries = CALL_NEW(call, Entry, given->rows.count);
    stated_day->route_rows = given->route_rows;
    stated_day->vehicles = CALL_NEW(call, Key, count);
    find_vehicles(call, whole, routes, stated_day->vehicles);
    for (int32 i = 0; i < count; i++) {
        CHECK_FOR_INTERRUPTS();
        DayRoute *route = &routes[i];
        const int32 first = given->route_rows[i];
        route->entries = entries + first;
        route->entry_count = (i + 1 < count ? given->route_rows[i + 1] : given->rows.count) - first;
        for (int32 row = first; row < first + route->entry_count; row++)
            entries[row] = entry_of(whole, row, route->vehicle);
        route->position = route->vehicle != NONE && whole->problem.vehicles[route->vehicle].count == 1
                              ? vehicle_spot(&whole->vehicles, route->vehicle)
                              : NONE;
        check_history(whole, route);
    }
    return routes;
}

typedef struct ServedKey {
    Key id;
    int32 route;
} ServedKey;

/* A pickup's row may be gone once it has been served. */
static const int32 *find_fetchers(Call *call, const StatedProblem *whole, const Day *day)
{
    Rows served = {.size = sizeof(ServedKey)};
    for (int32 route = 0; route < day->route_count; route++) {
        for (int32 i = 0; i < day->routes[route].entry_count; i++) {
            const Entry *entry = &day->routes[route].entries[i];
            const PlanRow *row = plan_row(whole->plan, entry->row);
            if (row->stop == STOP_UNKNOWN && has_begun(entry, day->now))
                *(ServedKey *)rows_append(call, &served) = (ServedKey){row->customer, route};
        }
    }
    sort_by_keys(&served);
    int32 *fetched_by = CALL_NEW(call, int32, whole->sites.customers.count);
    for (int32 i = 0; i < whole->sites.customers.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const CustomerRow *row = row_at(&whole->sites.customers, i);
        const bool lacks_pickup = row->pickup_id.kind != KEY_MISSING && row->end == PAIR_NONE;
        const int32 found = lacks_pickup ? find_key(&served, row->pickup_id) : NONE;
        if (lacks_pickup && found == NONE)
            reject_unknown_pickup(row);
        fetched_by[i] = found == NONE ? NONE : ((const ServedKey *)row_at(&served, found))->route;
    }
    return fetched_by;
}

static Rows rows_with_room(Call *call, size_t size, int32 count)
{
    return (Rows){call_alloc(call, count, size), size, count, count};
}

/* The first leg is drawn from a vehicle's home, at its last row, by way of its anchor. */
static void name_outset(const StatedProblem *whole, const Remainder *remainder, int32 index, Sites *sites)
{
    const Vehicle *vehicle = &remainder->problem.vehicles[index];
    const RouteState *state = &remainder->routes[remainder->vehicle_routes[index]];
    const Site *anchor = site_at(&whole->sites, state->outset.site);
    const Entry *last = last_entry(&state->history);
    while (last > state->history.past && last->site == NONE)
        last--;
    *customer_site(sites, vehicle->anchor) = *anchor;
    *site_at(sites, vehicle->home) = last->site == NONE ? *anchor : *site_at(&whole->sites, last->site);
    *site_at(sites, vehicle->home + 1) =
        *site_at(&whole->sites, vehicle->end_depot == NONE ? vehicle->depot : vehicle->end_depot);
}

/* Results need only the ids and places of rows. */
static void name_remainder(Call *call, const StatedProblem *whole, const Remainder *remainder,
                           StatedProblem *rest)
{
    const Problem *problem = &remainder->problem;
    rest->sites.depots = rows_with_room(call, sizeof(Site), problem->depot_count);
    rest->sites.customers = rows_with_room(call, sizeof(Site), problem->customer_count);
    rest->sites.spots = (Rows){0};
    rest->vehicles.rows = rows_with_room(call, sizeof(Key), problem->vehicle_count);
    for (int32 i = 0; i < whole->sites.depots.count; i++)
        *site_at(&rest->sites, i) = *site_at(&whole->sites, i);
    for (int32 i = 0; i < problem->customer_count; i++)
        if (remainder->originals[i] != NONE)
            *customer_site(&rest->sites, i) = *customer_site(&whole->sites, remainder->originals[i]);
    for (int32 i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        *(Key *)row_at(&rest->vehicles.rows, i) =
            vehicle_key(&whole->vehicles, vehicle->is_split ? vehicle->split_from : i);
        if (vehicle->under_way)
            name_outset(whole, remainder, i, &rest->sites);
    }
}

/* It has all the rows, but only those of the remainder's plan are stops. */
static GivenPlan *remaining_plan(Call *call, const GivenPlan *whole, const Remainder *remainder)
{
    GivenPlan *given = CALL_NEW(call, GivenPlan, 1);
    const RoutePlan *plan = remainder->plan;
    *given = (GivenPlan){.name = whole->name,
                         .rows = rows_with_room(call, sizeof(PlanRow), whole->rows.count),
                         .plan = remainder->plan,
                         .stop_rows = remainder->plan_rows,
                         .route_rows = CALL_NEW(call, int32, plan->route_count),
                         .vehicles = CALL_NEW(call, Key, plan->route_count),
                         .locked = remainder->locked};
    PlanRow *rows = given->rows.items;
    for (int32 i = 0; i < whole->rows.count; i++) {
        rows[i] = *plan_row(whole, i);
        rows[i].stop = STOP_PAST;
    }
    for (int32 route = 0; route < remainder->day->route_count; route++) {
        const History *history = &remainder->routes[route].history;
        for (const Entry *entry = history->pending; entry < history->pending + history->pending_count;
             entry++) {
            const CustomerState *state =
                entry->customer == NONE ? NULL : &remainder->customers[entry->customer];
            rows[entry->row].stop = !state                            ? plan_row(whole, entry->row)->stop
                                    : state->stage == CUSTOMER_OPEN   ? state->index
                                    : state->stage == CUSTOMER_SERVED ? STOP_REPEATED
                                                                      : STOP_PAST;
        }
    }
    for (int32 i = 0; i < plan->route_count; i++) {
        given->route_rows[i] = whole->route_rows[remainder->plan_routes[i]];
        given->vehicles[i] = whole->vehicles[remainder->plan_routes[i]];
    }
    return given;
}

typedef struct RemainderTask {
    Job *job;
    const Day *day;
    const Remainder *remainder;
} RemainderTask;

static void build_remainder(void *argument)
{
    RemainderTask *task = argument;
    task->remainder = remainder_build(task->job, task->day);
}

const StatedProblem *read_remaining_problem(Call *call, const Arguments *arguments)
{
    const StatedProblem *whole = read_problem(call, arguments);
    if (!is_day(arguments, whole))
        return whole;
    StatedDay *stated_day = CALL_NEW(call, StatedDay, 1);
    Day *day = CALL_NEW(call, Day, 1);
    stated_day->whole = whole;
    *day = (Day){.problem = &whole->problem,
                 .places = places_of_sites(call, &whole->sites, &whole->problem),
                 .now = whole->now,
                 .change_cost = arguments->options.change_cost};
    if (whole->plan) {
        day->route_count = whole->plan->plan->route_count;
        day->routes = list_routes(call, stated_day);
        day->locked = whole->plan->locked;
        day->stranded = whole->plan->stranded;
        day->fetched_by = find_fetchers(call, whole, day);
    }
    RemainderTask task = {call->job, day, NULL};
    call_in_background(call, build_remainder, &task, (ProgressSource){0});
    const Remainder *remainder = stated_day->remainder = task.remainder;
    if (remainder->problem.customer_count > MAX_CUSTOMERS)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("there are more than %d customers and vehicles under way", MAX_CUSTOMERS),
                errhint("Plan each region by itself."));
    warn_of_day(call, whole, remainder, stated_day->vehicles);

    StatedProblem *rest = CALL_NEW(call, StatedProblem, 1);
    *rest = *whole;
    rest->problem = remainder->problem;
    rest->day = stated_day;
    rest->plan = whole->plan ? remaining_plan(call, whole->plan, remainder) : NULL;
    name_remainder(call, whole, remainder, rest);
    return rest;
}

const Problem *with_announced_lateness(Call *call, const StatedProblem *stated, const GivenPlan *given)
{
    if (!stated->day)
        return &stated->problem;
    Problem *problem = CALL_NEW(call, Problem, 1);
    *problem = stated->problem;
    Customer *customers = CALL_NEW(call, Customer, problem->customer_count);
    problem->customers = memcpy(customers, problem->customers, sizeof *customers * problem->customer_count);
    for (int32 i = 0; i < given->rows.count; i++) {
        const PlanRow *row = plan_row(given, i);
        if (row->stop < 0 || !(customers[row->stop].on_board || row->locked))
            continue;
        Customer *customer = &customers[row->stop];
        const double due = customer->cost_per_lateness > 0 ? customer->soft_close : last_close(customer);
        const double start = due + row_detail(row->times, "lateness");
        if (start > last_close(customer) && start <= MAX_FIGURE && !close_at(call->job, customer, start))
            call_check(call);
    }
    return problem;
}
