/*
 * Tries each kind of vehicle on each customer that is left out. That some vehicle could serve it alone, or
 * that none could, is always exact. The finer points have budgets, so that a huge plan is explained quickly.
 */
#include "model/diagnose.h"

#include <string.h>

#include "model/chains.h"
#include "model/check.h"
#include "model/kinds.h"
#include "model/obstacle.h"
#include "model/rules/eligibility.h"
#include "model/rules/families.h"
#include "model/rules/limits.h"
#include "model/schedule.h"

/* Each is worth a few tenths of a second. */
#define TRIAL_BUDGET 2e6     /* vehicles tried only to count those that could serve */
#define INSERTION_BUDGET 1e7 /* stops passed over in pricing optional customers */
#define BLAME_BUDGET 2e6     /* the same, in finding what keeps required ones off the routes */
#define CHAIN_BUDGET 1e8     /* cells of the matrix read for ways through other customers */

/* Where the direct legs exist a faster way is rare, and is worth looking for only in a small matrix. */
enum { MAX_CUSTOMERS_FOR_SHORT_CUTS = 2000 };

/* Rows of vehicles that differ only in their count. */
typedef struct Kind {
    int32_t vehicle;
    double count, in_use;
} Kind;

typedef struct Examiner {
    Job *job;
    const Problem *problem;
    const RoutePlan *plan;
    Kind *rows; /* one for each vehicle */
    Kind *kinds;
    int32_t kind_count;
    Kind fleet;     /* all together */
    Link **chains;  /* for each depot and heading, once needed */
    int32_t *stops; /* room for any route and one more stop */
    double distance, chain_budget;
    double trials_each, insertions_each, blames_each;
} Examiner;

static void add_to_kind(Kind *kind, const Kind *row)
{
    kind->count += row->count;
    kind->in_use += row->in_use;
}

static bool count_kinds(Examiner *examiner)
{
    const Problem *problem = examiner->problem;
    VehicleKinds kinds;
    bool found = kinds_find(examiner->job, problem, &kinds);
    for (int32_t kind = 0; found && kind < kinds.count; kind++) {
        Kind *sum = &examiner->kinds[examiner->kind_count];
        for (int32_t i = kinds.starts[kind]; i < kinds.starts[kind + 1]; i++) {
            Kind *row = &examiner->rows[kinds.rows[i]];
            double count = usable_count(&problem->vehicles[kinds.rows[i]]);
            *row = (Kind){kinds.rows[i], count, smaller(row->in_use, count)};
            if (sum->count == 0)
                sum->vehicle = row->vehicle;
            add_to_kind(sum, row);
        }
        add_to_kind(&examiner->fleet, sum);
        examiner->kind_count += sum->count > 0;
    }
    kinds_free(examiner->job, &kinds);
    return found;
}

/* NULL once the budget is spent. */
static const Link *chains_of(Examiner *examiner, int32_t depot, Heading heading)
{
    Link **links = &examiner->chains[(size_t)depot * HEADING_COUNT + heading];
    if (!*links && examiner->chain_budget > 0) {
        examiner->chain_budget -=
            (double)examiner->problem->customer_count * examiner->problem->customer_count;
        *links = chains_find(examiner->job, examiner->problem, depot, heading);
    }
    return *links;
}

