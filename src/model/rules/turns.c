/* A method that knows only the legs between places cannot plan with ways. */
#include "model/rules/turns.h"

static void list_features(const Problem *problem, FeatureList *list)
{
    note_feature(list, problem->travel.ways, FEATURE_WAYS, "turns at stops (u_turn_time, restrictions)");
}

const RuleFamily TURN_RULES = {.list_features = list_features};
