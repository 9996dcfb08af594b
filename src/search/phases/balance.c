/*
 * Each route also costs the square of its workload, at a weight. That is raised while the plan is within its
 * slack and lowered while it is not, so that a cooling moves along the edge of what is allowed.
 */
#include "search/phases/balance.h"

#include "search/phases/anneal_task.h"
#include "search/phases/initial.h"

enum { LEAST_TASK = 8 }; /* iterations */

static const double SIZE = 250; /* customers */
static const double WHOLE_SIZE = 500;
static const double ROUNDS = 300; /* that the budget should come to, for each sub-problem */
static const double MOST_STAY = 30;
static const Range HEAT = {0.03, 1};
static const double BROKEN = 0.05;
static const double SETTLING = 0.2;

/* At a weight of 1, the squares cost as much as the routes themselves. */
static const Range WEIGHT = {0.01, 100};
static const double STEERING = 1.15;

static void work_round(Engine *engine, Solution *solution, double heat, Penalties *penalties)
{
    const double count = solution->served;
    const int parts =
        (int)larger(1, smaller(engine->workers.count, smaller(count / SIZE, solution->route_count / 8.0)));
    const double size = parts == 1 && count < WHOLE_SIZE ? count : SIZE;
    const double stay =
        smaller(iterations_each(engine, &engine->budget) / larger(ROUNDS * size / count, 5), MOST_STAY);
    select_next_turn(&engine->selector);
    for (int i = 0; i < parts; i++) {
        Task *task = assign_annealing(engine, solution, NONE, (Neighbourhood){(int32_t)size, 8, 0}, heat);
        task->iterations = (int64_t)larger(stay * size, LEAST_TASK);
        task->penalties = *penalties;
        task->annealing.keep = KEEP_LAST_VALID;
        task->annealing.broken_share = BROKEN;
        task->annealing.settling = SETTLING;
    }
    engine_work(engine, &engine->budget);
    *penalties = engine->workers.tasks[0].penalties;
}

static void adopt_if_more_even(Engine *engine, const Solution *solution, double limit)
{
    Run *run = engine->run;
    solution_to_plan(solution, engine->plan);
    plan_score(run->problem, engine->plan);
    if (engine->plan->imbalance < run->best->imbalance && engine->plan->value <= limit * (1 + 1e-13) &&
        !exceeds(engine->plan->end,
                 run->problem->objective == OBJECTIVE_MAKESPAN ? run->best->end : INFINITY))
        run_adopt(run, engine->plan);
}

void even_out(Engine *engine, Solution *solution)
{
    Run *run = engine->run;
    Solution *most_even = solution_create(&engine->info);
    adopt_plan(solution, run->initial);
    if (job_aborted(run->job) || solution->route_count < 2 || solution->imbalance <= 0)
        return;
    scales_calibrate(&engine->workers.scales, solution);
    const Scales scales = engine->workers.scales;
    const double limit = run->best->value * (1 + run->problem->balance_slack);
    const double unit = scales.cost * (solution->served + solution->route_count) / solution->imbalance;
    const bool grows_with_legs =
        run->problem->balance == BALANCE_DURATION || run->problem->balance == BALANCE_DISTANCE;
    Penalties penalties = {{3, 3, 3}};
    solution_copy(most_even, solution);
    for (double spent, weight = 1; (spent = budget_spent(&engine->budget)) < 1;) {
        /* The weight makes every detour dearer, so temperatures and penalties have to keep up. */
        const double dearer = 1 + (grows_with_legs ? weight : 0);
        engine->workers.scales.cost = scales.cost * dearer;
        engine->workers.scales.step = scales.step * dearer;
        engine->workers.evening = weight * unit;
        work_round(engine, solution, between(HEAT.high, HEAT.low, spent), &penalties);
        const bool is_allowed = solution_value(solution) <= limit * (1 + 1e-13);
        if (is_allowed && solution->imbalance < most_even->imbalance * (1 - 1e-12))
            solution_copy(most_even, solution);
        weight = within(WEIGHT, is_allowed ? weight * STEERING : weight / STEERING);
    }
    if (!job_aborted(run->job))
        adopt_if_more_even(engine, most_even, limit);
}
