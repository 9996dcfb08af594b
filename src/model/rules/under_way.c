/* The first trip of a vehicle that is under way, and the costs of a change. */
#include "model/rules/under_way.h"

#include "model/trips.h"

bool needs_call(const Problem *problem, const Vehicle *vehicle, int32_t customer)
{
    return vehicle->under_way && !problem->customers[customer].on_board &&
           (vehicle->must_call || needs_loading(problem, customer));
}

double route_change_cost(const Problem *problem, Route route)
{
    double cost = route.stop_count > 1 ? problem->vehicles[route.vehicle].recall_cost : 0;
    for (int32_t i = 0; i < route.stop_count; i++)
        if (route.stops[i] != RELOAD)
            cost += change_charge(&problem->customers[route.stops[i]], route.vehicle);
    return cost;
}

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        note_feature(list, problem->vehicles[i].under_way, FEATURE_UNDER_WAY, "vehicles that are under way");
    note_feature(list, problem->has_change_costs, FEATURE_CHANGE_COSTS, "change_cost");
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    (void)problem;
    if (vehicle->is_split)
        hash_figure(hash, vehicle->split_from);
}

static void check(const RouteCheck *of)
{
    const Vehicle *vehicle = &of->problem->vehicles[of->route.vehicle];
    if (!vehicle->under_way)
        return;
    if (of->route.stops[0] != vehicle->anchor)
        report_violation(of, RULE_ON_BOARD, -1, NONE, 1, 0);
    bool has_called = false;
    for (int32_t i = 0; i < of->route.stop_count; i++) {
        const int32_t stop = of->route.stops[i];
        if (stop == RELOAD)
            has_called = true;
        else if (has_called ? of->problem->customers[stop].on_board : needs_call(of->problem, vehicle, stop))
            report_violation(of, RULE_ON_BOARD, i, NONE, 1, 0);
    }
}

static void count_one(void *count, const Violation *violation)
{
    (void)violation;
    ++*(int32_t *)count;
}

int32_t misplaced_stops(const Problem *problem, Route route)
{
    int32_t count = 0;
    check(&(RouteCheck){.problem = problem, .route = route, .sink = count_one, .argument = &count});
    return count;
}

static Diagnosis explain(const Problem *problem, const RoundTrip *round_trip)
{
    const Vehicle *vehicle = &problem->vehicles[round_trip->vehicle];
    const bool has_left = vehicle->max_trips == 1 && needs_call(problem, vehicle, round_trip->customer);
    return obstacle(has_left ? CAUSE_HAS_LEFT : CAUSE_FLEET, round_trip->vehicle, 0, 0);
}

const RuleFamily UNDER_WAY_RULES = {list_features, identify, check, explain, NULL};
