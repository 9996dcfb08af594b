/* Bounds on driving times. */
#include "model/drive.h"

Leg least_leg(const Problem *problem, const Vehicle *vehicle, int32_t from, int32_t to)
{
    const Hop hop = {vehicle_travel(problem, vehicle), from, to, vehicle->speed_factor};
    Leg leg = hop_leg(hop);
    if (problem->traffic && to != NONE && leg.duration > 0 && leg.duration < INFINITY) {
        const double turning = hop_turning(hop);
        const double fastest = hop.travel->ways
                                   ? top_speed(problem, vehicle) / vehicle->speed_factor
                                   : problem->traffic[travel_class(hop.travel, from, to)].fastest;
        leg.duration = turning + (leg.duration - turning) / fastest;
    }
    return leg;
}

double top_speed(const Problem *problem, const Vehicle *vehicle)
{
    double fastest = problem->traffic ? 0 : 1;
    for (int32_t i = 0; problem->traffic && i < problem->class_count; i++)
        fastest = larger(fastest, problem->traffic[i].fastest);
    const Travel *travel = vehicle_travel(problem, vehicle);
    return larger(fastest * vehicle->speed_factor, travel->turn_times ? 1 : 0);
}
