/* Chooses whom to take off a strained route. */
#include "search/eject.h"

#include <string.h>

#include "search/move.h"
#include "search/tour.h"

enum {
    MOST_MEASURED = 12, /* candidates, where each takes a pass over the route */
    MOST_EJECTED = 20,
};

static bool needs_measuring(const Part *part, const Slot *slot)
{
    return part->measured || slot->reload_count > 0 || part->gaps.rules & (SCAN_DURATION | SCAN_RELEASE);
}

static double penalty_without(Part *part, const Slot *slot, int32_t position)
{
    if (needs_measuring(part, slot)) {
        memcpy(part->tour, slot->nodes, sizeof *part->tour * position);
        memcpy(part->tour + position, slot->nodes + position + 1,
               sizeof *part->tour * (slot->count - position - 1));
        Tally tally = tour_measure(part, slot, part->tour, slot->count - 1);
        return penalty_of(part, &tally);
    }
    const Node *node = &part->nodes[slot->nodes[position]];
    const Node *tail = &part->nodes[slot->nodes[slot->count - 1]];
    Tally tally = {0};
    tally.excess[STRAIN_LOAD] =
        excess_over(tail->load - node->demand, slot->capacity) * part->survey->load_scale[0];
    if (slot->tally.excess[STRAIN_TIME] > 0) {
        const Node *before = &part->nodes[slot->nodes[position - 1]];
        const Node *after = &part->nodes[node->next];
        double driving = after->place == NONE
                             ? 0
                             : travel_leg(&part->problem->travel, before->place, after->place).duration;
        double beyond =
            tail->lateness - node->lateness - larger(node->departure + node->leg.duration - after->latest, 0);
        tally.excess[STRAIN_TIME] =
            before->lateness + larger(beyond, 0) + larger(before->departure + driving - after->latest, 0);
    }
    return penalty_of(part, &tally);
}

static int32_t choose_victim(Part *part, const Slot *slot)
{
    double penalty = penalty_of(part, &slot->tally);
    int32_t victim = NONE;
    double most = -INFINITY;
    int32_t step = needs_measuring(part, slot) ? 1 + (slot->count - 3) / MOST_MEASURED : 1;
    for (int32_t i = 1 + random_below(&part->random, step); i < slot->count - 1; i += step) {
        int32_t node = slot->nodes[i];
        if (!is_customer(part, node) || part->clients[node].locked)
            continue;
        const Client *client = &part->clients[node];
        double relief = 1 - penalty_without(part, slot, i) / penalty;
        double merit =
            (relief > 0.999999 ? 2 : relief) * (1 + random_unit(&part->random)); /* a cure counts double */
        merit *= client->rank == NONE ? 2 * part->rank_count : 1 + client->rank;
        merit /= (double)(1 + client->absences);
        if (merit > most) {
            most = merit;
            victim = node;
        }
    }
    return victim;
}

bool eject_until_valid(Part *part)
{
    for (int32_t i = 0, ejected = 0; i < part->touched_count; i++) {
        const Slot *slot = &part->slots[part->touched[i]];
        while (is_strained(&slot->tally)) {
            int32_t victim = choose_victim(part, slot);
            if (victim == NONE || ++ejected > MOST_EJECTED || (part->measured && is_overdue(part)))
                return false;
            move_take_off(part, victim);
            move_close_up(part, part->touched[i]);
        }
    }
    return true;
}
