/* The route is timed again, in a problem of only its own customers. */
#include "model/punctuality.h"

#include "model/check.h"

static bool pays_for_lateness(const Problem *problem, Route route)
{
    for (int32_t i = 0; i < route.stop_count; i++)
        if (route.stops[i] != RELOAD && problem->customers[route.stops[i]].cost_per_lateness > 0)
            return true;
    return false;
}

bool punctuality_makes_too_long(Job *job, const Problem *problem, Route route)
{
    if (!pays_for_lateness(problem, route))
        return false;
    Customer *customers = JOB_NEW(job, Customer, route.stop_count);
    int32_t *stops = JOB_NEW(job, int32_t, route.stop_count);
    bool would_fit = false;
    if (customers && stops) {
        for (int32_t i = 0; i < route.stop_count; i++) {
            stops[i] = route.stops[i] == RELOAD ? RELOAD : i;
            customers[i] = route.stops[i] == RELOAD ? plain_customer() : problem->customers[route.stops[i]];
            customers[i].cost_per_lateness = 0;
            customers[i].end = PAIR_NONE;
            customers[i].partner = NONE;
            customers[i].freight = NULL;
        }
        Problem carefree = *problem;
        carefree.customers = customers;
        carefree.customer_count = route.stop_count;
        RouteMeasure measure;
        route_measure(&carefree, (Route){route.vehicle, route.stop_count, stops}, &measure);
        would_fit = measure.excess[RULE_MAX_DURATION] == 0;
    }
    job_free(job, customers);
    job_free(job, stops);
    return would_fit;
}
