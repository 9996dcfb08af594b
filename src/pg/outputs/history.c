/* A row comes back as it was given. Only what it lacks, or what follows from its new times, is worked out. */
#include "pg/outputs/history.h"

#include "miscadmin.h"

#include "pg/outputs/details.h"
#include "pg/outputs/figures.h"
#include "pg/outputs/geometries.h"
#include "pg/outputs/marks.h"

typedef struct Numbering {
    const Remainder *remainder;
    NumberedRoute *routes;
    int32 *planned_on; /* for each customer: the day's route, plus 1 */
    int32 *first_of;   /* the same for each vehicle */
} Numbering;

static bool take_over(const Numbering *numbering, int32 day_route, Route route, int32 index)
{
    const RouteState *state = day_route == NONE ? NULL : &numbering->remainder->routes[day_route];
    if (!state || state->vehicle != route.vehicle || numbering->routes[day_route].plan_route != NONE)
        return false;
    numbering->routes[day_route].plan_route = index;
    return true;
}

/* Of several alike, it is the one that served a customer of its own. */
static bool keeps_id(const Numbering *numbering, const RoutePlan *plan, int32 index)
{
    const Remainder *remainder = numbering->remainder;
    const Route route = plan->routes[index];
    if (plan == remainder->plan) {
        numbering->routes[remainder->plan_routes[index]].plan_route = index;
        return true;
    }
    bool found = take_over(numbering, remainder->vehicle_routes[route.vehicle], route, index);
    for (int32 i = 0; i < route.stop_count && !found; i++)
        found = route.stops[i] != RELOAD &&
                take_over(numbering, numbering->planned_on[route.stops[i]] - 1, route, index);
    return found || take_over(numbering, numbering->first_of[route.vehicle] - 1, route, index);
}

int32 number_routes(Call *call, const StatedDay *day, const RoutePlan *plan, NumberedRoute **routes)
{
    const Remainder *remainder = day->remainder;
    const int32 known = remainder->day->route_count;
    const Numbering numbering = {remainder, CALL_NEW(call, NumberedRoute, known + plan->route_count),
                                 CALL_NEW(call, int32, remainder->problem.customer_count),
                                 CALL_NEW(call, int32, remainder->problem.vehicle_count)};
    for (int32 i = 0; i < known; i++)
        numbering.routes[i] =
            (NumberedRoute){plan_row(day->whole->plan, day->route_rows[i])->route_id, i, NONE};
    for (int32 i = remainder->plan->route_count - 1; i >= 0; i--) {
        const Route route = remainder->plan->routes[i];
        for (int32 at = 0; at < route.stop_count; at++)
            if (route.stops[at] != RELOAD)
                numbering.planned_on[route.stops[at]] = remainder->plan_routes[i] + 1;
        if (route.vehicle != NONE)
            numbering.first_of[route.vehicle] = remainder->plan_routes[i] + 1;
    }
    int32 count = known;
    int32 id = known > 0 && numbering.routes[known - 1].id < PG_INT32_MAX - plan->route_count
                   ? numbering.routes[known - 1].id
                   : 0;
    for (int32 i = 0, taken = 0; i < plan->route_count; i++) {
        CHECK_FOR_INTERRUPTS();
        if (keeps_id(&numbering, plan, i))
            continue;
        for (id++; taken < known && numbering.routes[taken].id <= id; taken++)
            id += numbering.routes[taken].id == id;
        numbering.routes[count++] = (NumberedRoute){id, NONE, i};
    }
    *routes = numbering.routes;
    return count;
}

static const char *given_details(const RowTimes *given)
{
    return given->details ? JsonbToCString(NULL, &given->details->root, (int)VARSIZE(given->details)) : NULL;
}

/* The last that had opened. */
static const TimeWindow *window_at(const Customer *customer, double time)
{
    const TimeWindow *window = customer->windows + customer->window_count - 1;
    while (window > customer->windows && is_after(window->open, time))
        window--;
    return window;
}

static double lateness_of(const Customer *customer, double start)
{
    return excess_over(start, customer->cost_per_lateness > 0 ? customer->soft_close
                                                              : window_at(customer, start)->close);
}

static const char *details_of(const StatedProblem *whole, const Entry *entry, const RowTimes *given)
{
    if (entry->customer == NONE || (given->has_details && entry->service_start == entry->planned_start))
        return given_details(given);
    const Clock *clock = &whole->units.clock;
    const Customer *customer = &whole->problem.customers[entry->customer];
    const TimeWindow *window = window_at(customer, entry->service_start);
    const double lateness = lateness_of(customer, entry->service_start);
    Details details = {0};
    detail_time(&details, "tw_open", clock, window->open);
    detail_time(&details, "tw_close", clock, window->close);
    if (lateness > 0 || customer->cost_per_lateness > 0)
        detail_duration(&details, "lateness", clock, without_dust(lateness, 2, entry->service_start));
    detail_figure(&details, "change_cost", row_detail(given, "change_cost"));
    detail_flag(&details, "diverted", entry->is_diverted);
    return details_json(&details);
}

static Visit visit_of(const Problem *problem, const Entry *entry, int32 position)
{
    const bool is_known = entry->customer != NONE;
    return (Visit){.kind = entry->kind == VISIT_CUSTOMER && !is_known ? VISIT_BREAK : entry->kind,
                   .index = entry->customer,
                   .position = position,
                   .arrival = entry->arrival,
                   .service_start = entry->service_start,
                   .departure = entry->departure,
                   .lateness =
                       is_known ? lateness_of(&problem->customers[entry->customer], entry->service_start) : 0,
                   .leg = entry->leg};
}

