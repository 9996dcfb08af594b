/* The order of insertion, and when to give up. */
#include "search/moves/recreate.h"

typedef enum Order { BY_CHANCE, BY_DEMAND, FAR_FIRST, NEAR_FIRST, BY_WIDTH, BY_OPENING, BY_CLOSING } Order;

static Order draw_order(SubProblem *sub)
{
    static const Order odds[] = {BY_CHANCE, BY_CHANCE,  BY_CHANCE,  BY_CHANCE, BY_DEMAND,  BY_DEMAND,
                                 BY_DEMAND, BY_DEMAND,  FAR_FIRST,  FAR_FIRST, NEAR_FIRST, BY_WIDTH,
                                 BY_WIDTH,  BY_OPENING, BY_CLOSING, BY_CHANCE, BY_CHANCE};
    enum { TIMELESS = 11 };
    return odds[random_below(&sub->random,
                             mix_has(sub->info->mix, MIX_TIME) ? sizeof odds / sizeof *odds : TIMELESS)];
}

static double order_key(SubProblem *sub, int32_t customer, Order order)
{
    const NodeTimes *times = &sub->nodes.times[customer];
    const RouteTerms *terms = sub->routes.items[0].terms;
    switch (order) {
    case BY_DEMAND:
        return -(sub->nodes.partners[customer] == NONE ? sub->nodes.demands : sub->nodes.pickups)[customer];
    case FAR_FIRST:
        return -legs_of(&sub->nodes, terms->profile, customer)->distance_in[terms->reload];
    case NEAR_FIRST:
        return legs_of(&sub->nodes, terms->profile, customer)->distance_in[terms->reload];
    case BY_WIDTH:
        return times->close - times->open;
    case BY_OPENING:
        return times->open - terms->start.open;
    default:
        return terms->start.open - times->close;
    }
}

static void sort_pending(SubProblem *sub)
{
    Unrouted *unrouted = &sub->unrouted;
    sort_keyed(sub->nodes.keyed, sub->nodes.keyed + unrouted->pending_count, unrouted->pending_count);
    for (int32_t i = 0; i < unrouted->pending_count; i++)
        unrouted->pending[i] = sub->nodes.keyed[i].item;
}

void order_pending(SubProblem *sub)
{
    Unrouted *unrouted = &sub->unrouted;
    random_shuffle(&sub->random, unrouted->pending, unrouted->pending_count);
    Order order = draw_order(sub);
    if (order == BY_CHANCE)
        return;
    for (int32_t i = 0; i < unrouted->pending_count; i++) {
        double key = order_key(sub, unrouted->pending[i], order);
        sub->nodes.keyed[i] = (Keyed){(float)larger(-1e30, smaller(key, 1e30)), unrouted->pending[i]};
    }
    sort_pending(sub);
}

void order_by_rank(SubProblem *sub)
{
    const Unrouted *unrouted = &sub->unrouted;
    for (int32_t i = 0; i < unrouted->pending_count; i++) {
        int32_t rank = unrouted->standings[unrouted->pending[i]].rank;
        sub->nodes.keyed[i] =
            (Keyed){(float)(rank == NONE ? unrouted->rank_count : rank), unrouted->pending[i]};
    }
    sort_pending(sub);
}

double worth_of(const SubProblem *sub, int32_t customer, double prize_factor)
{
    const Standing *standing = &sub->unrouted.standings[customer];
    if (standing->rank != NONE)
        return ANY_COST;
    /* No prize pays for a route where routes count first. */
    double opening = sub->routes.items[0].terms->rates.fixed;
    bool capped = sub->info->problem->objective == OBJECTIVE_VEHICLES && opening > 0;
    return smaller(standing->prize * prize_factor, capped ? opening / 2 : ANY_COST);
}

bool recreate(SubProblem *sub, Recreation how)
{
    Unrouted *unrouted = &sub->unrouted;
    double room = how.limit - move_estimate(sub);
    PlaceQuery query = {.reach = how.reach, .strict = how.strict};
    for (int32_t i = 0; i < unrouted->pending_count; i++) {
        query.customer = unrouted->pending[i];
        query.ceiling = smaller(room, worth_of(sub, query.customer, how.prize_factor));
        double cost = insert_customer(sub, &query);
        if (cost == INFINITY) {
            const Standing *standing = &unrouted->standings[query.customer];
            if (standing->rank == NONE ? standing->prize > room : !how.strict)
                return false;
            leave_out(unrouted, query.customer);
            cost = standing->prize;
        }
        room -= cost;
    }
    unrouted->pending_count = 0;
    return true;
}
