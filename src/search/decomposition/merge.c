/* Measures the routes that have changed, and replaces them. */
#include "search/decomposition/merge.h"

#include <string.h>

static Route kept_route(const SubProblem *sub, const Result *result, int32_t index)
{
    const int32_t first = index > 0 ? result->ends[index - 1] : 0;
    return whole_route(sub, sub->routes.items[index].terms, result->stops + first,
                       result->ends[index] - first);
}

static bool differ(Route a, Route b)
{
    return a.stop_count != b.stop_count ||
           (a.stop_count > 0 && memcmp(a.stops, b.stops, sizeof *a.stops * a.stop_count) != 0);
}

bool merge_result(Solution *solution, const Extract *extract, const SubProblem *sub, const Result *result,
                  bool must_be_valid)
{
    const Piece *pieces = extract->pieces;
    for (int32_t i = 0; i < extract->piece_count; i++)
        solution->in_use[pieces[i].whole.vehicle] -= pieces[i].entry == NONE;
    if (!result->kept)
        return false;
    bool changed[MAX_ROUTES];
    RouteMeasure measures[MAX_ROUTES];
    for (int32_t i = 0; i < extract->piece_count; i++) {
        const Route route = kept_route(sub, result, i);
        changed[i] = differ(route, pieces[i].whole);
        if (changed[i])
            route_measure(solution->info->problem, route, &measures[i]);
        if (changed[i] && must_be_valid && !measures[i].valid)
            return false;
    }
    for (int32_t i = 0; i < extract->piece_count; i++)
        if (changed[i] && pieces[i].entry != NONE)
            solution_remove(solution, pieces[i].entry);
    for (int32_t i = 0; i < extract->piece_count; i++) {
        const Route route = kept_route(sub, result, i);
        if (changed[i] && route.stop_count > 0)
            solution_add(solution, route, pieces[i].pinned, &measures[i]);
    }
    return true;
}
