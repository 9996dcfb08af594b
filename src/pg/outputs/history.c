/* A row comes back as it was given. Only what it lacks, or what follows from its new times, is worked out. */
#include "pg/outputs/history.h"

#include "pg/outputs/details.h"
#include "pg/outputs/figures.h"
#include "pg/outputs/geometries.h"
#include "pg/outputs/marks.h"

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

/* Its window and lateness are replaced if its times have changed. Other keys stay, the user's too. */
static const char *details_of(const StatedProblem *whole, const Entry *entry, const RowTimes *given)
{
    static const char *const timed[] = {"tw_open",  "tw_open_clock",  "tw_close", "tw_close_clock",
                                        "lateness", "lateness_clock", NULL};
    const bool is_timed_anew =
        entry->customer != NONE && (!given->has_details || entry->service_start != entry->planned_start);
    if (!is_timed_anew && given->moved_by == 0)
        return given_details(given);
    TimeWindow window = {row_detail(given, "tw_open") + given->moved_by,
                         row_detail(given, "tw_close") + given->moved_by};
    double lateness = row_detail(given, "lateness");
    if (is_timed_anew) {
        const Customer *customer = &whole->problem.customers[entry->customer];
        window = *window_at(customer, entry->service_start);
        lateness = lateness_of(customer, entry->service_start);
        lateness = lateness > 0 || customer->cost_per_lateness > 0
                       ? without_dust(lateness, 2, entry->service_start)
                       : NAN;
    }
    const Clock *clock = &whole->units.clock;
    Details details = details_without(given_details(given), timed);
    detail_time(&details, "tw_open", clock, window.open);
    detail_time(&details, "tw_close", clock, window.close);
    detail_duration(&details, "lateness", clock, lateness);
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
