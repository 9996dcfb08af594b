/* Asks the scan for a place, and considers a new trip. */
#include "search/moves/insert.h"

#include "search/moves/first_call.h"
#include "search/moves/first_trip.h"
#include "search/moves/pairs.h"
#include "search/route/limits.h"

static const Penalties STRICT = {{1e150, 1e150, 1e150}};

/* How often each happens. */
static const double BLINK = 0.01; /* a cheapest place is overlooked */
static const double TINY_BLINK = 0.15;
static const double IDLE_TRIP = 0.05; /* a new trip is priced though the customer fits well without */

enum { MAX_BLINKS = 8 };

/* The two are taken as one stop, with the customer's windows as one. */
static Newcomer newcomer_with_reload(SubProblem *sub, int32_t customer, const RouteTerms *terms,
                                     Reloading reloading)
{
    Newcomer both = newcomer_alone(sub, terms->profile, customer);
    const bool reloads_first = reloading == RELOAD_BEFORE;
    const LegRow *depot = legs_of(&sub->nodes, terms->profile, terms->reload);
    NodeTimes reload = sub->nodes.times[terms->reload];
    if (reloads_first)
        reload.open = larger(reload.open, both.times.release);
    const NodeTimes first = reloads_first ? reload : both.times;
    const NodeTimes second = reloads_first ? both.times : reload;
    const Leg leg = reloads_first ? leg_between(&sub->nodes, terms->profile, terms->reload, customer)
                                  : leg_between(&sub->nodes, terms->profile, customer, terms->reload);
    const double lag = first.service + leg.duration * terms->pace;
    const double wait = larger(second.open - lag - first.close, 0);
    both.reloading = reloading;
    *(reloads_first ? &both.first_node : &both.last_node) = terms->reload;
    both.window_count = 1;
    both.inner_distance = leg.distance;
    both.times =
        (NodeTimes){larger(first.open, second.open - lag) - wait, smaller(first.close, second.close - lag),
                    lag + wait + second.service, reloads_first ? -INFINITY : both.times.release};
    both.delay = reloads_first ? lag + wait : 0;
    both.from_reload = reloads_first ? both.times.service : reload.service;
    both.legs =
        reloads_first
            ? (LegRow){depot->distance_in, both.legs.distance_out, depot->driving_in, both.legs.driving_out}
            : (LegRow){both.legs.distance_in, depot->distance_out, both.legs.driving_in, depot->driving_out};
    return both;
}

/* An excluded leg is closed only while the scan runs, since a change to its route would copy it. */
static Found scan_without(SubProblem *sub, const Scan *scan, const Newcomer *newcomer,
                          const PlaceQuery *query)
{
    const int32_t count = query->excluded_count;
    double *legs = sub->figures;
    for (int32_t i = 0; i < count; i++) {
        const Placement *excluded = &query->excluded[i];
        double *leg = column_of(&sub->routes.items[excluded->route], COLUMN_LEG) + excluded->leg;
        legs[i] = *leg;
        *leg = excluded->reloading == newcomer->reloading ? CLOSED_LEG : *leg;
    }
    Found found = sub->routes.loops->scan_insertions(scan, newcomer);
    for (int32_t i = count - 1; i >= 0; i--)
        column_of(&sub->routes.items[query->excluded[i].route], COLUMN_LEG)[query->excluded[i].leg] = legs[i];
    return found;
}

static inline void scan_for(SubProblem *sub, Scan *scan, const Newcomer *newcomer, const PlaceQuery *query,
                            Placement *best)
{
    scan->ceiling = best->cost;
    Found found = query->excluded_count == 0 ? sub->routes.loops->scan_insertions(scan, newcomer)
                                             : scan_without(sub, scan, newcomer, query);
    if (found.route != NONE)
        *best = (Placement){found.route, found.leg, newcomer->reloading, found.cost, 0};
}

