/*
 * Each end is priced alone on every leg, which bounds what both would cost. From each place for the pickup
 * that is left, a walk carries the delay and the load forward until either is too dear. That is exact for
 * loads and single windows. With further rules it ranks the places, and the best few are tried.
 */
#include "search/moves/pairs.h"

#include "search/route/limits.h"
#include "search/route/pairs.h"
#include "search/route/under_way.h"
#include "search/route/windows.h"

enum { WALKED_RULES = MIX_TIME | MIX_OWN_DURATIONS | MIX_DIMENSIONS | MIX_PEAKS | MIX_TRIPS | MIX_PAIRS };
enum {
    MAX_LEGS = 2 * MAX_NODES + 2, /* each customer may have a trip of its own */
    SHORTLIST = 6,
    SHORT_ROUTE = 40, /* positions; trying every two takes cubic time */
};

static const double ANYWHERE = 0.3; /* how often a tethered end goes to a place drawn at random */

/* The least that the delivery alone adds, on any leg from one on. */
typedef struct Onward {
    double detour, cost;
} Onward;

typedef struct PairScan {
    SubProblem *sub;
    const PlaceQuery *query;
    Scan scan;
    Newcomer pickup, delivery;
    Placement best;
    double ceiling; /* that a place must be below to be of interest */
    int listed;
    Placement shortlist[SHORTLIST + 1];
    Onward onward[MAX_LEGS];
} PairScan;

/* The nodes from the pickup to the delivery, in `sequence`. Returns their number. */
static int32_t list_stretch(SubProblem *sub, int32_t pickup, Placement placement)
{
    const NodeId *nodes = nodes_of(&sub->routes.items[placement.route]);
    int32_t count = 0;
    if (placement.reloading == RELOAD_BEFORE)
        sub->sequence[count++] = sub->routes.items[placement.route].terms->reload;
    sub->sequence[count++] = pickup;
    for (int32_t i = placement.leg + 1; i <= placement.second_leg; i++)
        sub->sequence[count++] = (int32_t)nodes[i];
    sub->sequence[count++] = sub->nodes.partners[pickup];
    return count;
}

void place_pair(SubProblem *sub, int32_t pickup, Placement placement)
{
    const int32_t count = list_stretch(sub, pickup, placement);
    routes_replace(&sub->routes, placement.route, placement.leg + 1, placement.second_leg + 1, sub->sequence,
                   count);
}

static void try_place(PairScan *pair, Placement placement)
{
    SubProblem *sub = pair->sub;
    const int32_t count = list_stretch(sub, pair->pickup.node, placement);
    const SearchRoute *trial = routes_try(&sub->routes, placement.route, placement.leg + 1,
                                          placement.second_leg + 1, sub->sequence, count);
    placement.cost = trial_cost(trial, &sub->routes.items[placement.route], &pair->scan.penalties);
    if (placement.cost < pair->best.cost && !is_excluded(pair->query, placement)) {
        pair->best = placement;
        pair->ceiling = placement.cost;
    }
}

static void shortlist(PairScan *pair, Placement placement)
{
    int at = pair->listed;
    for (; at > 0 && pair->shortlist[at - 1].cost > placement.cost; at--)
        pair->shortlist[at] = pair->shortlist[at - 1];
    pair->shortlist[at] = placement;
    pair->listed += pair->listed < SHORTLIST;
    if (pair->listed == SHORTLIST)
        pair->ceiling = pair->shortlist[SHORTLIST - 1].cost;
}

static bool tries_all(const PairScan *pair, int32_t index)
{
    return pair->query->thorough && pair->sub->routes.items[index].size <= SHORT_ROUTE;
}

MIX_INLINE void note_place(Mix mix, PairScan *pair, Placement placement)
{
    if (!(placement.cost < pair->ceiling) || is_excluded(pair->query, placement))
        return;
    if (!mix_has(mix, ~WALKED_RULES)) {
        pair->best = placement;
        pair->ceiling = placement.cost;
    } else if (tries_all(pair, placement.route)) {
        try_place(pair, placement);
    } else {
        shortlist(pair, placement);
    }
}

