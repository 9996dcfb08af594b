/* Simulated annealing over ruin and recreate, through plans that break rules at an adaptive price. */
#include "search/eject.h"
#include "search/exchange.h"
#include "search/insert.h"
#include "search/move.h"
#include "search/recreate.h"
#include "search/ruin.h"
#include "search/task.h"
#include "search/tour.h"
#include "search/tune.h"

enum { SMALL_PART = 16 }; /* customers: so few that every move may as well be tried to its end */

static bool chance(Part *part, double probability)
{
    return random_unit(&part->random) < probability;
}

/* Greedy insertion never pays for a route whose first customer alone is too dear. */
static void open_route(Part *part)
{
    int32_t customer = part->pending[0];
    int32_t chosen = NONE;
    for (int32_t i = 0, seen = 0; i < part->slot_count; i++) {
        const Slot *slot = &part->slots[i];
        if (is_empty(slot) && !slot->shut &&
            vehicle_may_serve(part->problem, slot->whole.vehicle, part->nodes[customer].stop) &&
            random_below(&part->random, ++seen) == 0)
            chosen = i;
    }
    if (chosen == NONE)
        return;
    insert_alone(part, customer, chosen);
    part->pending[0] = part->pending[--part->pending_count];
}

/* Strains and then ejects, which finds places that need two customers at once, or one fewer. */
static bool recreate_boldly(Part *part)
{
    part->strict = false;
    bool placed = recreate(part, INFINITY, 1);
    part->strict = true;
    return placed && eject_until_valid(part) && recreate(part, INFINITY, 1);
}

static bool ruin_and_recreate(Part *part, int32_t seed, double limit)
{
    const bool small = part->customer_count <= SMALL_PART;
    int32_t slot = part->nodes[seed].slot;
    double size = TUNE(SIZE, 10);
    part->nearsighted = !part->strict && chance(part, TUNE(PNEAR, 0.9));
    if (slot != NONE) {
        if (chance(part, TUNE(PGRAFT, 0.15))) {
 double room = limit - part_cost(part);
 if (!exchange_stretches(part, seed, room + TUNE(GROOM, 0.5) * part->base_weights[STRAIN_LOAD])) { if (TUNE(GSTOP, 1)) return false; }
 else if (part_cost(part) < limit && chance(part, TUNE(GPURE, 1))) return true;
} else if (chance(part, TUNE(PTAIL, 0.1))) {
            if (exchange_tails(part, seed) && chance(part, TUNE(PPURE, 0)) && part_cost(part) < limit)
                return true;
        } else if (part->mixed && chance(part, TUNE(PSWAP, 0.1)))
            exchange_vehicles(part, slot);
        else if (part->slots[slot].count < TUNE(WHOLELEN, 30) && chance(part, TUNE(PWHOLE, 0.01)))
            ruin_slot(part, slot);
    }
    ruin_strings(part, seed, size);
    order_pending(part);
    if (part->strict && part->rank_count > 1 && chance(part, 0.5))
        order_by_rank(part);
    if (part->pending_count > 0 && chance(part, small ? 0.2 : TUNE(POPEN, 0.02)))
        open_route(part);
    if (part->strict && chance(part, 0.2))
        return recreate_boldly(part);
    double appetite = 1;
    if (part->survey->features & FEATURE_PRIZES && chance(part, TUNE(PAPP, 0.3)))
        appetite = small ? ANY_COST * random_below(&part->random, 2)
                         : TUNE(APP0, 1) + TUNE(APP, 2) * random_unit(&part->random);
    if (small && chance(part, 0.1) && part->pending_count > 0 &&
        part->clients[part->pending[0]].rank == NONE) {
        move_leave_out(part, part->pending[0]);
        part->pending[0] = part->pending[--part->pending_count];
    }
    return recreate(part, part->strict || small ? INFINITY : limit, appetite);
}

static bool counts_routes(const Part *part)
{
    return part->problem->objective == OBJECTIVE_VEHICLES;
}

static bool is_acceptable(const Part *part, double limit)
{
    if (!part->strict)
        return part_cost(part) < limit;
    if (!part_is_valid(part))
        return false;
    int order = compare_missed(part, part->missed_before);
    if (order == 0 && counts_routes(part))
        order = part->totals.used - part->totals_before.used;
    return order != 0 ? order < 0 : part_cost(part) < limit;
}