/* The same where vehicles that are under way may reload. */
static void scan_within_trips(SubProblem *sub, Scan *scan, Span *spans, const Newcomer *newcomer,
                              const PlaceQuery *query, Placement *best)
{
    scan->span_count = keep_to_trips(sub, query->customer, newcomer->reloading, spans, scan->span_count);
    const bool ends_early = sub->nodes.ties[query->customer].on_board && scan->span_count > 0;
    const ClosedLegs closed = ends_early ? close_legs_after(sub, spans[0]) : (ClosedLegs){0};
    scan_for(sub, scan, newcomer, query, best);
    reopen_legs(&closed);
}

/* A trip of its own, or one that splits a trip in two. One scan serves the routes of one depot and profile.
 */
static void consider_trips(SubProblem *sub, Scan *scan, Span *spans, const PlaceQuery *query,
                           Reloading reloading, Placement *best)
{
    const RouteSet *set = &sub->routes;
    int16_t routes[MAX_ROUTES];
    int32_t count = 0;
    for (int32_t i = 0; i < set->count; i++)
        if (may_add_trip(&set->items[i]) && is_candidate(sub, &set->items[i], query))
            routes[count++] = (int16_t)i;
    while (count > 0) {
        const RouteTerms *terms = set->items[routes[0]].terms;
        int32_t others = 0;
        scan->span_count = 0;
        for (int32_t i = 0; i < count; i++) {
            if (set->items[routes[i]].terms->reload == terms->reload &&
                set->items[routes[i]].terms->profile == terms->profile)
                spans[scan->span_count++] = open_legs(sub, routes[i]);
            else
                routes[others++] = routes[i];
        }
        if (sub->has_first_calls)
            scan->span_count = keep_clear_of_calls(sub, query->customer, spans, scan->span_count, NULL);
        Newcomer newcomer = newcomer_with_reload(sub, query->customer, terms, reloading);
        if (mix_has(sub->info->mix, MIX_UNDER_WAY))
            scan_within_trips(sub, scan, spans, &newcomer, query, best);
        else
            scan_for(sub, scan, &newcomer, query, best);
        count = others;
    }
}

/* A reload lengthens any detour, so it pays only where the best place without one is dearer than its detour.
 */
static bool trip_may_pay(SubProblem *sub, int32_t customer, Placement best)
{
    if (best.route == NONE)
        return true;
    const SearchRoute *route = &sub->routes.items[best.route];
    const NodeId *nodes = nodes_of(route) + best.leg;
    const LegRow *legs = legs_of(&sub->nodes, route->terms->profile, customer);
    double detour = legs->distance_in[nodes[0]] + legs->distance_out[nodes[1]];
    double there = legs->distance_in[route->terms->reload];
    detour -= column_of(route, COLUMN_LEG)[best.leg];
    return best.cost > route->terms->steering_rate * smaller(detour + 0.1 * there, there) ||
           chance(sub, IDLE_TRIP);
}

/* The spans of one profile. Returns their number. */
static int32_t bring_forward(const SubProblem *sub, int32_t profile, Span *spans, int32_t count)
{
    int32_t brought = 0;
    for (int32_t i = 0; i < count; i++) {
        const Span span = spans[i];
        if (sub->routes.items[span.route].terms->profile == profile) {
            spans[i] = spans[brought];
            spans[brought++] = span;
        }
    }
    return brought;
}

static inline bool is_plain(const SubProblem *sub)
{
    enum { SPECIAL = FEATURE_PAIRS | FEATURE_UNDER_WAY | FEATURE_CHANGE_COSTS | FEATURE_TRIPS };
    return !(sub->info->features & SPECIAL) && !sub->has_first_calls &&
           sub->info->problem->further_profiles == 0;
}

