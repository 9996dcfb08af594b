/*
 * A route's duties are its anchor, its goods on board and its locked stops. Where those alone break a rule, a
 * search without limits finds the order in which they are least late, and that order sets the new limits.
 */
#include "day/easing.h"

#include <string.h>

#include "model/check.h"
#include "model/rules/load.h"
#include "model/trips.h"
#include "search/search.h"

static const double TIME_WEIGHT = 1e-6; /* beside lateness */
static const double TIME_SHARE = 0.3;   /* of a time limit */

/* Iterations for each duty, and at least. A first plan has them too, since it would be late without. */
static const double EFFORT = 150;
static const double FIRST_PLAN_EFFORT = 20;
static const double LEAST_EFFORT = 1000;

/* The duties of the routes that are in trouble, as a problem of their own. */
typedef struct Trouble {
    Problem problem;
    Customer *customers;
    Depot *depots;
    Vehicle *vehicles;
    int32_t *originals, *indexes; /* from its customers to the remainder's, and back */
    RoutePlan *plan;
    bool *locked;
} Trouble;

typedef struct Easer {
    Job *job;
    Easing *easing;
    int32_t *stops; /* scratch: room for any route */
} Easer;

static void *copy_of(Job *job, const void *items, int32_t count, size_t size)
{
    void *copy = job_alloc(job, (size_t)count, size);
    return copy && items ? memcpy(copy, items, size * count) : copy;
}

bool close_at(Job *job, Customer *customer, double close)
{
    TimeWindow *windows = copy_of(job, customer->windows, customer->window_count, sizeof *windows);
    if (!windows)
        return false;
    windows[customer->window_count - 1].close = close;
    customer->windows = windows;
    return true;
}

bool keep_open(Job *job, Customer *customer, double rate)
{
    const double close = last_close(customer);
    customer->soft_close = isfinite(close) ? close : 0;
    customer->cost_per_lateness = isfinite(close) ? rate : 0;
    return close_at(job, customer, INFINITY);
}

static bool copy_problem(Job *job, const Remainder *remainder, Easing *easing)
{
    const Problem *problem = &remainder->problem;
    const int32_t count = problem->customer_count;
    *easing =
        (Easing){.remainder = remainder,
                 .problem = *problem,
                 .customers = copy_of(job, problem->customers, count, sizeof(Customer)),
                 .depots = copy_of(job, problem->depots, problem->depot_count, sizeof(Depot)),
                 .vehicles = copy_of(job, problem->vehicles, problem->vehicle_count, sizeof(Vehicle)),
                 .plan = plan_create_sized(job, problem, remainder->plan->route_count,
                                           remainder->plan->stop_count + count),
                 .locked = remainder->locked ? copy_of(job, remainder->locked, count, sizeof(bool)) : NULL,
                 .is_late = JOB_NEW(job, bool, count)};
    easing->problem.customers = easing->customers;
    easing->problem.depots = easing->depots;
    easing->problem.vehicles = easing->vehicles;
    for (int32_t i = 0; i < count && !job_aborted(job); i++) {
        Customer *customer = &easing->customers[i];
        if (customer->on_board) {
            customer->skills = problem->vehicles[customer->vehicle].skills;
            customer->depot = NONE;
        }
    }
    return !job_aborted(job);
}

