/* Simple questions about a problem. */
#include "model/problem.h"

Rates vehicle_rates(const Vehicle *vehicle)
{
    return (Rates){vehicle->fixed_cost, vehicle->cost_per_distance, vehicle->cost_per_time,
                   vehicle->cost_per_overtime, vehicle->regular_duration};
}

Rates objective_rates(const Problem *problem, const Vehicle *vehicle)
{
    if (problem->objective == OBJECTIVE_COST || problem->objective == OBJECTIVE_MAKESPAN)
        return vehicle_rates(vehicle);
    const bool timed = problem->objective == OBJECTIVE_DURATION;
    return (Rates){0, !timed, timed, vehicle->cost_per_overtime, vehicle->regular_duration};
}

TimeWindow vehicle_start_window(const Problem *problem, const Vehicle *vehicle)
{
    TimeWindow hours = problem->depots[start_depot(vehicle)].hours;
    return (TimeWindow){larger(hours.open, vehicle->shift.open), smaller(hours.close, vehicle->shift.close)};
}

TimeWindow vehicle_end_window(const Problem *problem, const Vehicle *vehicle)
{
    if (vehicle->end_depot == NONE)
        return (TimeWindow){-INFINITY, vehicle->shift.close};
    TimeWindow hours = problem->depots[vehicle->end_depot].hours;
    return (TimeWindow){hours.open, smaller(hours.close, vehicle->shift.close)};
}
