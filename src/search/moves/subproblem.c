/* The verdict on a move. */
#include "search/moves/subproblem.h"

#include "model/rules/under_way.h"
#include "model/schedule.h"
#include "model/trips.h"

Route whole_route(const SubProblem *sub, const RouteTerms *terms, const NodeId *stops, int32_t count)
{
    int32_t length = 0;
    for (int32_t i = 0; i < terms->from; i++)
        sub->whole_stops[length++] = terms->whole.stops[i];
    for (int32_t i = 0; i < count; i++)
        sub->whole_stops[length++] = sub->nodes.items[stops[i]].stop;
    for (int32_t i = terms->to; i < terms->whole.stop_count; i++)
        sub->whole_stops[length++] = terms->whole.stops[i];
    return (Route){terms->whole.vehicle, length, sub->whole_stops};
}

/* The summaries have legs in ways that the route may not take. */
static void count_ways(SearchRoute *route, const RouteTimes *times)
{
    const RouteTerms *terms = route->terms;
    route->cost.detour =
        times->forbidden_legs > 0 ? 0 : times->distance - terms->outer_distance - route->distance;
    route->cost.excess[EXCESS_DISTANCE] = larger(driven_distance(route) - terms->max_distance, 0) +
                                          times->forbidden_legs * (1 + times->distance);
}

static void schedule(SubProblem *sub, SearchRoute *route)
{
    const RouteTerms *terms = route->terms;
    const Route whole = whole_route(sub, terms, nodes_of(route) + 1, route->size - 2);
    RouteTimes times = memo_schedule(&sub->memo, sub->info->problem, whole, terms->care);
    const double duration = times.end - times.start;
    if (has_unhurried_columns(sub->routes.context.mix))
        route->saving = times.time_warp == 0 ? route->duration - duration : 0;
    if (sub->info->features & FEATURE_WAYS)
        count_ways(route, &times);
    const double size = terms->evening.balance == BALANCE_DISTANCE ? driven_distance(route) : route->workload;
    const double workload =
        larger(terms->evening.outside + (terms->evening.balance == BALANCE_DURATION ? duration : size),
               terms->evening.least);
    const double evening = terms->evening.weight * workload * workload;
    times.distance = driven_distance(route);
    route->cost.value = route_charge(terms->rates, &times) + evening;
    route->cost.surcharge = route_surcharge(terms->rates, &times) + evening;
    route->cost.excess[EXCESS_TIME] =
        times.time_warp + times.overwork + excess_over(times.end, times.start + terms->vehicle->max_duration);
    /* A route that is cut or pinned cannot get the first call that it lacks. */
    if ((!terms->settles_call && lacks_first_call(sub->info->problem, whole)) ||
        (is_cut(terms) && misplaced_stops(sub->info->problem, whole) > 0))
        route->cost.excess[EXCESS_TIME] += 1 + duration;
}

void move_settle(SubProblem *sub)
{
    RouteSet *set = &sub->routes;
    for (int32_t i = 0; i < set->touched_count; i++) {
        const int32_t index = set->touched[i];
        SearchRoute *route = &set->items[index];
        if (route->scheduled)
            continue;
        if (set->saved[index].scheduled && routes_is_as_saved(set, index))
            route->cost = set->saved[index].cost;
        else
            schedule(sub, route);
        route->scheduled = true;
    }
}

static double product_of(const SubProblem *sub, double distance, int32_t routes)
{
    return (distance + sub->outside.distance) * (routes + sub->outside.routes);
}

double subproblem_value(const SubProblem *sub)
{
    if (sub->info->problem->objective == OBJECTIVE_PRODUCT)
        return product_of(sub, sub->totals.distance, sub->routes.used) + sub->totals.cost.surcharge +
               sub->unrouted.forgone;
    return sub->totals.cost.value + sub->unrouted.forgone;
}

double move_cost(const SubProblem *sub)
{
    const RouteSet *set = &sub->routes;
    double added = move_estimate(sub);
    if (sub->info->problem->objective != OBJECTIVE_PRODUCT)
        return added;
    double distance = sub->totals.distance; /* the routes' rates only approximate a product */
    for (int32_t i = 0; i < set->touched_count; i++) {
        const int32_t index = set->touched[i];
        distance += driven_distance(&set->items[index]) - driven_distance(&set->saved[index]);
        added -= set->items[index].cost.value - set->saved[index].cost.value;
        added += set->items[index].cost.surcharge - set->saved[index].cost.surcharge;
    }
    return added + product_of(sub, distance, set->used) -
           product_of(sub, sub->totals.distance, set->used_before);
}

double trial_cost(const SearchRoute *trial, const SearchRoute *route, const Penalties *penalties)
{
    const RouteTerms *terms = route->terms;
    RouteCost added = {.excess = {[EXCESS_TIME] = larger(trial->time_excess - route->time_excess, 0)}};
    for (int excess = EXCESS_LOAD; excess < EXCESS_COUNT; excess++)
        added.excess[excess] = larger(trial->cost.excess[excess] - route->cost.excess[excess], 0);
    return trial->cost.value - route->cost.value + penalty_of(penalties, &added) * route->severity +
           (terms->steering_rate - terms->rates.distance) * (trial->distance - route->distance);
}

bool move_is_void(const SubProblem *sub)
{
    for (int32_t i = 0; i < sub->routes.touched_count; i++)
        if (!routes_is_as_saved(&sub->routes, sub->routes.touched[i]))
            return false;
    return true;
}

bool move_breaks_a_route(const SubProblem *sub)
{
    for (int32_t i = 0; i < sub->routes.touched_count; i++)
        if (is_broken(&sub->routes.items[sub->routes.touched[i]].cost))
            return true;
    return false;
}

static void count_change(Totals *totals, const SearchRoute *before, const SearchRoute *now)
{
    totals->cost.value += now->cost.value - before->cost.value;
    totals->cost.surcharge += now->cost.surcharge - before->cost.surcharge;
    totals->distance += driven_distance(now) - driven_distance(before);
    for (int excess = 0; excess < EXCESS_COUNT; excess++)
        totals->broken[excess] += (now->cost.excess[excess] > 0) - (before->cost.excess[excess] > 0);
}

void move_commit(SubProblem *sub)
{
    RouteSet *set = &sub->routes;
    for (int32_t i = 0; i < set->touched_count; i++) {
        const SearchRoute *route = &set->items[set->touched[i]];
        count_change(&sub->totals, &set->saved[set->touched[i]], route);
        const NodeId *nodes = nodes_of(route);
        int16_t *predecessors = sub->predecessors;
        for (ptrdiff_t at = 1, end = route->size - 1; at < end; at++)
            predecessors[nodes[at]] = (int16_t)nodes[at - 1];
    }
    unrouted_commit(&sub->unrouted, set->route_of);
    routes_commit(set);
}

void move_undo(SubProblem *sub)
{
    routes_undo(&sub->routes);
    unrouted_undo(&sub->unrouted, sub->routes.route_of);
}
