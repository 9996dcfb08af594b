/* Takes customers off their routes. */
#include "search/ruin.h"

#include "search/move.h"
#include "search/rows.h"

enum {
    USUAL_STRING = 10,  /* the longest, in stops */
    LONG_STRING = 30,   /* on long routes, some moves take up to so many, and more customers in all */
    MOST_RECALLED = 12, /* of those left out */
    RECALL_REACH = 30,  /* neighbours looked at for them, once the strings are gone */
};

/* How often each happens. */
static const double LONG_STRINGS = 0.3;
static const double SPLIT = 0.5;
static const double SPARE_ONE_MORE = 0.9;
static const double DROP_RELOAD = 0.3;

static void take_off(Part *part, const Slot *slot, int32_t first, int32_t end)
{
    for (int32_t i = first; i < end; i++) {
        int32_t node = slot->nodes[i];
        if (is_customer(part, node)) {
            if (!part->clients[node].locked)
                move_take_off(part, node);
        } else if (i > slot->pinned && chance(part, DROP_RELOAD)) {
            release_node(part, node);
        }
    }
}

/* Some strings spare a stretch in their middle. */
static void remove_string(Part *part, int32_t customer, double longest)
{
    Random *random = &part->random;
    int32_t index = part->nodes[customer].slot;
    Slot *slot = move_touch(part, index);
    int32_t stops = slot->count - 2;
    int32_t length = 1 + (int32_t)(random_unit(random) * smaller(stops, longest));
    int32_t spared = 0;
    if (length > 1 && length < stops && chance(part, SPLIT))
        for (spared = 1; length + spared < stops && chance(part, SPARE_ONE_MORE);)
            spared++;
    int32_t span = length + spared;
    int32_t position = part->nodes[customer].position;
    int32_t lowest = position - span + 1 > 1 ? position - span + 1 : 1;
    int32_t highest = position < stops - span + 1 ? position : stops - span + 1;
    int32_t first = lowest + random_below(random, highest - lowest + 1);
    int32_t before = spared > 0 ? 1 + random_below(random, length - 1) : length;
    take_off(part, slot, first, first + before);
    take_off(part, slot, first + before + spared, first + span);
    slot->ruined_in = part->move;
    move_close_up(part, index);
}

void ruin_strings(Part *part, int32_t seed, double size)
{
    int32_t routes = part->totals.used;
    double mean_route = (part->customer_count - part->absent_count) / larger(routes, 1);
    double longest = larger(1, smaller(mean_route, USUAL_STRING));
    if (mean_route > USUAL_STRING && chance(part, LONG_STRINGS)) {
        longest = smaller(mean_route, LONG_STRING);
        size *= 1.7;
    }
    int32_t strings = 1 + (int32_t)(random_unit(&part->random) * larger(4 * size / (1 + longest) - 1, 2));
    strings = strings < routes ? strings : routes;
    int32_t recalls = part->absent_count > 0 ? 1 + random_below(&part->random, MOST_RECALLED) : 0;

    const int16_t *neighbours = part_neighbours(part, seed);
    for (int32_t i = 0; i < part->customer_count && (strings > 0 || (recalls > 0 && i < RECALL_REACH)); i++) {
        int32_t customer = neighbours[i];
        int32_t slot = part->nodes[customer].slot;
        if (slot == NONE) {
            if (recalls > 0 && part->clients[customer].moved_in != part->move) {
                move_reconsider(part, customer);
                recalls--;
            }
        } else if (strings > 0 && part->slots[slot].ruined_in != part->move &&
                   !part->clients[customer].locked) {
            remove_string(part, customer, longest);
            strings--;
        }
    }
}

void ruin_slot(Part *part, int32_t index)
{
    Slot *slot = move_touch(part, index);
    take_off(part, slot, 1, slot->count - 1);
    move_close_up(part, index);
}
