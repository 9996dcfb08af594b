/* 2-opt, 2-opt* and a change of vehicle. */
#include "search/exchange.h"

#include <string.h>

#include "search/move.h"
#include "search/rows.h"
#include "search/tour.h"

enum { CANDIDATES = 20 }; /* nearest neighbours */

static const double OVERLOOKED = 0.3;    /* the share of them, so that the same one is not always chosen */
static const double LOAD_DISCOUNT = 0.3; /* the ruin that follows mends most of an overload */

/* How a customer comes to be followed by its neighbour. */
typedef enum Join {
    JOIN_TAIL,     /* and the rest of the neighbour's route */
    JOIN_HEAD,     /* and the beginning of the neighbour's route, backwards */
    JOIN_REVERSAL, /* on their one route */
} Join;

/* Whether the slot's vehicle can take these nodes after its first `kept` stops. */
static bool can_take(const Part *part, const Slot *slot, int32_t kept, const int32_t *nodes, int32_t count)
{
    int32_t reloads = 0;
    for (int32_t i = 1; i <= kept && slot->reload_count > 0; i++)
        reloads += !is_customer(part, slot->nodes[i]);
    for (int32_t i = 0; i < count; i++) {
        if (!is_customer(part, nodes[i]))
            reloads++;
        else if (part->clients[nodes[i]].locked || !may_take(part, slot, nodes[i]))
            return false;
    }
    return reloads <= slot->reload_count && kept >= slot->pinned && !is_cut(slot);
}

/* Reload nodes belong to their slot, so they are dealt out again. */
static void replace_stops(Part *part, int32_t index, int32_t kept, const int32_t *nodes, int32_t count)
{
    Slot *slot = move_touch(part, index);
    slot->nodes[kept + count + 1] = slot->nodes[slot->count - 1];
    memcpy(slot->nodes + kept + 1, nodes, sizeof *nodes * count);
    slot->count = kept + count + 2;
    int32_t reload = slot->first_reload;
    for (int32_t i = 1; i < slot->count - 1; i++) {
        if (!is_customer(part, slot->nodes[i]))
            slot->nodes[i] = reload++;
        part->nodes[slot->nodes[i]].slot = index;
    }
    while (reload < slot->first_reload + slot->reload_count)
        release_node(part, reload++);
    move_close_up(part, index);
}

static int32_t append(int32_t *to, const Slot *slot, int32_t first, int32_t last, int32_t step)
{
    int32_t count = 0;
    for (int32_t i = first; (last - i) * step >= 0; i += step)
        to[count++] = slot->nodes[i];
    return count;
}

/* Slot a keeps its first `kept_a` stops, and likewise b. */
static bool trade(Part *part, int32_t a, int32_t kept_a, int32_t b, int32_t kept_b, Join join)
{
    const Slot *first = &part->slots[a];
    const Slot *second = &part->slots[b];
    int32_t *for_a = part->tour;
    int32_t count_a = join == JOIN_TAIL ? append(for_a, second, kept_b + 1, second->count - 2, 1)
                                        : append(for_a, second, kept_b, 1, -1);
    int32_t *for_b = for_a + count_a;
    int32_t count_b = join == JOIN_TAIL ? append(for_b, first, kept_a + 1, first->count - 2, 1)
                                        : append(for_b, first, first->count - 2, kept_a + 1, -1);
    if (join == JOIN_HEAD) {
        count_b += append(for_b + count_b, second, kept_b + 1, second->count - 2, 1);
        kept_b = 0;
    }
    if (!can_take(part, first, kept_a, for_a, count_a) || !can_take(part, second, kept_b, for_b, count_b))
        return false;
    replace_stops(part, a, kept_a, for_a, count_a);
    replace_stops(part, b, kept_b, for_b, count_b);
    return true;
}

static bool reverse_between(Part *part, const Node *a, const Node *b)
{
    int32_t first = (a->position < b->position ? a->position : b->position) + 1;
    int32_t last = a->position < b->position ? b->position : a->position;
    if (part->slots[a->slot].has_locks || first <= part->slots[a->slot].pinned)
        return false;
    int32_t *nodes = move_touch(part, a->slot)->nodes;
    for (; first < last; first++, last--) {
        int32_t node = nodes[first];
        nodes[first] = nodes[last];
        nodes[last] = node;
    }
    move_close_up(part, a->slot);
    return true;
}

