/*
 * Routes may stay broken from one sub-problem to the next, so that the solution can pass through states that
 * no valid one is near. Towards the end they are repaired, and then only improvements are kept.
 */
#include "search/phases/cool.h"

#include "search/phases/annealing.h"
#include "search/phases/repair.h"

enum { LEAST_TASK = 50 }; /* iterations */

/* Sub-problems, in customers. */
static const double USUAL_SIZE = 250;  /* their legs stay in the cache */
static const double WHOLE_SIZE = 500;  /* a problem of this size is not worth splitting */
static const double LEAST_SHARE = 100; /* for each thread that shares a solution */
static const double LEAST_ROUTES = 10; /* with fewer, customers have too few places to go */
static const double SWEEPS = 40;       /* how many each customer should be in, one after another */
static const Range STAY = {8, 60};     /* iterations for each; fewer would not repay its legs */

static const Range HEAT = {0.1, 2.2};
static const Range BROKEN = {0.025, 0.27}; /* the share of routes, at the end and at the start */
static const double FIRST_PENALTY = 2;

/* Shares of the budget. */
static const double CARRYING = 0.9;
static const double REPAIRING = 0.8; /* of the rest, which leaves time to use force */
static const double LEASH = 0.04;    /* that a fleet with no vehicle to spare may stay broken for */
static const double CHECK = 0.02;    /* that it then has to show that it can be repaired */

typedef struct Cooling {
    Engine *engine;
    const Budget *budget;
    int parts, copies;
    Penalties penalties;
    double caution; /* scales the share of broken routes; at 0 none is carried */
} Cooling;

static bool misses_servable(const Engine *engine, const Solution *solution)
{
    for (int32_t i = 0; i < engine->run->problem->customer_count; i++)
        if (solution->stops[i].route == NONE && engine->selector.absences[i] == ABSENCE_SERVABLE)
            return true;
    return false;
}

/* A broken route cannot be mended by opening another. */
static bool fleet_is_tight(const Problem *problem, const Solution *solution)
{
    for (int32_t vehicle = 0; vehicle < problem->vehicle_count && problem->objective != OBJECTIVE_VEHICLES;
         vehicle++)
        if (solution_idle(solution, vehicle) > 0)
            return false;
    return true;
}

static void assign_round(const Cooling *cooling, Solution *solution, double heat, const Annealing *how)
{
    Engine *engine = cooling->engine;
    const double count = engine->run->problem->customer_count;
    const int parts = cooling->parts;
    const double size = parts == 1 && count < WHOLE_SIZE ? count : smaller(USUAL_SIZE, 0.95 * count / parts);
    const double each = iterations_each(engine, cooling->budget) / cooling->copies;
    const double stay = smaller(within(STAY, each / SWEEPS), each / 12);
    select_next_turn(&engine->selector);
    for (int i = 0; i < parts; i++) {
        Neighbourhood wanted = {(int32_t)size,
                                (int32_t)smaller(LEAST_ROUTES, (double)solution->route_count / parts),
                                draw_absences(engine)};
        Task *task = assign_annealing(engine, solution, NONE, wanted, heat);
        task->iterations = (int64_t)larger(stay * size, LEAST_TASK);
        task->penalties = cooling->penalties;
        task->new_routes = i == 0 ? routes_to_regain(engine, solution) : 0;
        task->yields = true;
        task->annealing.keep = how->keep;
        task->annealing.broken_share = how->broken_share;
        task->annealing.settling = how->settling;
        task->annealing.prize_factor = how->prize_factor;
    }
}