/* A second look at a customer that the direct legs cannot serve. */
static Diagnosis try_by_way_of_others(Examiner *examiner, int32_t customer, Diagnosis direct)
{
    const Problem *problem = examiner->problem;
    const Vehicle *vehicle = &problem->vehicles[direct.vehicle];
    bool has_legs = direct.cause > CAUSE_NO_WAY_BACK;
    if (has_legs && problem->customer_count > MAX_CUSTOMERS_FOR_SHORT_CUTS)
        return direct;
    Diagnosis unchained = has_legs ? direct : obstacle(CAUSE_NO_CHAIN, direct.vehicle, 0, 0);
    const Link *out = chains_of(examiner, vehicle->depot, HEADING_OUT);
    const Link *back =
        vehicle->end_depot == NONE ? NULL : chains_of(examiner, vehicle->end_depot, HEADING_BACK);
    if (!out || (!back && vehicle->end_depot != NONE))
        return unchained;

    Diagnosis fastest = obstacle_estimate(problem, (RoundTrip){direct.vehicle,
                                                               customer,
                                                               {0, out[customer].duration},
                                                               {0, back ? back[customer].duration : 0}});
    if (fastest.cause != CAUSE_FLEET)
        return has_legs ? direct : fastest;
    int32_t stops[MAX_CHAIN];
    Route route = {direct.vehicle, chains_join(out, back, customer, stops), stops};
    return route.stop_count > 1 && route_is_valid(problem, route) ? fastest : unchained;
}

static Leg leg_between(const Problem *problem, int32_t from, int32_t to)
{
    return to == NONE ? (Leg){0, 0} : travel_leg(&problem->travel, from, to);
}

/* Exact unless the vehicle cannot come closer than `closest`. */
static Diagnosis try_vehicle(Examiner *examiner, int32_t vehicle, int32_t customer, Diagnosis closest)
{
    const Problem *problem = examiner->problem;
    Route alone = {vehicle, 1, &customer};
    int32_t place = problem->customers[customer].place;
    Diagnosis found = obstacle_estimate(
        problem, (RoundTrip){vehicle, customer, leg_between(problem, route_place(problem, alone, -1), place),
                             leg_between(problem, place, route_place(problem, alone, 1))});
    if (found.cause == CAUSE_FLEET || (found.cause > CAUSE_LATE_START && comes_closer(found, closest)))
        found = obstacle_on_the_way(examiner->job, problem, vehicle, customer);
    if (problem->travel.kind == TRAVEL_MATRIX && found.cause >= CAUSE_NO_WAY_THERE &&
        found.cause != CAUSE_FLEET && found.cause != CAUSE_LATE_START)
        return try_by_way_of_others(examiner, customer, found);
    return found;
}

static void keep_cheaper(Diagnosis *cheapest, Diagnosis offer)
{
    if (cheapest->cause == CAUSE_NONE || offer.value < cheapest->value)
        *cheapest = offer;
}

static void price_own_route(const Examiner *examiner, int32_t vehicle, int32_t customer, Diagnosis *cheapest)
{
    const Problem *problem = examiner->problem;
    RouteMeasure alone;
    route_measure(problem, (Route){vehicle, 1, &customer}, &alone);
    double added = alone.value;
    if (problem->objective == OBJECTIVE_PRODUCT)
        added = examiner->distance + alone.value * (examiner->plan->route_count + 1);
    if (alone.valid)
        keep_cheaper(cheapest, (Diagnosis){CAUSE_PRIZE, vehicle, NONE, added, 0, true, 0});
}

static RouteMeasure measure_with(const Examiner *examiner, Route route, int32_t customer, int32_t position)
{
    memcpy(examiner->stops, route.stops, sizeof(int32_t) * (size_t)position);
    examiner->stops[position] = customer;
    memcpy(examiner->stops + position + 1, route.stops + position,
           sizeof(int32_t) * (size_t)(route.stop_count - position));
    RouteMeasure measure;
    route_measure(examiner->problem, (Route){route.vehicle, route.stop_count + 1, examiner->stops}, &measure);
    return measure;
}

/* Those that it would break in the place where it breaks fewest. None if the budget does not show that. */
static uint32_t rules_in_the_way(const Examiner *examiner, int32_t customer)
{
    uint32_t fewest = UINT32_MAX;
    double budget = examiner->blames_each;
    for (int32_t i = 0; i < examiner->plan->route_count && !job_aborted(examiner->job); i++) {
        const Route route = examiner->plan->routes[i];
        const bool may_serve = vehicle_may_serve(examiner->problem, route.vehicle, customer);
        for (int32_t position = 0; may_serve && position <= route.stop_count && budget > 0; position++) {
            const RouteMeasure measure = measure_with(examiner, route, customer, position);
            uint32_t broken = 0;
            for (int rule = 0; rule < RULE_COUNT; rule++)
                broken |= (uint32_t)(measure.excess[rule] > 0) << rule;
            fewest = __builtin_popcount(broken) < __builtin_popcount(fewest) ? broken : fewest;
            budget -= measure.times.effort;
        }
        if (--budget <= 0)
            return 0;
    }
    return fewest == UINT32_MAX ? 0 : fewest;
}