/* With `plain` known to be true, the compiler drops all that the usual problem has no use for. */
__attribute__((always_inline)) static inline Placement cheapest_placement(SubProblem *sub,
                                                                          const PlaceQuery *query, bool plain)
{
    const int32_t customer = query->customer;
    const Penalties *penalties = query->strict ? &STRICT : &sub->penalties;
    if (!plain && sub->nodes.items[customer].pairs_change != 0)
        return find_pair_placement(sub, query, penalties);
    Span spans[MAX_SPANS];
    const bool on_board =
        !plain && sub->info->features & FEATURE_UNDER_WAY && sub->nodes.ties[customer].on_board;
    int32_t count = list_spans(sub, customer, on_board ? 0 : query->reach, true, spans);
    for (int32_t i = count - 1; (restricts_vehicles(sub->info) || query->open_routes) && i >= 0; i--)
        if (!is_candidate(sub, &sub->routes.items[spans[i].route], query))
            spans[i] = spans[--count];
    Uncalled uncalled;
    if (!plain && sub->has_first_calls)
        count = keep_clear_of_calls(sub, customer, spans, count, &uncalled);
    Scan scan = {&sub->routes.context, sub->routes.items, spans, count, *penalties, 0, query->thorough};
    Placement best = {NONE, NONE, RELOAD_NEVER, smaller(query->ceiling, ANY_COST), 0};
    for (int32_t profile = plain ? 0 : sub->info->problem->further_profiles, first = 0; profile >= 0;
         profile--) {
        scan.spans = spans + first;
        scan.span_count =
            profile == 0 ? count - first : bring_forward(sub, profile, spans + first, count - first);
        const int32_t next = first + scan.span_count;
        const Newcomer newcomer = newcomer_alone(sub, profile, customer);
        if (!plain && mix_has(sub->info->mix, MIX_UNDER_WAY))
            scan_within_trips(sub, &scan, spans + first, &newcomer, query, &best);
        else
            scan_for(sub, &scan, &newcomer, query, &best);
        if (!plain && sub->has_first_calls)
            consider_first_calls(sub, scan, profile, &newcomer, query, &uncalled, &best);
        first = next;
    }
    scan.spans = spans;
    if (plain || !(sub->info->features & FEATURE_TRIPS))
        return best;
    if (query->thorough || is_tiny(sub)) {
        consider_trips(sub, &scan, spans, query, RELOAD_BEFORE, &best);
        consider_trips(sub, &scan, spans, query, RELOAD_AFTER, &best);
    } else if (trip_may_pay(sub, customer, best)) {
        consider_trips(sub, &scan, spans, query, chance(sub, 0.5) ? RELOAD_BEFORE : RELOAD_AFTER, &best);
    }
    return best;
}

Placement find_placement(SubProblem *sub, const PlaceQuery *query)
{
    return cheapest_placement(sub, query, false);
}

void place(SubProblem *sub, int32_t customer, Placement placement)
{
    if (sub->nodes.items[customer].pairs_change != 0) {
        place_pair(sub, customer, placement);
        return;
    }
    if (placement.reloading == RELOAD_NEVER) {
        legs_of(&sub->nodes, sub->routes.items[placement.route].terms->profile, customer);
        routes_insert(&sub->routes, placement.route, placement.leg, customer);
        return;
    }
    const int32_t reload = sub->routes.items[placement.route].terms->reload;
    const int32_t nodes[] = {reload, customer, reload};
    routes_replace(&sub->routes, placement.route, placement.leg + 1, placement.leg + 1,
                   nodes + (placement.reloading == RELOAD_AFTER), 2);
}

static Placement overlook(SubProblem *sub, PlaceQuery query, Placement best, double blink)
{
    Placement overlooked[MAX_BLINKS];
    query.excluded = overlooked;
    do {
        overlooked[query.excluded_count++] = best;
        best = find_placement(sub, &query);
    } while (best.route != NONE && query.excluded_count < MAX_BLINKS && chance(sub, blink));
    return best;
}

double insert_customer(SubProblem *sub, const PlaceQuery *query)
{
    const double blink = is_tiny(sub) ? TINY_BLINK : BLINK;
    const bool plain = is_plain(sub);
    Placement best = plain ? cheapest_placement(sub, query, true) : find_placement(sub, query);
    if (best.route != NONE && chance(sub, blink))
        best = overlook(sub, *query, best, blink);
    if (best.route == NONE)
        return INFINITY;
    if (plain)
        routes_insert(&sub->routes, best.route, best.leg, query->customer);
    else
        place(sub, query->customer, best);
    return best.cost;
}
