/* Which legs a scan looks at. */
#ifndef CVRPTW_SEARCH_MOVES_SPANS_H
#define CVRPTW_SEARCH_MOVES_SPANS_H

#include "search/moves/subproblem.h"

enum { MAX_SPANS = 2 * MAX_ROUTES };
enum { NEIGHBOURS_FOR_LEGS = 24 }; /* also the greatest reach */
enum { LONG_SPAN = 48 };           /* legs: a shorter route is scanned sooner than narrowed */

/* The legs that are not pinned. */
static inline Span open_legs(const SubProblem *sub, int32_t index)
{
    const SearchRoute *route = &sub->routes.items[index];
    return (Span){(int16_t)index, (int16_t)route->terms->pinned, (int16_t)(route->size - 1)};
}

/* Cuts long spans down to the legs near a customer, in as many spans as that takes. Returns their new number.
 */
int32_t narrow_spans(SubProblem *sub, int32_t customer, Span *spans, int32_t count);

/* The routes of a customer's nearest neighbours, and those that the move has touched. */
static inline int32_t list_near_routes(SubProblem *sub, int32_t customer, int reach, bool narrows,
                                       Span *spans)
{
    const RouteSet *set = &sub->routes;
    const int16_t *neighbours = neighbours_of(&sub->nodes, customer);
    const int16_t *route_of = set->route_of;
    uint8_t *unlisted = sub->unlisted + 1; /* from NONE on */
    int16_t routes[MAX_ROUTES + 1];
    ptrdiff_t count = 0;
    for (ptrdiff_t i = 1; i <= reach; i++) {
        const ptrdiff_t route = routes[count] = route_of[neighbours[i]];
        count += unlisted[route];
        unlisted[route] = false;
    }
    for (ptrdiff_t i = 0; i < set->touched_count; i++) {
        const ptrdiff_t route = routes[count] = set->touched[i];
        count += unlisted[route] & !set->items[route].empty;
    }
    int32_t longest = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.ArraySubscript): `count` grows by 0 or 1 */
        unlisted[routes[i]] = true;
        spans[i] = open_legs(sub, routes[i]);
        longest = spans[i].end > longest ? spans[i].end : longest;
    }
    return !narrows || longest <= LONG_SPAN ? (int32_t)count
                                            : narrow_spans(sub, customer, spans, (int32_t)count);
}

/* The routes of so many of a customer's neighbours, or with 0 all; if it `narrows`, only the near legs of
 * long ones. Then an empty route of each kind, if one may be opened. */
static inline int32_t list_spans(SubProblem *sub, int32_t customer, int reach, bool narrows, Span *spans)
{
    RouteSet *set = &sub->routes;
    int32_t count = 0;
    if (reach > 0 && sub->nodes.customer_count > NEIGHBOURS_FOR_LEGS) {
        count = list_near_routes(sub, customer, reach, narrows, spans);
    } else {
        for (int32_t route = 0; route < set->count; route++) {
            spans[count] = open_legs(sub, route);
            count += !set->items[route].empty;
        }
    }
    if (!may_open_route(sub))
        return count;
    if (set->spare_count == NONE)
        routes_list_spares(set);
    for (int32_t i = 0; i < set->spare_count; i++)
        spans[count++] = (Span){set->spares[i], 0, 1};
    return count;
}

#endif
