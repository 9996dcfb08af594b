/*
 * Tries each kind of vehicle on each customer that is left out. That some vehicle could serve it alone, or
 * that none could, is always exact. The finer points have budgets, so that a huge plan is explained quickly.
 */
#include "model/diagnose.h"

#include "model/chains.h"
#include "model/check.h"
#include "model/drive.h"
#include "model/kinds.h"
#include "model/obstacle.h"
#include "model/punctuality.h"
#include "model/rules/eligibility.h"
#include "model/rules/families.h"
#include "model/rules/limits.h"
#include "model/rules/pairs.h"
#include "model/rules/under_way.h"
#include "model/schedule.h"
#include "model/trips.h"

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
    const Diagnosis *diagnoses;
    Kind *rows; /* one for each vehicle */
    Kind *kinds;
    int32_t kind_count;
    bool has_split_rows;
    Kind fleet;           /* all together */
    Link **chains;        /* for each profile, depot and heading, once needed */
    int32_t *stops;       /* room for any route, a pair and a call at the depot */
    double distance, end; /* of the plan */
    double chain_budget;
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
            examiner->has_split_rows |= problem->vehicles[row->vehicle].is_split;
        }
        add_to_kind(&examiner->fleet, sum);
        examiner->kind_count += sum->count > 0;
    }
    kinds_free(examiner->job, &kinds);
    return found;
}

static size_t chain_count(const Problem *problem)
{
    return (size_t)(1 + problem->further_profiles) * problem->depot_count * HEADING_COUNT;
}

/* NULL once the budget is spent. */
static const Link *chains_of(Examiner *examiner, int32_t profile, int32_t depot, Heading heading)
{
    Link **links =
        &examiner
             ->chains[((size_t)profile * examiner->problem->depot_count + depot) * HEADING_COUNT + heading];
    if (!*links && examiner->chain_budget > 0) {
        examiner->chain_budget -=
            (double)examiner->problem->customer_count * examiner->problem->customer_count;
        *links = chains_find(examiner->job, examiner->problem, profile, depot, heading);
    }
    return *links;
}

static int32_t origin_for(const Problem *problem, int32_t vehicle, int32_t customer)
{
    const Vehicle *carrier = &problem->vehicles[vehicle];
    return loads_for(problem, vehicle, customer) ? carrier->depot : carrier->home;
}

/* A second look at a customer that the direct legs cannot serve. */
static Diagnosis try_by_way_of_others(Examiner *examiner, int32_t customer, Diagnosis direct)
{
    const Problem *problem = examiner->problem;
    const Vehicle *vehicle = &problem->vehicles[direct.vehicle];
    bool has_legs = direct.cause > CAUSE_NO_WAY_BACK;
    if (has_legs && problem->customer_count > MAX_CUSTOMERS_FOR_SHORT_CUTS)
        return direct;
    /* With ways, legs that exist may still not join up. */
    Diagnosis unchained = has_legs || vehicle_travel(problem, vehicle)->ways
                              ? direct
                              : obstacle(CAUSE_NO_CHAIN, direct.vehicle, 0, 0);
    const Link *out =
        chains_of(examiner, vehicle->profile, origin_for(problem, direct.vehicle, customer), HEADING_OUT);
    const Link *back = vehicle->end_depot == NONE
                           ? NULL
                           : chains_of(examiner, vehicle->profile, vehicle->end_depot, HEADING_BACK);
    if (!out || (!back && vehicle->end_depot != NONE))
        return unchained;

    Diagnosis fastest = obstacle_estimate(problem, (RoundTrip){direct.vehicle,
                                                               customer,
                                                               {0, out[customer].duration},
                                                               {0, back ? back[customer].duration : 0}});
    if (fastest.cause != CAUSE_FLEET)
        return has_legs ? direct : fastest;
    int32_t stops[MAX_CHAIN + 1];
    const Route route = settle_trips(problem, direct.vehicle, stops, chains_join(out, back, customer, stops));
    for (int32_t i = 0; i < route.stop_count; i++)
        fastest.needs_served |=
            route.stops[i] != RELOAD && examiner->diagnoses[route.stops[i]].cause == CAUSE_NONE;
    return route.stop_count > 1 && route_is_valid(problem, route) ? fastest : unchained;
}

