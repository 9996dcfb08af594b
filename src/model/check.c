/* Holds routes and plans against every rule. */
#include "model/check.h"

/* The fullest point of a trip, in one dimension. */
typedef struct Peak {
    double load;
    double demand;    /* on board as it sets out */
    int32_t position; /* on leaving this stop */
    int32_t end;      /* of the trip: the next reload, or stop_count */
} Peak;

static inline Peak trip_peak(const Problem *problem, Route route, int32_t first, int32_t dimension)
{
    Peak peak = {.position = first - 1, .end = first};
    double gained = 0;
    double most_gained = 0;
    for (; peak.end < route.stop_count && route.stops[peak.end] != RELOAD; peak.end++) {
        const Customer *customer = &problem->customers[route.stops[peak.end]];
        peak.demand += customer->demand[dimension];
        gained += customer->pickup[dimension] - customer->demand[dimension];
        if (gained > most_gained) {
            most_gained = gained;
            peak.position = peak.end;
        }
    }
    peak.load = peak.demand + most_gained;
    return peak;
}

static double excess_load(const Problem *problem, Route route, int32_t dimension)
{
    double capacity = problem->vehicles[route.vehicle].capacity[dimension];
    double excess = 0;
    for (int32_t first = 0; first < route.stop_count && capacity < INFINITY;) {
        Peak peak = trip_peak(problem, route, first, dimension);
        excess += excess_over(peak.load, capacity);
        first = peak.end + 1;
    }
    return excess;
}

void route_measure(const Problem *problem, Route route, RouteMeasure *measure)
{
    if (route.stop_count == 0) {
        *measure = (RouteMeasure){.valid = true};
        return;
    }
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    int32_t reloads = 0;
    measure->barred_stops = 0;
    for (int32_t i = 0; i < route.stop_count; i++) {
        if (route.stops[i] == RELOAD)
            reloads++;
        else if (problem->skill_words > 0 || problem->customers[route.stops[i]].vehicle != NONE)
            measure->barred_stops += !vehicle_may_serve(problem, route.vehicle, route.stops[i]);
    }
    int32_t customers = route.stop_count - reloads;
    measure->excess_stops = customers > vehicle->max_stops ? customers - vehicle->max_stops : 0;
    measure->excess_trips = reloads >= vehicle->max_trips ? reloads + 1 - vehicle->max_trips : 0;

    RouteTimes times = measure->times = schedule_times(problem, route);
    measure->value = route_charge(objective_rates(problem, vehicle), &times);
    measure->excess_duration = excess_over(times.end, times.start + vehicle->max_duration);
    measure->excess_distance = excess_over(times.distance, vehicle->max_distance);
    measure->valid = times.lateness == 0 && times.forbidden_legs == 0 && measure->excess_duration == 0 &&
                     measure->excess_distance == 0 && measure->excess_stops == 0 &&
                     measure->excess_trips == 0 && measure->barred_stops == 0;
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++) {
        measure->excess_load[dimension] = excess_load(problem, route, dimension);
        measure->valid &= measure->excess_load[dimension] == 0;
    }
}

bool route_is_valid(const Problem *problem, Route route)
{
    RouteMeasure measure;
    route_measure(problem, route, &measure);
    return measure.valid;
}

/* Deliveries are summed backwards and pickups forwards, so that an empty vehicle shows exactly 0. */
void route_loads(const Problem *problem, Route route, double *loads)
{
    size_t stride = (size_t)problem->dimensions;
    for (size_t dimension = 0; dimension < stride; dimension++) {
        double to_deliver = 0;
        for (int32_t i = route.stop_count; i >= 0; i--) {
            loads[(size_t)i * stride + dimension] = to_deliver;
            bool begins_trip = i == 0 || route.stops[i - 1] == RELOAD;
            to_deliver =
                begins_trip ? 0 : to_deliver + problem->customers[route.stops[i - 1]].demand[dimension];
        }
        double collected = 0;
        for (int32_t i = 0; i < route.stop_count; i++) {
            int32_t stop = route.stops[i];
            collected = stop == RELOAD ? 0 : collected + problem->customers[stop].pickup[dimension];
            loads[(size_t)(i + 1) * stride + dimension] += collected;
        }
    }
}

typedef struct Report {
    Route route;
    int32_t route_index;
    ViolationSink sink;
    void *argument;
} Report;

static void report(const Report *to, Rule rule, int32_t position, int32_t index, double value, double limit)
{
    bool at_customer =
        position >= 0 && position < to->route.stop_count && to->route.stops[position] != RELOAD;
    int32_t customer = at_customer && rule != RULE_BREAK ? to->route.stops[position] : NONE;
    to->sink(to->argument, &(Violation){rule, to->route_index, position, customer, index, value, limit});
}

static void report_loads(const Problem *problem, const Report *to)
{
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++) {
        double capacity = problem->vehicles[to->route.vehicle].capacity[dimension];
        for (int32_t first = 0; first < to->route.stop_count;) {
            Peak peak = trip_peak(problem, to->route, first, dimension);
            if (exceeds(peak.load, capacity))
                report(to, RULE_CAPACITY, peak.position, dimension, peak.load, capacity);
            first = peak.end + 1;
        }
    }
}

