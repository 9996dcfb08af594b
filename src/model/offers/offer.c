/* What a route costs, as the rows of its timetable add up. */
#include "model/offers/offer.h"

#include "model/timetable.h"

double route_cost(Job *job, const Problem *problem, Route route, const RouteTimes *times)
{
    const Rates rates = vehicle_rates(&problem->vehicles[route.vehicle]);
    if (route.stop_count == 0)
        return 0;
    if (times->time_warp == 0)
        return route_charge(rates, times);
    int32_t count;
    Visit *visits = schedule_visits(job, problem, route, &count);
    if (!visits)
        return NAN;
    RouteTimes late = {
        .start = visits[0].service_start, .end = visits[count - 1].departure, .distance = times->distance};
    for (const Visit *visit = visits; visit < visits + count; visit++)
        if (visit->kind == VISIT_CUSTOMER)
            late.lateness_cost += problem->customers[visit->index].cost_per_lateness * visit->lateness;
    job_free(job, visits);
    return route_charge(rates, &late);
}
