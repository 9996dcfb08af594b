/* Rates, prizes and priorities. */
#include "model/rules/costs.h"

static void list_features(const Problem *problem, FeatureList *list)
{
    note_feature(list, problem->rank_count > 1, FEATURE_PRIORITIES, "priority");
    for (int32_t i = 0; i < problem->customer_count; i++)
        note_feature(list, problem->customers[i].optional, FEATURE_PRIZES, "prize");
    /* It has no name, since a method that overlooks it still gives a valid plan. */
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        note_feature(list, objective_rates(problem, &problem->vehicles[i]).time > 0, FEATURE_TIME_COST, NULL);
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        note_feature(list, problem->vehicles[i].cost_per_overtime > 0, FEATURE_OVERTIME, "cost_per_overtime");
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    Rates rates = objective_rates(problem, vehicle);
    hash_figure(hash, rates.fixed);
    hash_figure(hash, rates.distance);
    hash_figure(hash, rates.time);
    hash_figure(hash, rates.overtime);
    hash_figure(hash, rates.overtime > 0 ? rates.regular_duration : 0);
}

const RuleFamily COST_RULES = {list_features, identify, NULL, NULL, NULL};
