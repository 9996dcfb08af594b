/* Now and then a change of structure, then always ruin and recreate around it. */
#include "search/vary.h"

#include "search/eject.h"
#include "search/exchange.h"
#include "search/insert.h"
#include "search/move.h"
#include "search/recreate.h"
#include "search/ruin.h"

enum {
    RUIN_SIZE = 8,
    SHORT_ROUTE = 30, /* stops: it may be removed whole */
};

/* How often each happens. */
static const double TAILS = 0.15;
static const double VEHICLES = 0.1;
static const double WHOLE_ROUTE = 0.01;
static const double NEW_ROUTE = 0.02;
static const double NEARSIGHTED = 0.9;
static const double BOLD = 0.2;
static const double GREEDY_FOR_PRIZES = 0.3;
static const double ODD_IF_TINY = 0.2;

static void drop_first_pending(Part *part)
{
    part->pending[0] = part->pending[--part->pending_count];
}

/* Greedy insertion never pays for a route whose first customer alone is too dear. */
static void open_route(Part *part)
{
    int32_t chosen = NONE;
    for (int32_t i = 0, seen = 0; i < part->slot_count; i++) {
        const Slot *slot = &part->slots[i];
        if (is_empty(slot) && !slot->shut && may_take(part, slot, part->pending[0]) &&
            random_below(&part->random, ++seen) == 0)
            chosen = i;
    }
    if (chosen == NONE)
        return;
    insert_alone(part, part->pending[0], chosen);
    drop_first_pending(part);
}

static void restructure(Part *part, int32_t seed)
{
    int32_t slot = part->nodes[seed].slot;
    if (slot == NONE)
        return;
    if (chance(part, TAILS))
        exchange_tails(part, seed);
    else if (part->mixed && chance(part, VEHICLES))
        exchange_vehicles(part, slot);
    else if (part->slots[slot].count < SHORT_ROUTE && chance(part, WHOLE_ROUTE))
        ruin_slot(part, slot);
}

/* Neighbours may pay together for a detour that none pays for alone. */
static double draw_appetite(Part *part, bool tiny)
{
    if (!(part->survey->features & FEATURE_PRIZES) || !chance(part, GREEDY_FOR_PRIZES))
        return 1;
    return tiny ? ANY_COST * random_below(&part->random, 2) : 1 + 2 * random_unit(&part->random);
}

bool vary(Part *part, double limit)
{
    const bool tiny = is_tiny(part);
    int32_t seed = random_below(&part->random, part->customer_count);
    part->nearsighted = !part->strict && chance(part, NEARSIGHTED);
    restructure(part, seed);
    ruin_strings(part, seed, RUIN_SIZE);
    order_pending(part);
    if (part->strict && part->rank_count > 1 && chance(part, 0.5))
        order_by_rank(part);
    if (part->pending_count > 0 && chance(part, tiny ? ODD_IF_TINY : NEW_ROUTE))
        open_route(part);
    if (tiny && part->pending_count > 0 && part->clients[part->pending[0]].rank == NONE &&
        chance(part, ODD_IF_TINY)) {
        move_leave_out(part, part->pending[0]);
        drop_first_pending(part);
    }
    double appetite = draw_appetite(part, tiny);
    if (part->strict && chance(part, BOLD) &&
        !(recreate_regardless(part, appetite) && eject_until_valid(part)))
        return false;
    return recreate(part, part->strict || tiny ? INFINITY : limit, appetite);
}