/* Goods that the plan has elsewhere, or nowhere, go to the end of their own vehicle's first trip. */
static void bring_goods_home(const Easer *easer)
{
    Easing *easing = easer->easing;
    const Problem *problem = &easing->problem;
    const RoutePlan *given = easing->remainder->plan;
    bool *is_home = JOB_NEW(easer->job, bool, problem->customer_count);
    int32_t *strays =
        JOB_NEW(easer->job, int32_t, problem->vehicle_count); /* lists of customers, each plus 1 */
    int32_t *next = JOB_NEW(easer->job, int32_t, problem->customer_count);
    if (job_aborted(easer->job))
        return;
    for (const Route *route = given->routes; route < given->routes + given->route_count; route++)
        for (int32_t i = 0, length = first_trip_length(*route); i < length; i++)
            is_home[route->stops[i]] = problem->customers[route->stops[i]].vehicle == route->vehicle;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        is_home[i] |= !problem->customers[i].on_board;
        if (is_home[i])
            continue;
        next[i] = strays[problem->customers[i].vehicle];
        strays[problem->customers[i].vehicle] = i + 1;
        easing->locked[i] = false;
    }
    for (const Route *route = given->routes; route < given->routes + given->route_count; route++) {
        int32_t count = 0;
        for (int32_t i = 0, length = first_trip_length(*route); i <= route->stop_count; i++) {
            for (int32_t stray = i == length && route->vehicle != NONE ? strays[route->vehicle] : 0; stray;
                 stray = next[stray - 1])
                easer->stops[count++] = stray - 1;
            if (i < route->stop_count && (route->stops[i] == RELOAD || is_home[route->stops[i]]))
                easer->stops[count++] = route->stops[i];
        }
        Route kept = settle_trips(problem, NONE, easer->stops, count);
        kept.vehicle = route->vehicle;
        plan_add_route(easing->plan, kept);
    }
    job_free(easer->job, is_home);
    job_free(easer->job, strays);
    job_free(easer->job, next);
}

static bool is_duty(const Easing *easing, int32_t customer)
{
    const Customer *order = &easing->customers[customer];
    return order->on_board || easing->locked[customer] ||
           (order->partner != NONE && easing->locked[order->partner]);
}

static Route duties_of(const Easer *easer, Route route)
{
    int32_t count = 0;
    int64_t trips = easer->easing->vehicles[route.vehicle].max_trips;
    for (int32_t i = 0; i < route.stop_count; i++)
        if (route.stops[i] == RELOAD ? --trips > 0 : is_duty(easer->easing, route.stops[i]))
            easer->stops[count++] = route.stops[i];
    return settle_trips(&easer->easing->problem, route.vehicle, easer->stops, count);
}

static bool can_do_duties(const Easer *easer, Route route)
{
    const Problem *problem = &easer->easing->problem;
    return route_is_valid(problem, route) || route_is_valid(problem, duties_of(easer, route));
}

static void shrink_figure(Job *job, const double **load, int32_t dimensions, int32_t dimension, double share)
{
    double *smaller_load = copy_of(job, *load, dimensions, sizeof *smaller_load);
    if (!smaller_load)
        return;
    smaller_load[dimension] *= share;
    *load = smaller_load;
}

/* An overload is made to fit by shrinking its goods, so that the capacity still holds for later trips. */
static void shrink_overload(const Easer *easer, Route duties)
{
    Easing *easing = easer->easing;
    const int32_t dimensions = easing->problem.dimensions;
    duties.stop_count = first_trip_length(duties);
    double *loads = JOB_NEW(easer->job, double, (size_t)(duties.stop_count + 1) * dimensions);
    if (loads)
        route_loads(&easing->problem, duties, loads);
    for (int32_t dimension = 0; loads && dimension < dimensions; dimension++) {
        const double capacity = easing->vehicles[duties.vehicle].capacity[dimension];
        double peak = 0;
        for (int32_t i = 0; i <= duties.stop_count; i++)
            peak = larger(peak, loads[(size_t)i * dimensions + dimension]);
        for (int32_t i = 0; i < duties.stop_count && exceeds(peak, capacity); i++) {
            Customer *customer = &easing->customers[duties.stops[i]];
            shrink_figure(easer->job, &customer->demand, dimensions, dimension, capacity / peak);
            shrink_figure(easer->job, &customer->pickup, dimensions, dimension, capacity / peak);
        }
    }
    job_free(easer->job, loads);
}