/* Exact unless the vehicle cannot come closer than `closest`. */
static Diagnosis try_vehicle(Examiner *examiner, int32_t vehicle, int32_t customer, Diagnosis closest)
{
    const Problem *problem = examiner->problem;
    if (problem->customers[customer].end != PAIR_NONE)
        return obstacle_to_pair(examiner->job, problem, vehicle, customer);
    Route alone = {vehicle, 1, &customer};
    const Vehicle *carrier = &problem->vehicles[vehicle];
    const int32_t origin = problem->depots[origin_for(problem, vehicle, customer)].place;
    int32_t place = problem->customers[customer].place;
    Diagnosis found = obstacle_estimate(
        problem, (RoundTrip){vehicle, customer, least_leg(problem, carrier, origin, place),
                             least_leg(problem, carrier, place, route_place(problem, alone, 1))});
    if (found.cause == CAUSE_FLEET || (found.cause > CAUSE_LATE_START && comes_closer(found, closest)))
        found = obstacle_on_the_way(examiner->job, problem, vehicle, customer);
    if (problem->travel.kind == TRAVEL_MATRIX && found.cause >= CAUSE_NO_WAY_THERE &&
        found.cause != CAUSE_FLEET && found.cause != CAUSE_LATE_START)
        return try_by_way_of_others(examiner, customer, found);
    return found;
}

/* `measure` is of the route that would serve it. */
static void keep_cheaper(const Examiner *examiner, Diagnosis *cheapest, Diagnosis offer,
                         const RouteMeasure *measure)
{
    offer.delays_end = examiner->problem->objective == OBJECTIVE_MAKESPAN &&
                       (examiner->plan->route_count == 0 || exceeds(measure->times.end, examiner->end));
    if (measure->valid && (cheapest->cause == CAUSE_NONE || offer.delays_end < cheapest->delays_end ||
                           (offer.delays_end == cheapest->delays_end && offer.value < cheapest->value)))
        *cheapest = offer;
}

static void price_own_route(const Examiner *examiner, int32_t vehicle, int32_t customer, Diagnosis *cheapest)
{
    const Problem *problem = examiner->problem;
    RouteMeasure alone;
    int32_t stops[MAX_LONE_STOPS];
    route_measure(problem, lone_route(problem, vehicle, customer, stops), &alone);
    Diagnosis offer = obstacle(CAUSE_PRIZE, vehicle, alone.value, 0);
    offer.own_route = true;
    if (problem->objective == OBJECTIVE_PRODUCT)
        offer.value += examiner->distance + alone.times.distance * examiner->plan->route_count;
    keep_cheaper(examiner, cheapest, offer, &alone);
}

/* The stops that a customer and its partner would come before. */
typedef struct Spot {
    int32_t first, second;
} Spot;

static Spot next_spot(const Examiner *examiner, Route route, int32_t customer, Spot spot)
{
    const bool goes_on = examiner->problem->customers[customer].end != PAIR_NONE &&
                         spot.second < route.stop_count && route.stops[spot.second] != RELOAD;
    return goes_on ? (Spot){spot.first, spot.second + 1} : (Spot){spot.first + 1, spot.first + 1};
}

/* A vehicle that is under way has to fetch the customer's goods, and has a trip left for that. */
static bool may_fetch(const Problem *problem, Route route, int32_t customer)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    return vehicle->max_trips > 1 && needs_call(problem, vehicle, customer);
}

/* It lasts until the next call. */
static Route route_with(const Examiner *examiner, Route route, int32_t customer, Spot spot)
{
    const int32_t partner = examiner->problem->customers[customer].partner;
    const bool fetches =
        may_fetch(examiner->problem, route, customer) && spot.first <= first_trip_length(route);
    int32_t count = 0;
    for (int32_t i = 0; i <= route.stop_count; i++) {
        if (i == spot.first && fetches)
            examiner->stops[count++] = RELOAD;
        if (i == spot.first)
            examiner->stops[count++] = customer;
        if (i == spot.second && partner != NONE)
            examiner->stops[count++] = partner;
        if (i < route.stop_count)
            examiner->stops[count++] = route.stops[i];
    }
    return settle_trips(examiner->problem, route.vehicle, examiner->stops, count);
}

static RouteMeasure measure_with(const Examiner *examiner, Route route, int32_t customer, Spot spot)
{
    RouteMeasure measure;
    route_measure(examiner->problem, route_with(examiner, route, customer, spot), &measure);
    return measure;
}

