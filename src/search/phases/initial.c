/* Makes routes valid by dropping stops. */
#include "search/phases/initial.h"

#include <string.h>

#include "model/trips.h"
#include "search/phases/reunite.h"

enum { LONGEST_REPAIR = 2000 }; /* stops; repair takes the square of this, so longer routes start afresh */

/* One figure for how badly a route breaks the rules; only its order matters. */
static double breach_of(const RouteMeasure *measure)
{
    double sum = MAX_FIGURE * (measure->excess[RULE_FORBIDDEN_LEG] + measure->excess[RULE_SKILLS] +
                               measure->excess[RULE_OWN_VEHICLE] + measure->excess[RULE_OWN_DEPOT] +
                               measure->excess[RULE_PAIR]);
    for (int rule = 0; rule < RULE_COUNT; rule++)
        sum += measure->excess[rule];
    return sum;
}

static double breach(const Problem *problem, Route route)
{
    RouteMeasure measure;
    route_measure(problem, route, &measure);
    return breach_of(&measure);
}

/* The route's own vehicle if one is idle, else the first kind that suits the route best. */
static int32_t choose_vehicle(const Solution *solution, Route route, int32_t *stops)
{
    const ProblemInfo *info = solution->info;
    if (route.vehicle != NONE && solution_idle(solution, route.vehicle) > 0)
        return route.vehicle;
    int32_t chosen = NONE;
    double least = INFINITY;
    double cheapest = INFINITY;
    for (int32_t kind = 0; kind < info->kinds.count && !job_aborted(info->job); kind++) {
        route.vehicle = solution_idle_of_kind(solution, kind);
        if (route.vehicle == NONE)
            continue;
        RouteMeasure measure;
        memcpy(stops, route.stops, sizeof *stops * route.stop_count);
        route_measure(info->problem, settle_trips(info->problem, route.vehicle, stops, route.stop_count),
                      &measure);
        const double value = measure.value;
        const double broken = breach_of(&measure);
        if (broken < least || (broken == least && value < cheapest)) {
            least = broken;
            cheapest = value;
            chosen = route.vehicle;
        }
    }
    return chosen;
}

static Route selection(const Problem *problem, Route route, const bool *chosen, int32_t *stops)
{
    int32_t count = 0;
    for (int32_t i = 0; i < route.stop_count; i++)
        if (chosen[i])
            stops[count++] = route.stops[i];
    return settle_trips(problem, route.vehicle, stops, count);
}

/* The position of a pickup's delivery, or else its own. */
static int32_t partner_position(const Problem *problem, Route route, int32_t position)
{
    const Customer *customer = &problem->customers[route.stops[position]];
    for (int32_t i = position + 1; customer->end == PAIR_PICKUP && i < route.stop_count; i++)
        if (route.stops[i] == customer->partner)
            return i;
    return position;
}

/* All those whose goods are on board, unless that breaks a rule. */
static void choose_on_board(const Problem *problem, Route route, bool *chosen, int32_t *stops)
{
    int32_t count = 0;
    for (int32_t i = 0; i < route.stop_count; i++)
        if (chosen[i] || (route.stops[i] != RELOAD && problem->customers[route.stops[i]].on_board))
            stops[count++] = route.stops[i];
    if (!route_is_valid(problem, settle_trips(problem, route.vehicle, stops, count)))
        return;
    for (int32_t i = 0; i < route.stop_count; i++)
        chosen[i] |= route.stops[i] != RELOAD && problem->customers[route.stops[i]].on_board;
}

/* The locked stops with their partners, and then each other stop or pair that makes nothing worse. */
static Route repair(const ProblemInfo *info, Route route, bool *chosen, int32_t *stops)
{
    const Problem *problem = info->problem;
    int64_t trips = (int64_t)problem->vehicles[route.vehicle].max_trips + calls_first(problem, route);
    for (int32_t i = 0; i < route.stop_count; i++)
        chosen[i] = route.stops[i] == RELOAD ? --trips > 0 : is_held(info, route.stops[i]);
    if (problem->vehicles[route.vehicle].under_way)
        choose_on_board(problem, route, chosen, stops);
    double least = breach(problem, selection(problem, route, chosen, stops));
    for (int32_t i = 0; i < route.stop_count && route.stop_count <= LONGEST_REPAIR && !job_aborted(info->job);
         i++) {
        if (chosen[i] || route.stops[i] == RELOAD || problem->customers[route.stops[i]].end == PAIR_DELIVERY)
            continue;
        const int32_t partner = partner_position(problem, route, i);
        chosen[i] = chosen[partner] = true;
        double broken = breach(problem, selection(problem, route, chosen, stops));
        chosen[i] = chosen[partner] = broken == 0 || broken < least;
        least = smaller(least, broken);
    }
    return selection(problem, route, chosen, stops);
}

static void adopt_route(Solution *solution, Route given, bool *chosen, int32_t *stops, int32_t *repaired)
{
    const ProblemInfo *info = solution->info;
    memcpy(stops, given.stops, sizeof *stops * given.stop_count);
    Route route = settle_trips(info->problem, NONE, stops, given.stop_count);
    route.vehicle = given.vehicle;
    if (route.stop_count == 0 || (route.vehicle = choose_vehicle(solution, route, repaired)) == NONE)
        return;
    route = settle_trips(info->problem, route.vehicle, stops, route.stop_count);
    int32_t pinned = locked_beginning(route, info->locked);
    if (!route_is_valid(info->problem, route))
        route = repair(info, route, chosen, repaired);
    if (route.stop_count == 0)
        return;
    /* Repair may have dropped reloads from the beginning, or brought later locks up to it. */
    int32_t beginning = locked_beginning(route, info->locked);
    RouteMeasure measure;
    route_measure(info->problem, route, &measure);
    solution_freeze(solution,
                    solution_add(solution, route, pinned < beginning ? pinned : beginning, &measure));
}

void adopt_plan(Solution *solution, const RoutePlan *initial)
{
    const ProblemInfo *info = solution->info;
    Job *job = info->job;
    RoutePlan *reunited = info->features & FEATURE_PAIRS ? reunite_pairs(info, initial) : NULL;
    initial = reunited ? reunited : initial;
    const size_t room = (size_t)initial->stop_count + 1; /* with a first call */
    bool *chosen = JOB_NEW(job, bool, room);
    int32_t *stops = JOB_NEW(job, int32_t, 2 * room);
    /* Vehicles go first to routes with locks, then to those that name one. */
    for (int pass = 0; pass < 3; pass++) {
        for (int32_t i = 0; i < initial->route_count && !job_aborted(job); i++) {
            Route route = initial->routes[i];
            if (pass == (route_has_locks(route, info->locked) ? 0 : route.vehicle != NONE ? 1 : 2))
                adopt_route(solution, route, chosen, stops, stops + room);
        }
    }
    job_free(job, chosen);
    job_free(job, stops);
    plan_free(job, reunited);
}
