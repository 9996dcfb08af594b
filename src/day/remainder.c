/* First the routes, then the customers, then a vehicle for each route that needs its own. */
#include "day/remainder.h"

#include <string.h>

#include "day/allowance.h"
#include "model/trips.h"

typedef struct Builder {
    Job *job;
    const Day *day;
    Remainder *remainder;
    Customer *customers;
    Depot *depots;
    Vehicle *vehicles;
    Goods *goods; /* for each route and dimension */
} Builder;

static const double NOTHING[MAX_DIMENSIONS];

/* One that has finished may go out again, while it has time left. */
static bool can_go_on(const Day *day, const Vehicle *vehicle, const Outset *outset)
{
    if (vehicle->count == 0 || vehicle->shift.close <= day->now)
        return false;
    return outset->where != WHERE_FINISHED ||
           (outset->time < vehicle_end_window(day->problem, vehicle).close &&
            outset->used.duration < vehicle->max_duration);
}

static bool find_stage(Job *job, const Day *day, const DayRoute *route, RouteState *state)
{
    const History *history = &state->history;
    state->vehicle = route->vehicle;
    if (!history_find(job, day, route, &state->history))
        return false;
    bool has_started = false;
    for (int32_t i = 0; i < history->past_count; i++)
        has_started |= history->past[i].kind != VISIT_BREAK;
    if (history->past_count == 0)
        return true;
    state->stage = STAGE_STOPPED;
    state->vehicle = NONE;
    if (route->vehicle == NONE || (has_started && !outset_find(job, day, route, history, &state->outset)))
        return !job_aborted(job);
    if (can_go_on(day, &day->problem->vehicles[route->vehicle], &state->outset))
        state->stage = has_started ? STAGE_UNDER_WAY : STAGE_RESTED;
    return true;
}

static void note_served(Remainder *remainder)
{
    for (int32_t route = 0; route < remainder->day->route_count; route++) {
        const History *history = &remainder->routes[route].history;
        for (int32_t i = 0; i < history->past_count; i++)
            if (history->past[i].customer != NONE)
                remainder->customers[history->past[i].customer] =
                    (CustomerState){CUSTOMER_SERVED, NONE, route};
    }
}

static void note_loaded(Remainder *remainder)
{
    const Day *day = remainder->day;
    CustomerState *states = remainder->customers;
    for (int32_t route = 0; route < day->route_count; route++) {
        const History *history = &remainder->routes[route].history;
        for (int32_t i = 0; i < history->pending_count; i++) {
            const int32_t customer = history->pending[i].customer;
            if (customer != NONE && history->is_loaded[i] && states[customer].route == NONE &&
                needs_loading(day->problem, customer))
                states[customer].route = route;
        }
    }
    for (int32_t i = 0; i < day->problem->customer_count; i++) {
        const Customer *customer = &day->problem->customers[i];
        if (states[i].stage != CUSTOMER_OPEN)
            continue;
        if (customer->end == PAIR_DELIVERY && states[customer->partner].stage == CUSTOMER_SERVED)
            states[i].route = states[customer->partner].route;
        else if (day->fetched_by && day->fetched_by[i] != NONE)
            states[i].route = day->fetched_by[i];
    }
}

/* Goods that have been given a new pickup are fetched from where they were stranded. */
static bool stays_stranded(const Remainder *remainder, int32_t index)
{
    const Day *day = remainder->day;
    const Customer *customer = &day->problem->customers[index];
    const bool awaits_pickup =
        customer->end == PAIR_DELIVERY && remainder->customers[customer->partner].stage != CUSTOMER_SERVED;
    return day->stranded && day->stranded[awaits_pickup ? customer->partner : index];
}

/* Returns the number of open customers. */
static int32_t sort_out_customers(Remainder *remainder)
{
    const Day *day = remainder->day;
    CustomerState *states = remainder->customers;
    for (int32_t i = 0; i < day->problem->customer_count; i++)
        states[i] = (CustomerState){CUSTOMER_OPEN, NONE, NONE};
    note_served(remainder);
    note_loaded(remainder);
    int32_t count = 0;
    for (int32_t i = 0; i < day->problem->customer_count; i++) {
        if (states[i].stage == CUSTOMER_SERVED)
            continue;
        if (stays_stranded(remainder, i) ||
            (states[i].route != NONE && remainder->routes[states[i].route].stage != STAGE_UNDER_WAY))
            states[i].stage = CUSTOMER_STRANDED;
        else
            states[i].index = count++;
    }
    return count;
}

