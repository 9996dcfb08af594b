/* A route is tried with the call, and scanned as that would leave it. */
#include "search/moves/first_call.h"

#include "search/route/limits.h"

/* The first leg after a reload, or the number of legs. */
static int32_t first_loaded_leg(const SubProblem *sub, const SearchRoute *route)
{
    int32_t leg = route->reloads > 0 ? 1 : route->size - 1;
    while (leg < route->size - 1 && is_customer(&sub->nodes, nodes_of(route)[leg]))
        leg++;
    return leg;
}

int32_t keep_clear_of_calls(const SubProblem *sub, int32_t customer, Span *spans, int32_t count,
                            Uncalled *uncalled)
{
    const bool loads = sub->nodes.items[customer].needs_loading;
    int32_t kept = 0;
    if (uncalled)
        uncalled->count = 0;
    for (int32_t i = 0; i < count; i++) {
        Span span = spans[i];
        const SearchRoute *route = &sub->routes.items[span.route];
        int32_t first = route->calls_first && (loads || !may_add_trip(route));
        if (loads && route->terms->from_home && !route->calls_first) {
            first = first_loaded_leg(sub, route);
            if (uncalled && route->terms->settles_call && span.first == 0)
                uncalled->routes[uncalled->count++] = span.route;
        }
        if (first > span.first && first < span.end)
            span.end = (int16_t)smaller(first + ((span.end - first + 3) & ~3), route->size - 1);
        span.first = (int16_t)larger(first, span.first);
        spans[kept] = span;
        kept += span.first < span.end;
    }
    return kept;
}

static void consider_as_first_stop(SubProblem *sub, const Scan *scan, const PlaceQuery *query, int32_t index,
                                   Placement *best)
{
    const SearchRoute *route = &sub->routes.items[index];
    const int32_t stops[] = {route->terms->reload, query->customer};
    const Placement placement = {
        index, 0, RELOAD_NEVER,
        trial_cost(routes_try(&sub->routes, index, 1, 1, stops, 2), route, &scan->penalties), 0};
    if (placement.cost < best->cost && !is_excluded(query, placement))
        *best = placement;
}

static void consider_called_route(SubProblem *sub, Scan scan, const Newcomer *newcomer,
                                  const PlaceQuery *query, int32_t index, Placement *best)
{
    const SearchRoute *route = &sub->routes.items[index];
    const int32_t stops[] = {route->terms->reload, query->customer};
    /* The leg from the depot to the first stop may be the only fault of the route with the call alone. */
    if (query->thorough || is_tiny(sub))
        consider_as_first_stop(sub, &scan, query, index, best);
    SearchRoute *called = routes_try(&sub->routes, index, 1, 1, stops, 1);
    const double call = trial_cost(called, route, &scan.penalties);
    for (int32_t i = 0; i < query->excluded_count; i++)
        if (query->excluded[i].route == index && query->excluded[i].reloading == RELOAD_NEVER)
            column_of(called, COLUMN_LEG)[query->excluded[i].leg + 1] = CLOSED_LEG;
    scan.routes = called;
    scan.spans = &(Span){0, 1, (int16_t)(called->size - 1)};
    scan.span_count = 1;
    scan.ceiling = best->cost - call;
    const Found found =
        call < best->cost ? sub->routes.loops->scan_insertions(&scan, newcomer) : (Found){.route = NONE};
    if (found.route != NONE)
        *best = (Placement){index, found.leg - 1, RELOAD_NEVER, call + found.cost, 0};
}

void consider_first_calls(SubProblem *sub, Scan scan, int32_t profile, const Newcomer *newcomer,
                          const PlaceQuery *query, const Uncalled *uncalled, Placement *best)
{
    for (int32_t i = 0; i < uncalled->count; i++) {
        const SearchRoute *route = &sub->routes.items[uncalled->routes[i]];
        const RouteTerms *terms = route->terms;
        if (terms->profile != profile)
            continue;
        const NodeId *nodes = nodes_of(route);
        const LegRow *depot = legs_of(&sub->nodes, terms->profile, terms->reload);
        const double onward =
            route->empty ? newcomer->legs.distance_in[terms->reload] + newcomer->legs.distance_out[nodes[1]]
                         : depot->distance_out[nodes[1]] - column_of(route, COLUMN_LEG)[0];
        const double least = (depot->distance_in[nodes[0]] + onward) * terms->steering_rate;
        if (route->empty && least + terms->rates.fixed < best->cost)
            consider_as_first_stop(sub, &scan, query, uncalled->routes[i], best);
        else if (!route->empty && (least < best->cost || query->thorough || is_tiny(sub)))
            consider_called_route(sub, scan, newcomer, query, uncalled->routes[i], best);
    }
}
