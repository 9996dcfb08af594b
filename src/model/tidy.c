/* A route that passes a place twice may serve its customers on either pass; one is enough. */
#include "model/tidy.h"

#include <stdlib.h>
#include <string.h>

#include "model/check.h"
#include "model/shorten.h"
#include "model/trips.h"

static const double MOST_WORK = 2e6; /* plain stops scheduled, so that this never holds up a result */

typedef struct Spot {
    int32_t route, position;
} Spot;

typedef struct Tidier {
    const Problem *problem;
    RoutePlan *plan;
    const bool *locked;
    int32_t *route_of; /* for each customer */
    int32_t *stops;    /* scratch: a route */
    double work;
} Tidier;

static Spot spot_of(const Tidier *tidier, int32_t customer)
{
    Spot spot = {tidier->route_of[customer], 0};
    while (tidier->plan->routes[spot.route].stops[spot.position] != customer)
        spot.position++;
    return spot;
}

static int32_t stop_at(const Tidier *tidier, Spot spot, int32_t offset)
{
    Route route = tidier->plan->routes[spot.route];
    int32_t position = spot.position + offset;
    return position >= 0 && position < route.stop_count ? route.stops[position] : RELOAD;
}

static bool is_locked_stop(const Tidier *tidier, int32_t stop)
{
    return tidier->locked && stop != RELOAD && tidier->locked[stop];
}

/* The value of a route after the move, less that before; infinite if it then breaks a rule. */
static double change_to(Tidier *tidier, int32_t index, int32_t customer, Spot before)
{
    Route route = tidier->plan->routes[index];
    Route changed = {route.vehicle, 0, tidier->stops};
    for (int32_t i = 0; i <= route.stop_count; i++) {
        if (index == before.route && i == before.position)
            tidier->stops[changed.stop_count++] = customer;
        if (i < route.stop_count && route.stops[i] != customer)
            tidier->stops[changed.stop_count++] = route.stops[i];
    }
    RouteMeasure old;
    RouteMeasure fresh;
    route_measure(tidier->problem, route, &old);
    route_measure(tidier->problem, changed, &fresh);
    tidier->work += old.times.effort + fresh.times.effort;
    if (!old.valid || !fresh.valid || !trips_are_settled(tidier->problem, changed) ||
        !keeps_pace(tidier->problem, &old, &fresh))
        return INFINITY;
    const double other_routes =
        tidier->problem->objective == OBJECTIVE_PRODUCT ? tidier->plan->route_count - 1 : 0;
    return fresh.value - old.value * (1 + 1e-14) +
           other_routes * (fresh.times.distance - old.times.distance * (1 + 1e-14));
}

/* The plan's routes lie in order in its stops. */
static void shift(Tidier *tidier, Spot from, Spot before)
{
    RoutePlan *plan = tidier->plan;
    int32_t *source = plan->stops + (plan->routes[from.route].stops - plan->stops) + from.position;
    int32_t *target = plan->stops + (plan->routes[before.route].stops - plan->stops) + before.position;
    int32_t customer = *source;
    if (source < target)
        memmove(source, source + 1, sizeof *source * (--target - source));
    else
        memmove(target + 1, target, sizeof *source * (source - target));
    *target = customer;
    plan->routes[from.route].stop_count--;
    plan->routes[before.route].stop_count++;
    for (int32_t i = 1; i < plan->route_count; i++)
        plan->routes[i].stops = plan->routes[i - 1].stops + plan->routes[i - 1].stop_count;
    tidier->route_of[customer] = before.route;
    tidier->work += plan->route_count;
}

static bool try_beside(Tidier *tidier, int32_t customer, int32_t other)
{
    Spot from = spot_of(tidier, customer);
    Spot beside = spot_of(tidier, other);
    if (is_locked_stop(tidier, customer) ||
        (stop_at(tidier, from, -1) == RELOAD && stop_at(tidier, from, 1) == RELOAD))
        return false;
    for (int32_t offset = 1; offset >= 0; offset--) {
        Spot before = {beside.route, beside.position + offset};
        int32_t next = stop_at(tidier, before, 0);
        if (is_locked_stop(tidier, next == RELOAD ? stop_at(tidier, before, 1) : next))
            continue;
        double change = change_to(tidier, from.route, customer, before);
        if (change + (before.route == from.route ? 0 : change_to(tidier, before.route, customer, before)) <=
            0) {
            shift(tidier, from, before);
            return true;
        }
    }
    return false;
}

static void join_neighbours(Job *job, Tidier *tidier, const int32_t *order, int32_t *last_at)
{
    const Customer *customers = tidier->problem->customers;
    for (int32_t i = 0; i < tidier->plan->stop_count && tidier->work < MOST_WORK && !job_aborted(job); i++) {
        int32_t customer = order[i];
        if (customer == RELOAD)
            continue;
        int32_t earlier = last_at[customers[customer].place] - 1;
        last_at[customers[customer].place] = customer + 1;
        if (earlier == NONE)
            continue;
        Spot spot = spot_of(tidier, customer);
        tidier->work += spot.position / 16.0;
        if (stop_at(tidier, spot, -1) != earlier && !try_beside(tidier, customer, earlier))
            try_beside(tidier, earlier, customer);
    }
}

static int compare_routes(const void *first, const void *second)
{
    const Route *a = first;
    const Route *b = second;
    return a->vehicle != b->vehicle ? a->vehicle - b->vehicle
                                    : a->stops[a->stops[0] == RELOAD] - b->stops[b->stops[0] == RELOAD];
}

void tidy_plan(Job *job, const Problem *problem, RoutePlan *plan, const bool *locked)
{
    Tidier tidier = {problem,
                     plan,
                     locked,
                     JOB_NEW(job, int32_t, problem->customer_count),
                     JOB_NEW(job, int32_t, plan->stop_count + 1),
                     0};
    int32_t *order = JOB_NEW(job, int32_t, plan->stop_count);
    int32_t *last_at = JOB_NEW(job, int32_t, problem->travel.place_count); /* a customer, plus 1 */
    if (job_aborted(job))
        return;
    memcpy(order, plan->stops, sizeof *order * plan->stop_count);
    for (int32_t i = 0; i < plan->route_count; i++)
        for (int32_t at = 0; at < plan->routes[i].stop_count; at++)
            if (plan->routes[i].stops[at] != RELOAD)
                tidier.route_of[plan->routes[i].stops[at]] = i;
    join_neighbours(job, &tidier, order, last_at);
    double work = MOST_WORK;
    for (int32_t i = 0; i < plan->route_count && work > 0 && !job_aborted(job); i++) {
        const Route route = plan->routes[i];
        if (!route_has_locks(route, locked))
            shorten_day(problem, route.vehicle, plan->stops + (route.stops - plan->stops), route.stop_count,
                        tidier.stops, &work);
    }
    qsort(plan->routes, plan->route_count, sizeof *plan->routes, compare_routes);
    plan_score(problem, plan);
}
