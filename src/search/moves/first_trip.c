/* Goods on board come before the first call, and goods at the depot after it. */
#include "search/moves/first_trip.h"

#include "search/route/under_way.h"

/* The position of the last customer whose goods are on board. */
static int32_t last_on_board(const Nodes *nodes, const SearchRoute *route, int32_t call)
{
    int32_t position = call - 1;
    while (position > 0 && !nodes->ties[nodes_of(route)[position]].on_board)
        position--;
    return position;
}

static Span allowed_legs(const Nodes *nodes, const SearchRoute *route, int32_t customer, Reloading reloading,
                         Span span)
{
    const int32_t call = first_call_of(nodes, route);
    int32_t first = reloading == RELOAD_NEVER ? 0 : last_on_board(nodes, route, call);
    if (reloading != RELOAD_BEFORE && node_needs_call(nodes, route->terms, customer))
        first = call;
    if (first > span.first && first < span.end) /* so that a scan reads no more of what follows than before */
        span.end = (int16_t)smaller(first + ((span.end - first + PADDING) & ~PADDING), route->size - 1);
    span.first = (int16_t)larger(first, span.first);
    if (nodes->ties[customer].on_board)
        span.end = (int16_t)(reloading == RELOAD_BEFORE ? 0 : smaller(span.end, call));
    return span;
}

int32_t keep_to_trips(const SubProblem *sub, int32_t customer, Reloading reloading, Span *spans,
                      int32_t count)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const SearchRoute *route = &sub->routes.items[spans[i].route];
        spans[kept] = route->terms->begins_loaded
                          ? allowed_legs(&sub->nodes, route, customer, reloading, spans[i])
                          : spans[i];
        kept += spans[kept].first < spans[kept].end;
    }
    return kept;
}

ClosedLegs close_legs_after(SubProblem *sub, Span span)
{
    ClosedLegs closed = {column_of(&sub->routes.items[span.route], COLUMN_LEG) + span.end, PADDING, {0}};
    for (int i = 0; i < closed.count; i++) {
        closed.lengths[i] = closed.legs[i];
        closed.legs[i] = CLOSED_LEG;
    }
    return closed;
}

void reopen_legs(const ClosedLegs *closed)
{
    for (int i = 0; i < closed->count; i++)
        closed->legs[i] = closed->lengths[i];
}