static Vehicle *split_off(Builder *builder, int32_t route)
{
    Remainder *remainder = builder->remainder;
    const int32_t row = builder->day->routes[route].vehicle;
    const int32_t index = remainder->routes[route].vehicle = remainder->problem.vehicle_count++;
    Vehicle *vehicle = &builder->vehicles[index];
    *vehicle = builder->vehicles[row];
    vehicle->count = 1;
    vehicle->is_split = true;
    vehicle->split_from = row;
    remainder->vehicle_routes[index] = route;
    return vehicle;
}

static void add_vehicle_under_way(Builder *builder, int32_t route)
{
    Problem *problem = &builder->remainder->problem;
    const RouteState *state = &builder->remainder->routes[route];
    const Outset *outset = &state->outset;
    Vehicle *vehicle = split_off(builder, route);
    vehicle->under_way = true;
    vehicle->anchor = problem->customer_count++;
    vehicle->home = problem->depot_count;
    vehicle->shift.open = outset->time;
    builder->depots[problem->depot_count++] =
        (Depot){.place = day_place(builder->day, outset->site), .hours = {outset->time, outset->time}};
    builder->depots[problem->depot_count++] =
        builder->depots[vehicle->end_depot == NONE ? vehicle->depot : vehicle->end_depot];
    leave_allowance(builder->job, problem, &state->history, outset, vehicle);
    problem->has_change_costs |= vehicle->recall_cost > 0;
}

/* Routes that have begun take their vehicles first. Of the others, each is a vehicle of its own only where a
 * change has a cost. */
static void add_vehicles(Builder *builder)
{
    const Day *day = builder->day;
    for (int32_t i = 0; i < day->problem->vehicle_count; i++) {
        Vehicle *vehicle = &builder->vehicles[i];
        *vehicle = day->problem->vehicles[i];
        vehicle->shift.open = larger(vehicle->shift.open, day->now);
        builder->remainder->vehicle_routes[i] = NONE;
    }
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < day->route_count && !job_aborted(builder->job); i++) {
            const RouteStage stage = builder->remainder->routes[i].stage;
            const int32_t row = day->routes[i].vehicle;
            if (row == NONE || (stage == STAGE_PLANNED) != (pass == 1))
                continue;
            if (stage == STAGE_UNDER_WAY)
                add_vehicle_under_way(builder, i);
            else if (stage == STAGE_RESTED)
                leave_allowance_after_break(builder->job, &builder->remainder->routes[i].history,
                                            split_off(builder, i));
            else if (stage == STAGE_PLANNED && day->change_cost > 0 && builder->vehicles[row].count > 0 &&
                     day->problem->vehicles[row].count > 1)
                split_off(builder, i);
            else if (stage == STAGE_PLANNED)
                continue;
            builder->vehicles[row].count -= builder->vehicles[row].count > 0;
        }
    }
}

static Goods *goods_of(const Builder *builder, int32_t route)
{
    return builder->goods + (size_t)route * builder->day->problem->dimensions;
}

static void put_on_board(const Builder *builder, Customer *customer, int32_t route)
{
    customer->on_board = true;
    customer->vehicle = builder->remainder->routes[route].vehicle;
    customer->release_time = -INFINITY;
    customer->optional = false;
    customer->prize = 0;
    customer->rank = 0;
}

/* Goods on board rank before all else. What is left of a pair is a customer like any other. */
static void add_customer(Builder *builder, int32_t original)
{
    Remainder *remainder = builder->remainder;
    const CustomerState *state = &remainder->customers[original];
    Customer *customer = &builder->customers[state->index];
    *customer = builder->day->problem->customers[original];
    remainder->originals[state->index] = original;
    customer->rank += remainder->problem.rank_count - builder->day->problem->rank_count;
    if (customer->end != PAIR_NONE)
        customer->partner = remainder->customers[customer->partner].index;
    if (customer->end != PAIR_NONE && customer->partner == NONE) {
        customer->demand = customer->end == PAIR_DELIVERY ? customer->freight : NOTHING;
        customer->end = PAIR_NONE;
        customer->freight = NULL;
    }
    if (state->route != NONE) {
        put_on_board(builder, customer, state->route);
        add_goods(builder->day, original, goods_of(builder, state->route));
    }
}

