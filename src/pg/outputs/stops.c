/* Times, loads and costs for each stop, and a reason for each customer left out. */
#include "pg/outputs/stops.h"

#include "day/resume.h"
#include "model/rules/load.h"
#include "model/rules/under_way.h"
#include "pg/call/background.h"
#include "pg/outputs/details.h"
#include "pg/outputs/figures.h"
#include "pg/outputs/geometries.h"
#include "pg/outputs/history.h"
#include "pg/outputs/marks.h"
#include "pg/outputs/reasons.h"
#include "pg/outputs/stranded.h"
#include "pg/problem/night.h"
#include "roads/paths.h"

typedef struct Writer {
    Call *call;
    const StatedProblem *stated;
    const Problem *timed; /* that the plan is scheduled in */
    const RoutePlan *plan;
    Drawing drawing;
    bool has_warned_of_break, has_warned_of_no_stopping;
    Diagnosis *diagnoses;
    RoadPath *paths; /* for each leg of each route in turn, if there are roads */
    int32 *path_profiles;
    int32 path_count;
    int32 *first_paths; /* for each route */
    PlanTotals totals;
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
    writer->first_paths = CALL_NEW(writer->call, int32, plan->route_count);
    for (int32 i = 0; i < plan->route_count; i++) {
        Hops hops;
        hops_begin(&hops, &stated->problem, plan->routes[i]);
        writer->first_paths[i] = writer->path_count;
        for (int32 position = 0; position <= plan->routes[i].stop_count; position++) {
            const Hop hop = next_hop(&hops, route_place(&stated->problem, plan->routes[i], position));
            const Site *from = site_at(&stated->sites, site_of(stated, plan->routes[i], position - 1));
            const Site *to = site_at(&stated->sites, site_of(stated, plan->routes[i], position));
            writer->path_profiles[writer->path_count] =
                stated->problem.vehicles[plan->routes[i].vehicle].profile;
            /* That leg is drawn from the last row of a history, which is not where the route starts. */
            const bool is_past = position == 0 && stated->problem.vehicles[plan->routes[i].vehicle].under_way;
            writer->paths[writer->path_count++] =
                (RoadPath){.from = {from->location_index, hops.ways && !is_past ? hop.from : NONE},
                           .to = {to->location_index, hops.ways && !is_past ? hop.to : NONE}};
        }
    }
}

