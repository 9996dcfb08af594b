/* Times, loads and costs for each stop, and a reason for each customer left out. */
#include "pg/outputs/stops.h"

#include "catalog/pg_type.h"
#include "utils/array.h"

#include "model/rules/load.h"
#include "model/timetable.h"
#include "pg/call/background.h"
#include "pg/outputs/details.h"
#include "pg/outputs/figures.h"
#include "pg/outputs/geometries.h"
#include "pg/outputs/reasons.h"
#include "pg/problem/night.h"
#include "roads/paths.h"

typedef struct Writer {
    Call *call;
    const StatedProblem *stated;
    const RoutePlan *plan;
    Drawing drawing;
    bool has_warned_of_break;
    Diagnosis *diagnoses;
    RoadPath *paths; /* for each leg of each route in turn, if there are roads */
    int32 *path_profiles;
    int32 path_count;
    int32 seq;
} Writer;

/* Its index for site_at. An open route ends where its last stop is. */
static int32 site_of(const StatedProblem *stated, Route route, int32 position)
{
    const Vehicle *vehicle = &stated->problem.vehicles[route.vehicle];
    if (position == route.stop_count && vehicle->end_depot != NONE)
        return vehicle->end_depot;
    position = Min(position, route.stop_count - 1);
    if (position < 0)
        return start_depot(vehicle);
    if (route.stops[position] == RELOAD)
        return vehicle->depot;
    return stated->sites.depots.count + route.stops[position];
}

static void list_paths(Writer *writer)
{
    const StatedProblem *stated = writer->stated;
    const RoutePlan *plan = writer->plan;
    writer->paths = CALL_NEW(writer->call, RoadPath, plan->stop_count + plan->route_count);
    writer->path_profiles = CALL_NEW(writer->call, int32, plan->stop_count + plan->route_count);
    for (int32 i = 0; i < plan->route_count; i++) {
        Hops hops;
        hops_begin(&hops, &stated->problem, plan->routes[i]);
        for (int32 position = 0; position <= plan->routes[i].stop_count; position++) {
            const Hop hop = next_hop(&hops, route_place(&stated->problem, plan->routes[i], position));
            const Site *from = site_at(&stated->sites, site_of(stated, plan->routes[i], position - 1));
            const Site *to = site_at(&stated->sites, site_of(stated, plan->routes[i], position));
            writer->path_profiles[writer->path_count] =
                stated->problem.vehicles[plan->routes[i].vehicle].profile;
            writer->paths[writer->path_count++] =
                (RoadPath){.from = {from->location_index, hops.ways ? hop.from : NONE},
                           .to = {to->location_index, hops.ways ? hop.to : NONE}};
        }
    }
}

static void prepare(void *argument)
{
    Writer *writer = argument;
    const StatedProblem *stated = writer->stated;
    Job *job = writer->call->job;
    writer->diagnoses = diagnose_plan(job, &stated->problem, writer->plan);
    RoadPath *own = writer->paths ? JOB_NEW(job, RoadPath, writer->path_count) : NULL;
    for (int32 profile = 0; own && profile <= stated->problem.further_profiles && !job_aborted(job);
         profile++) {
        int32 count = 0;
        for (int32 i = 0; i < writer->path_count; i++)
            if (writer->path_profiles[i] == profile)
                own[count++] = writer->paths[i];
        if (count > 0)
            road_paths_trace(job, stated->roads->options.threads, stated->roads[profile].network, own, count);
        for (int32 i = writer->path_count - 1; i >= 0; i--)
            if (writer->path_profiles[i] == profile)
                writer->paths[i] = own[--count];
    }
    job_free(job, own);
}

static void put_load(ResultRow *row, const double *load, int32 dimensions, int32 stop_count)
{
    Datum entries[MAX_DIMENSIONS];
    for (int32 i = 0; i < dimensions; i++)
        entries[i] = Float8GetDatum(without_dust(load[i], stop_count, load[i]));
    put_datum(row,
              PointerGetDatum(construct_array(entries, dimensions, FLOAT8OID, sizeof(float8), FLOAT8PASSBYVAL,
                                              TYPALIGN_DOUBLE)),
              true);
}

static const TimeWindow *window_of(const Problem *problem, const Visit *visit)
{
    const TimeWindow *window = problem->customers[visit->index].windows;
    while (window->close < visit->close)
        window++;
    return window;
}

/*
 * A departure may have rounded away the last bit of the start of service. Without that bit the two differ by
 * exactly the service time. A start stays if it is a short decimal, or if that bit keeps it within bounds.
 */
