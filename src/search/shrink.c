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

enum { RUIN_SIZE = 7 };

/* How often each happens. */
static const double AROUND_ABSENT = 0.7;
static const double NEARSIGHTED = 0.8;
static const double TAILS = 0.1;
static const double VEHICLES = 0.3;
static const double BOLD = 0.3;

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
    shut_empty_slots(part);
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
    int32_t seed = chance(part, AROUND_ABSENT) ? absent : random_below(&part->random, part->customer_count);
    int32_t slot = part->nodes[seed].slot;
    part->nearsighted = chance(part, NEARSIGHTED);
    if (slot != NONE && chance(part, TAILS))
        exchange_tails(part, seed);
    else if (slot != NONE && part->mixed && chance(part, VEHICLES))
        exchange_vehicles(part, slot);
    ruin_strings(part, seed, RUIN_SIZE);
    if (part->clients[absent].moved_in != part->move)
        move_reconsider(part, absent);
    order_pending(part);
    if (chance(part, BOLD) && !recreate_regardless(part, 0))
        return false;
    return eject_until_valid(part) && refill(part) && part_is_valid(part);
}

static bool is_acceptable(const Part *part, double limit)
{
    int64_t gained = absences_gained(part);
    return gained < 0 || (gained == 0 && part_cost(part) < limit) ||
           compare_missed(part, part->missed_before) < 0;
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
        if (try_move(part, absent) && is_acceptable(part, limit))
            move_commit(part);
        else
            move_undo(part);
        if (serves && compare_missed(part, part->missed_kept) < 0) {
            part_keep(part);
            task->succeeded = true;
        }
    }
}
