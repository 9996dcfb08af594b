/* Schedules each route once without each of its customers. */
#include "model/offers/served.h"

#include "model/timetable.h"
#include "model/trips.h"

typedef struct WholeRoute {
    double cost;
    bool has_forbidden_leg;
    bool is_settled; /* otherwise its reloads stay: no customer is to blame for an idle one */
} WholeRoute;

typedef struct Pricer {
    Job *job;
    const Problem *problem;
    const RoutePlan *plan;
    Offer *offers;
    WholeRoute *wholes;
    int32_t *stops; /* `room` for each thread */
    size_t room;
} Pricer;

static void time_route(const Pricer *pricer, int32_t index)
{
    const Problem *problem = pricer->problem;
    const Route route = pricer->plan->routes[index];
    const RouteTimes times = schedule_times(problem, route);
    pricer->wholes[index] = (WholeRoute){route_cost(pricer->job, problem, route, &times),
                                         times.forbidden_legs > 0, trips_are_settled(problem, route)};
    int32_t count;
    Visit *visits = schedule_visits(pricer->job, problem, route, &count);
    for (int32_t i = 0; visits && i < count; i++)
        if (visits[i].kind == VISIT_CUSTOMER)
            pricer->offers[visits[i].index] = (Offer){.customer = visits[i].index,
                                                      .vehicle = route.vehicle,
                                                      .route = index,
                                                      .old_before = visits[i].position,
                                                      .service_start = visits[i].service_start};
    job_free(pricer->job, visits);
}

static void price_customer(void *argument, int customer, int worker)
{
    const Pricer *pricer = argument;
    const Problem *problem = pricer->problem;
    Offer *offer = &pricer->offers[customer];
    if (offer->route == NONE)
        return;
    const WholeRoute *whole = &pricer->wholes[offer->route];
    const Route route = pricer->plan->routes[offer->route];
    int32_t *stops = pricer->stops + pricer->room * (size_t)worker;
    Route without = {route.vehicle, 0, stops};
    bool has_others = false;
    offer->added_cost = offer->route_cost = whole->cost;
    for (int32_t i = 0; i < route.stop_count; i++) {
        const int32_t stop = route.stops[i];
        if (stop != RELOAD && (stop == customer || stop == problem->customers[customer].partner)) {
            offer->added_cost -= problem->customers[stop].prize;
        } else {
            stops[without.stop_count++] = stop;
            has_others |= stop != RELOAD;
        }
    }
    if (whole->has_forbidden_leg)
        offer->added_cost = NAN;
    if (whole->has_forbidden_leg || !has_others)
        return;
    if (whole->is_settled)
        without = settle_trips(problem, route.vehicle, stops, without.stop_count);
    const RouteTimes times = schedule_times(problem, without);
    offer->added_cost -= times.forbidden_legs > 0 ? NAN : route_cost(pricer->job, problem, without, &times);
}

Offer *price_served(Job *job, int threads, const Problem *problem, const RoutePlan *plan)
{
    Pricer pricer = {job,
                     problem,
                     plan,
                     JOB_NEW(job, Offer, problem->customer_count),
                     JOB_NEW(job, WholeRoute, plan->route_count),
                     .room = (size_t)plan->stop_count};
    pricer.stops = JOB_NEW(job, int32_t, pricer.room * (size_t)threads);
    if (!pricer.offers || !pricer.wholes || !pricer.stops)
        return NULL;
    for (int32_t i = 0; i < problem->customer_count; i++)
        pricer.offers[i] = (Offer){.customer = i, .vehicle = NONE, .route = NONE};
    for (int32_t i = 0; i < plan->route_count && !job_aborted(job); i++)
        time_route(&pricer, i);
    job_parallel(job, threads, problem->customer_count, price_customer, &pricer);
    job_free(job, pricer.wholes);
    job_free(job, pricer.stops);
    return job_aborted(job) ? NULL : pricer.offers;
}