/* Its pickup is all that goes back to the depot. */
static void add_anchor(Builder *builder, int32_t route)
{
    static const TimeWindow ALWAYS = {-INFINITY, INFINITY};
    const Problem *problem = builder->day->problem;
    RouteState *state = &builder->remainder->routes[route];
    const Vehicle *vehicle = &builder->vehicles[state->vehicle];
    const Goods *goods = goods_of(builder, route);
    state->shortage = find_shortage(builder->day, &state->history, goods);
    double *returning = JOB_NEW(builder->job, double, problem->dimensions);
    for (int32_t i = 0; returning && i < problem->dimensions; i++)
        returning[i] = returning_load(problem, &state->history, goods[i], i);
    Customer *anchor = &builder->customers[vehicle->anchor];
    *anchor = plain_customer();
    anchor->place = builder->depots[vehicle->home].place;
    anchor->window_count = 1;
    anchor->windows = &ALWAYS;
    anchor->demand = NOTHING;
    anchor->pickup = returning;
    anchor->skills = vehicle->skills;
    anchor->vehicle = state->vehicle;
    anchor->on_board = true;
    anchor->is_waypoint = !state->outset.is_set_up;
    builder->remainder->originals[vehicle->anchor] = NONE;
}

static void add_planned_stop(Remainder *remainder, int32_t stop, int32_t row)
{
    remainder->plan_rows[remainder->plan->stop_count] = row;
    remainder->plan->stops[remainder->plan->stop_count++] = stop;
}

static void lock(Builder *builder, int32_t customer)
{
    Remainder *remainder = builder->remainder;
    if (!remainder->locked)
        remainder->locked = JOB_NEW(builder->job, bool, remainder->problem.customer_count);
    if (remainder->locked)
        remainder->locked[customer] = true;
}

/* The customers of a route that has stopped are left out, and pay for a change wherever they go. */
static void add_planned_route(Builder *builder, int32_t route)
{
    const Day *day = builder->day;
    Remainder *remainder = builder->remainder;
    RoutePlan *plan = remainder->plan;
    const RouteState *state = &remainder->routes[route];
    const int32_t first = plan->stop_count;
    if (state->stage == STAGE_UNDER_WAY) {
        add_planned_stop(remainder, builder->vehicles[state->vehicle].anchor,
                         last_entry(&state->history)->row);
        lock(builder, builder->vehicles[state->vehicle].anchor);
    }
    for (int32_t i = 0; i < state->history.pending_count; i++) {
        const Entry *entry = &state->history.pending[i];
        const int32_t stop = entry->customer == NONE ? NONE : remainder->customers[entry->customer].index;
        if (stop != NONE && day->change_cost > 0 && !builder->customers[stop].on_board) {
            builder->customers[stop].usual_vehicle = state->vehicle;
            builder->customers[stop].change_cost = day->change_cost;
            remainder->problem.has_change_costs = true;
        }
        if (state->stage == STAGE_STOPPED || (stop == NONE && entry->kind != VISIT_RELOAD))
            continue;
        add_planned_stop(remainder, stop == NONE ? RELOAD : stop, entry->row);
        if (stop != NONE && day->locked && day->locked[entry->customer])
            lock(builder, stop);
    }
    remainder->plan_routes[plan->route_count] = route;
    if (plan->stop_count > first)
        plan->routes[plan->route_count++] =
            (Route){state->vehicle, plan->stop_count - first, plan->stops + first};
}