/* Returns the effort that it spent. */
static double price_in_route(Examiner *examiner, Route route, int32_t customer, double budget,
                             Diagnosis *cheapest)
{
    const Problem *problem = examiner->problem;
    double weight = problem->objective == OBJECTIVE_PRODUCT ? examiner->plan->route_count : 1;
    double rate = weight * objective_rates(problem, &problem->vehicles[route.vehicle]).distance;
    int32_t place = problem->customers[customer].place;
    RouteMeasure before;
    route_measure(problem, route, &before);
    double spent = route.stop_count + before.times.effort;
    for (int32_t position = 0; before.valid && position <= route.stop_count && spent < budget; position++) {
        int32_t from = route_place(problem, route, position - 1);
        int32_t to = route_place(problem, route, position);
        double detour = leg_between(problem, from, place).distance +
                        leg_between(problem, place, to).distance - leg_between(problem, from, to).distance;
        if (detour == INFINITY || (cheapest->cause != CAUSE_NONE && rate * detour >= cheapest->value))
            continue;
        const RouteMeasure after = measure_with(examiner, route, customer, position);
        spent += after.times.effort;
        if (after.valid)
            keep_cheaper(cheapest,
                         obstacle(CAUSE_PRIZE, route.vehicle, weight * (after.value - before.value), 0));
    }
    return spent;
}

/* What an optional customer would add on a route of its own, by the cheapest spare vehicle and by any. */
typedef struct Prices {
    Diagnosis spare, any;
} Prices;

/* It is too dear if there is room for it somewhere, or if even a further vehicle would not pay. */
static Diagnosis weigh_prize(Examiner *examiner, int32_t customer, Prices prices, Diagnosis closest)
{
    const Problem *problem = examiner->problem;
    double prize = problem->customers[customer].prize;
    Diagnosis cheapest = problem->objective == OBJECTIVE_VEHICLES ? (Diagnosis){0} : prices.spare;
    double budget = examiner->insertions_each;
    for (int32_t i = 0; i < examiner->plan->route_count && budget > 0 && !job_aborted(examiner->job); i++) {
        Route route = examiner->plan->routes[i];
        budget--;
        if (vehicle_may_serve(problem, route.vehicle, customer))
            budget -= price_in_route(examiner, route, customer, budget, &cheapest);
    }
    if (cheapest.cause == CAUSE_NONE)
        cheapest = prices.spare.cause == CAUSE_NONE && prices.any.value >= prize ? prices.any : prices.spare;
    cheapest.limit = prize;
    return cheapest.cause == CAUSE_NONE ? closest : cheapest;
}