/* What a leg would cost in distance and lateness. */
static double price_leg(const Part *part, const Slot *slot, const Node *from, const Node *to)
{
    if (from->place == NONE || to->place == NONE)
        return 0;
    Leg leg = travel_leg(&part->problem->travel, from->place, to->place);
    double late =
        part->gaps.rules & SCAN_WINDOWS ? larger(from->departure + leg.duration - to->latest, 0) : 0;
    return leg.distance * part->gaps.rate[slot->nodes[0]] + part->weights[STRAIN_TIME] * late;
}

static double price_load(const Part *part, const Slot *slot, double load)
{
    double excess = slot->reload_count > 0 ? 0 : larger(load - slot->capacity, 0);
    return part->weights[STRAIN_LOAD] * part->survey->load_scale[0] * excess;
}

static double price_join(const Part *part, const Node *a, const Node *b, Join join)
{
    const Slot *first = &part->slots[a->slot];
    const Slot *second = &part->slots[b->slot];
    const Node *after_a = &part->nodes[a->next];
    const Node *cut = join == JOIN_TAIL ? &part->nodes[second->nodes[b->position - 1]] : b;
    double price = price_leg(part, first, a, b) +
                   price_leg(part, second, join == JOIN_TAIL ? cut : &part->nodes[b->next], after_a) -
                   cut->leg.distance * part->gaps.rate[second->nodes[0]];
    if (join == JOIN_REVERSAL)
        return price;
    double load_a = part->nodes[first->nodes[first->count - 1]].load;
    double load_b = part->nodes[second->nodes[second->count - 1]].load;
    double joined = a->load + (join == JOIN_TAIL ? load_b - cut->load : cut->load);
    return price + LOAD_DISCOUNT *
                       (price_load(part, first, joined) + price_load(part, second, load_a + load_b - joined));
}

bool exchange_tails(Part *part, int32_t customer)
{
    const Node *a = &part->nodes[customer];
    const int16_t *neighbours = part_neighbours(part, customer);
    const bool reversible = !(part->survey->features & FEATURE_WINDOWS);
    const Node *best = NULL;
    Join best_join = JOIN_TAIL;
    double least = INFINITY;
    for (int32_t i = 1; i < part->customer_count && i <= CANDIDATES; i++) {
        const Node *b = &part->nodes[neighbours[i]];
        Join join = reversible && random_below(&part->random, 2) ? JOIN_HEAD : JOIN_TAIL;
        if (b->slot == a->slot)
            join = JOIN_REVERSAL;
        if (b->slot == NONE ||
            (join == JOIN_REVERSAL && (!reversible || a->next == neighbours[i] || b->next == customer)) ||
            chance(part, OVERLOOKED))
            continue;
        double price = price_join(part, a, b, join);
        if (price < least) {
            least = price;
            best = b;
            best_join = join;
        }
    }
    if (!best)
        return false;
    if (best_join == JOIN_REVERSAL)
        return reverse_between(part, a, best);
    return trade(part, a->slot, a->position, best->slot, best->position - (best_join == JOIN_TAIL),
                 best_join);
}

bool exchange_vehicles(Part *part, int32_t index)
{
    Slot *slot = &part->slots[index];
    bool wants_empty = random_below(&part->random, 2);
    int32_t chosen = NONE;
    int32_t start = random_below(&part->random, part->slot_count);
    for (int32_t i = 0, seen = 0; i < part->slot_count; i++) {
        int32_t at = (start + i) % part->slot_count;
        const Slot *other = &part->slots[at];
        if (other->kind != slot->kind &&
            (wants_empty && is_empty(other) ? random_below(&part->random, ++seen) == 0 : chosen == NONE))
            chosen = at;
    }
    if (chosen == NONE || !trade(part, index, 0, chosen, 0, JOIN_TAIL))
        return false;
    if (part->slots[chosen].shut) {
        part->slots[chosen].shut = false;
        slot->shut = true;
        tour_refresh(part, index);
    }
    return true;
}