static double written_start(const Problem *problem, Route route, const Visit *visit)
{
    if (visit->kind != VISIT_CUSTOMER || rint(visit->service_start * 1e6) / 1e6 == visit->service_start)
        return visit->service_start;
    double start = visit->departure - route_service_time(problem, route, visit->position);
    bool is_same = fabs(start - visit->service_start) <= DBL_EPSILON * fabs(visit->departure);
    return is_same && start >= larger(window_of(problem, visit)->open, visit[-1].departure) &&
                   start <= visit->close
               ? start
               : visit->service_start;
}

/* Otherwise times stay as the scheduler has them, so that they add up and keep their windows exactly. */
static void put_times(ResultRow *row, const Clock *clock, const Visit *visit, double start)
{
    put_figure(row, visit->arrival == visit->service_start ? start : visit->arrival);
    put_figure(row, without_dust(visit->service_start - visit->arrival, 2 * (visit->position + 2),
                                 visit->service_start));
    put_figure(row, start);
    put_figure(row, visit->departure);
    put_timestamp(row, clock, visit->arrival);
    put_timestamp(row, clock, visit->service_start);
    put_timestamp(row, clock, visit->departure);
    put_figure(row, visit->leg.distance);
    put_figure(row, visit->leg.duration);
}

static double lateness_rate(const Problem *problem, const Visit *visit)
{
    return visit->kind == VISIT_CUSTOMER ? problem->customers[visit->index].cost_per_lateness : 0;
}

/* A row pays for the time since the one before, and so for the overtime within that. */
static double cost_of(const Problem *problem, const Vehicle *vehicle, const Visit *first, const Visit *visit)
{
    enum { TERMS = 4 };
    double began = first->service_start;
    double since = visit == first ? began : visit[-1].departure;
    Rates rates = vehicle_rates(vehicle);
    double overtime =
        overtime_charge(&rates, visit->departure - began) - overtime_charge(&rates, since - began);
    double all_rates = rates.time + rates.overtime + lateness_rate(problem, visit);
    double cost = (visit->kind == VISIT_START ? vehicle->fixed_cost
                                              : vehicle->cost_per_distance * visit->leg.distance) +
                  vehicle->cost_per_time * (visit->departure - since) + overtime +
                  lateness_rate(problem, visit) * visit->lateness;
    return without_dust(cost, TERMS, cost + all_rates * fabs(visit->departure));
}

/* The window that a customer is served in, which pictures of a stored plan need, and its lateness. */
static void detail_window(Details *details, const StatedProblem *stated, const Visit *visit)
{
    const TimeWindow *window = window_of(&stated->problem, visit);
    detail_time(details, "tw_open", &stated->units.clock, window->open);
    detail_time(details, "tw_close", &stated->units.clock, window->close);
    if (lateness_rate(&stated->problem, visit) > 0)
        detail_duration(details, "lateness", &stated->units.clock,
                        without_dust(visit->lateness, 2 * (visit->position + 2), visit->service_start));
}

static const char *visit_details(const StatedProblem *stated, Route route, const Visit *visit)
{
    Details details = {0};
    if (visit->kind == VISIT_CUSTOMER)
        detail_window(&details, stated, visit);
    if (visit->kind != VISIT_BREAK && stated->roads) {
        const Site *site = site_at(&stated->sites, site_of(stated, route, visit->position));
        detail_figure(&details, "snap_distance",
                      vehicle_roads(stated, route.vehicle)->network->snaps[site->location_index].gap);
    }
    return details_json(&details);
}

static LegPart leg_part_of(const StatedProblem *stated, Route route, const Visit *visit,
                           const RoadPath *paths)
{
    int32 from = site_of(stated, route, visit->position - 1);
    if (visit->position < 0) /* the start, or a break before it */
        return (LegPart){.from = NONE, .to = from};
    return (LegPart){from,
                     site_of(stated, route, visit->position),
                     paths ? buffered_line(&paths[visit->position].line) : (Line){NULL, 0},
                     {visit[-1].kind == VISIT_BREAK ? visit[-1].leg_share : 0, visit->leg_share}};
}

