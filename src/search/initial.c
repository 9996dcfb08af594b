/* Starting from a plan that may break rules. */
#include <string.h>

#include "model/check.h"
#include "search/phases.h"

enum { LONGEST_REPAIR = 2000 }; /* stops; repair takes the square of this, so longer routes start afresh */

/* One figure for how badly a route breaks the rules; only its order matters. */
static double breach(const Problem *problem, Route route)
{
    RouteMeasure measure;
    route_measure(problem, route, &measure);
    if (measure.valid)
        return 0;
    double sum = measure.times.lateness + measure.excess_duration + measure.excess_distance +
                 measure.excess_stops + measure.excess_trips +
                 MAX_FIGURE * (measure.times.forbidden_legs + measure.barred_stops);
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
        sum += measure.excess_load[dimension];
    return sum;
}

/* The route's own vehicle if one is idle, else the first kind that suits the route best. */
static int32_t choose_vehicle(const Draft *draft, Route route)
{
    const Survey *survey = draft->survey;
    if (route.vehicle != NONE && draft_idle(draft, route.vehicle) > 0)
        return route.vehicle;
    int32_t chosen = NONE;
    double least = INFINITY;
    double cheapest = INFINITY;
    for (int32_t kind = 0; kind < survey->kind_count && !job_aborted(survey->job); kind++) {
        route.vehicle = draft_idle_of_kind(draft, kind);
        if (route.vehicle == NONE)
            continue;
        RouteTimes times = schedule_times(survey->problem, route);
        double value =
            route_charge(objective_rates(survey->problem, &survey->problem->vehicles[route.vehicle]), &times);
        double broken = breach(survey->problem, route);
        if (broken < least || (broken == least && value < cheapest)) {
            least = broken;
            cheapest = value;
            chosen = route.vehicle;
        }
    }
    return chosen;
}

static Route selection(Route route, const bool *chosen, int32_t *stops)
{
    int32_t count = 0;
    for (int32_t i = 0; i < route.stop_count; i++)
        if (chosen[i])
            stops[count++] = route.stops[i];
    return (Route){route.vehicle, drop_empty_trips(stops, count), stops};
}

/* The locked stops, and then each other one that makes nothing worse. */
static Route repair(const Survey *survey, Route route, bool *chosen, int32_t *stops)
{
    int32_t trips = survey->problem->vehicles[route.vehicle].max_trips;
    for (int32_t i = 0; i < route.stop_count; i++)
        chosen[i] = route.stops[i] == RELOAD ? --trips > 0 : is_locked(survey, route.stops[i]);
    double least = breach(survey->problem, selection(route, chosen, stops));
    for (int32_t i = 0;
         i < route.stop_count && route.stop_count <= LONGEST_REPAIR && !job_aborted(survey->job); i++) {
        if (chosen[i] || route.stops[i] == RELOAD)
            continue;
        chosen[i] = true;
        double broken = breach(survey->problem, selection(route, chosen, stops));
        chosen[i] = broken == 0 || broken < least;
        least = smaller(least, broken);
    }
    return selection(route, chosen, stops);
}

static bool has_locks(const Survey *survey, Route route)
{
    for (int32_t i = 0; i < route.stop_count; i++)
        if (is_locked(survey, route.stops[i]))
            return true;
    return false;
}

static void adopt_route(Draft *draft, Route given, bool *chosen, int32_t *stops, int32_t *repaired)
{
    const Survey *survey = draft->survey;
    memcpy(stops, given.stops, sizeof *stops * given.stop_count);
    Route route = {given.vehicle, drop_empty_trips(stops, given.stop_count), stops};
    if (route.stop_count == 0 || (route.vehicle = choose_vehicle(draft, route)) == NONE)
        return;
    int32_t pinned = locked_beginning(survey, route);
    if (!route_is_valid(survey->problem, route))
        route = repair(survey, route, chosen, repaired);
    if (route.stop_count == 0)
        return;
    /* Repair may have dropped reloads from the beginning, or brought later locks up to it. */
    int32_t beginning = locked_beginning(survey, route);
    int32_t entry = draft_add(draft, route, pinned < beginning ? pinned : beginning);
    draft->routes[entry].broken = !route_is_valid(survey->problem, route);
}

void adopt_initial(Crew *crew, Draft *draft)
{
    Job *job = crew->run->job;
    const RoutePlan *initial = crew->run->initial;
    bool *chosen = JOB_NEW(job, bool, initial->stop_count);
    int32_t *stops = JOB_NEW(job, int32_t, 2 * (size_t)initial->stop_count);
    /* Vehicles go first to routes with locks, then to those that name one. */
    for (int pass = 0; pass < 3; pass++) {
        for (int32_t i = 0; i < initial->route_count && !job_aborted(job); i++) {
            Route route = initial->routes[i];
            if (pass == (has_locks(&crew->survey, route) ? 0 : route.vehicle != NONE ? 1 : 2))
                adopt_route(draft, route, chosen, stops, stops + initial->stop_count);
        }
    }
    job_free(job, chosen);
    job_free(job, stops);
}
