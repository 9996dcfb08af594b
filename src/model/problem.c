/* Simple questions about a problem. */
#include "model/problem.h"

static uint32_t feature_if(bool present, Feature feature)
{
    return present ? (uint32_t)feature : 0;
}

static uint32_t customer_features(const Problem *problem, const Customer *customer)
{
    uint32_t features = feature_if(customer->windows[0].close < INFINITY, FEATURE_WINDOWS) |
                        feature_if(customer->window_count > 1, FEATURE_SEVERAL_WINDOWS) |
                        feature_if(customer->release_time > -INFINITY, FEATURE_RELEASE_TIMES) |
                        feature_if(customer->vehicle != NONE, FEATURE_OWN_VEHICLES) |
                        feature_if(customer->optional, FEATURE_PRIZES);
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
        features |= feature_if(customer->pickup[dimension] > 0, FEATURE_PICKUPS);
    for (int32_t word = 0; word < problem->skill_words; word++)
        features |= feature_if(customer->skills[word] != 0, FEATURE_SKILLS);
    return features;
}

static uint32_t vehicle_features(const Problem *problem, const Vehicle *vehicle)
{
    bool closes = vehicle_start_window(problem, vehicle).close < INFINITY ||
                  vehicle_end_window(problem, vehicle).close < INFINITY;
    return feature_if(closes, FEATURE_WINDOWS) |
           feature_if(problem->depots[vehicle->depot].service_time > 0, FEATURE_LOADING_TIME) |
           feature_if(vehicle->end_depot != NONE && vehicle->end_depot != vehicle->depot,
                      FEATURE_END_DEPOTS) |
           feature_if(vehicle->end_depot == NONE, FEATURE_OPEN_ROUTES) |
           feature_if(vehicle->max_duration < INFINITY, FEATURE_MAX_DURATION) |
           feature_if(vehicle->max_distance < INFINITY, FEATURE_MAX_DISTANCE) |
           feature_if(vehicle->max_stops < INT32_MAX, FEATURE_MAX_STOPS) |
           feature_if(vehicle->max_trips > 1, FEATURE_TRIPS) |
           feature_if(vehicle->break_count > 0, FEATURE_BREAKS) |
           feature_if(objective_rates(problem, vehicle).time > 0, FEATURE_TIME_COST);
}

uint32_t problem_features(const Problem *problem)
{
    uint32_t features = feature_if(problem->dimensions > 1, FEATURE_DIMENSIONS) |
                        feature_if(problem->rank_count > 1, FEATURE_PRIORITIES);
    for (int32_t i = 0; i < problem->customer_count; i++)
        features |= customer_features(problem, &problem->customers[i]);
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        features |= vehicle_features(problem, &problem->vehicles[i]);
    return features;
}

Rates objective_rates(const Problem *problem, const Vehicle *vehicle)
{
    switch (problem->objective) {
    case OBJECTIVE_COST:
        return (Rates){vehicle->fixed_cost, vehicle->cost_per_distance, vehicle->cost_per_time};
    case OBJECTIVE_DURATION:
        return (Rates){.time = 1};
    default:
        return (Rates){.distance = 1};
    }
}

bool vehicle_has_skills(const Problem *problem, int32_t vehicle, int32_t customer)
{
    for (int32_t word = 0; word < problem->skill_words; word++)
        if (problem->customers[customer].skills[word] & ~problem->vehicles[vehicle].skills[word])
            return false;
    return true;
}

bool vehicle_may_serve(const Problem *problem, int32_t vehicle, int32_t customer)
{
    int32_t own = problem->customers[customer].vehicle;
    return (own == NONE || own == vehicle) && vehicle_has_skills(problem, vehicle, customer);
}

TimeWindow vehicle_start_window(const Problem *problem, const Vehicle *vehicle)
{
    TimeWindow hours = problem->depots[vehicle->depot].hours;
    return (TimeWindow){larger(hours.open, vehicle->shift.open), smaller(hours.close, vehicle->shift.close)};
}

TimeWindow vehicle_end_window(const Problem *problem, const Vehicle *vehicle)
{
    if (vehicle->end_depot == NONE)
        return (TimeWindow){-INFINITY, vehicle->shift.close};
    TimeWindow hours = problem->depots[vehicle->end_depot].hours;
    return (TimeWindow){hours.open, smaller(hours.close, vehicle->shift.close)};
}
