/*
 * Fitting more customers into the routes that there are. A customer weighs as much as it has been absent, so
 * the hard ones find a place and the easy ones take their turn outside.
 */
#include "search/eject.h"
#include "search/exchange.h"
#include "search/insert.h"
#include "search/move.h"
#include "search/recreate.h"
#include "search/ruin.h"
#include "search/task.h"
#include "search/tour.h"
#include "search/tune.h"

static void leave_pending_out(Part *part)
{
    while (part->pending_count > 0)
        move_leave_out(part, part->pending[--part->pending_count]);
}

/* A short route, and not always the same. False if none can go. */
static bool dissolve_route(Part *part)
{
    int32_t victim = NONE;
    double least = INFINITY;
    for (int32_t i = 0; i < part->slot_count; i++) {
        const Slot *slot = &part->slots[i];
        double size = (slot->count - 2) * (1 + random_unit(&part->random));
        if (!is_empty(slot) && !is_cut(slot) && !slot->has_locks && size < least) {
            least = size;
            victim = i;
        }
    }
    if (victim == NONE)
        return false;
    move_begin(part);
    ruin_slot(part, victim);
    leave_pending_out(part);
    for (int32_t i = 0; i < part->slot_count; i++) {
        if (is_empty(&part->slots[i]) && !part->slots[i].shut) {
            part->slots[i].shut = true;
            tour_refresh(part, i);
        }
    }
    move_commit(part);
    return true;
}

static int32_t absent_required(Part *part)
{
    int32_t chosen = NONE;
    for (int32_t i = 0, seen = 0; i < part->absent_count; i++) {
        Client *client = &part->clients[part->absent[i]];
        if (client->rank == NONE)
            continue;
        client->absences++;
        if (random_below(&part->random, ++seen) == 0)
            chosen = part->absent[i];
    }
    return chosen;
}

/* The absences of those that the move has left out, less those of the ones that it has served. */
static int64_t absences_gained(const Part *part)
{
    int64_t gained = 0;
    for (int32_t i = 0; i < part->moved_count; i++) {
        const Client *client = &part->clients[part->moved[i]];
        if (client->rank != NONE)
            gained += (1 + client->absences) *
                      ((part->nodes[part->moved[i]].slot == NONE) - (client->absent_at != NONE));
    }
    return gained;
}

/* Gives up once those left out weigh more than those that were. */
static bool refill(Part *part)
{
    int64_t allowance = 0;
    for (int32_t i = 0; i < part->moved_count; i++)
        if (part->clients[part->moved[i]].absent_at != NONE)
            allowance += 1 + part->clients[part->moved[i]].absences;
    for (int32_t i = 0; i < part->pending_count; i++) {
        const Client *client = &part->clients[part->pending[i]];
        if (client->rank != NONE && insert_customer(part, part->pending[i], ANY_COST, CARE_BLINK))
            continue;
        move_leave_out(part, part->pending[i]);
        allowance -= client->rank != NONE ? 1 + client->absences : 0;
        if (allowance < 0)
            return false;
    }
    return true;
}

static bool try_move(Part *part, int32_t absent)
{
    int32_t seed = random_unit(&part->random) < TUNE(FSEED, 0.5)
                       ? absent
                       : random_below(&part->random, part->customer_count);
    int32_t slot = part->nodes[seed].slot;
 part->nearsighted = random_unit(&part->random) < TUNE(FNEAR, 0.8);
    if (slot != NONE && random_unit(&part->random) < TUNE(FTAIL, 0.2))
        exchange_tails(part, seed);
    else if (slot != NONE && part->mixed && random_unit(&part->random) < 0.2)
        exchange_vehicles(part, slot);
    ruin_strings(part, seed, TUNE(FSIZE, 10));
    if (part->clients[absent].moved_in != part->move)
        move_reconsider(part, absent);
    order_pending(part);
    if (random_unit(&part->random) < TUNE(FBOLD, 0.1)) {
        part->strict = false;
        bool placed = recreate(part, INFINITY, 0);
        part->strict = true;
        if (!placed)
            return false;
    }
    return eject_until_valid(part) && refill(part) && part_is_valid(part);
}

void task_shrink(Task *task)
{
    Part *part = task->part;
    part->strict = true;
    const bool serves = part->absent_count > 0;
    for (;;) {
        int32_t absent = absent_required(part);
        if (absent == NONE) {
            part_keep(part);
            task->succeeded = task->iterations > 0;
            if (serves || part->totals.used + part->routes_outside <= task->fewest_routes ||
                !dissolve_route(part))
                return;
            continue;
        }
        if (!task_goes_on(task))
            return;
        move_begin(part);
        double limit = part_cost(part) - task->temperature * portable_log(random_unit(&part->random));
        bool ok = try_move(part, absent);
        int64_t gained = ok ? absences_gained(part) : 1;
        if (ok && (gained < 0 || (gained == 0 && part_cost(part) < limit) ||
                   (TUNE(FCOUNT, 1) && compare_missed(part, part->missed_before) < 0)))
            move_commit(part);
        else
            move_undo(part);
        if (serves && compare_missed(part, part->missed_kept) < 0) {
            part_keep(part);
            task->succeeded = true;
        }
    }
}