/* Those that it would break in the place where it breaks fewest. None if the budget does not show that. */
static uint32_t rules_in_the_way(const Examiner *examiner, int32_t customer, bool *for_punctuality)
{
    uint32_t fewest = UINT32_MAX;
    double budget = examiner->blames_each;
    for (int32_t i = 0; i < examiner->plan->route_count && !job_aborted(examiner->job); i++) {
        const Route route = examiner->plan->routes[i];
        const bool may_serve = vehicle_may_serve(examiner->problem, route.vehicle, customer);
        for (Spot spot = {0, 0}; may_serve && spot.first <= route.stop_count && budget > 0;
             spot = next_spot(examiner, route, customer, spot)) {
            const RouteMeasure measure = measure_with(examiner, route, customer, spot);
            uint32_t broken = 0;
            for (int rule = 0; rule < RULE_COUNT; rule++)
                broken |= (uint32_t)(measure.excess[rule] > 0) << rule;
            if (!(broken >> RULE_ON_BOARD & 1))
                fewest = __builtin_popcount(broken) < __builtin_popcount(fewest) ? broken : fewest;
            if (broken == 1U << RULE_MAX_DURATION && !*for_punctuality)
                *for_punctuality = punctuality_makes_too_long(examiner->job, examiner->problem,
                                                              route_with(examiner, route, customer, spot));
            budget -= measure.times.effort;
        }
        if (--budget <= 0)
            return 0;
    }
    return fewest == UINT32_MAX ? 0 : fewest;
}

/* A vehicle that could fetch its goods and serve it, but not after those that it has on board; or NONE. */
static int32_t laden_vehicle(const Examiner *examiner, int32_t customer)
{
    const Problem *problem = examiner->problem;
    double budget = examiner->blames_each;
    for (int32_t i = 0; i < examiner->plan->route_count && budget-- > 0 && !job_aborted(examiner->job); i++) {
        Route route = examiner->plan->routes[i];
        int32_t stops[MAX_LONE_STOPS];
        if (!may_fetch(problem, route, customer) ||
            !route_is_valid(problem, lone_route(problem, route.vehicle, customer, stops)))
            continue;
        route.stop_count = first_trip_length(route);
        bool has_goods = false;
        for (int32_t at = 1; at < route.stop_count; at++)
            has_goods |= problem->customers[route.stops[at]].on_board;
        const RouteMeasure after =
            measure_with(examiner, route, customer, (Spot){route.stop_count, route.stop_count});
        if (has_goods && !after.valid)
            return route.vehicle;
        budget -= after.times.effort;
    }
    return NONE;
}

