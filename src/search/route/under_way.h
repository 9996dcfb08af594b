/*
 * Vehicles that are under way, and costs for a change of vehicle. Both are counted anew over the route. A
 * stop on the wrong side of the first call counts as a typical customer's load.
 */
#ifndef CVRPTW_SEARCH_ROUTE_UNDER_WAY_H
#define CVRPTW_SEARCH_ROUTE_UNDER_WAY_H

#include "search/route/nodes.h"
#include "search/route/route.h"

static inline double node_change_cost(const Nodes *nodes, const RouteTerms *terms, NodeId node)
{
    return nodes->ties[node].usual_vehicle == terms->whole.vehicle ? 0 : nodes->ties[node].change_cost;
}

static inline double changes_cost(const Nodes *nodes, const SearchRoute *route)
{
    double cost = route->size > 3 ? route->terms->vehicle->recall_cost : 0;
    for (int32_t i = 1; i < route->size - 1; i++)
        cost += node_change_cost(nodes, route->terms, nodes_of(route)[i]);
    return cost;
}

static inline double added_change_cost(const Nodes *nodes, const SearchRoute *route, int32_t customer)
{
    return node_change_cost(nodes, route->terms, customer) +
           (route->size == 3 ? route->terms->vehicle->recall_cost : 0);
}

static inline bool node_needs_call(const Nodes *nodes, const RouteTerms *terms, NodeId customer)
{
    return nodes->items[customer].needs_loading ||
           (terms->vehicle->must_call && !nodes->ties[customer].on_board);
}

/* The position of the first reload, or of the end. */
static inline int32_t first_call_of(const Nodes *nodes, const SearchRoute *route)
{
    int32_t position = route->reloads > 0 ? 1 : route->size - 1;
    while (position < route->size - 1 && is_customer(nodes, nodes_of(route)[position]))
        position++;
    return position;
}

static inline int32_t misplaced_nodes(const Nodes *nodes, const SearchRoute *route)
{
    if (!route->terms->begins_loaded)
        return 0;
    const int32_t call = first_call_of(nodes, route);
    int32_t count = 0;
    for (int32_t i = 1; i < route->size - 1; i++)
        count += i < call ? node_needs_call(nodes, route->terms, nodes_of(route)[i])
                          : nodes->ties[nodes_of(route)[i]].on_board;
    return count;
}

#endif