static Rule rule_of_late(const Vehicle *vehicle, const Visit *visit)
{
    if (visit->kind == VISIT_CUSTOMER)
        return RULE_TIME_WINDOW;
    if (visit->kind == VISIT_BREAK)
        return RULE_BREAK;
    return visit->kind != VISIT_RELOAD && visit->close == vehicle->shift.close ? RULE_SHIFT
                                                                               : RULE_DEPOT_HOURS;
}

static bool report_visits(Job *job, const Problem *problem, const RouteTimes *times, const Report *to)
{
    Visit *visits = JOB_NEW(job, Visit, schedule_visit_room(to->route));
    int32_t count = visits ? schedule_visits(job, problem, to->route, visits) : -1;
    const Vehicle *vehicle = &problem->vehicles[to->route.vehicle];
    for (int32_t i = 0; i < count; i++) {
        const Visit *visit = &visits[i];
        if (visit->forbidden)
            report(to, RULE_FORBIDDEN_LEG, visit->position, NONE, 1, 0);
        if (visit->late > 0 && times->lateness > 0)
            report(to, rule_of_late(vehicle, visit), visit->position,
                   visit->kind == VISIT_BREAK ? visit->index : NONE, visit->service_start, visit->close);
    }
    if (count > 0 && vehicle->end_depot == NONE && times->lateness > 0 &&
        exceeds(visits[count - 1].departure, vehicle->shift.close))
        report(to, RULE_SHIFT, to->route.stop_count, NONE, visits[count - 1].departure, vehicle->shift.close);
    job_free(job, visits);
    return count >= 0;
}

static void report_barred(const Problem *problem, const Report *to)
{
    for (int32_t i = 0; i < to->route.stop_count; i++) {
        int32_t stop = to->route.stops[i];
        if (stop == RELOAD)
            continue;
        if (!vehicle_has_skills(problem, to->route.vehicle, stop))
            report(to, RULE_SKILLS, i, NONE, 1, 0);
        if (problem->customers[stop].vehicle != NONE && problem->customers[stop].vehicle != to->route.vehicle)
            report(to, RULE_OWN_VEHICLE, i, NONE, 1, 0);
    }
}

static void report_limits(const Vehicle *vehicle, const RouteMeasure *measure, const Report *to)
{
    const struct {
        Rule rule;
        double excess, limit;
    } limits[] = {
        {RULE_MAX_DURATION, measure->excess_duration, vehicle->max_duration},
        {RULE_MAX_DISTANCE, measure->excess_distance, vehicle->max_distance},
        {RULE_MAX_STOPS, measure->excess_stops, vehicle->max_stops},
        {RULE_MAX_TRIPS, measure->excess_trips, vehicle->max_trips},
    };
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++)
        if (limits[i].excess > 0)
            report(to, limits[i].rule, to->route.stop_count, NONE, limits[i].limit + limits[i].excess,
                   limits[i].limit);
}

bool check_route(Job *job, const Problem *problem, Route route, int32_t route_index, ViolationSink sink,
                 void *argument)
{
    RouteMeasure measure;
    route_measure(problem, route, &measure);
    if (!measure.valid) {
        Report to = {route, route_index, sink, argument};
        report_loads(problem, &to);
        if (!report_visits(job, problem, &measure.times, &to))
            return false;
        report_barred(problem, &to);
        report_limits(&problem->vehicles[route.vehicle], &measure, &to);
    }
    return !job_aborted(job);
}

static void report_repeats(const Report *to, bool *served)
{
    for (int32_t i = 0; i < to->route.stop_count; i++) {
        int32_t stop = to->route.stops[i];
        if (stop == RELOAD)
            continue;
        if (served[stop])
            report(to, RULE_DUPLICATE, i, NONE, 1, 0);
        served[stop] = true;
    }
}

bool check_plan(Job *job, const Problem *problem, const RoutePlan *plan, ViolationSink sink, void *argument)
{
    bool *served = JOB_NEW(job, bool, problem->customer_count);
    int32_t *in_use = JOB_NEW(job, int32_t, problem->vehicle_count);
    bool going = served && in_use;
    for (int32_t i = 0; going && i < plan->route_count; i++) {
        Report to = {plan->routes[i], i, sink, argument};
        int32_t count = problem->vehicles[to.route.vehicle].count;
        if (++in_use[to.route.vehicle] > count)
            report(&to, RULE_FLEET, to.route.stop_count, NONE, in_use[to.route.vehicle], count);
        report_repeats(&to, served);
        going = check_route(job, problem, to.route, i, sink, argument);
    }
    for (int32_t i = 0; going && i < problem->customer_count; i++)
        if (!served[i] && !problem->customers[i].optional)
            sink(argument, &(Violation){RULE_UNSERVED, NONE, NONE, i, NONE, 1, 0});
    job_free(job, served);
    job_free(job, in_use);
    return going;
}