static bool begin_trouble(Job *job, const Easing *easing, Trouble *trouble)
{
    const Problem *problem = &easing->problem;
    *trouble = (Trouble){*problem,
                         JOB_NEW(job, Customer, problem->customer_count),
                         copy_of(job, problem->depots, problem->depot_count, sizeof(Depot)),
                         copy_of(job, problem->vehicles, problem->vehicle_count, sizeof(Vehicle)),
                         JOB_NEW(job, int32_t, problem->customer_count),
                         JOB_NEW(job, int32_t, problem->customer_count),
                         plan_create(job, problem),
                         JOB_NEW(job, bool, problem->customer_count)};
    if (!trouble->vehicles || !trouble->depots || job_aborted(job))
        return false;
    trouble->problem.customer_count = 0;
    trouble->problem.customers = trouble->customers;
    trouble->problem.depots = trouble->depots;
    trouble->problem.vehicles = trouble->vehicles;
    trouble->problem.objective = OBJECTIVE_COST;
    trouble->problem.balance = BALANCE_NONE;
    trouble->problem.has_change_costs = false;
    for (Vehicle *vehicle = trouble->vehicles; vehicle < trouble->vehicles + problem->vehicle_count;
         vehicle++) {
        vehicle->count = 0;
        vehicle->under_way = false;
        vehicle->home = NONE;
        vehicle->cost_per_distance = vehicle->cost_per_overtime = 0;
        vehicle->cost_per_time = TIME_WEIGHT;
    }
    return true;
}

static void lift_limits(const Easing *easing, Trouble *trouble, int32_t index)
{
    Vehicle *vehicle = &trouble->vehicles[index];
    vehicle->count = 1;
    vehicle->under_way = true;
    vehicle->home = easing->vehicles[index].home;
    vehicle->anchor = trouble->indexes[vehicle->anchor];
    vehicle->shift.close = vehicle->max_duration = vehicle->max_distance = INFINITY;
    vehicle->max_stops = INT32_MAX;
    vehicle->end_depot = vehicle->end_depot == NONE ? NONE : vehicle->home + 1;
    trouble->depots[vehicle->home + 1].hours.close = INFINITY;
}

/* With no way home it ends where it is, and breaks that leave no time for each other are given up. */
static void drop_impossible(Easing *easing, Trouble *trouble, Route duties)
{
    const Problem *problem = &trouble->problem;
    Vehicle *vehicle = &trouble->vehicles[duties.vehicle];
    const RouteTimes way_home = schedule_times(problem, (Route){duties.vehicle, 1, duties.stops});
    if ((way_home.forbidden_legs > 0 || way_home.overwork > 0) && !route_is_valid(problem, duties))
        vehicle->end_depot = easing->vehicles[duties.vehicle].end_depot = NONE;
    duties.stop_count = first_trip_length(duties);
    while (vehicle->break_count > 0 && schedule_times(problem, duties).time_warp > 0) {
        easing->vehicles[duties.vehicle].breaks = ++vehicle->breaks;
        easing->vehicles[duties.vehicle].break_count = --vehicle->break_count;
    }
}

