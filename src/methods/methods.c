/* The table of algorithms, and what the published ones refuse. */
#include "methods/methods.h"

#include "methods/tours.h"
#include "search/search.h"

static bool solve_auto(Run *run, const Setting *settings)
{
    (void)settings;
    return search_solve(run);
}

static const Method AUTO = {.name = "auto", .solve = solve_auto};

const Method *const METHODS[] = {&AUTO,     &GREEDY,    &VNS,         &SA_VNS,       &CWDTH, &CWDTH_ILS,
                                 &CWDTH_SA, &THRESHOLD, &THREE_PHASE, &TWO_STAGE_SA, NULL};

static const struct {
    Feature feature;
    const char *name;
} FEATURE_NAMES[] = {{FEATURE_WINDOWS, "time windows"},
                     {FEATURE_SEVERAL_WINDOWS, "several time windows for a customer"},
                     {FEATURE_DIMENSIONS, "several dimensions of demand"},
                     {FEATURE_PICKUPS, "pickup"},
                     {FEATURE_RELEASE_TIMES, "release_time"},
                     {FEATURE_SKILLS, "skills"},
                     {FEATURE_OWN_VEHICLES, "a customer's vehicle_id"},
                     {FEATURE_PRIZES, "prize"},
                     {FEATURE_PRIORITIES, "priority"},
                     {FEATURE_LOADING_TIME, "a depot's service_time"},
                     {FEATURE_END_DEPOTS, "end_depot_id"},
                     {FEATURE_OPEN_ROUTES, "open_route"},
                     {FEATURE_MAX_DURATION, "max_duration"},
                     {FEATURE_MAX_DISTANCE, "max_distance"},
                     {FEATURE_MAX_STOPS, "max_stops"},
                     {FEATURE_TRIPS, "max_trips"},
                     {FEATURE_BREAKS, "breaks"}};

const char *method_refusal(const Method *method, const Problem *problem)
{
    if (method == &AUTO)
        return NULL;
    uint32_t features = problem_features(problem) & ~method->features;
    for (size_t i = 0; i < sizeof FEATURE_NAMES / sizeof *FEATURE_NAMES; i++)
        if (features & FEATURE_NAMES[i].feature)
            return FEATURE_NAMES[i].name;
    for (int32_t i = 1; i < problem->vehicle_count; i++) {
        if (problem->vehicles[i].depot != problem->vehicles[0].depot)
            return "several depots";
        if (!method->mixed_fleets && !vehicles_are_alike(&problem->vehicles[i], &problem->vehicles[0]))
            return "mixed fleets (vehicles that differ in capacity, shift or cost)";
    }
    return problem->customer_count > MAX_METHOD_CUSTOMERS ? "more than 5000 customers" : NULL;
}
