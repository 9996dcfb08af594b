/*
 * A sub-problem is a few hundred neighbouring customers with their routes, copied out of a solution so that
 * one worker can change them in its own cache. It may break rules at a price.
 */
#ifndef CVRPTW_SEARCH_MOVES_SUBPROBLEM_H
#define CVRPTW_SEARCH_MOVES_SUBPROBLEM_H

#include "model/rules/eligibility.h"
#include "runtime/random.h"
#include "search/info.h"
#include "search/moves/memo.h"
#include "search/moves/routes.h"
#include "search/moves/unrouted.h"

enum { MAX_NODES = 1100 }; /* their rows of legs take the square of this */

/* Over the routes as they were last committed. */
typedef struct Totals {
    RouteCost cost;
    double distance;
    int32_t broken[EXCESS_COUNT]; /* routes */
} Totals;

/* The rest of the solution. */
typedef struct Outside {
    double distance;
    int32_t routes;
} Outside;

typedef struct SubProblem {
    const ProblemInfo *info;
    Random random;
    Nodes nodes;
    RouteSet routes;
    Unrouted unrouted;
    Penalties penalties;
    int32_t route_limit; /* no route is opened beyond so many */
    bool mixed_fleet;
    bool has_first_calls; /* some route may begin with a reload */
    Totals totals;
    Outside outside;
    Memo memo;
    int16_t *predecessors;            /* of each customer, as last committed */
    int32_t *whole_stops;             /* scratch: a route with its stops outside */
    double *figures;                  /* scratch: one for each position of a route */
    uint8_t unlisted[MAX_ROUTES + 1]; /* scratch: true for each route, after a false for NONE */
    LegPrices prices[2];              /* scratch: for both ends of a pair */
    int32_t *sequence;                /* scratch: the nodes of two routes */
} SubProblem;

/* What the move has added so far, with penalties. Where routes need the scheduler, at least this. */
static inline double move_estimate(const SubProblem *sub)
{
    const RouteSet *set = &sub->routes;
    double added = sub->unrouted.forgone - sub->unrouted.forgone_before;
    for (int32_t i = 0; i < set->touched_count; i++) {
        const RouteCost *now = &set->items[set->touched[i]].cost;
        const RouteCost *before = &set->saved[set->touched[i]].cost;
        double penalty = 0;
        for (int excess = 0; excess < EXCESS_COUNT; excess++)
            penalty += sub->penalties.of[excess] * (now->excess[excess] - before->excess[excess]);
        added += now->value - before->value + penalty * set->items[set->touched[i]].severity;
    }
    return added;
}

/* Has the scheduler's word on each touched route that needs it. */
void move_settle(SubProblem *sub);
/* Exactly what a settled move adds. */
double move_cost(const SubProblem *sub);
/* It has rebuilt the very routes that it found. */
bool move_is_void(const SubProblem *sub);
bool move_breaks_a_route(const SubProblem *sub);

void move_commit(SubProblem *sub);
void move_undo(SubProblem *sub);

/* Makes pending a customer that is in no pair; routes_replace has yet to drop it. */
static inline void take_off(SubProblem *sub, int32_t customer)
{
    sub->routes.route_of[customer] = NONE;
    make_pending(&sub->unrouted, customer);
}

/* The objective's last measure without penalties, up to a constant. */
double subproblem_value(const SubProblem *sub);

/* The whole route that these stops would give, with those outside. Valid until the next call. */
Route whole_route(const SubProblem *sub, const RouteTerms *terms, const NodeId *stops, int32_t count);

/* By the summaries, what a change to a route that is only tried would add. No penalty counts as falling. */
double trial_cost(const SearchRoute *trial, const SearchRoute *route, const Penalties *penalties);

static inline bool is_valid(const SubProblem *sub)
{
    const int32_t *broken = sub->totals.broken;
    return broken[EXCESS_TIME] + broken[EXCESS_LOAD] + broken[EXCESS_DISTANCE] == 0;
}

/* So few customers that odd moves are worth trying, and each to its end. */
static inline bool is_tiny(const SubProblem *sub)
{
    return sub->nodes.customer_count <= 12;
}

static inline bool chance(SubProblem *sub, double probability)
{
    return (uint32_t)random_bits(&sub->random) < probability * 0x1p32;
}

static inline bool may_serve(const SubProblem *sub, const SearchRoute *route, int32_t customer)
{
    return !restricts_vehicles(sub->info) ||
           vehicle_may_serve(sub->info->problem, route->terms->whole.vehicle,
                             sub->nodes.items[customer].stop);
}

static inline bool may_open_route(const SubProblem *sub)
{
    return sub->routes.used < sub->route_limit;
}

#endif
