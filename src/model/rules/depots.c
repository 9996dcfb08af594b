/* Depots, homes, end depots and open routes. */
#include "model/rules/depots.h"

#include "model/trips.h"

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        note_feature(list, vehicle->end_depot != NONE && vehicle->end_depot != vehicle->depot,
                     FEATURE_END_DEPOTS, "end_depot_id");
        note_feature(list, vehicle->end_depot == NONE, FEATURE_OPEN_ROUTES, "open_route");
        note_feature(list, starts_from_home(vehicle), FEATURE_HOMES, "start_depot_id");
    }
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    (void)problem;
    hash_figure(hash, vehicle->depot);
    hash_figure(hash, vehicle->end_depot);
    hash_figure(hash, vehicle->home);
}

static void check(const RouteCheck *of)
{
    if (!starts_from_home(&of->problem->vehicles[of->route.vehicle]))
        return;
    for (int32_t i = 0; i < of->route.stop_count && of->route.stops[i] != RELOAD; i++)
        if (needs_loading(of->problem, of->route.stops[i]))
            report_violation(of, RULE_NOT_LOADED, i, NONE, 1, 0);
}

const RuleFamily DEPOT_RULES = {list_features, identify, check, NULL, NULL};