static void prepare(void *argument)
{
    Writer *writer = argument;
    const StatedProblem *stated = writer->stated;
    Job *job = writer->call->job;
    writer->diagnoses = diagnose_plan(job, writer->timed, writer->plan);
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

static double lateness_rate(const Problem *problem, const Visit *visit)
{
    return visit->kind == VISIT_CUSTOMER ? problem->customers[visit->index].cost_per_lateness : 0;
}

static double change_cost_of(const Problem *problem, Route route, const Visit *visit)
{
    return visit->kind == VISIT_CUSTOMER ? change_charge(&problem->customers[visit->index], route.vehicle)
                                         : 0;
}

/* The window that a customer is served in, which pictures of a stored plan need, and its lateness. */
static void detail_customer(Details *details, const StatedProblem *stated, Route route, const Visit *visit)
{
    const TimeWindow *window = window_of(&stated->problem, visit);
    detail_time(details, "tw_open", &stated->units.clock, window->open);
    detail_time(details, "tw_close", &stated->units.clock, window->close);
    const bool has_rate = lateness_rate(&stated->problem, visit) > 0;
    if (has_rate || (visit->late > 0 && stated->problem.vehicles[route.vehicle].under_way))
        detail_duration(details, "lateness", &stated->units.clock,
                        without_dust(has_rate ? visit->lateness : visit->late, 2 * (visit->position + 2),
                                     visit->service_start));
    if (change_cost_of(&stated->problem, route, visit) > 0)
        detail_figure(details, "change_cost", change_cost_of(&stated->problem, route, visit));
}

static Details visit_details(const StatedProblem *stated, Route route, const Visit *visit, bool is_first,
                             bool is_diverted)
{
    Details details = {0};
    mark_visit(&details, stated, route.vehicle, visit, is_first);
    detail_flag(&details, "diverted", is_diverted);
    if (visit->kind == VISIT_CUSTOMER)
        detail_customer(&details, stated, route, visit);
    if (visit->kind != VISIT_BREAK && stated->roads) {
        const Site *site = site_at(&stated->sites, site_of(stated, route, visit->position));
        detail_figure(&details, "snap_distance",
                      vehicle_roads(stated, route.vehicle)->network->snaps[site->location_index].gap);
    }
    return details;
}

/* From the last row of a history, by way of the anchor. No points where a straight line will do. */
static Line way_by_anchor(const StatedProblem *stated, Route route, const RoadPath *paths)
{
    const Site *sites[3];
    for (int i = 0; i < 3; i++)
        sites[i] = site_at(&stated->sites, site_of(stated, route, i - 1));
    const bool turns = sites[1]->location.known && sites[1]->location_index != sites[0]->location_index &&
                       sites[1]->location_index != sites[2]->location_index;
    const int32 road_points = paths ? paths[0].line.count + paths[1].line.count : 0;
    MapPoint *points = palloc(sizeof *points * (road_points + 3));
    int32 count = 0;
    for (int i = 0; i < 2 && road_points > 0; i++)
        for (int32 at = 0; at < paths[i].line.count; at++)
            points[count++] = paths[i].line.points[at];
    for (int i = 0; i < 3 && road_points == 0 && turns; i++)
        points[count++] = sites[i]->location.world;
    return (Line){points, count};
}

static LegPart leg_part_of(const StatedProblem *stated, Route route, const Visit *visit,
                           const RoadPath *paths)
{
    int32 from = site_of(stated, route, visit->position - 1);
    if (visit->position < 0) /* the start, or a break before it */
        return (LegPart){.from = NONE, .to = from};
    const bool resumes = visit->position == 1 && stated->problem.vehicles[route.vehicle].under_way;
    return (LegPart){resumes ? site_of(stated, route, -1) : from,
                     site_of(stated, route, visit->position),
                     resumes ? way_by_anchor(stated, route, paths)
                     : paths ? buffered_line(&paths[visit->position].line)
                             : (Line){NULL, 0},
                     {visit[-1].kind == VISIT_BREAK ? visit[-1].leg_share : 0, visit->leg_share}};
}

/* The scheduler knows a leg only by its figures, so this is told and not avoided. */
static bool is_misplaced_break(const StatedProblem *stated, const Visit *visit, const LegPart *part,
                               const RoadPath *paths)
{
    if (visit->kind != VISIT_BREAK || !paths || part->road.count < 2 || part->shares[1] <= 0 ||
        part->shares[1] >= 1)
        return false;
    const Line segment = segment_at(stated->units.frame.geographic, part->road, part->shares[1]);
    const RoadPath *own = &paths[visit->position];
    const bool goes_by_anchor = part->road.points != own->line.points;
    return forbids_stopping(own, segment) || (goes_by_anchor && forbids_stopping(paths, segment));
}

static void warn_of_misplaced_break(Writer *writer, int32 route_id, int32 stop_seq)
{
    if (!writer->has_warned_of_no_stopping)
        ereport(WARNING, errmsg("a break falls on an edge with no_stopping"),
                errdetail("The first is stop_seq %d of route %d. Each has details.no_stopping.", stop_seq,
                          route_id),
                errhint("The driver has to take it before or after that road. Leave room for that in the "
                        "break's window or max_work."));
    writer->has_warned_of_no_stopping = true;
}

static Resumption visits_of(const Writer *writer, Route route)
{
    Job *job = writer->call->job;
    if (writer->stated->day)
        return resume_route(job, writer->stated->day->remainder, writer->timed, route);
    Resumption whole = {0};
    whole.visits = schedule_visits(job, writer->timed, route, &whole.count);
    return whole;
}

/* With the rates of its whole day. */
static const Vehicle *paid_vehicle(const StatedProblem *stated, int32 index)
{
    const Vehicle *vehicle = &stated->problem.vehicles[index];
    return vehicle->is_split ? &stated->day->whole->problem.vehicles[vehicle->split_from] : vehicle;
}

/* After so many rows of its history. */
static void write_route(Writer *writer, int32 index, int32 route_id, int32 written)
{
    const Route route = writer->plan->routes[index];
    const RoadPath *paths = writer->paths ? writer->paths + writer->first_paths[index] : NULL;
    const StatedProblem *stated = writer->stated;
    const Problem *problem = &stated->problem;
    Call *call = writer->call;
    const Key missing = {.kind = KEY_MISSING};
    const Resumption resumed = visits_of(writer, route);
    const int32 count = resumed.count;
    Visit *visits = resumed.visits;
    double *loads = JOB_NEW(call->job, double, (size_t)(route.stop_count + 1) * problem->dimensions);
    call_check(call);
    route_loads(problem, route, loads);
    static const double unloaded[MAX_DIMENSIONS];
    for (int32 i = resumed.has_history; i < count; i++) {
        const Visit *visit = &visits[i];
        Key customer =
            visit->kind == VISIT_CUSTOMER ? key_at(&stated->sites.customers, visit->index) : missing;
        Key depot = visit->kind != VISIT_CUSTOMER && visit->kind != VISIT_BREAK
                        ? key_at(&stated->sites.depots, visit->index)
                        : missing;
        double cost = cost_of(problem, paid_vehicle(stated, route.vehicle), visits, visit) +
                      change_cost_of(problem, route, visit);
        ResultRow row = result_begin(call);
        LegPart leg_part = leg_part_of(stated, route, visit, paths);
        const bool is_misplaced = is_misplaced_break(stated, visit, &leg_part, paths);
        if (is_misplaced)
            warn_of_misplaced_break(writer, route_id, written + 1);
        put_integer(&row, ++writer->totals.rows, true);
        put_integer(&row, route_id, true);
        put_integer(&row, ++written, true);
        put_key_number(&row, vehicle_key(&stated->vehicles, route.vehicle));
        put_text(&row, stop_type_of(visit->kind));
        put_key_number(&row, customer);
        put_key_number(&row, depot);
        put_times(&row, &stated->units.clock, visit, written_start(problem, route, visit), NAN);
        int32 stops_behind = visit->position + (visit->kind != VISIT_BREAK);
        bool is_empty = visit->kind == VISIT_END || stops_behind < 0;
        put_load(&row, is_empty ? unloaded : loads + (size_t)stops_behind * problem->dimensions,
                 problem->dimensions, route.stop_count);
        put_figure(&row, cost);
        put_geometries(&row, &writer->drawing, &leg_part, visit->kind != VISIT_BREAK || visit->position < 0);
        put_text(&row, NULL);
        put_text(&row, key_text(customer));
        put_text(&row, key_text(vehicle_key(&stated->vehicles, route.vehicle)));
        put_text(&row, key_text(depot));
        Details details = visit_details(stated, route, visit, written == 1,
                                        resumed.has_history && i <= resumed.diverted_count);
        detail_flag(&details, "no_stopping", is_misplaced);
        put_json(&row, details_json(&details));
        result_end(&row);
        writer->totals.distance += visit->leg.distance;
        writer->totals.cost += cost;
    }
    if (count > 0 && !writer->has_warned_of_break)
        writer->has_warned_of_break = warn_of_single_break(
            &stated->units.clock, &stated->breaks, vehicle_key(&stated->vehicles, route.vehicle),
            &problem->vehicles[route.vehicle], visits[count - 1].departure);
    job_free(call->job, visits);
    job_free(call->job, loads);
}

/* A vehicle's figures in it are those of its whole day. */
static Diagnosis restated(const StatedDay *day, Diagnosis why)
{
    const Rule rule = why.cause == CAUSE_MAX_DURATION   ? RULE_MAX_DURATION
                      : why.cause == CAUSE_MAX_DISTANCE ? RULE_MAX_DISTANCE
                      : why.cause == CAUSE_MAX_STOPS    ? RULE_MAX_STOPS
                                                        : RULE_COUNT;
    if (day)
        remainder_restate(day->remainder, why.vehicle, rule, &why.value, &why.limit);
    return why;
}

static void write_unassigned(Writer *writer, int32 customer, bool by_search)
{
    const StatedProblem *stated = writer->stated;
    const Diagnosis diagnosis = restated(stated->day, writer->diagnoses[customer]);
    ResultRow row = result_begin(writer->call);
    put_unassigned(&row, &writer->drawing, customer, stated->problem.customers[customer].prize,
                   cause_reason(diagnosis.cause), &writer->totals);
    put_json(&row, reason_details(stated, customer, &diagnosis, by_search));
    result_end(&row);
}

static void write_left_out(Writer *writer, bool by_search)
{
    const StatedDay *day = writer->stated->day;
    const int32 count = (day ? day->whole : writer->stated)->sites.customers.count;
    int32 missed = 0;
    for (int32 i = 0; i < count; i++) {
        const CustomerState state =
            day ? day->remainder->customers[i] : (CustomerState){CUSTOMER_OPEN, i, NONE};
        const Cause cause = state.stage == CUSTOMER_OPEN ? writer->diagnoses[state.index].cause : CAUSE_NONE;
        if (cause == CAUSE_NONE && state.stage != CUSTOMER_STRANDED)
            continue;
        if (state.stage == CUSTOMER_STRANDED || state.route != NONE)
            write_stranded(writer->call, day, i, &writer->totals);
        else
            write_unassigned(writer, state.index, by_search);
        missed += cause != CAUSE_PRIZE;
    }
    if (missed > 0 && by_search)
        ereport(WARNING, errmsg("%d of %d customers cannot be served", missed, count),
                errhint("See reason and details on the rows whose stop_type is 'unassigned'."));
}

static void write_day(Writer *writer)
{
    const StatedDay *day = writer->stated->day;
    NumberedRoute *routes;
    const int32 count = number_routes(writer->call, day, writer->plan, &routes);
    for (const NumberedRoute *route = routes; route < routes + count; route++) {
        const int32 written = write_history(writer->call, day, *route, &writer->totals);
        if (route->plan_route != NONE)
            write_route(writer, route->plan_route, route->id, written);
        writer->totals.routes += written > 0 || route->plan_route != NONE;
    }
}

PlanTotals write_stops(Call *call, const StatedProblem *stated, const Problem *timed, const RoutePlan *plan,
                       const int32 *route_ids)
{
    Writer writer = {.call = call,
                     .stated = stated,
                     .timed = timed,
                     .plan = plan,
                     .drawing = drawing_of(call, &stated->sites, stated->units.frame)};
    if (stated->roads)
        list_paths(&writer);
    call_in_background(call, prepare, &writer, (ProgressSource){0});
    if (stated->day)
        write_day(&writer);
    for (int32 i = 0; i < plan->route_count && !stated->day; i++)
        write_route(&writer, i, route_ids ? route_ids[i] : i + 1, 0);
    write_left_out(&writer, !route_ids);
    return writer.totals;
}
