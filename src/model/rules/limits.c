/* max_duration, max_distance, max_stops and max_trips. */
#include "model/rules/limits.h"

#include "model/trips.h"

int32_t usable_count(const Vehicle *vehicle)
{
    return vehicle->max_stops > 0 ? vehicle->count : 0;
}

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        note_feature(list, vehicle->max_duration < INFINITY, FEATURE_MAX_DURATION, "max_duration");
        note_feature(list, vehicle->max_distance < INFINITY, FEATURE_MAX_DISTANCE, "max_distance");
        note_feature(list, vehicle->max_stops < INT32_MAX, FEATURE_MAX_STOPS, "max_stops");
        note_feature(list, vehicle->max_trips > 1, FEATURE_TRIPS, "max_trips");
    }
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    (void)problem;
    hash_figure(hash, vehicle->max_duration);
    hash_figure(hash, vehicle->max_distance);
    hash_figure(hash, vehicle->max_stops);
    hash_figure(hash, vehicle->max_trips);
}

static void report_excess(const RouteCheck *of, Rule rule, double excess, double limit)
{
    if (excess > 0)
        report_violation(of, rule, of->route.stop_count, NONE, limit + excess, limit);
}

static void check(const RouteCheck *of)
{
    const Vehicle *vehicle = &of->problem->vehicles[of->route.vehicle];
    int32_t reloads = 0;
    for (int32_t i = 0; i < of->route.stop_count; i++)
        reloads += of->route.stops[i] == RELOAD;
    /* A duration is compared at the scale of the clock, whose rounding it carries. */
    report_excess(of, RULE_MAX_DURATION, excess_over(of->times.end, of->times.start + vehicle->max_duration),
                  vehicle->max_duration);
    report_excess(of, RULE_MAX_DISTANCE, excess_over(of->times.distance, vehicle->max_distance),
                  vehicle->max_distance);
    report_excess(of, RULE_MAX_STOPS, (double)of->route.stop_count - reloads - vehicle->max_stops,
                  vehicle->max_stops);
    report_excess(of, RULE_MAX_TRIPS,
                  reloads + 1.0 - calls_first(of->problem, of->route) - vehicle->max_trips,
                  vehicle->max_trips);
}

static Diagnosis explain(const Problem *problem, const RoundTrip *round_trip)
{
    const Vehicle *vehicle = &problem->vehicles[round_trip->vehicle];
    const Customer *customer = &problem->customers[round_trip->customer];
    const bool loads = loads_for(problem, round_trip->vehicle, round_trip->customer);
    double busy = (loads ? problem->depots[vehicle->depot].service_time : 0) + round_trip->there.duration +
                  customer->service_time + round_trip->back.duration;
    double clock = larger(vehicle_start_window(problem, vehicle).open, customer->release_time);
    clock = larger(clock, customer->windows[customer->window_count - 1].open);
    if (exceeds(clock + busy, clock + vehicle->max_duration))
        return obstacle(CAUSE_MAX_DURATION, round_trip->vehicle, busy, vehicle->max_duration);
    double distance = round_trip->there.distance + round_trip->back.distance;
    if (exceeds(distance, vehicle->max_distance))
        return obstacle(CAUSE_MAX_DISTANCE, round_trip->vehicle, distance, vehicle->max_distance);
    return obstacle(CAUSE_FLEET, round_trip->vehicle, 0, 0);
}

static double fewest_routes(const Problem *problem)
{
    double required = 0;
    double service = 0;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        if (!problem->customers[i].optional) {
            required++;
            service += problem->customers[i].service_time;
        }
    }
    double most_stops = 0;
    double longest = 0;
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        if (vehicle->count == 0)
            continue;
        double day = vehicle_end_window(problem, vehicle).close - vehicle_start_window(problem, vehicle).open;
        most_stops = larger(most_stops, vehicle->max_stops);
        longest = larger(longest, smaller(day, vehicle->max_duration));
    }
    return larger(routes_for(required, most_stops), routes_for(service, longest));
}

const RuleFamily LIMIT_RULES = {list_features, identify, check, explain, fewest_routes};