static Diagnosis diagnose_customer(Examiner *examiner, int32_t customer)
{
    const Customer *order = &examiner->problem->customers[customer];
    const Kind *kinds = order->vehicle == NONE ? examiner->kinds : &examiner->rows[order->vehicle];
    int32_t kind_count = order->vehicle == NONE ? examiner->kind_count : kinds->count > 0;
    Diagnosis closest = {.cause = CAUSE_NO_VEHICLE, .vehicle = order->vehicle, .index = NONE};
    Kind able = {0};
    Prices prices = {0};
    for (int32_t i = 0; i < kind_count && !job_aborted(examiner->job); i++) {
        if (able.count > 0 && i > examiner->trials_each) {
            able = examiner->fleet;
            break;
        }
        Diagnosis found = try_vehicle(examiner, kinds[i].vehicle, customer, closest);
        if (comes_closer(found, closest))
            closest = found;
        if (found.cause != CAUSE_FLEET)
            continue;
        add_to_kind(&able, &kinds[i]);
        if (order->optional)
            price_own_route(examiner, found.vehicle, customer, &prices.any);
        if (order->optional && kinds[i].in_use < kinds[i].count)
            price_own_route(examiner, found.vehicle, customer, &prices.spare);
    }
    if (closest.cause == CAUSE_FLEET) {
        closest.value = able.in_use;
        closest.limit = able.count;
        closest.rules = order->optional ? 0 : rules_in_the_way(examiner, customer);
    }
    /* Only a matrix can offer a way beside others that there is not alone. */
    bool may_fit = closest.cause == CAUSE_FLEET ||
                   (examiner->problem->travel.kind == TRAVEL_MATRIX && closest.cause > CAUSE_LATE_START);
    return order->optional && may_fit ? weigh_prize(examiner, customer, prices, closest) : closest;
}

/* Leaves CAUSE_NONE with the served and CAUSE_FLEET with the others, and shares the budgets among those. */
static void take_stock(Examiner *examiner, Diagnosis *diagnoses)
{
    const Problem *problem = examiner->problem;
    for (int32_t i = 0; i < problem->customer_count; i++)
        diagnoses[i] = (Diagnosis){.cause = CAUSE_FLEET, .vehicle = NONE, .index = NONE};
    for (int32_t i = 0; i < examiner->plan->route_count; i++) {
        Route route = examiner->plan->routes[i];
        examiner->rows[route.vehicle].in_use++;
        if (problem->objective == OBJECTIVE_PRODUCT && !job_aborted(examiner->job))
            examiner->distance += schedule_times(problem, route).distance;
        for (int32_t position = 0; position < route.stop_count; position++)
            if (route.stops[position] != RELOAD)
                diagnoses[route.stops[position]].cause = CAUSE_NONE;
    }
    double left_out = 0;
    double optional = 0;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        left_out += diagnoses[i].cause != CAUSE_NONE;
        optional += diagnoses[i].cause != CAUSE_NONE && problem->customers[i].optional;
    }
    examiner->trials_each = TRIAL_BUDGET / larger(1, left_out);
    examiner->blames_each = BLAME_BUDGET / larger(1, left_out - optional);
    examiner->insertions_each = INSERTION_BUDGET / larger(1, optional);
}

static void examiner_free(Examiner *examiner)
{
    for (size_t i = 0; examiner->chains && i < (size_t)examiner->problem->depot_count * HEADING_COUNT; i++)
        job_free(examiner->job, examiner->chains[i]);
    job_free(examiner->job, examiner->chains);
    job_free(examiner->job, examiner->rows);
    job_free(examiner->job, examiner->kinds);
    job_free(examiner->job, examiner->stops);
}

Diagnosis *diagnose_plan(Job *job, const Problem *problem, const RoutePlan *plan)
{
    Examiner examiner = {.job = job, .problem = problem, .plan = plan, .chain_budget = CHAIN_BUDGET};
    examiner.rows = JOB_NEW(job, Kind, problem->vehicle_count);
    examiner.kinds = JOB_NEW(job, Kind, problem->vehicle_count);
    examiner.chains = JOB_NEW(job, Link *, (size_t)problem->depot_count * HEADING_COUNT);
    examiner.stops = JOB_NEW(job, int32_t, (size_t)plan->stop_count + 1);
    Diagnosis *diagnoses = JOB_NEW(job, Diagnosis, problem->customer_count);
    if (!job_aborted(job))
        take_stock(&examiner, diagnoses);
    if (!job_aborted(job) && count_kinds(&examiner))
        for (int32_t i = 0; i < problem->customer_count && !job_aborted(job); i++)
            if (diagnoses[i].cause != CAUSE_NONE)
                diagnoses[i] = diagnose_customer(&examiner, i);
    examiner_free(&examiner);
    if (!job_aborted(job))
        return diagnoses;
    job_free(job, diagnoses);
    return NULL;
}
