/* Simple questions about a problem. */
#include "model/problem.h"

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