static void write_route(Writer *writer, Route route, int32 route_id, const RoadPath *paths)
{
    static const char *const types[] = {[VISIT_START] = "start",
                                        [VISIT_CUSTOMER] = "customer",
                                        [VISIT_BREAK] = "break",
                                        [VISIT_RELOAD] = "reload",
                                        [VISIT_END] = "end"};
    const StatedProblem *stated = writer->stated;
    const Problem *problem = &stated->problem;
    Call *call = writer->call;
    const Key missing = {.kind = KEY_MISSING};
    int32 count = 0;
    Visit *visits = schedule_visits(call->job, problem, route, &count);
    double *loads = JOB_NEW(call->job, double, (size_t)(route.stop_count + 1) * problem->dimensions);
    call_check(call);
    route_loads(problem, route, loads);
    static const double unloaded[MAX_DIMENSIONS];
    for (int32 i = 0; i < count; i++) {
        const Visit *visit = &visits[i];
        Key customer =
            visit->kind == VISIT_CUSTOMER ? key_at(&stated->sites.customers, visit->index) : missing;
        Key depot = visit->kind != VISIT_CUSTOMER && visit->kind != VISIT_BREAK
                        ? key_at(&stated->sites.depots, visit->index)
                        : missing;
        LegPart leg_part = leg_part_of(stated, route, visit, paths);
        ResultRow row = result_begin(call);
        put_integer(&row, ++writer->seq, true);
        put_integer(&row, route_id, true);
        put_integer(&row, i + 1, true);
        put_key_number(&row, vehicle_key(&stated->vehicles, route.vehicle));
        put_text(&row, types[visit->kind]);
        put_key_number(&row, customer);
        put_key_number(&row, depot);
        put_times(&row, &stated->units.clock, visit, written_start(problem, route, visit));
        int32 stops_behind = visit->position + (visit->kind != VISIT_BREAK);
        bool is_empty = visit->kind == VISIT_END || stops_behind < 0;
        put_load(&row, is_empty ? unloaded : loads + (size_t)stops_behind * problem->dimensions,
                 problem->dimensions, route.stop_count);
        put_figure(&row, cost_of(problem, &problem->vehicles[route.vehicle], visits, visit));
        put_geometries(&row, &writer->drawing, &leg_part, visit->kind != VISIT_BREAK || visit->position < 0);
        put_text(&row, NULL);
        put_text(&row, key_text(customer));
        put_text(&row, key_text(vehicle_key(&stated->vehicles, route.vehicle)));
        put_text(&row, key_text(depot));
        put_json(&row, visit_details(stated, route, visit));
        result_end(&row);
    }
    if (count > 0 && !writer->has_warned_of_break)
        writer->has_warned_of_break = warn_of_single_break(
            &stated->units.clock, &stated->breaks, vehicle_key(&stated->vehicles, route.vehicle),
            &problem->vehicles[route.vehicle], visits[count - 1].departure);
    job_free(call->job, visits);
    job_free(call->job, loads);
}

static void put_nulls(ResultRow *row, int count)
{
    for (int i = 0; i < count; i++)
        put_datum(row, 0, false);
}

static void write_unassigned(Writer *writer, int32 customer, bool by_search)
{
    const StatedProblem *stated = writer->stated;
    const Site *site = customer_site(&stated->sites, customer);
    const Diagnosis *diagnosis = &writer->diagnoses[customer];
    ResultRow row = result_begin(writer->call);
    put_integer(&row, ++writer->seq, true);
    put_nulls(&row, 3); /* route_id to vehicle_id */
    put_text(&row, "unassigned");
    put_key_number(&row, site->id);
    put_nulls(&row, 11); /* depot_id to load */
    put_figure(&row, stated->problem.customers[customer].prize);
    put_geometries(&row, &writer->drawing,
                   &(LegPart){.from = NONE, .to = stated->sites.depots.count + customer}, true);
    put_text(&row, cause_reason(diagnosis->cause));
    put_text(&row, key_text(site->id));
    put_nulls(&row, 2);
    put_json(&row, reason_details(stated, customer, diagnosis, by_search));
    result_end(&row);
}

void write_stops(Call *call, const StatedProblem *stated, const RoutePlan *plan, const int32 *route_ids)
{
    Writer writer = {.call = call,
                     .stated = stated,
                     .plan = plan,
                     .drawing = drawing_of(call, &stated->sites, stated->units.frame)};
    if (stated->roads)
        list_paths(&writer);
    call_in_background(call, prepare, &writer, (ProgressSource){0});
    const RoadPath *paths = writer.paths;
    for (int32 i = 0; i < plan->route_count; i++) {
        write_route(&writer, plan->routes[i], route_ids ? route_ids[i] : i + 1, paths);
        paths = paths ? paths + plan->routes[i].stop_count + 1 : NULL;
    }
    int32 missed = 0;
    for (int32 i = 0; i < stated->sites.customers.count; i++) {
        if (writer.diagnoses[i].cause == CAUSE_NONE)
            continue;
        write_unassigned(&writer, i, !route_ids);
        missed += writer.diagnoses[i].cause != CAUSE_PRIZE;
    }
    if (missed > 0 && !route_ids)
        ereport(WARNING, errmsg("%d of %d customers cannot be served", missed, stated->sites.customers.count),
                errhint("See reason and details on the rows whose stop_type is 'unassigned'."));
}