static void work_round(Cooling *cooling, const Budget *budget, double heat, Annealing how)
{
    Engine *engine = cooling->engine;
    for (int i = 0; i < cooling->copies; i++)
        assign_round(cooling, engine->copies[i], heat, &how);
    const int tasks = engine->workers.task_count;
    engine_work(engine, budget);
    for (int excess = 0; excess < EXCESS_COUNT; excess++) {
        double sum = 0;
        for (int i = 0; i < tasks; i++)
            sum += engine->workers.tasks[i].penalties.of[excess];
        cooling->penalties.of[excess] = sum / tasks;
    }
    for (int i = 0; i < cooling->copies; i++)
        engine_offer_if_due(engine, engine->copies[i]);
}

/* A tight fleet can lock into an outline that nothing repairs. Then it goes back, and on with more care. */
static void check_repairable(Cooling *cooling)
{
    Engine *engine = cooling->engine;
    Solution *solution = engine->copies[0];
    const Budget checking = budget_share(cooling->budget, CHECK);
    if (repair(engine, solution, cooling->penalties, &checking)) {
        engine_offer(engine, solution);
        return;
    }
    engine_recall_best(engine, solution);
    cooling->caution = cooling->caution > 0.2 ? cooling->caution / 2 : 0;
}

static void carry(Cooling *cooling)
{
    Engine *engine = cooling->engine;
    const Solution *solution = engine->copies[0];
    const Budget budget = budget_share(cooling->budget, CARRYING);
    for (double spent, calibrate_at = 0, valid_at = 0; (spent = budget_spent(&budget)) < 1;) {
        const double heat = between(HEAT.high, HEAT.low, spent);
        const double broken = between(BROKEN.high, BROKEN.low, spent) * cooling->caution;
        /* Heat would scatter the optional customers, never to return, but for higher prizes. */
        work_round(cooling, &budget, heat,
                   (Annealing){.keep = broken > 0 ? KEEP_LAST : KEEP_LAST_VALID,
                               .broken_share = broken > 0 ? broken : BROKEN.low,
                               .prize_factor = 1 + heat});
        if (solution->broken > 0 && spent > valid_at + LEASH &&
            fleet_is_tight(engine->run->problem, solution))
            check_repairable(cooling);
        if (solution->broken == 0)
            valid_at = budget_spent(&budget);
        if (spent < 0.5 && spent >= calibrate_at) {
            scales_calibrate(&engine->workers.scales, solution);
            calibrate_at = spent + 0.01;
        }
    }
}

static void freeze(Cooling *cooling)
{
    const Budget budget = budget_share(cooling->budget, 1);
    for (double spent; (spent = budget_spent(&budget)) < 1;)
        work_round(
            cooling, &budget, between(HEAT.low, HEAT.low / 7, spent),
            (Annealing){.keep = KEEP_BEST, .broken_share = BROKEN.low, .settling = 0.5, .prize_factor = 1});
}

/* Threads that the problem has no sub-problems for cool copies of it, and the best goes on. */
void cool(Engine *engine, Solution *solution, const Budget *budget)
{
    const int threads = engine->workers.count;
    const double most_parts =
        smaller(engine->run->problem->customer_count / LEAST_SHARE, solution->route_count / 3.0);
    Cooling cooling = {.engine = engine,
                       .budget = budget,
                       .parts = (int)larger(1, smaller(threads, most_parts)),
                       .penalties = {{FIRST_PENALTY, FIRST_PENALTY, FIRST_PENALTY}},
                       .caution = !misses_servable(engine, solution)};
    cooling.copies = engine_fork(engine, solution, threads / cooling.parts);
    carry(&cooling);
    for (int i = 0; i < cooling.copies; i++) {
        const Budget repairing = budget_share(budget, REPAIRING / (cooling.copies - i));
        if (!repair(engine, engine->copies[i], cooling.penalties, &repairing) &&
            !job_aborted(engine->run->job))
            repair_by_force(engine, engine->copies[i]);
        engine_offer(engine, engine->copies[i]);
    }
    engine_recall_best(engine, solution);
    engine_fork(engine, solution, cooling.copies);
    freeze(&cooling);
    engine_join(engine, cooling.copies);
    engine_offer(engine, solution);
}
