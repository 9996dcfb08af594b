/* Whom a large move takes, and in which order they go back. */
#include "search/moves/rebuild.h"

#include "search/moves/link.h"
#include "search/moves/recreate.h"
#include "search/moves/ruin.h"

/* How often each happens. */
static const double EVERY_ROUTE = 0.3;
static const double IDLE_KIND = 0.7;
static const double AROUND_ABSENT = 0.6;

static int32_t draw_centre(SubProblem *sub)
{
    const Unrouted *unrouted = &sub->unrouted;
    if (unrouted->absent_count > 0 && chance(sub, AROUND_ABSENT))
        return unrouted->absent[random_below(&sub->random, unrouted->absent_count)];
    return random_below(&sub->random, sub->nodes.customer_count);
}

static int32_t draw_kind(SubProblem *sub)
{
    RouteSet *set = &sub->routes;
    routes_list_spares(set);
    if (set->spare_count > 0 && chance(sub, IDLE_KIND))
        return set->items[set->spares[random_below(&sub->random, set->spare_count)]].terms->kind;
    return set->items[random_below(&sub->random, set->count)].terms->kind;
}

/* Afterwards the pending customers are in the order of their distance from the centre. */
static void empty_routes_around(SubProblem *sub, int32_t centre)
{
    Unrouted *unrouted = &sub->unrouted;
    const int32_t customers = sub->nodes.customer_count;
    const int16_t *neighbours = neighbours_of(&sub->nodes, centre);
    const double share = chance(sub, EVERY_ROUTE) ? 1 : random_unit(&sub->random) * random_unit(&sub->random);
    for (int32_t i = 0; i < customers && unrouted->pending_count <= share * customers; i++)
        if (sub->routes.route_of[neighbours[i]] != NONE && !sub->nodes.items[neighbours[i]].locked)
            ruin_route(sub, sub->routes.route_of[neighbours[i]]);
    const double reach = chance(sub, 0.5) ? customers : random_unit(&sub->random) * customers;
    for (int32_t i = 0; i < reach; i++)
        if (sub->routes.route_of[neighbours[i]] == NONE)
            recall(sub, neighbours[i]);
    unrouted->pending_count = 0;
    for (int32_t i = 0; i < customers; i++)
        if (unrouted->standings[neighbours[i]].moved)
            unrouted->pending[unrouted->pending_count++] = neighbours[i];
}

bool rebuild(SubProblem *sub)
{
    Unrouted *unrouted = &sub->unrouted;
    const int32_t kind = draw_kind(sub);
    bool of_kind[MAX_ROUTES];
    for (int32_t i = 0; i < sub->routes.count; i++)
        of_kind[i] = sub->routes.items[i].terms->kind == kind;
    PlaceQuery query = {.strict = true, .open_routes = of_kind};
    empty_routes_around(sub, draw_centre(sub));
    const double bold = random_unit(&sub->random) * unrouted->pending_count;
    int32_t left = 0;
    for (int32_t i = 0; i < unrouted->pending_count; i++) {
        query.customer = unrouted->pending[i];
        query.ceiling = worth_of(sub, query.customer, i <= bold ? ANY_COST : 1);
        if (insert_customer(sub, &query) == INFINITY)
            unrouted->pending[left++] = query.customer;
    }
    unrouted->pending_count = left;
    return recreate(sub, (Recreation){.limit = INFINITY, .prize_factor = 1, .strict = true}) &&
           compare_missed(unrouted, unrouted->missed_before) <= 0;
}

/* Its index among the pending from `first` on, or NONE if no leg leads to any. */
static int32_t draw_next(SubProblem *sub, int32_t profile, int32_t from, int32_t first)
{
    const double *distances = legs_of(&sub->nodes, profile, from)->distance_out;
    int32_t next = NONE;
    double least = INFINITY;
    for (int32_t i = first; i < sub->unrouted.pending_count; i++) {
        const double distance = distances[sub->unrouted.pending[i]];
        const double key =
            distance < sub->nodes.form.forbidden ? distance / (0.1 + random_unit(&sub->random)) : INFINITY;
        next = key < least ? i : next;
        least = smaller(key, least);
    }
    return next;
}

/* Each is near the one before, so that a sparse matrix is followed along the legs that it has. */
static void order_as_a_walk(SubProblem *sub)
{
    int32_t *pending = sub->unrouted.pending;
    const RouteTerms *terms = sub->routes.items[random_below(&sub->random, sub->routes.count)].terms;
    const int32_t depot = terms->reload;
    for (int32_t i = 0, last = depot; i < sub->unrouted.pending_count; i++) {
        int32_t next = draw_next(sub, terms->profile, last, i);
        next = next != NONE ? next : draw_next(sub, terms->profile, depot, i);
        next = next != NONE ? next : i;
        last = pending[next];
        pending[next] = pending[i];
        pending[i] = last;
    }
}

bool cram(SubProblem *sub, bool afresh)
{
    Unrouted *unrouted = &sub->unrouted;
    for (int32_t i = 0; i < unrouted->absent_count; i++)
        if (unrouted->standings[unrouted->absent[i]].rank != NONE)
            reconsider(unrouted, unrouted->absent[i]);
    if (afresh && !mix_has(sub->info->mix, MIX_PAIRS))
        link_along_legs(sub);
    order_as_a_walk(sub);
    return recreate(sub, (Recreation){.limit = INFINITY, .prize_factor = 1});
}
