/* A route's duration, distance, customers or peak load. */
#include "model/workload.h"

#include "model/rules/load.h"

static int32_t count_customers(Route route)
{
    int32_t customers = 0;
    for (int32_t i = 0; i < route.stop_count; i++)
        customers += route.stops[i] != RELOAD;
    return customers;
}

double route_workload(const Problem *problem, Route route, const RouteTimes *times)
{
    const double past = problem->vehicles[route.vehicle].past_workload;
    switch (problem->balance) {
    case BALANCE_DURATION:
        return past + (times->end - times->start);
    case BALANCE_DISTANCE:
        return past + times->distance;
    case BALANCE_STOPS:
        return past + count_customers(route);
    case BALANCE_LOAD:
        return larger(past, route_peak_share(problem, route));
    case BALANCE_NONE:
        break;
    }
    return 0;
}