static void add_to_trouble(const Easer *easer, Trouble *trouble, Route route)
{
    Easing *easing = easer->easing;
    const int32_t next = remainder_next_customer(easing->remainder, route);
    const bool is_on_the_way = remainder_outset(easing->remainder, route.vehicle)->where == WHERE_ON_THE_WAY;
    const Route duties = duties_of(easer, route);
    shrink_overload(easer, duties);
    const int32_t first = trouble->problem.customer_count;
    for (int32_t i = 0; i < duties.stop_count; i++) {
        const int32_t stop = duties.stops[i];
        if (stop == RELOAD)
            continue;
        const int32_t index = easer->stops[i] = trouble->indexes[stop] = trouble->problem.customer_count++;
        trouble->originals[index] = stop;
        trouble->locked[index] = easing->locked[stop];
        trouble->customers[index] = easing->customers[stop];
        trouble->customers[index].change_cost = 0;
        keep_open(easer->job, &trouble->customers[index], 1);
    }
    for (Customer *customer = trouble->customers + first;
         customer < trouble->customers + trouble->problem.customer_count; customer++) {
        const int32_t partner = customer->partner == NONE ? NONE : trouble->indexes[customer->partner];
        const bool is_here = partner >= first && trouble->originals[partner] == customer->partner;
        customer->partner = is_here ? partner : NONE;
        customer->end = is_here ? customer->end : PAIR_NONE;
    }
    lift_limits(easing, trouble, route.vehicle);
    plan_add_route(trouble->plan, duties);
    if (job_aborted(easer->job))
        return;
    drop_impossible(easing, trouble, duties);
    if (is_on_the_way && next != NONE && is_duty(easing, next) && route_is_valid(&trouble->problem, duties))
        trouble->locked[trouble->indexes[next]] = true;
}

static const RoutePlan *least_late_plan(const Run *limits, const Trouble *trouble)
{
    Run *run = JOB_NEW(limits->job, Run, 1);
    if (!run)
        return NULL;
    const double began = job_seconds(limits->job);
    const double effort = limits->iteration_limit == 0 ? FIRST_PLAN_EFFORT : EFFORT;
    const int32_t duties = trouble->problem.customer_count - trouble->plan->route_count;
    run->job = limits->job;
    run->problem = &trouble->problem;
    run->deadline = began + TIME_SHARE * (limits->deadline - began);
    run->iteration_limit = duties > 1 ? (int64_t)larger(effort * duties, LEAST_EFFORT) : 0;
    run->threads = 1;
    run->seed = limits->seed;
    run->initial = trouble->plan;
    run->locked = trouble->locked;
    return search_solve(run) ? run->best : NULL;
}

/* The order that the driver has is kept, unless the other is less late or less over a limit. */
static bool is_as_good(const Easing *easing, const Trouble *trouble, Route given, Route found)
{
    RouteMeasure own;
    route_measure(&trouble->problem, given, &own);
    const RouteTimes other = schedule_times(&trouble->problem, found);
    const Vehicle *vehicle = &easing->vehicles[given.vehicle];
    const double end =
        smaller(vehicle_end_window(&easing->problem, vehicle).close, own.times.start + vehicle->max_duration);
    return own.valid &&
           !is_after(own.times.lateness_cost,
                     other.lateness_cost + given.stop_count * tolerance_at(other.end)) &&
           !exceeds(own.times.end, larger(end, other.end)) &&
           !exceeds(own.times.distance, larger(vehicle->max_distance, other.distance));
}

static void widen_for(const Easer *easer, const Trouble *trouble, Route duties)
{
    Easing *easing = easer->easing;
    int32_t count = 0;
    Visit *visits = schedule_visits(easer->job, &trouble->problem, duties, &count);
    int32_t customers = 0;
    for (const Visit *visit = visits; visits && visit < visits + count; visit++) {
        customers += visit->kind == VISIT_CUSTOMER;
        if (visit->lateness == 0)
            continue;
        close_at(easer->job, &easing->customers[trouble->originals[visit->index]], visit->service_start);
        easing->is_late[trouble->originals[visit->index]] = true;
        easing->late_count++;
    }
    job_free(easer->job, visits);
    const RouteTimes times = schedule_times(&trouble->problem, duties);
    Vehicle *vehicle = &easing->vehicles[duties.vehicle];
    vehicle->shift.close = larger(vehicle->shift.close, times.end);
    vehicle->max_duration = larger(vehicle->max_duration, times.end - times.start);
    vehicle->max_distance = larger(vehicle->max_distance, times.distance);
    vehicle->max_stops = customers > vehicle->max_stops ? customers : vehicle->max_stops;
    if (vehicle->end_depot != NONE && times.end > easing->depots[vehicle->end_depot].hours.close) {
        vehicle->end_depot = vehicle->home + 1;
        easing->depots[vehicle->end_depot].hours.close = times.end;
    }
}