/* A route with the pickup on it, on leaving a position. */
typedef struct Walk {
    NodeId last;
    Label label;
    double peaks[MAX_DIMENSIONS]; /* since the pickup, without what that adds */
} Walk;

MIX_INLINE Label serve_next(Mix mix, const Nodes *nodes, const RouteTerms *terms, Label label, NodeId from,
                            NodeId node, double driving)
{
    const NodeTimes *times = &nodes->times[node];
    label.time = arrival_between(mix, terms, from, node, label.time, driving * terms->pace);
    return serve_earliest(label, (TimeWindow){times->open, times->close},
                          times->service - (mix_has(mix, MIX_SETUP) ? nodes->setups[node] : 0));
}

/* The excess that the pair adds with its delivery on a leg, which the walk has reached. */
MIX_INLINE double added_freight(Mix mix, const PairScan *pair, const SearchRoute *route, Walk *walk,
                                int32_t leg, double *until_then)
{
    const Nodes *nodes = &pair->sub->nodes;
    double added = *until_then = 0;
    for (int dimension = 0; dimension < mix.dimensions; dimension++) {
        const double *at = column_of(route, load_columns(mix, dimension)) + leg;
        const ptrdiff_t room = route->room;
        const double *pickups = nodes->pickups + dimension * nodes->room;
        const double later = at[PICKUP_BEFORE * room] + at[PEAK_AFTER * room + 1];
        const double allowed = larger(larger(at[PEAK_BEFORE * room] + at[DEMAND_AFTER * room + 1], later),
                                      route->terms->capacity[dimension]);
        const double scale = pair->scan.context->load_scales[dimension];
        walk->peaks[dimension] =
            larger(walk->peaks[dimension], at[PICKUP_BEFORE * room] + at[DEMAND_AFTER * room + 1]);
        const double carrying = larger(walk->peaks[dimension] + pickups[pair->pickup.node] - allowed, 0);
        *until_then += scale * carrying;
        added +=
            scale *
            larger(carrying, later + (pickups[pair->pickup.node] + pickups[pair->delivery.node]) - allowed);
    }
    return added;
}

MIX_INLINE double added_warp(Mix mix, const PairScan *pair, const SearchRoute *route, const Walk *walk,
                             int32_t leg)
{
    const LegRow *legs = &pair->delivery.legs;
    const double pace = route->terms->pace;
    const Label left = serve_next(mix, &pair->sub->nodes, route->terms, walk->label, walk->last,
                                  pair->delivery.node, legs->driving_in[walk->last]);
    const Label due = best_arrival(mix, route, leg + 1);
    const NodeId next = nodes_of(route)[leg + 1];
    const double saved = mix_has(mix, MIX_SETUP) ? pair->sub->nodes.setups[next] : 0;
    const double local = larger(arrival_between(mix, route->terms, pair->delivery.node, next, left.time,
                                                legs->driving_out[next] * pace) -
                                    saved - due.time,
                                0);
    return larger(left.warp + local + due.warp - route->time_excess, 0);
}

/* What the delivery adds right after a pickup on this leg. */
static inline double detour_beside(const PairScan *pair, const SearchRoute *route, int32_t leg)
{
    const NodeId next = nodes_of(route)[leg + 1];
    return route->terms->steering_rate *
           (pair->delivery.legs.distance_in[pair->pickup.node] + pair->delivery.legs.distance_out[next] -
            pair->pickup.legs.distance_out[next]);
}

