/*
 * Setup times. A node's service has its setup, and gets it back after a customer at the same address. A
 * suffix is summed up with the stop that now comes before it, so a change there moves its arrival instead.
 */
#ifndef CVRPTW_SEARCH_ROUTE_SETUP_H
#define CVRPTW_SEARCH_ROUTE_SETUP_H

#include "search/route/lanes.h"
#include "search/route/newcomer.h"

/* `at` points into a route's nodes, after the first. */
MIX_INLINE double service_at(Mix mix, const Nodes *nodes, const NodeId *at)
{
    const double service = nodes->times[*at].service;
    return mix_has(mix, MIX_SETUP) && nodes->addresses[at[-1]] == nodes->addresses[*at]
               ? service - nodes->setups[*at]
               : service;
}

MIX_INLINE double least_service(Mix mix, const Nodes *nodes, const Newcomer *newcomer)
{
    return newcomer->times.service - (mix_has(mix, MIX_SETUP) ? nodes->setups[newcomer->node] : 0);
}

/* What a newcomer after `at` saves of its own setup and the next stop's. Negative where it parts two. */
KERNEL_INLINE Lanes setup_saved(const Nodes *nodes, const NodeId *at, const Newcomer *newcomer, bool hopeful)
{
    const Lanes none = lanes_all(0);
    const Lanes address = lanes_all(nodes->addresses[newcomer->node]);
    const Lanes before = lanes_gather(nodes->addresses, at);
    const Lanes after = lanes_gather(nodes->addresses, at + 1);
    const Lanes next = lanes_gather(nodes->setups, at + 1);
    Lanes saved = hopeful ? none : -lanes_choose((Marks)(before == after), next, none);
    if (newcomer->reloading != RELOAD_BEFORE)
        saved += lanes_choose((Marks)(before == address), lanes_all(nodes->setups[newcomer->node]), none);
    if (newcomer->reloading != RELOAD_AFTER)
        saved += lanes_choose((Marks)(after == address), next, none);
    return saved;
}

#endif
