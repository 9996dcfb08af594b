/* Chooses the legs to cut, and rebuilds the routes. */
#include "search/moves/exchange.h"

#include "search/moves/spans.h"
#include "search/route/pairs.h"

static const double LOAD_DISCOUNT = 0.3; /* the ruin that follows mends most of an overload */
static const int REACH = 10;             /* neighbours, whose routes are scanned */
enum { MAX_NEW_LEGS = 8 };
static const int NEW_LEGS = 2; /* the longest of a move's, at which exchanges are tried */

typedef struct Exchange {
    Cut cut;
    Found other;
} Exchange;

/* The first leg after which every stop of `from` could move to `to`. */
static inline int32_t first_loose_leg(const SubProblem *sub, const SearchRoute *from, const SearchRoute *to)
{
    const RouteTerms *terms = from->terms;
    if (!terms->has_locks && (!restricts_vehicles(sub->info) || terms->kind == to->terms->kind))
        return 0;
    int32_t leg = from->size - 2;
    for (; leg > terms->pinned; leg--) {
        const int32_t node = (int32_t)nodes_of(from)[leg];
        if (is_customer(&sub->nodes, node) && (sub->nodes.items[node].locked || !may_serve(sub, to, node)))
            break;
    }
    return leg;
}

/* Positions [first, end). Returns their number. */
static int32_t list_stops(const SearchRoute *route, int32_t first, int32_t end, bool backwards,
                          int32_t *nodes)
{
    for (int32_t i = 0; i < end - first; i++)
        nodes[i] = (int32_t)nodes_of(route)[backwards ? end - 1 - i : first + i];
    return end - first;
}

/* With other nodes in place of those after a leg. A reload before any customer makes no trip. */
static bool has_trips_for(const SubProblem *sub, const SearchRoute *route, int32_t leg, const int32_t *nodes,
                          int32_t count)
{
    int32_t reloads = 0;
    for (int32_t i = 2; i <= leg + count; i++)
        reloads += !is_customer(&sub->nodes, i <= leg ? nodes_of(route)[i] : nodes[i - leg - 1]);
    return reloads <= route->terms->max_reloads;
}

/* The second route gives its suffix, or if the cut is reversed its prefix. False if one would have too many
 * trips. */
static bool trade(SubProblem *sub, Cut cut, int32_t other, int32_t leg)
{
    RouteSet *set = &sub->routes;
    const SearchRoute *a = &set->items[cut.route];
    const SearchRoute *b = &set->items[other];
    const int32_t first_b = cut.reversed ? 1 : leg + 1;
    const int32_t end_b = cut.reversed ? leg + 1 : b->size - 1;
    int32_t *for_a = sub->sequence;
    const int32_t count_a = list_stops(b, first_b, end_b, cut.reversed, for_a);
    int32_t *for_b = for_a + count_a;
    const int32_t count_b = list_stops(a, cut.leg + 1, a->size - 1, cut.reversed, for_b);
    if (mix_has(sub->info->mix, MIX_TRIPS) &&
        !(has_trips_for(sub, a, cut.leg, for_a, count_a) && has_trips_for(sub, b, leg, for_b, count_b)))
        return false;
    routes_replace(set, cut.route, cut.leg + 1, a->size - 1, for_a, count_a);
    routes_replace(set, other, first_b, end_b, for_b, count_b);
    return true;
}

static bool apply(SubProblem *sub, Exchange exchange)
{
    if (exchange.cut.route != exchange.other.route)
        return trade(sub, exchange.cut, exchange.other.route, exchange.other.leg);
    const int32_t first = 1 + (exchange.cut.leg < exchange.other.leg ? exchange.cut.leg : exchange.other.leg);
    const int32_t end = 2 + exchange.cut.leg + exchange.other.leg - first;
    if (first == 1 && sub->routes.items[exchange.cut.route].calls_first)
        return false;
    list_stops(&sub->routes.items[exchange.cut.route], first, end, true, sub->sequence);
    routes_replace(&sub->routes, exchange.cut.route, first, end, sub->sequence, end - first);
    return true;
}