/* `base` is what the pair adds to this route wherever it goes. */
MIX_INLINE void walk_from(Mix mix, PairScan *pair, int32_t index, int32_t first, double base)
{
    const SubProblem *sub = pair->sub;
    const SearchRoute *route = &sub->routes.items[index];
    const RouteTerms *terms = route->terms;
    const NodeId *nodes = nodes_of(route);
    const LegPrices pickup = sub->prices[0], delivery = sub->prices[1];
    const Onward *onward = pair->onward;
    const double time_penalty = pair->scan.penalties.of[EXCESS_TIME] * route->severity;
    const double load_penalty = pair->scan.penalties.of[EXCESS_LOAD] * route->severity;
    const bool timed = mix_has(mix, MIX_TIME);
    Walk walk;
    walk.last = pair->pickup.node;
    walk.label = timed ? serve_next(mix, &sub->nodes, terms, best_departure(mix, route, first), nodes[first],
                                    walk.last, pair->pickup.legs.driving_in[nodes[first]])
                       : (Label){0, 0};
    for (int dimension = 0; dimension < mix.dimensions; dimension++)
        walk.peaks[dimension] = 0;
    base += pickup.detours[first];
    for (int32_t leg = first;;) {
        const double detour = leg == first ? detour_beside(pair, route, first) : delivery.detours[leg];
        double carrying;
        const double untimed =
            base + detour + load_penalty * added_freight(mix, pair, route, &walk, leg, &carrying);
        if (untimed + larger(delivery.costs[leg] - delivery.detours[leg], 0) < pair->ceiling) {
            double timing = timed ? time_penalty * added_warp(mix, pair, route, &walk, leg) : 0;
            if (mix_has(mix, ~WALKED_RULES))
                timing = larger(timing, (pickup.costs[first] - pickup.detours[first]) +
                                            (delivery.costs[leg] - delivery.detours[leg]));
            note_place(mix, pair, (Placement){index, first, RELOAD_NEVER, untimed + timing, leg});
        }
        if (++leg == route->size - 1 || (mix_has(mix, MIX_TRIPS) && !is_customer(&sub->nodes, nodes[leg])))
            return;
        double least = onward[leg].detour;
        if (timed) {
            const double driving = leg == first + 1 ? pair->pickup.legs.driving_out[nodes[leg]]
                                                    : column_of(route, bare_driving_column(mix))[leg - 1];
            walk.label = serve_next(mix, &sub->nodes, terms, walk.label, walk.last, nodes[leg], driving);
            least += time_penalty * larger(walk.label.warp - best_departure(mix, route, leg).warp, 0);
        }
        if (base + larger(least, onward[leg].cost) + load_penalty * carrying >= pair->ceiling)
            return;
        walk.last = nodes[leg];
    }
}

static int32_t first_open_leg(const SubProblem *sub, const SearchRoute *route)
{
    if (route->terms->begins_loaded && route->terms->vehicle->must_call)
        return (int32_t)larger(route->terms->pinned, first_call_of(&sub->nodes, route));
    return (int32_t)larger(route->terms->pinned, route->calls_first && !may_add_trip(route));
}

/* Either end's lateness holds with the other in place too, but the two may be one and the same. */
static inline double least_with_pickup_on(const PairScan *pair, const SearchRoute *route, int32_t leg)
{
    const LegPrices pickup = pair->sub->prices[0], delivery = pair->sub->prices[1];
    const Onward later = pair->onward[leg + 1];
    const double apart = larger(pickup.costs[leg] + later.detour, pickup.detours[leg] + later.cost);
    const double beside =
        detour_beside(pair, route, leg) +
        larger(pickup.costs[leg], pickup.detours[leg] + (delivery.costs[leg] - delivery.detours[leg]));
    return smaller(apart, beside);
}

