/* Now and then a change of structure, then always ruin and recreate around it, then exchanges at the new
 * legs. */
#include "search/moves/vary.h"

#include "search/moves/eject.h"
#include "search/moves/exchange.h"
#include "search/moves/pairs.h"
#include "search/moves/recreate.h"
#include "search/moves/ruin.h"

enum { SHORT_ROUTE = 30 }; /* stops: it may be removed whole */

/* Slight ruins are cheap and keep the routes stirred; the larger ones find most of the gains. */
static const RuinSize SLIGHT_RUIN = {2.5, 3};
static const RuinSize USUAL_RUIN = {9, 10};
static const RuinSize LONG_RUIN = {15, 30};

/* Mean legs beyond the limit, which an exchange may win back. */
static const double SLIGHT_OVERSHOOT = 0.3;
static const double OVERSHOOT = 1;

/* Neighbours, whose routes are scanned. */
static const int SLIGHT_REACH = 10;
static const int USUAL_REACH = 10;

static const int EXCHANGES = 3;   /* at most, after recreating */
static const int FORCED_LEGS = 2; /* among which the exchange that opens a move is chosen */

/* How often each happens. */
static const double LONG = 0.03;
static const double SLIGHT_TAILS = 0.2;
static const double TAILS = 0.4;
static const double VEHICLES = 0.1;
static const double WHOLE_ROUTE = 0.01;
static const double NEW_TRIP = 0.03; /* among pairs */
static const double NEW_ROUTE = 0.02;
static const double FAR = 0.06; /* every route is scanned */
static const double BOLD = 0.2;
static const double GREEDY_FOR_PRIZES = 0.3;
static const double ODD_IF_TINY = 0.2;

static void drop_first_pending(Unrouted *unrouted)
{
    unrouted->pending[0] = unrouted->pending[--unrouted->pending_count];
}

/* Greedy insertion never pays for a route whose first customer alone is too dear. */
static void open_route(SubProblem *sub)
{
    const int32_t customer = sub->unrouted.pending[0];
    int32_t chosen = NONE;
    for (int32_t i = 0, seen = 0; i < sub->routes.count; i++) {
        const SearchRoute *route = &sub->routes.items[i];
        if (route->empty && may_serve(sub, route, customer) && random_below(&sub->random, ++seen) == 0)
            chosen = i;
    }
    if (chosen == NONE)
        return;
    place(sub, customer, (Placement){chosen, 0, RELOAD_NEVER, 0, 0});
    drop_first_pending(&sub->unrouted);
}

/* No placement of a pair brings a reload. One that comes before the ruin may not outlive it. */
static inline void maybe_split_trip(SubProblem *sub, int32_t customer)
{
    if (mix_has(sub->info->mix, MIX_PAIRS) && sub->info->features & FEATURE_TRIPS &&
        sub->routes.route_of[customer] != NONE && chance(sub, NEW_TRIP))
        split_trip(sub, customer);
}

/* Returns the customer to ruin around. */
static int32_t restructure(SubProblem *sub, int32_t seed, bool slight)
{
    const int32_t route = sub->routes.route_of[seed];
    if (route == NONE)
        return seed;
    if (sub->nodes.items[seed].tethered)
        shift_tethered(sub, seed);
    else
        maybe_split_trip(sub, seed);
    if (chance(sub, slight ? SLIGHT_TAILS : TAILS)) {
        int32_t beside = force_exchange(sub, seed, is_tiny(sub) ? 1 : FORCED_LEGS);
        return beside == NONE ? seed : beside;
    }
    if (slight)
        return seed;
    if (sub->mixed_fleet && chance(sub, VEHICLES))
        exchange_vehicles(sub, route);
    else if (sub->routes.items[route].size < SHORT_ROUTE && chance(sub, WHOLE_ROUTE))
        ruin_route(sub, route);
    return seed;
}

/* Neighbours may pay together for a detour that none pays for alone. */
static double draw_prize_factor(SubProblem *sub)
{
    if (!(sub->info->features & FEATURE_PRIZES) || !chance(sub, GREEDY_FOR_PRIZES))
        return 1;
    return is_tiny(sub) ? ANY_COST * random_below(&sub->random, 2) : 1 + 2 * random_unit(&sub->random);
}

static void choose_first_steps(SubProblem *sub, bool strict)
{
    Unrouted *unrouted = &sub->unrouted;
    const bool tiny = is_tiny(sub);
    order_pending(sub);
    if (strict && unrouted->rank_count > 1 && chance(sub, 0.5))
        order_by_rank(sub);
    if (unrouted->pending_count > 0 && chance(sub, tiny ? ODD_IF_TINY : NEW_ROUTE) && may_open_route(sub))
        open_route(sub);
    if (tiny && unrouted->pending_count > 0 && unrouted->standings[unrouted->pending[0]].rank == NONE &&
        chance(sub, ODD_IF_TINY)) {
        leave_out(unrouted, unrouted->pending[0]);
        drop_first_pending(unrouted);
    }
}

bool vary(SubProblem *sub, Variation how)
{
    const bool takes_pains = how.strict || is_tiny(sub);
    const bool slight = !takes_pains && chance(sub, how.slight);
    const int32_t centre = restructure(sub, how.seed, slight);
    if (slight) {
        ruin_strings(sub, centre, SLIGHT_RUIN);
        order_pending(sub);
    } else {
        ruin_strings(sub, centre, chance(sub, LONG) ? LONG_RUIN : USUAL_RUIN);
        choose_first_steps(sub, how.strict);
    }
    Recreation recreation = {
        .limit = takes_pains ? INFINITY : how.limit + (slight ? SLIGHT_OVERSHOOT : OVERSHOOT) * how.mean_leg,
        .prize_factor = draw_prize_factor(sub),
        .reach = slight                            ? SLIGHT_REACH
                 : takes_pains || chance(sub, FAR) ? 0
                                                   : USUAL_REACH};
    /* With ejection, this finds places that need two customers at once. */
    if (how.strict && chance(sub, BOLD) && !(recreate(sub, recreation) && eject_until_valid(sub)))
        return false;
    recreation.strict = how.strict;
    if (!recreate(sub, recreation))
        return false;
    maybe_split_trip(sub, how.seed);
    if (move_is_void(sub))
        return false;
    for (int i = 0; i < EXCHANGES && !how.strict && !(is_tiny(sub) && chance(sub, 0.5)); i++)
        if (!improve_by_exchange(sub, larger(1e-6 * how.mean_leg, move_estimate(sub) - how.limit)))
            break;
    return true;
}
