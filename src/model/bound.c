/* The fewest routes that loads, stop limits and service times allow. */
#include "model/bound.h"

static double routes_for(double total, double most_on_one)
{
    return total > 0 && most_on_one > 0 ? ceil(total / most_on_one * (1 - 1e-9)) : 0;
}

static double bound_by_load(const Problem *problem, int32_t dimension)
{
    double demand = 0;
    double pickup = 0;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        if (!problem->customers[i].optional) {
            demand += problem->customers[i].demand[dimension];
            pickup += problem->customers[i].pickup[dimension];
        }
    }
    double most = 0;
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        if (problem->vehicles[i].count > 0)
            most = larger(most, problem->vehicles[i].capacity[dimension] * problem->vehicles[i].max_trips);
    return routes_for(larger(demand, pickup), most);
}

int32_t fewest_routes_bound(const Problem *problem)
{
    double required = 0;
    double service = 0;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        if (!problem->customers[i].optional) {
            required++;
            service += problem->customers[i].service_time;
        }
    }
    double most_stops = 0;
    double longest = 0;
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        if (vehicle->count == 0)
            continue;
        double day = vehicle_end_window(problem, vehicle).close - vehicle_start_window(problem, vehicle).open;
        most_stops = larger(most_stops, vehicle->max_stops);
        longest = larger(longest, smaller(day, vehicle->max_duration));
    }
    double bound = larger(routes_for(required, most_stops), routes_for(service, longest));
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
        bound = larger(bound, bound_by_load(problem, dimension));
    return (int32_t)smaller(bound, required);
}