/* As given, unless it depends on times, which may have been overwritten. */
static double past_cost(const Problem *problem, int32 index, const History *history, int32 at,
                        const RowTimes *given)
{
    const Entry *entry = &history->past[at];
    if (index == NONE)
        return given_or(given->cost, 0);
    const Vehicle *vehicle = &problem->vehicles[index];
    const bool is_timed =
        vehicle->cost_per_time + vehicle->cost_per_overtime > 0 ||
        (entry->customer != NONE && problem->customers[entry->customer].cost_per_lateness > 0);
    if (!isnan(given->cost) && (!is_timed || (entry->kind == VISIT_CUSTOMER && entry->customer == NONE &&
                                              row_detail(given, "lateness") > 0)))
        return given->cost;
    const Visit visits[] = {{.service_start = history->past->service_start,
                             .departure = at > 0 ? entry[-1].departure : entry->service_start},
                            visit_of(problem, entry, at)};
    const double change_cost = row_detail(given, "change_cost");
    return cost_of(problem, vehicle, visits, visits + 1) + (change_cost <= MAX_FIGURE ? change_cost : 0);
}

static void put_past_geometries(ResultRow *row, const Drawing *drawing, const History *history, int32 at,
                                const RowTimes *given)
{
    const Entry *entry = &history->past[at];
    if (given->geom || entry->site == NONE) {
        put_datum(row, PointerGetDatum(given->geom), given->geom);
        put_datum(row, PointerGetDatum(given->leg_geom), given->leg_geom);
        return;
    }
    while (at > 0 && history->past[at - 1].kind == VISIT_BREAK)
        at--;
    put_geometries(row, drawing,
                   &(LegPart){at > 0 ? history->past[at - 1].site : NONE, entry->site, .shares = {0, 1}},
                   true);
}

/* As its row now spells it, if that is still there. */
static Key key_of(const StatedProblem *whole, const Entry *entry, Key given)
{
    return entry->site != NONE && !is_spot(&whole->sites, entry->site)
               ? site_at(&whole->sites, entry->site)->id
               : given;
}

int32 write_history(Call *call, const StatedDay *day, NumberedRoute route, PlanTotals *totals)
{
    const PlanRow no_row = {.times = &(RowTimes){.cost = NAN, .wait = NAN}};
    const StatedProblem *whole = day->whole;
    if (route.day_route == NONE)
        return 0;
    const History *history = &day->remainder->routes[route.day_route].history;
    const Drawing drawing = {call, &whole->sites, whole->units.frame, 0};
    const Key missing = {.kind = KEY_MISSING};
    for (int32 i = 0; i < history->past_count; i++) {
        const Entry *entry = &history->past[i];
        const PlanRow *given = entry->row == NONE ? &no_row : plan_row(whole->plan, entry->row);
        const bool is_customer = entry->kind == VISIT_CUSTOMER;
        const Key customer = is_customer ? key_of(whole, entry, given->customer) : missing;
        const Key depot =
            is_customer || entry->kind == VISIT_BREAK ? missing : key_of(whole, entry, given->depot);
        const double cost = past_cost(&whole->problem, day->remainder->day->routes[route.day_route].vehicle,
                                      history, i, given->times);
        Visit visit = visit_of(&whole->problem, entry, i);
        ResultRow row = result_begin(call);
        put_integer(&row, ++totals->rows, true);
        put_integer(&row, route.id, true);
        put_integer(&row, i + 1, true);
        put_key_number(&row, day->vehicles[route.day_route]);
        put_text(&row, stop_type_of(entry->kind));
        put_key_number(&row, customer);
        put_key_number(&row, depot);
        visit.service_start = larger(visit.service_start, visit.arrival);
        put_times(&row, &whole->units.clock, &visit, entry->service_start,
                  entry->service_start == entry->planned_start &&
                          entry->arrival == given->times->times[ROW_ARRIVAL]
                      ? given->times->wait
                      : NAN);
        put_load(&row, entry->load, whole->problem.dimensions,
                 entry->load == given->times->load.values ? 0 : history->past_count);
        put_figure(&row, cost);
        put_past_geometries(&row, &drawing, history, i, given->times);
        put_text(&row, NULL);
        put_text(&row, key_text(customer));
        put_text(&row, key_text(day->vehicles[route.day_route]));
        put_text(&row, key_text(depot));
        put_json(&row, marked_history(details_of(whole, entry, given->times), day, route.day_route, i));
        result_end(&row);
        totals->distance += entry->leg.distance;
        totals->cost += cost;
    }
    return history->past_count;
}

static const char *stranded_details(const StatedDay *day, int32 customer)
{
    const CustomerState *state = &day->remainder->customers[customer];
    const RowTimes *const *earlier = day->whole->plan->stranded_rows;
    if (earlier && earlier[customer] && earlier[customer]->details)
        return given_details(earlier[customer]);
    const Key vehicle = state->route == NONE ? (Key){.kind = KEY_MISSING} : day->vehicles[state->route];
    Details details = {0};
    detail_text(
        &details, "message",
        psprintf("its goods are on board of %s, which %s",
                 vehicle.kind == KEY_MISSING ? "a vehicle" : psprintf("vehicle %s", key_label(vehicle)),
                 state->stage == CUSTOMER_OPEN ? "cannot deliver them" : "has stopped"));
    detail_text(&details, "vehicle", key_text(vehicle));
    return details_json(&details);
}

void write_stranded(Call *call, const StatedDay *day, int32 customer, PlanTotals *totals)
{
    const StatedProblem *whole = day->whole;
    const Drawing drawing = {call, &whole->sites, whole->units.frame, 0};
    ResultRow row = result_begin(call);
    put_unassigned(&row, &drawing, customer, whole->problem.customers[customer].prize, "stranded", totals);
    put_json(&row, stranded_details(day, customer));
    result_end(&row);
}