static bool make_room(Builder *builder, int32_t open_customers)
{
    Job *job = builder->job;
    const Day *day = builder->day;
    Remainder *remainder = builder->remainder;
    Problem *problem = &remainder->problem;
    int32_t under_way = 0;
    int32_t stops = day->route_count;
    for (int32_t i = 0; i < day->route_count; i++) {
        under_way += remainder->routes[i].stage == STAGE_UNDER_WAY;
        stops += remainder->routes[i].history.pending_count;
    }
    *problem = *day->problem;
    problem->customer_count = open_customers + under_way;
    problem->rank_count += under_way > 0;
    problem->customers = builder->customers = JOB_NEW(job, Customer, problem->customer_count);
    problem->depots = builder->depots = JOB_NEW(job, Depot, problem->depot_count + 2 * under_way);
    problem->vehicles = builder->vehicles = JOB_NEW(job, Vehicle, problem->vehicle_count + day->route_count);
    builder->goods = JOB_NEW(job, Goods, (size_t)day->route_count * problem->dimensions);
    remainder->originals = JOB_NEW(job, int32_t, problem->customer_count);
    remainder->vehicle_routes = JOB_NEW(job, int32_t, problem->vehicle_count + day->route_count);
    remainder->plan = plan_create_sized(job, problem, day->route_count, stops);
    remainder->plan_routes = JOB_NEW(job, int32_t, day->route_count);
    remainder->plan_rows = JOB_NEW(job, int32_t, stops);
    problem->customer_count = open_customers;
    if (!job_aborted(job))
        memcpy(builder->depots, day->problem->depots, sizeof(Depot) * problem->depot_count);
    return !job_aborted(job);
}

Remainder *remainder_build(Job *job, const Day *day)
{
    Remainder *remainder = JOB_NEW(job, Remainder, 1);
    if (!remainder)
        return NULL;
    *remainder = (Remainder){.day = day,
                             .routes = JOB_NEW(job, RouteState, day->route_count),
                             .customers = JOB_NEW(job, CustomerState, day->problem->customer_count)};
    for (int32_t i = 0; i < day->route_count && !job_aborted(job); i++)
        find_stage(job, day, &day->routes[i], &remainder->routes[i]);
    Builder builder = {.job = job, .day = day, .remainder = remainder};
    if (job_aborted(job) || !make_room(&builder, sort_out_customers(remainder)))
        return NULL;
    add_vehicles(&builder);
    for (int32_t i = 0; i < day->problem->customer_count && !job_aborted(job); i++)
        if (remainder->customers[i].stage == CUSTOMER_OPEN)
            add_customer(&builder, i);
    for (int32_t i = 0; i < day->route_count && !job_aborted(job); i++) {
        if (remainder->routes[i].stage == STAGE_UNDER_WAY)
            add_anchor(&builder, i);
        add_planned_route(&builder, i);
    }
    job_free(job, builder.goods);
    return job_aborted(job) ? NULL : remainder;
}

const Outset *remainder_outset(const Remainder *remainder, int32_t vehicle)
{
    return vehicle != NONE && remainder->problem.vehicles[vehicle].under_way
               ? &remainder->routes[remainder->vehicle_routes[vehicle]].outset
               : NULL;
}

int32_t remainder_next_customer(const Remainder *remainder, Route route)
{
    const Outset *outset = remainder_outset(remainder, route.vehicle);
    const int32_t next = outset && outset->next >= 0 ? remainder->customers[outset->next].index : NONE;
    return next != NONE && route.stop_count > 1 && route.stops[1] == next ? next : NONE;
}

void remainder_restate(const Remainder *remainder, int32_t vehicle, Rule rule, double *value, double *limit)
{
    const Outset *outset = remainder_outset(remainder, vehicle);
    if (!outset)
        return;
    const Vehicle *own = &remainder->problem.vehicles[vehicle];
    const Vehicle *whole = &remainder->day->problem->vehicles[own->split_from];
    const struct {
        Rule rule;
        double used, limit;
    } limits[] = {{RULE_MAX_DURATION, outset->used.duration, whole->max_duration},
                  {RULE_MAX_DISTANCE, outset->used.distance, whole->max_distance},
                  {RULE_MAX_STOPS, outset->used.stops - 1, whole->max_stops},
                  {RULE_MAX_TRIPS, larger(outset->used.trips, !own->must_call) - 1, whole->max_trips}};
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        if (limits[i].rule == rule) {
            *value += limits[i].used;
            *limit = limits[i].limit;
        }
    }
}

bool remainder_excuses(const Remainder *remainder, Route route, const Violation *violation)
{
    const Outset *outset = remainder_outset(remainder, route.vehicle);
    return outset && ((outset->where == WHERE_FINISHED && route.stop_count == 1) ||
                      (violation->position <= 0 && violation->rule != RULE_BREAK));
}
