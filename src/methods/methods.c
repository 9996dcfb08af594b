/* The table of algorithms, and what the published ones refuse. */
#include "methods/methods.h"

#include "methods/ground.h"
#include "model/rules/families.h"
#include "search/search.h"

static bool solve_auto(Run *run, const Setting *settings)
{
    (void)settings;
    return search_solve(run);
}

static const Method AUTO = {.name = "auto", .solve = solve_auto};

const Method *const METHODS[] = {&AUTO,     &GREEDY,    &VNS,         &SA_VNS,       &CWDTH, &CWDTH_ILS,
                                 &CWDTH_SA, &THRESHOLD, &THREE_PHASE, &TWO_STAGE_SA, NULL};

const char *method_refusal(const Method *method, const Problem *problem)
{
    if (method == &AUTO)
        return NULL;
    FeatureList features = problem_feature_list(problem);
    for (size_t i = 0; i < 8 * sizeof(FeatureSet); i++)
        if (features.names[i] && !(method->features >> i & 1))
            return features.names[i];
    for (int32_t i = 1; i < problem->vehicle_count; i++) {
        if (problem->vehicles[i].depot != problem->vehicles[0].depot)
            return "several depots";
        if (!method->mixed_fleets && !vehicles_are_alike(&problem->vehicles[i], &problem->vehicles[0]))
            return "mixed fleets (vehicles that differ in capacity, shift or cost)";
    }
    return problem->customer_count > MAX_METHOD_CUSTOMERS ? "more than 5000 customers" : NULL;
}
