/*
 * Three ways take turns, each with more effort after every failure: ejection chains, squeezing, and cramming
 * the customers in and annealing until no rule is broken.
 */
#include "search/phases/serve.h"

#include "model/rules/families.h"
#include "search/phases/anneal_task.h"

enum { LEAST_SIZE = 200, LEAST_ROUTES = 8, REQUIRED = 1 << ABSENCE_SERVABLE | 1 << ABSENCE_DOUBTFUL };

static const double FIRST_EFFORT = 400; /* iterations */
static const double GROWTH = 1.5;
static const double SIDE_EFFORT = 0.15; /* of squeezing's, which most often succeeds */
static const double CRAM_ALONE = 0.3;
static const double AFRESH = 0.6; /* where legs are missing */
static const Range CRAM_HEAT = {0.5, 3};
static const Range CRAM_PENALTY = {1, 100};

/* Shares of the budget. */
static const double OVERBOOKED_SHARE = 0.5;
static const double HOPEFUL_SHARE = 0.8;
static const double PATIENCE = 0.1; /* that an overbooked day waits for a first success */

static const double FEW_LEFT = 0.1; /* of the customers */

typedef enum Way { BY_SQUEEZING, BY_CHAINS, BY_CRAMMING, WAY_COUNT } Way;

typedef struct Attempt {
    Way way;
    int32_t size;
    double effort;
} Attempt;

static bool is_left(const Selector *selector, const Solution *solution, int32_t customer)
{
    return solution->stops[customer].route == NONE && REQUIRED >> selector->absences[customer] & 1;
}

static int32_t find_left(Engine *engine, const Solution *solution)
{
    const int32_t count = engine->run->problem->customer_count;
    const int32_t start = random_below(&engine->random, count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t customer = (start + i) % count;
        if (is_left(&engine->selector, solution, customer) &&
            engine->selector.customer_turns[customer] != engine->selector.turn)
            return customer;
    }
    return NONE;
}

static void set_cramming(Engine *engine, Task *task, bool doubtful)
{
    const double penalty = CRAM_PENALTY.low;
    task->penalties = (Penalties){{penalty, penalty, penalty}};
    task->annealing = steady_annealing(engine, draw_within(engine, CRAM_HEAT));
    task->annealing.keep = KEEP_FIRST;
    task->annealing.opening = doubtful && random_unit(&engine->random) < AFRESH ? OPENING_LINK : OPENING_CRAM;
    task->annealing.tightening = CRAM_PENALTY.high / penalty;
    task->annealing.settling = 0.1;
}

/* Some days can serve only some of those left, and on a sparse matrix none can be served without the rest. */
static bool assign_attempt(Engine *engine, Solution *solution, const void *argument)
{
    const Attempt *attempt = argument;
    static const Loop loops[] = {LOOP_SQUEEZE, LOOP_CHAIN, LOOP_ANNEAL};
    Selector *selector = &engine->selector;
    const int32_t seed = find_left(engine, solution);
    if (seed == NONE)
        return false;
    const bool doubtful = selector->absences[seed] == ABSENCE_DOUBTFUL;
    const Way way = doubtful && attempt->way == BY_SQUEEZING ? BY_CRAMMING : attempt->way;
    const bool alone = way == BY_CRAMMING && !doubtful && random_unit(&engine->random) < CRAM_ALONE;
    const unsigned absences = alone ? 0 : way == BY_CRAMMING ? REQUIRED : 1 << ABSENCE_SERVABLE;
    Task *task = workers_assign(&engine->workers, solution, loops[way]);
    select_absent(selector, task->extract, seed);
    select_around(selector, task->extract, solution, seed,
                  (Neighbourhood){attempt->size, LEAST_ROUTES, absences});
    select_spares(selector, task->extract, solution, seed,
                  way == BY_CRAMMING ? task->extract->absent_count : 1);
    task->iterations = (int64_t)((way == BY_SQUEEZING || doubtful ? 1 : SIDE_EFFORT) * attempt->effort);
    if (way == BY_SQUEEZING)
        task->squeezing = (Squeezing){engine->workers.scales.cost, 0, 0};
    else if (way == BY_CRAMMING)
        set_cramming(engine, task, doubtful);
    return true;
}

/* False if nobody is left. */
static bool try_once(Engine *engine, Solution *solution, Way way, double *effort, const Budget *budget)
{
    const int32_t count = engine->run->problem->customer_count;
    const int32_t size = (int32_t)smaller(LEAST_SIZE + *effort / 2, MAX_NODES);
    const int parts = parts_of_size(engine, size);
    const Outcome outcome =
        engine_spread(engine, solution, parts, assign_attempt, &(Attempt){way, size, *effort}, budget);
    const double coverage = smaller(1, (double)size * parts / count);
    *effort = outcome == OUTCOME_CHANGED ? larger(0.9 * *effort, FIRST_EFFORT)
                                         : *effort * (1 + (GROWTH - 1) * coverage);
    return outcome != OUTCOME_IDLE;
}

/* Few are left but for want of legs, and the fleet is not too small on the face of it. */
static bool may_serve_all(const Engine *engine, const Solution *solution)
{
    const Problem *problem = engine->run->problem;
    double left = 0, fleet = 0;
    for (int32_t i = 0; i < problem->customer_count; i++)
        left += solution->stops[i].route == NONE && engine->selector.absences[i] == ABSENCE_SERVABLE;
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        fleet += problem->vehicles[i].count;
    return left <= 2 + FEW_LEFT * problem->customer_count && fleet >= fewest_routes_bound(problem);
}

void serve_everyone(Engine *engine, Solution *solution)
{
    const Budget allowance = budget_with_reserve(&engine->budget);
    const Budget hopeful = budget_share(&allowance, HOPEFUL_SHARE);
    const Budget overbooked = budget_share(&allowance, OVERBOOKED_SHARE);
    const Budget patience = budget_share(&engine->budget, PATIENCE);
    double effort = FIRST_EFFORT;
    Way way = BY_SQUEEZING;
    for (double succeeded_at = 0;;) {
        const Budget *budget = may_serve_all(engine, solution) ? &hopeful : &overbooked;
        const int32_t served = solution->served;
        const double spent = budget_spent(budget);
        const bool gives_up =
            budget == &overbooked && budget_spent(&patience) >= 1 && spent > 3 * succeeded_at;
        if (spent >= 1 || gives_up || !try_once(engine, solution, way, &effort, budget))
            break;
        if (solution->served > served)
            succeeded_at = budget_spent(budget);
        else
            way = (way + 1) % WAY_COUNT;
    }
    budget_draw_on_reserve(&engine->budget, (double)engine->run->iterations - hopeful.first);
    engine_offer(engine, solution);
}