MIX_INLINE void scan_route(Mix mix, PairScan *pair, int32_t index)
{
    SubProblem *sub = pair->sub;
    const SearchRoute *route = &sub->routes.items[index];
    const RouteLoops *loops = sub->routes.loops;
    const LegPrices pickup = sub->prices[0], delivery = sub->prices[1];
    const double stops = smaller(larger(customers_on(route) + 2 - route->terms->max_stops, 0), 2);
    double base = (route->empty ? route->terms->rates.fixed : 0) +
                  stops * pair->scan.penalties.of[EXCESS_LOAD] * route->severity;
    if (mix_has(mix, MIX_UNDER_WAY))
        base += added_change_cost(&sub->nodes, route, pair->pickup.node) +
                node_change_cost(&sub->nodes, route->terms, pair->delivery.node);
    if (base + loops->price_legs(&pair->scan, route, &pair->pickup, pickup) >= pair->ceiling ||
        base + loops->price_legs(&pair->scan, route, &pair->delivery, delivery) >= pair->ceiling)
        return;
    Onward *onward = pair->onward;
    Onward least = onward[route->size - 1] = (Onward){INFINITY, INFINITY};
    int16_t legs[MAX_LEGS];
    double bounds[MAX_LEGS];
    int32_t count = 0, best = 0;
    const double room = pair->ceiling - base;
    for (int32_t leg = route->size - 2, first = first_open_leg(sub, route); leg >= first; leg--) {
        if (delivery.costs[leg] < room)
            least = (Onward){smaller(least.detour, delivery.detours[leg]),
                             smaller(least.cost, delivery.costs[leg])};
        onward[leg] = least;
        if (!(pickup.costs[leg] < room && least.cost < room))
            continue;
        legs[count] = (int16_t)leg;
        bounds[count] = base + least_with_pickup_on(pair, route, leg);
        best = bounds[count] < bounds[best] ? count : best;
        count += bounds[count] < pair->ceiling;
    }
    /* The likeliest first, since a low ceiling spares the other walks. */
    for (int32_t i = count; count > 0 && i >= 0; i--) {
        const int32_t at = i == count ? best : i;
        if (i != best && bounds[at] < pair->ceiling &&
            !(pair->query->thorough && job_aborted(sub->info->job)))
            walk_from(mix, pair, index, legs[at], base);
    }
}

/* One end may open the way to the other, by a short cut, a shared setup or a later start, which the bounds
 * overlook. */
static void try_unbounded(PairScan *pair, int32_t index, bool side_by_side)
{
    const SearchRoute *route = &pair->sub->routes.items[index];
    for (int32_t first = first_open_leg(pair->sub, route); first < route->size - 1; first++) {
        try_place(pair, (Placement){index, first, RELOAD_NEVER, 0, first});
        for (int32_t leg = first + 1;
             !side_by_side && leg < route->size - 1 && is_customer(&pair->sub->nodes, nodes_of(route)[leg]);
             leg++)
            try_place(pair, (Placement){index, first, RELOAD_NEVER, 0, leg});
    }
}

/* A vehicle that is under way may have to call at its depot first. */
static void try_next_trip(PairScan *pair, int32_t index)
{
    const SearchRoute *route = &pair->sub->routes.items[index];
    if (route->terms->begins_loaded && route->reloads == 0 && may_add_trip(route) && !is_cut(route->terms))
        try_place(pair, (Placement){index, route->size - 2, RELOAD_BEFORE, 0, route->size - 2});
}

/* Those near either end. Returns their number. */
static int32_t list_routes(SubProblem *sub, const PlaceQuery *query, int16_t *routes)
{
    bool listed[MAX_ROUTES];
    memset(listed, false, sizeof *listed * sub->routes.count);
    int32_t count = 0;
    for (int end = 0; end < (query->reach > 0 ? 2 : 1); end++) {
        Span spans[MAX_SPANS];
        const int32_t near =
            list_spans(sub, end == 0 ? query->customer : sub->nodes.partners[query->customer], query->reach,
                       false, spans);
        for (int32_t i = 0; i < near; i++) {
            if (!listed[spans[i].route] && is_candidate(sub, &sub->routes.items[spans[i].route], query))
                routes[count++] = spans[i].route;
            listed[spans[i].route] = true;
        }
    }
    /* The cheapest place is most often on a route that was ruined, and a low ceiling spares the other walks.
     */
    for (int32_t i = 0, ruined = 0; i < count; i++) {
        const int16_t route = routes[i];
        if (sub->routes.saved[route].columns) {
            routes[i] = routes[ruined];
            routes[ruined++] = route;
        }
    }
    return count;
}

