/* The order of insertion, and when to give up. */
#include "search/recreate.h"

#include "search/insert.h"
#include "search/move.h"

typedef enum Order { BY_CHANCE, BY_DEMAND, FAR_FIRST, NEAR_FIRST, BY_WIDTH, BY_OPENING, BY_CLOSING } Order;

static Order draw_order(Part *part)
{
    static const Order odds[] = {BY_CHANCE, BY_CHANCE,  BY_CHANCE,  BY_CHANCE, BY_DEMAND,  BY_DEMAND,
                                 BY_DEMAND, BY_DEMAND,  FAR_FIRST,  FAR_FIRST, NEAR_FIRST, BY_WIDTH,
                                 BY_WIDTH,  BY_OPENING, BY_CLOSING, BY_CHANCE, BY_CHANCE};
    enum { TIMELESS = 11 };
    return odds[random_below(&part->random,
                             part->gaps.rules & SCAN_WINDOWS ? sizeof odds / sizeof *odds : TIMELESS)];
}

static float order_key(const Client *client, Order order)
{
    switch (order) {
    case BY_DEMAND:
        return -client->query.amount[0];
    case FAR_FIRST:
        return -client->remoteness;
    case NEAR_FIRST:
        return client->remoteness;
    case BY_WIDTH:
        return client->query.close - client->query.open;
    case BY_OPENING:
        return client->query.open;
    default:
        return -client->query.close;
    }
}

static void sort_pending(Part *part)
{
    sort_keyed(part->keyed, part->keyed_spare, part->pending_count);
    for (int32_t i = 0; i < part->pending_count; i++)
        part->pending[i] = part->keyed[i].item;
}

void order_pending(Part *part)
{
    random_shuffle(&part->random, part->pending, part->pending_count);
    Order order = draw_order(part);
    if (order == BY_CHANCE)
        return;
    for (int32_t i = 0; i < part->pending_count; i++)
        part->keyed[i] = (Keyed){order_key(&part->clients[part->pending[i]], order), part->pending[i]};
    sort_pending(part);
}

void order_by_rank(Part *part)
{
    for (int32_t i = 0; i < part->pending_count; i++) {
        int32_t rank = part->clients[part->pending[i]].rank;
        part->keyed[i] = (Keyed){(float)(rank == NONE ? part->rank_count : rank), part->pending[i]};
    }
    sort_pending(part);
}

double worth_of(const Part *part, int32_t customer, double appetite)
{
    const Client *client = &part->clients[customer];
    if (client->rank != NONE)
        return ANY_COST;
    /* No prize pays for a route where routes count first. */
    bool capped = part->problem->objective == OBJECTIVE_VEHICLES && part->opening_charge > 0;
    return smaller(client->prize * appetite, capped ? part->opening_charge / 2 : ANY_COST);
}

bool recreate(Part *part, double limit, double appetite)
{
    for (int32_t i = 0; i < part->pending_count; i++) {
        int32_t customer = part->pending[i];
        double room = limit - part_cost(part);
        if (insert_customer(part, customer, smaller(room, worth_of(part, customer, appetite)), CARE_BLINK))
            continue;
        const Client *client = &part->clients[customer];
        if (client->rank == NONE ? client->prize > room : !part->strict)
            return false;
        move_leave_out(part, customer);
    }
    part->pending_count = 0;
    return true;
}

bool recreate_regardless(Part *part, double appetite)
{
    part->strict = false;
    bool placed = recreate(part, INFINITY, appetite);
    part->strict = true;
    return placed;
}