static bool share_a_depot(const SearchRoute *a, const SearchRoute *b)
{
    return nodes_of(a)[a->size - 1] == nodes_of(b)[0];
}

/* The legs of a route at which the exchange is allowed and changes something. */
static Span partner_legs(const SubProblem *sub, Cut cut, Span near)
{
    const int32_t other = near.route;
    const SearchRoute *a = &sub->routes.items[cut.route];
    const SearchRoute *b = &sub->routes.items[other];
    Span none = {0};
    if (other == cut.route && (!cut.reversed || a->terms->has_locks))
        return none;
    if (other == cut.route)
        return near.first < cut.leg - 1 ? (Span){0, 0, (int16_t)(cut.leg - 1)}
                                        : (Span){0, (int16_t)(cut.leg + 2), near.end};
    if (is_cut(a->terms) || is_cut(b->terms) || a->terms->profile != b->terms->profile ||
        cut.leg < first_loose_leg(sub, a, b))
        return none;
    Span legs = {(int16_t)other, (int16_t)first_loose_leg(sub, b, a), (int16_t)(b->size - 1)};
    const bool at_start = cut.leg == 0;
    const bool at_end = cut.leg == a->size - 2;
    if (cut.reversed) {
        if (legs.first > 0 || mix_has(sub->routes.context.mix, MIX_PEAKS | MIX_DISTANCE) ||
            !share_a_depot(a, b))
            return none;
        legs.first = at_end;
        legs.end = (int16_t)(legs.end - at_start);
        return legs;
    }
    /* With an empty tail, the price of keeping two different ends would be wrong. */
    const bool ends_differ = nodes_of(a)[a->size - 1] != nodes_of(b)[b->size - 1];
    if (ends_differ && at_end)
        return none;
    legs.first = (int16_t)(legs.first > 0 ? legs.first : at_start && a->terms->kind == b->terms->kind);
    legs.end = (int16_t)(legs.end - (at_end || ends_differ));
    return legs;
}

static void scan_at(SubProblem *sub, Cut cut, const Penalties *penalties, Exchange *best)
{
    const SearchRoute *route = &sub->routes.items[cut.route];
    const NodeId *ends = nodes_of(route) + cut.leg;
    const int32_t customers = sub->nodes.customer_count;
    const int32_t centre =
        (int32_t)(ends[0] < customers && (ends[1] >= customers || chance(sub, 0.5)) ? ends[0] : ends[1]);
    if (centre >= customers || cut.leg < route->terms->pinned ||
        carries_pairs(sub->routes.context.mix, route, cut.leg))
        return;
    Span spans[MAX_SPANS + 1];
    int32_t count = 0;
    Span beyond = {0}; /* a span of the cut's own route may lie on both sides of it */
    for (int32_t i = 0, listed = list_spans(sub, centre, REACH, true, spans); i < listed; i++) {
        const Span near = spans[i];
        if (near.route == cut.route && cut.reversed && !route->terms->has_locks && near.first < cut.leg - 1 &&
            near.end > cut.leg + 2)
            beyond = (Span){near.route, (int16_t)(cut.leg + 2), near.end};
        const Span allowed = partner_legs(sub, cut, near);
        spans[count] = (Span){near.route, near.first > allowed.first ? near.first : allowed.first,
                              near.end < allowed.end ? near.end : allowed.end};
        count += spans[count].first < spans[count].end;
    }
    spans[count] = beyond;
    Scan scan = {&sub->routes.context, sub->routes.items, spans, count + (beyond.end > 0),
                 *penalties,           best->other.cost,  false};
    Found found = sub->routes.loops->scan_tails(&scan, cut);
    if (found.route != NONE)
        *best = (Exchange){cut, found};
}

static bool may_reverse(const SubProblem *sub)
{
    return !(sub->info->features & (FEATURE_WINDOWS | FEATURE_PAIRS | FEATURE_SOFT_WINDOWS));
}