/* The duties in their new order, after the next stop and before the later trips. The search places the
 * others. */
static Route reordered(const Easer *easer, const Trouble *trouble, Route route, Route duties)
{
    const Easing *easing = easer->easing;
    const int32_t next = remainder_next_customer(easing->remainder, route);
    int32_t count = 0;
    for (int32_t i = 0; i < duties.stop_count; i++) {
        easer->stops[count++] = duties.stops[i] == RELOAD ? RELOAD : trouble->originals[duties.stops[i]];
        if (i == 0 && next != NONE && !is_duty(easing, next) && easing->customers[next].end == PAIR_NONE)
            easer->stops[count++] = next;
    }
    for (int32_t i = first_trip_length(route);
         i < route.stop_count && first_trip_length(duties) == duties.stop_count; i++)
        easer->stops[count++] = route.stops[i];
    return (Route){route.vehicle, count, easer->stops};
}

static void ease_routes(const Easer *easer, const Trouble *trouble, const RoutePlan *found)
{
    Easing *easing = easer->easing;
    const RoutePlan *given = easing->plan;
    RoutePlan *plan = plan_create_sized(easer->job, &easing->problem, given->route_room, given->stop_room);
    Route *least_late = JOB_NEW(easer->job, Route, easing->problem.vehicle_count);
    for (int32_t i = 0; least_late && i < found->route_count; i++)
        least_late[found->routes[i].vehicle] = found->routes[i];
    const Route *duties = trouble->plan->routes;
    for (int32_t i = 0; i < given->route_count && !job_aborted(easer->job); i++) {
        Route route = given->routes[i];
        if (route.vehicle != NONE && trouble->vehicles[route.vehicle].under_way) {
            const bool stays = is_as_good(easing, trouble, *duties, least_late[route.vehicle]);
            widen_for(easer, trouble, stays ? *duties : least_late[route.vehicle]);
            route = stays ? route : reordered(easer, trouble, route, least_late[route.vehicle]);
            duties++;
        }
        plan_add_route(plan, route);
    }
    easing->plan = plan;
}

static void keep_next_stops(const Easer *easer)
{
    Easing *easing = easer->easing;
    for (int32_t i = 0; i < easing->plan->route_count && !job_aborted(easer->job); i++) {
        const Route route = easing->plan->routes[i];
        const int32_t next = remainder_next_customer(easing->remainder, route);
        if (next == NONE || easing->locked[next])
            continue;
        const int32_t partner = easing->customers[next].partner;
        bool is_whole = partner == NONE;
        for (int32_t at = 2; at < route.stop_count; at++)
            is_whole |= route.stops[at] == partner;
        easing->locked[next] = is_whole;
        easing->locked[next] = is_whole && can_do_duties(easer, route);
    }
}

bool easing_find(const Run *run, const Remainder *remainder, Easing *easing)
{
    Job *job = run->job;
    if (!copy_problem(job, remainder, easing))
        return false;
    const Easer easer = {job, easing, JOB_NEW(job, int32_t, easing->plan->stop_room + 1)};
    bring_goods_home(&easer);
    Trouble trouble = {0};
    for (int32_t i = 0; i < easing->plan->route_count && !job_aborted(job); i++) {
        const Route route = easing->plan->routes[i];
        if (remainder_outset(remainder, route.vehicle) && !can_do_duties(&easer, route) &&
            (trouble.plan || begin_trouble(job, easing, &trouble)))
            add_to_trouble(&easer, &trouble, route);
    }
    const RoutePlan *found = trouble.plan && !job_aborted(job) ? least_late_plan(run, &trouble) : NULL;
    if (found)
        ease_routes(&easer, &trouble, found);
    if (!job_aborted(job))
        keep_next_stops(&easer);
    return !job_aborted(job);
}
