/* The journal of a move, and the last state worth keeping. */
#include "search/move.h"

#include <string.h>

#include "search/tour.h"

static void copy_ranks(const Part *part, int32_t *to, const int32_t *from)
{
    for (int32_t rank = 0; rank < part->rank_count; rank++)
        to[rank] = from[rank];
}

void move_begin(Part *part)
{
    part->move++;
    part->touched_count = part->moved_count = part->pending_count = 0;
    part->totals_before = part->totals;
    copy_ranks(part, part->missed_before, part->missed);
}

Slot *move_touch(Part *part, int32_t index)
{
    Slot *slot = &part->slots[index];
    if (slot->touched_in != part->move) {
        slot->touched_in = part->move;
        slot->saved_count = slot->count;
        slot->saved_shut = slot->shut;
        memcpy(slot->saved, slot->nodes, sizeof *slot->nodes * slot->count);
        part->touched[part->touched_count++] = index;
    }
    return slot;
}

static void make_pending(Part *part, int32_t customer)
{
    part->pending[part->pending_count++] = customer;
    if (part->clients[customer].moved_in != part->move) {
        part->clients[customer].moved_in = part->move;
        part->moved[part->moved_count++] = customer;
    }
}

void move_take_off(Part *part, int32_t customer)
{
    release_node(part, customer);
    make_pending(part, customer);
}

static void count_left_out(Part *part, const Client *client, int change)
{
    if (client->rank == NONE)
        part->totals.forgone += change * client->prize;
    else
        part->missed[client->rank] += change;
}

void move_reconsider(Part *part, int32_t customer)
{
    count_left_out(part, &part->clients[customer], -1);
    make_pending(part, customer);
}

void move_leave_out(Part *part, int32_t customer)
{
    count_left_out(part, &part->clients[customer], 1);
}

void move_close_up(Part *part, int32_t index)
{
    Slot *slot = &part->slots[index];
    int32_t count = 1;
    bool trip_is_empty = slot->from == 0;
    for (int32_t i = 1; i < slot->count - 1; i++) {
        int32_t node = slot->nodes[i];
        if (part->nodes[node].slot == NONE)
            continue;
        if (trip_is_empty && !is_customer(part, node)) {
            release_node(part, node);
            continue;
        }
        trip_is_empty = !is_customer(part, node);
        slot->nodes[count++] = node;
    }
    if (trip_is_empty && count > 1 && slot->to == slot->whole.stop_count)
        release_node(part, slot->nodes[--count]);
    slot->nodes[count] = slot->nodes[slot->count - 1];
    slot->count = count + 1;
    tour_refresh(part, index);
}

void move_commit(Part *part)
{
    for (int32_t i = 0; i < part->touched_count; i++) {
        Slot *slot = &part->slots[part->touched[i]];
        if (!slot->unkept)
            part->unkept[part->unkept_count++] = part->touched[i];
        slot->unkept = true;
    }
    for (int32_t i = 0; i < part->moved_count; i++) {
        Client *client = &part->clients[part->moved[i]];
        bool absent = part->nodes[part->moved[i]].slot == NONE;
        if (absent && client->absent_at == NONE) {
            client->absent_at = part->absent_count;
            part->absent[part->absent_count++] = part->moved[i];
        } else if (!absent && client->absent_at != NONE) {
            int32_t last = part->absent[client->absent_at] = part->absent[--part->absent_count];
            part->clients[last].absent_at = client->absent_at;
            client->absent_at = NONE;
        }
    }
}

void move_undo(Part *part)
{
    for (int32_t i = 0; i < part->moved_count; i++)
        release_node(part, part->moved[i]);
    for (int32_t i = 0; i < part->touched_count; i++) {
        Slot *slot = &part->slots[part->touched[i]];
        for (int32_t reload = 0; reload < slot->reload_count; reload++)
            release_node(part, slot->first_reload + reload);
        int32_t *nodes = slot->saved;
        slot->saved = slot->nodes;
        slot->nodes = nodes;
        slot->count = slot->saved_count;
        slot->shut = slot->saved_shut;
        tour_refresh(part, part->touched[i]);
    }
    part->totals = part->totals_before;
    copy_ranks(part, part->missed, part->missed_before);
}

void shut_empty_slots(Part *part)
{
    for (int32_t i = 0; i < part->slot_count; i++) {
        if (is_empty(&part->slots[i]) && !part->slots[i].shut) {
            part->slots[i].shut = true;
            tour_refresh(part, i);
        }
    }
}

void part_keep(Part *part)
{
    for (int32_t i = 0; i < part->unkept_count; i++) {
        Slot *slot = &part->slots[part->unkept[i]];
        memcpy(slot->kept, slot->nodes, sizeof *slot->nodes * slot->count);
        slot->kept_count = slot->count;
        slot->unkept = false;
    }
    part->unkept_count = 0;
    copy_ranks(part, part->missed_kept, part->missed);
}
