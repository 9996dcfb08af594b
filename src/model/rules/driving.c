/* A method that knows only one matrix between places cannot plan with any of these. */
#include "model/rules/driving.h"

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        note_feature(list, vehicle_travel(problem, vehicle)->ways, FEATURE_WAYS,
                     "turns at stops (u_turn_time, restrictions)");
        note_feature(list, vehicle->profile > 0, FEATURE_PROFILES, "profile");
        note_feature(list, vehicle->speed_factor != 1, FEATURE_SPEEDS, "speed_factor");
    }
    note_feature(list, problem->traffic, FEATURE_TRAFFIC, "traffic");
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    (void)problem;
    hash_figure(hash, vehicle->profile);
    hash_figure(hash, vehicle->speed_factor);
}

const RuleFamily DRIVING_RULES = {.list_features = list_features, .identify = identify};