Placement find_pair_placement(SubProblem *sub, const PlaceQuery *query, const Penalties *penalties)
{
    const Mix mix = sub->routes.context.mix;
    const Mix plain = {MIX_TIME | MIX_PEAKS | MIX_PAIRS | (mix.rules & MIX_OWN_DURATIONS), 1, 1};
    PairScan pair;
    pair.sub = sub;
    pair.query = query;
    pair.scan = (Scan){&sub->routes.context, .penalties = *penalties, .hopeful = query->thorough};
    pair.pickup.node = query->customer;
    pair.ceiling = smaller(query->ceiling, ANY_COST);
    pair.best = (Placement){NONE, NONE, RELOAD_NEVER, pair.ceiling, 0};
    pair.listed = 0;
    const bool has_short_cuts = sub->info->problem->travel.kind == TRAVEL_MATRIX ||
                                mix_has(mix, MIX_SETUP | MIX_DURATION | MIX_TRAFFIC);
    int16_t routes[MAX_ROUTES + 1];
    for (int32_t i = 0, count = list_routes(sub, query, routes), profile = NONE; i < count; i++) {
        if (profile != sub->routes.items[routes[i]].terms->profile) {
            profile = sub->routes.items[routes[i]].terms->profile;
            pair.pickup = newcomer_alone(sub, profile, query->customer);
            pair.delivery = newcomer_alone(sub, profile, sub->nodes.partners[query->customer]);
        }
        if (mix_has(mix, MIX_UNDER_WAY))
            try_next_trip(&pair, routes[i]);
        if (is_tiny(sub) || (has_short_cuts && tries_all(&pair, routes[i])))
            try_unbounded(&pair, routes[i], !is_tiny(sub));
        if (!is_tiny(sub) && mix.rules == plain.rules)
            scan_route(plain, &pair, routes[i]);
        else if (!is_tiny(sub))
            scan_route(mix, &pair, routes[i]);
    }
    for (int i = 0; i < pair.listed && (i == 0 || pair.shortlist[i].cost < pair.best.cost); i++)
        try_place(&pair, pair.shortlist[i]);
    return pair.best;
}

void shift_tethered(SubProblem *sub, int32_t customer)
{
    RouteSet *set = &sub->routes;
    const int32_t index = set->route_of[customer];
    const int32_t partner = sub->nodes.partners[customer];
    const SearchRoute *route = &set->items[index];
    int32_t first = position_of(set, customer) - 1;
    int32_t last = first;
    routes_replace(set, index, first + 1, first + 2, NULL, 0);
    const NodeId *nodes = nodes_of(route);
    while (first > route->terms->pinned && nodes[first] != partner && is_customer(&sub->nodes, nodes[first]))
        first--;
    while (last < route->size - 2 && nodes[last + 1] != partner && is_customer(&sub->nodes, nodes[last + 1]))
        last++;
    const Newcomer newcomer = newcomer_alone(sub, route->terms->profile, customer);
    set->loops->price_legs(&(Scan){&set->context, .penalties = sub->penalties}, route, &newcomer,
                           sub->prices[0]);
    int32_t chosen = first + random_below(&sub->random, last - first + 1);
    for (int32_t leg = chance(sub, ANYWHERE) ? last + 1 : first; leg <= last; leg++)
        chosen = sub->prices[0].costs[leg] < sub->prices[0].costs[chosen] ? leg : chosen;
    routes_insert(set, index, chosen, customer);
}

void split_trip(SubProblem *sub, int32_t customer)
{
    const int32_t index = sub->routes.route_of[customer];
    const SearchRoute *route = &sub->routes.items[index];
    const int32_t position = position_of(&sub->routes, customer);
    if (may_add_trip(route) && position > larger(route->terms->pinned, 1) &&
        !carries_pairs(sub->routes.context.mix, route, position - 1))
        routes_replace(&sub->routes, index, position, position, &route->terms->reload, 1);
}
