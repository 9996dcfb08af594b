/* Simulated annealing over ruin and recreate, through plans that break rules at a price. */
#include "search/move.h"
#include "search/task.h"
#include "search/tour.h"
#include "search/vary.h"

static const double WEIGHT_STEP = 0.00025; /* each iteration; the price then swings over thousands of them */
static const double SETTLING_STEP = 0.003;
static const double LEAST_WEIGHT = 0.1; /* in base weights */
static const double MOST_WEIGHT = 1e5;
static const double QUENCH = 0.1; /* what settling leaves of the temperature, in a task that cools */

/* What the part's result has to beat. */
typedef struct Record {
    double cost;
    int32_t routes;
    bool held; /* the result is no mere last state */
} Record;

static bool counts_routes(const Part *part)
{
    return part->problem->objective == OBJECTIVE_VEHICLES;
}

static bool misses_any(const Part *part)
{
    for (int32_t rank = 0; rank < part->rank_count; rank++)
        if (part->missed[rank] > 0)
            return true;
    return false;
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

static void scale_prizes(Part *part, double factor)
{
    for (int32_t i = 0; i < part->customer_count; i++)
        part->clients[i].prize *= factor;
    part->totals.forgone *= factor;
}

/* Each price rises while its rules are broken and falls while they are kept, so they hold half the time. */
static void adapt_weights(Task *task, bool settling, double tightening)
{
    Part *part = task->part;
    for (int strain = 0; strain < STRAIN_COUNT; strain++) {
        bool strained = part->totals.strained[strain] > 0;
        double factor = strained ? 1 + WEIGHT_STEP : 1 - WEIGHT_STEP;
        if (settling || task->cooling > 0)
            factor = settling ? 1 + SETTLING_STEP * strained : tightening;
        double base = part->base_weights[strain];
        part->weights[strain] =
            smaller(larger(part->weights[strain] * factor, base * LEAST_WEIGHT), base * MOST_WEIGHT);
        if (!settling && task->cooling == 0)
            task->weights[strain] = part->weights[strain] / base;
    }
}

/* The result is the last valid state, unless an earlier one beat the record. */
static void note_valid_state(Task *task, Record *record)
{
    Part *part = task->part;
    bool fewer_routes = counts_routes(part) && part->totals.used < record->routes;
    bool is_record =
        part_cost(part) < record->cost || fewer_routes || compare_missed(part, part->missed_kept) < 0;
    if (is_record || !record->held) {
        part_keep(part);
        task->succeeded = true;
        record->routes = part->totals.used;
    }
    if (is_record) {
        record->cost = part_cost(part);
        record->held = true;
    }
    if (fewer_routes && !part->strict)
        shut_empty_slots(part);
}

/* The factor that, applied so many times, comes to `ratio`. */
static double step_to(double ratio, double steps)
{
    return portable_exp(portable_log(ratio) / larger(steps, 1));
}

void task_anneal(Task *task)
{
    Part *part = task->part;
    const bool cools = task->cooling > 0;
    const double length = (double)task->iteration_limit;
    const double settles_at = (1 - task->settling) * length;
    const double cooling[2] = {cools ? step_to(task->cooling, settles_at) : 1,
                               cools ? step_to(QUENCH, length - settles_at) : 1};
    const double tightening = cools ? step_to(task->tightening, settles_at) : 1;

    /* Raised prizes only overstate a cost, so a record set before them stays safe. */
    if (!cools)
        scale_prizes(part, task->appetite);
    Record record = {part_cost(part) - task->lead, part->totals.used, task->lead <= 0};
    if (cools)
        scale_prizes(part, task->appetite);
    part->strict = misses_any(part);
    if (counts_routes(part) && !part->strict) {
        part->opening_charge = 0;
        shut_empty_slots(part);
    }

    for (double temperature = task->temperature; task_goes_on(task);) {
        if (cools && task->iterations == 1 + task->iteration_limit / 3)
            scale_prizes(part, 1 / task->appetite);
        double limit = part_cost(part) - temperature * portable_log(random_unit(&part->random));
        move_begin(part);
        if (vary(part, limit) && is_acceptable(part, limit)) {
            move_commit(part);
            if (part_is_valid(part))
                note_valid_state(task, &record);
        } else {
            move_undo(part);
        }
        bool settling = (double)task->iterations > settles_at;
        temperature *= cooling[settling];
        if (!part->strict)
            adapt_weights(task, settling, tightening);
    }
}