/* Returns the effort that it spent. */
static double price_in_route(Examiner *examiner, Route route, int32_t customer, double budget,
                             Diagnosis *cheapest)
{
    const Problem *problem = examiner->problem;
    double weight = problem->objective == OBJECTIVE_PRODUCT ? examiner->plan->route_count : 1;
    double rate = weight * objective_rates(problem, &problem->vehicles[route.vehicle]).distance;
    const Vehicle *carrier = &problem->vehicles[route.vehicle];
    int32_t place = problem->customers[customer].place;
    RouteMeasure before;
    route_measure(problem, route, &before);
    double spent = route.stop_count + before.times.effort;
    for (Spot spot = {0, 0}; before.valid && spot.first <= route.stop_count && spent < budget;
         spot = next_spot(examiner, route, customer, spot)) {
        int32_t from = route_place(problem, route, spot.first - 1);
        int32_t to = route_place(problem, route, spot.first);
        double detour = least_leg(problem, carrier, from, place).distance +
                        least_leg(problem, carrier, place, to).distance -
                        least_leg(problem, carrier, from, to).distance;
        spent += spot.second > spot.first;
        if (detour == INFINITY ||
            (cheapest->cause != CAUSE_NONE && !cheapest->delays_end && rate * detour >= cheapest->value))
            continue;
        const RouteMeasure after = measure_with(examiner, route, customer, spot);
        const double added =
            after.value - before.value + (weight - 1) * (after.times.distance - before.times.distance);
        spent += after.times.effort;
        keep_cheaper(examiner, cheapest, obstacle(CAUSE_PRIZE, route.vehicle, added, 0), &after);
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
    double prize = joint_prize(problem, customer);
    Diagnosis cheapest = problem->objective == OBJECTIVE_VEHICLES ? (Diagnosis){0} : prices.spare;
    double budget = examiner->insertions_each;
    for (int32_t i = 0; i < examiner->plan->route_count && budget > 0 && !job_aborted(examiner->job); i++) {
        Route route = examiner->plan->routes[i];
        budget--;
        if (vehicle_may_serve(problem, route.vehicle, customer))
            budget -= price_in_route(examiner, route, customer, budget, &cheapest);
    }
    if (cheapest.cause == CAUSE_NONE)
        cheapest = prices.spare.cause == CAUSE_NONE && (prices.any.value >= prize || prices.any.delays_end)
                       ? prices.any
                       : prices.spare;
    cheapest.limit = prize;
    return cheapest.cause == CAUSE_NONE ? closest : cheapest;
}

static Diagnosis diagnose_customer(Examiner *examiner, int32_t customer)
{
    const Customer *order = &examiner->problem->customers[customer];
    const int32_t partners =
        order->end == PAIR_NONE ? NONE : examiner->problem->customers[order->partner].vehicle;
    const int32_t own = order->vehicle == NONE ? partners : order->vehicle;
    if (partners != NONE && partners != own)
        return obstacle(CAUSE_TWO_VEHICLES, own, 0, 0);
    const bool has_choice = own == NONE || examiner->has_split_rows;
    const Kind *kinds = has_choice ? examiner->kinds : &examiner->rows[own];
    int32_t kind_count = has_choice ? examiner->kind_count : kinds->count > 0;
    Diagnosis closest = obstacle(CAUSE_NO_VEHICLE, own, 0, 0);
    Kind able = {0};
    Prices prices = {0};
    for (int32_t i = 0; i < kind_count && !job_aborted(examiner->job); i++) {
        if (own != NONE && !is_of_row(examiner->problem, kinds[i].vehicle, own))
            continue;
        if (own == NONE && able.count > 0 && i > examiner->trials_each) {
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
        closest.rules = order->optional ? 0 : rules_in_the_way(examiner, customer, &closest.for_punctuality);
        const int32_t laden =
            order->optional || able.in_use < able.count ? NONE : laden_vehicle(examiner, customer);
        closest.is_laden = laden != NONE;
        closest.vehicle = closest.is_laden ? laden : closest.vehicle;
    }
    /* Only a matrix can offer a way beside others that there is not alone. */
    bool may_fit = closest.cause == CAUSE_FLEET ||
                   (examiner->problem->travel.kind == TRAVEL_MATRIX && closest.cause > CAUSE_LATE_START);
    if (order->optional && may_fit)
        closest = weigh_prize(examiner, customer, prices, closest);
    /* A free vehicle is of no use if the way to it is taken, and it fits on no route. */
    bool is_cut_off = closest.cause == CAUSE_FLEET && closest.needs_served && able.in_use < able.count &&
                      (order->optional || closest.rules != 0);
    return is_cut_off ? obstacle(CAUSE_NO_CHAIN, closest.vehicle, 0, 0) : closest;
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
        if ((problem->objective == OBJECTIVE_PRODUCT || problem->objective == OBJECTIVE_MAKESPAN) &&
            !job_aborted(examiner->job)) {
            const RouteTimes times = schedule_times(problem, route);
            examiner->distance += times.distance;
            examiner->end = larger(examiner->end, times.end);
        }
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

static void diagnose_if_left_out(Examiner *examiner, Diagnosis *diagnoses, int32_t customer)
{
    const int32_t partner = examiner->problem->customers[customer].partner;
    if (diagnoses[customer].cause == CAUSE_NONE)
        return;
    diagnoses[customer] = partner != NONE && partner < customer && diagnoses[partner].cause != CAUSE_NONE
                              ? diagnoses[partner]
                              : diagnose_customer(examiner, lead_of(examiner->problem, customer));
}

static void examiner_free(Examiner *examiner)
{
    for (size_t i = 0; examiner->chains && i < chain_count(examiner->problem); i++)
        job_free(examiner->job, examiner->chains[i]);
    job_free(examiner->job, examiner->chains);
    job_free(examiner->job, examiner->rows);
    job_free(examiner->job, examiner->kinds);
    job_free(examiner->job, examiner->stops);
}

Diagnosis *diagnose_plan(Job *job, const Problem *problem, const RoutePlan *plan)
{
    Examiner examiner = {
        .job = job, .problem = problem, .plan = plan, .end = -INFINITY, .chain_budget = CHAIN_BUDGET};
    examiner.rows = JOB_NEW(job, Kind, problem->vehicle_count);
    examiner.kinds = JOB_NEW(job, Kind, problem->vehicle_count);
    examiner.chains = JOB_NEW(job, Link *, chain_count(problem));
    examiner.stops = JOB_NEW(job, int32_t, (size_t)plan->stop_count + 3);
    Diagnosis *diagnoses = JOB_NEW(job, Diagnosis, problem->customer_count);
    examiner.diagnoses = diagnoses;
    if (!job_aborted(job))
        take_stock(&examiner, diagnoses);
    if (!job_aborted(job) && count_kinds(&examiner))
        for (int32_t i = 0; i < problem->customer_count && !job_aborted(job); i++)
            diagnose_if_left_out(&examiner, diagnoses, i);
    examiner_free(&examiner);
    if (!job_aborted(job))
        return diagnoses;
    job_free(job, diagnoses);
    return NULL;
}
