/* Work that no rest can bring within a max_work. */
#include "model/rules/rests.h"

#include "model/itinerary.h"
#include "model/ways.h"

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        note_feature(list, problem->vehicles[i].rest_count > 0, FEATURE_RESTS, "breaks with max_work");
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    (void)problem;
    for (int i = 0; i < vehicle->rest_count; i++) {
        hash_figure(hash, vehicle->rests[i].max_work);
        hash_figure(hash, vehicle->rests[i].duration);
        hash_figure(hash, vehicle->worked[i]);
    }
}

static void check(const RouteCheck *of)
{
    const Vehicle *vehicle = &of->problem->vehicles[of->route.vehicle];
    if (of->times.overwork == 0)
        return;
    const int rest = strictest_rest(vehicle);
    double unexplained = of->times.overwork;
    Hops hops;
    hops_begin(&hops, of->problem, of->route);
    for (int32_t position = -1; position <= of->route.stop_count; position++) {
        const Appointment stop = appointment_at(of->problem, of->route, position);
        const double driving = position < 0 ? 0 : hop_leg(next_hop(&hops, stop.place)).duration;
        unexplained -= (driving < INFINITY ? overlong_driving(vehicle, driving) : 0) +
                       excess_over(stop.service_time, longest_service(vehicle));
        if (driving < INFINITY && exceeds(driving, longest_leg(vehicle)))
            report_violation(of, RULE_MAX_WORK, position, rest, driving, longest_leg(vehicle));
        if (exceeds(stop.service_time, longest_service(vehicle)))
            report_violation(of, RULE_MAX_WORK, position, rest, stop.service_time, longest_service(vehicle));
    }
    if (exceeds(of->times.overwork, of->times.overwork - unexplained)) /* in a jam */
        report_violation(of, RULE_MAX_WORK, of->route.stop_count, rest, longest_leg(vehicle) + unexplained,
                         longest_leg(vehicle));
}

static Diagnosis explain(const Problem *problem, const RoundTrip *round_trip)
{
    const Vehicle *vehicle = &problem->vehicles[round_trip->vehicle];
    const double service = problem->customers[round_trip->customer].service_time;
    if (!exceeds(service, longest_service(vehicle)))
        return obstacle(CAUSE_FLEET, round_trip->vehicle, 0, 0);
    Diagnosis found = obstacle(CAUSE_MAX_WORK, round_trip->vehicle, service, longest_service(vehicle));
    found.index = strictest_rest(vehicle);
    return found;
}

const RuleFamily REST_RULES = {list_features, identify, check, explain, NULL};
