/* Loads. */
#include "model/rules/load.h"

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
        gained += collected_at(customer, dimension) - customer->demand[dimension];
        if (gained > most_gained) {
            most_gained = gained;
            peak.position = peak.end;
        }
    }
    peak.load = peak.demand + most_gained;
    return peak;
}

double route_peak_share(const Problem *problem, Route route)
{
    double share = 0;
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++) {
        const double capacity = problem->vehicles[route.vehicle].capacity[dimension];
        for (int32_t first = 0; first < route.stop_count && capacity > 0;) {
            const Peak peak = trip_peak(problem, route, first, dimension);
            share = larger(share, peak.load / capacity);
            first = peak.end + 1;
        }
    }
    return share;
}

static void add_freight(const Problem *problem, Route route, size_t dimension, double *loads)
{
    double freight = 0;
    for (int32_t i = 0, pairs = 0; i < route.stop_count; i++) {
        const Customer *customer = route.stops[i] == RELOAD ? NULL : &problem->customers[route.stops[i]];
        const int change =
            !customer ? -pairs : (customer->end == PAIR_PICKUP) - (customer->end == PAIR_DELIVERY);
        pairs = pairs + change > 0 ? pairs + change : 0;
        freight = pairs == 0    ? 0
                  : change == 0 ? freight
                                : larger(freight + change * customer->freight[dimension], 0);
        loads[(size_t)(i + 1) * problem->dimensions + dimension] += freight;
    }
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
        add_freight(problem, route, dimension, loads);
    }
}

static void list_features(const Problem *problem, FeatureList *list)
{
    note_feature(list, problem->dimensions > 1, FEATURE_DIMENSIONS, "several dimensions of demand");
    for (int32_t i = 0; i < problem->customer_count; i++)
        for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
            note_feature(list, problem->customers[i].pickup[dimension] > 0, FEATURE_PICKUPS, "pickup");
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
        hash_figure(hash, vehicle->capacity[dimension]);
}

static void check(const RouteCheck *of)
{
    for (int32_t dimension = 0; dimension < of->problem->dimensions; dimension++) {
        double capacity = of->problem->vehicles[of->route.vehicle].capacity[dimension];
        for (int32_t first = 0; first < of->route.stop_count && capacity < INFINITY;) {
            Peak peak = trip_peak(of->problem, of->route, first, dimension);
            if (exceeds(peak.load, capacity))
                report_violation(of, RULE_CAPACITY, peak.position, dimension, peak.load, capacity);
            first = peak.end + 1;
        }
    }
}

static Diagnosis explain(const Problem *problem, const RoundTrip *round_trip)
{
    const int32_t vehicle = round_trip->vehicle;
    const Vehicle *carrier = &problem->vehicles[vehicle];
    const Customer *order = &problem->customers[round_trip->customer];
    Diagnosis worst = obstacle(CAUSE_FLEET, vehicle, 0, 0);
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++) {
        const double demand = order->end == PAIR_NONE ? order->demand[dimension] : order->freight[dimension];
        const double load = larger(demand, order->pickup[dimension]);
        if (!exceeds(load, carrier->capacity[dimension]))
            continue;
        Diagnosis excess = obstacle(load == demand ? CAUSE_DEMAND : CAUSE_PICKUP, vehicle, load,
                                    carrier->capacity[dimension]);
        excess.index = dimension;
        if (comes_closer(worst, excess))
            worst = excess;
    }
    return worst;
}

static double bound_by_load(const Problem *problem, int32_t dimension)
{
    double demand = 0;
    double pickup = 0;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        if (!problem->customers[i].optional) {
            demand += problem->customers[i].demand[dimension];
            pickup += problem->customers[i].pickup[dimension];
        }
    }
    double most = 0;
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        if (problem->vehicles[i].count > 0)
            most = larger(most, problem->vehicles[i].capacity[dimension] * problem->vehicles[i].max_trips);
    return routes_for(larger(demand, pickup), most);
}

static double fewest_routes(const Problem *problem)
{
    double bound = 0;
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
        bound = larger(bound, bound_by_load(problem, dimension));
    return bound;
}

const RuleFamily LOAD_RULES = {list_features, identify, check, explain, fewest_routes};
