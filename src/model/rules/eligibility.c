/* Skills, and customers that are tied to a vehicle or a depot. */
#include "model/rules/eligibility.h"

#include "model/rules/under_way.h"

static int lacking_skills(const Problem *problem, int32_t vehicle, int32_t customer)
{
    int lacking = 0;
    for (int32_t word = 0; word < problem->skill_words; word++) {
        uint64_t bits = problem->customers[customer].skills[word] & ~problem->vehicles[vehicle].skills[word];
        lacking += bits ? __builtin_popcountll(bits) : 0;
    }
    return lacking;
}

static bool is_tied_to_another(const Problem *problem, int32_t vehicle, int32_t customer)
{
    int32_t own = problem->customers[customer].vehicle;
    return own != NONE && !is_of_row(problem, vehicle, own);
}

static bool loads_elsewhere(const Problem *problem, int32_t vehicle, int32_t customer)
{
    int32_t own = problem->customers[customer].depot;
    return own != NONE && own != problem->vehicles[vehicle].depot;
}

static inline bool may_serve_one(const Problem *problem, int32_t vehicle, int32_t customer)
{
    return !is_tied_to_another(problem, vehicle, customer) && !loads_elsewhere(problem, vehicle, customer) &&
           lacking_skills(problem, vehicle, customer) == 0;
}

bool vehicle_may_serve(const Problem *problem, int32_t vehicle, int32_t customer)
{
    const int32_t partner = problem->customers[customer].partner;
    const Vehicle *carrier = &problem->vehicles[vehicle];
    return may_serve_one(problem, vehicle, customer) &&
           !(carrier->under_way && carrier->max_trips == 1 && needs_call(problem, carrier, customer)) &&
           (partner == NONE || may_serve_one(problem, vehicle, partner));
}

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->customer_count; i++) {
        const Customer *customer = &problem->customers[i];
        note_feature(list, customer->vehicle != NONE, FEATURE_OWN_VEHICLES, "a customer's vehicle_id");
        note_feature(list, customer->depot != NONE, FEATURE_OWN_DEPOTS, "a customer's depot_id");
        for (int32_t word = 0; word < problem->skill_words; word++)
            note_feature(list, customer->skills[word] != 0, FEATURE_SKILLS, "skills");
    }
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    for (int32_t word = 0; word < problem->skill_words; word++)
        hash_bits(hash, vehicle->skills[word]);
}

static void check(const RouteCheck *of)
{
    for (int32_t i = 0; i < of->route.stop_count; i++) {
        int32_t stop = of->route.stops[i];
        if (stop == RELOAD)
            continue;
        if (lacking_skills(of->problem, of->route.vehicle, stop) > 0)
            report_violation(of, RULE_SKILLS, i, NONE, 1, 0);
        if (is_tied_to_another(of->problem, of->route.vehicle, stop))
            report_violation(of, RULE_OWN_VEHICLE, i, NONE, 1, 0);
        if (loads_elsewhere(of->problem, of->route.vehicle, stop))
            report_violation(of, RULE_OWN_DEPOT, i, NONE, 1, 0);
    }
}

static Diagnosis explain(const Problem *problem, const RoundTrip *round_trip)
{
    if (loads_elsewhere(problem, round_trip->vehicle, round_trip->customer))
        return obstacle(CAUSE_OWN_DEPOT, round_trip->vehicle, 0, 0);
    int lacking = lacking_skills(problem, round_trip->vehicle, round_trip->customer);
    return obstacle(lacking > 0 ? CAUSE_SKILLS : CAUSE_FLEET, round_trip->vehicle, lacking, 0);
}

const RuleFamily ELIGIBILITY_RULES = {list_features, identify, check, explain, NULL};
