/* A move changes some slots, and is then committed or undone. */
#ifndef CVRPTW_SEARCH_MOVE_H
#define CVRPTW_SEARCH_MOVE_H

#include "search/part.h"

void move_begin(Part *part);
void move_commit(Part *part);
void move_undo(Part *part);

/* Before any change to a slot. */
Slot *move_touch(Part *part, int32_t index);

/*
 * A customer is on a route, pending, or left out; only the last counts as missed or forgone. Taking one off
 * its route does not close up the slot's nodes: move_close_up does.
 */
void move_take_off(Part *part, int32_t customer);
void move_reconsider(Part *part, int32_t customer); /* one that was left out */
void move_leave_out(Part *part, int32_t customer);

/* Drops the nodes that were taken off and the trips that are now empty, and refreshes the slot. */
void move_close_up(Part *part, int32_t index);

/* Outside a move, or in one that will be committed. */
void shut_empty_slots(Part *part);

/* Makes the present state, which breaks no rule, the part's result. */
void part_keep(Part *part);

static inline void release_node(Part *part, int32_t node)
{
    part->nodes[node].slot = NONE;
    part->gaps.refund[node] = -FAR;
}

#endif