static void shut_empty_slots(Part *part)
{
    for (int32_t i = 0; i < part->slot_count; i++) {
        if (is_empty(&part->slots[i]) && !part->slots[i].shut) {
            part->slots[i].shut = true;
            tour_refresh(part, i);
        }
    }
}

/* Each price rises while its rules are broken. It falls while they are kept, unless the task is settling. */
static void adapt_weights(Part *part, bool settling)
{
    const double step = TUNE(WSTEP, 0.0005);
    const double share = TUNE(WSHARE, 0.5); /* of the time that the rules are kept, once the price has settled */
    for (int strain = 0; strain < STRAIN_COUNT; strain++) {
        bool strained = part->totals.strained[strain] > 0;
        double weight = part->weights[strain];
        weight *= settling ? 1 + TUNE(WRISE, 0.003) * strained : strained ? 1 + step * share : 1 - step * (1 - share);
        part->weights[strain] = smaller(larger(weight, part->base_weights[strain] * TUNE(WMIN, 0.1)), part->base_weights[strain] * 1e5);
        if (!settling)
            part->learnt_weights[strain] = part->weights[strain];
    }
}

static void serve_owed(Part *part)
{
    move_begin(part);
    for (int32_t i = 0; i < part->absent_count; i++)
        if (part->clients[part->absent[i]].rank != NONE)
            move_reconsider(part, part->absent[i]);
    order_pending(part);
    for (int32_t i = 0; i < part->pending_count; i++)
        if (!insert_customer(part, part->pending[i], ANY_COST, CARE_EXHAUSTIVE))
            move_leave_out(part, part->pending[i]);
    move_commit(part);
}

static bool misses_any(const Part *part)
{
    for (int32_t rank = 0; rank < part->rank_count; rank++)
        if (part->missed[rank] > 0)
            return true;
    return false;
}

static int32_t draw_seed(const Task *task)
{
    Part *part = task->part;
    if (task->focus_count == 0 || chance(part, TUNE(UNFOCUS, 0.2)))
        return random_below(&part->random, part->customer_count);
    return part->node_of[task->focus[random_below(&part->random, task->focus_count)]];
}

/* The part's result is its last valid state, unless an earlier one would have beaten the best plan. */
void task_anneal(Task *task)
{
    Part *part = task->part;
    double record = task->owes ? INFINITY : part_cost(part) - task->lead;
    bool holds_record = task->lead <= 0 && !task->owes;
    int32_t kept_routes = task->owes ? INT32_MAX : part->totals.used;
    if (task->owes) {
        serve_owed(part);
        if (misses_any(part))
            return;
        holds_record = true;
    }
    part->strict = misses_any(part);
    if (counts_routes(part) && !part->strict) {
        part->opening_charge = 0;
        shut_empty_slots(part);
    }

    const double step =
        task->cooling > 0
            ? portable_exp(portable_log(task->cooling) / larger((double)task->iteration_limit, 1))
            : 1;
    for (double temperature = task->temperature; task_goes_on(task); temperature *= step) {
        double limit = part_cost(part) - temperature * portable_log(random_unit(&part->random));
        move_begin(part);
        bool accepted = ruin_and_recreate(part, draw_seed(task), limit) && is_acceptable(part, limit);
        if (accepted)
            move_commit(part);
        else
            move_undo(part);
        if (accepted && part_is_valid(part)) {
            bool fewer_routes = counts_routes(part) && part->totals.used < kept_routes;
            bool is_record =
                part_cost(part) < record || fewer_routes || compare_missed(part, part->missed_kept) < 0;
            if (is_record || !holds_record) {
                part_keep(part);
                task->succeeded = true;
                kept_routes = part->totals.used;
            }
            if (is_record) {
                record = part_cost(part);
                holds_record = true;
            }
            if (fewer_routes && !part->strict)
                shut_empty_slots(part);
        }
        if (!part->strict)
            adapt_weights(part, (double)task->iterations > (1 - task->settling) * (double)task->iteration_limit);
    }
}