int32_t force_exchange(SubProblem *sub, int32_t seed, int legs)
{
    const RouteSet *set = &sub->routes;
    Penalties penalties = sub->penalties;
    penalties.of[EXCESS_LOAD] *= LOAD_DISCOUNT;
    Exchange best = {.other = {NONE, NONE, INFINITY}};
    for (int i = 0; i < legs; i++) {
        int32_t customer = i == 0 ? seed : random_below(&sub->random, sub->nodes.customer_count);
        if (set->route_of[customer] == NONE)
            continue;
        int32_t leg = position_of(set, customer) - random_below(&sub->random, 2);
        scan_at(sub, (Cut){set->route_of[customer], leg, may_reverse(sub) && chance(sub, 0.5)}, &penalties,
                &best);
    }
    if (best.other.route == NONE)
        return NONE;
    const NodeId *ends = nodes_of(&set->items[best.cut.route]) + best.cut.leg;
    const int32_t beside = (int32_t)(ends[0] < ends[1] ? ends[0] : ends[1]);
    return apply(sub, best) ? beside : NONE;
}

static bool is_new_leg(const SubProblem *sub, int32_t index, int32_t leg)
{
    const SearchRoute *route = &sub->routes.items[index];
    const SearchRoute *saved = &sub->routes.saved[index];
    const NodeId *ends = nodes_of(route) + leg;
    if (leg == route->size - 2)
        return ends[0] != nodes_of(saved)[saved->size - 2];
    return ends[1] < sub->nodes.customer_count && sub->predecessors[ends[1]] != ends[0];
}

bool improve_by_exchange(SubProblem *sub, double wanted)
{
    const RouteSet *set = &sub->routes;
    const bool reversible =
        may_reverse(sub) && sub->nodes.form.symmetric && !mix_has(sub->info->mix, MIX_PEAKS);
    Cut cuts[MAX_NEW_LEGS + 1];
    double lengths[MAX_NEW_LEGS + 1];
    int32_t count = 0;
    for (int32_t i = 0; i < set->touched_count; i++) {
        const int32_t index = set->touched[i];
        const double *legs = column_of(&set->items[index], COLUMN_LEG);
        for (int32_t leg = 0; leg < set->items[index].size - 1; leg++) {
            if (!is_new_leg(sub, index, leg) || carries_pairs(set->context.mix, &set->items[index], leg))
                continue;
            int32_t at = count;
            count += count < NEW_LEGS;
            for (; at > 0 && lengths[at - 1] < legs[leg]; at--) {
                lengths[at] = lengths[at - 1];
                cuts[at] = cuts[at - 1];
            }
            lengths[at] = legs[leg];
            cuts[at] = (Cut){index, leg, false};
        }
    }
    Exchange best = {.other = {NONE, NONE, -wanted}};
    for (int32_t i = 0; i < count; i++) {
        scan_at(sub, cuts[i], &sub->penalties, &best);
        if (reversible)
            scan_at(sub, (Cut){cuts[i].route, cuts[i].leg, true}, &sub->penalties, &best);
    }
    return best.other.route != NONE && apply(sub, best);
}

bool exchange_vehicles(SubProblem *sub, int32_t index)
{
    const RouteSet *set = &sub->routes;
    const SearchRoute *route = &set->items[index];
    const bool wants_empty = chance(sub, 0.5);
    const int32_t start = random_below(&sub->random, set->count);
    int32_t chosen = NONE;
    for (int32_t i = 0, seen = 0; i < set->count; i++) {
        const int32_t at = (start + i) % set->count;
        const SearchRoute *other = &set->items[at];
        if (other->terms->kind != route->terms->kind &&
            (wants_empty && other->empty ? random_below(&sub->random, ++seen) == 0 : chosen == NONE))
            chosen = at;
    }
    if (chosen == NONE)
        return false;
    const SearchRoute *other = &set->items[chosen];
    return !is_cut(route->terms) && !is_cut(other->terms) && first_loose_leg(sub, route, other) == 0 &&
           first_loose_leg(sub, other, route) == 0 && trade(sub, (Cut){index, 0, false}, chosen, 0);
}
