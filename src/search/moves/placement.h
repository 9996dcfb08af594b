/* A place for a pending customer, and what is asked of one. */
#ifndef CVRPTW_SEARCH_MOVES_PLACEMENT_H
#define CVRPTW_SEARCH_MOVES_PLACEMENT_H

#include "search/moves/spans.h"

/* Above every insertion that breaks no rule, and below every strict one that does. */
#define ANY_COST 1e100

typedef struct Placement {
    int32_t route; /* NONE if there is none */
    int32_t leg;
    Reloading reloading;
    double cost;
    int32_t second_leg; /* for a pair's delivery, in the route as it is */
} Placement;

typedef struct PlaceQuery {
    int32_t customer;
    double ceiling;
    int reach;     /* only the routes of so many neighbours; 0 for all */
    bool strict;   /* no rule may be broken */
    bool thorough; /* no place that would do is overlooked */
    const Placement *excluded;
    int32_t excluded_count;
    const bool *open_routes; /* for each route; NULL if all are */
} PlaceQuery;

static inline Newcomer newcomer_alone(SubProblem *sub, int32_t profile, int32_t customer)
{
    const Node *node = &sub->nodes.items[customer];
    return (Newcomer){.node = customer,
                      .first_node = customer,
                      .last_node = customer,
                      .legs = *legs_of(&sub->nodes, profile, customer),
                      .times = sub->nodes.times[customer],
                      .window_count = node->window_count,
                      .windows = node->windows};
}

static inline bool is_candidate(const SubProblem *sub, const SearchRoute *route, const PlaceQuery *query)
{
    return (!query->open_routes || query->open_routes[route - sub->routes.items]) &&
           may_serve(sub, route, query->customer);
}

static inline bool is_excluded(const PlaceQuery *query, Placement placement)
{
    for (const Placement *other = query->excluded; other && other < query->excluded + query->excluded_count;
         other++)
        if (other->route == placement.route && other->leg == placement.leg &&
            other->second_leg == placement.second_leg && other->reloading == placement.reloading)
            return true;
    return false;
}

#endif
