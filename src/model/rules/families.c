/* The table of rule families. */
#include "model/rules/families.h"

#include "model/rules/breaks.h"
#include "model/rules/costs.h"
#include "model/rules/depots.h"
#include "model/rules/driving.h"
#include "model/rules/eligibility.h"
#include "model/rules/limits.h"
#include "model/rules/load.h"
#include "model/rules/pairs.h"
#include "model/rules/rests.h"
#include "model/rules/under_way.h"
#include "model/rules/windows.h"

/* In the order of Cause. */
static const RuleFamily *const RULE_FAMILIES[] = {
    &ELIGIBILITY_RULES, &LOAD_RULES,  &PAIR_RULES,  &DEPOT_RULES, &UNDER_WAY_RULES, &REST_RULES,
    &WINDOW_RULES,      &BREAK_RULES, &LIMIT_RULES, &COST_RULES,  &DRIVING_RULES,   NULL};

FeatureList problem_feature_list(const Problem *problem)
{
    FeatureList list = {0};
    for (const RuleFamily *const *family = RULE_FAMILIES; *family; family++)
        if ((*family)->list_features)
            (*family)->list_features(problem, &list);
    return list;
}

FeatureSet problem_features(const Problem *problem)
{
    return problem_feature_list(problem).set;
}

uint64_t vehicle_fingerprint(const Problem *problem, const Vehicle *vehicle)
{
    uint64_t hash = 0;
    for (const RuleFamily *const *family = RULE_FAMILIES; *family; family++)
        if ((*family)->identify)
            (*family)->identify(problem, vehicle, &hash);
    return hash;
}

void check_every_rule(const RouteCheck *route)
{
    for (const RuleFamily *const *family = RULE_FAMILIES; *family; family++)
        if ((*family)->check)
            (*family)->check(route);
}

Diagnosis obstacle_estimate(const Problem *problem, RoundTrip round_trip)
{
    Diagnosis found = obstacle(CAUSE_FLEET, round_trip.vehicle, 0, 0);
    for (const RuleFamily *const *family = RULE_FAMILIES; *family && found.cause == CAUSE_FLEET; family++)
        if ((*family)->explain)
            found = (*family)->explain(problem, &round_trip);
    return found;
}

int32_t fewest_routes_bound(const Problem *problem)
{
    double bound = 0;
    for (const RuleFamily *const *family = RULE_FAMILIES; *family; family++)
        if ((*family)->fewest_routes)
            bound = larger(bound, (*family)->fewest_routes(problem));
    double required = 0;
    for (int32_t i = 0; i < problem->customer_count; i++)
        required += !problem->customers[i].optional;
    return (int32_t)smaller(bound, required);
}
