/* Depots, end depots and open routes. */
#include "model/rules/depots.h"

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        note_feature(list, vehicle->end_depot != NONE && vehicle->end_depot != vehicle->depot,
                     FEATURE_END_DEPOTS, "end_depot_id");
        note_feature(list, vehicle->end_depot == NONE, FEATURE_OPEN_ROUTES, "open_route");
    }
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    (void)problem;
    hash_figure(hash, vehicle->depot);
    hash_figure(hash, vehicle->end_depot);
}

const RuleFamily DEPOT_RULES = {list_features, identify, NULL, NULL, NULL};
