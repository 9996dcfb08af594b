/*
 * The default algorithm. Most objectives take one stage. A makespan takes one to find the earliest end and
 * others to lower the cost within it, and balance one more. Each has an engine of its own, over a copy of the
 * problem, and starts from the best plan so far.
 */
#include "search/search.h"

#include "search/phases/balance.h"
#include "search/phases/makespan.h"
#include "search/phases/minimise.h"

/* Of what the limits leave, and of the default budget. */
typedef struct Share {
    double of_rest, of_default;
} Share;

static const Share HURRYING = {0.6, 1};
static const Share SAVING = {0.7, 0.5};
static const Share SAVING_AGAIN = {1, 0.2}; /* that may have found an earlier end */
static const Share BALANCING = {0.4, 0.5};

typedef void (*Stage)(Engine *engine, Solution *solution);

const char *search_kernel_name(void)
{
    return usable_kernels()[0].name;
}

/* A later stage's problem has no shift that ends after the best plan, if the objective is the makespan. */
static void run_stage(Run *run, const Kernel *kernel, Stage stage, Share share, bool is_first)
{
    Job *job = run->job;
    if (job_aborted(job) || (!is_first && run->best->route_count == 0))
        return;
    const JobMark mark = job_mark(job);
    const RoutePlan *initial = run->initial;
    const bool *locked = run->locked;
    Problem problem = *run->problem;
    problem.balance = stage == even_out ? problem.balance : BALANCE_NONE;
    if (stage == hurry)
        set_costs_aside(job, &problem);
    else if (problem.objective == OBJECTIVE_MAKESPAN && stage != serve_the_rest)
        end_shifts_by(job, &problem, run->best->end);
    RoutePlan *best = is_first ? NULL : plan_create(job, run->problem);
    if (best) {
        plan_copy(run->problem, best, run->best);
        run->locked = initial ? locked : NULL;
        run->initial = best;
    }
    Engine *engine = JOB_NEW(job, Engine, 1);
    if (!job_aborted(job) &&
        engine_init(engine, run, &problem, budget_of_stage(run, share.of_rest, share.of_default), kernel)) {
        Solution *solution = solution_create(&engine->info);
        if (solution)
            stage(engine, solution);
    }
    run->initial = initial;
    run->locked = locked;
    job_release(job, mark);
}

/* The same share of what the limits leave before balance. */
static Share before_balance(const Run *run, Share share, double *left)
{
    const double kept = run->problem->balance == BALANCE_NONE ? 0 : BALANCING.of_rest;
    const double spent = share.of_rest * (*left - kept);
    share.of_rest = spent / *left;
    *left -= spent;
    return share;
}

bool search_solve_with(Run *run, const Kernel *kernel)
{
    const Problem *problem = run->problem;
    if (!run_begin(run))
        return false;
    if (problem->customer_count == 0 || problem->vehicle_count == 0)
        return true;
    double left = 1;
    if (problem->objective == OBJECTIVE_MAKESPAN) {
        run_stage(run, kernel, hurry, before_balance(run, HURRYING, &left), true);
        run_stage(run, kernel, minimise, before_balance(run, SAVING, &left), false);
        run_stage(run, kernel, minimise, before_balance(run, SAVING_AGAIN, &left), false);
        if (run->best->unassigned > 0) /* saving may have made room, though only beyond that end */
            run_stage(run, kernel, serve_the_rest, (Share){0, 0}, false);
    } else {
        run_stage(run, kernel, minimise, before_balance(run, (Share){1, 1}, &left), true);
    }
    if (problem->balance != BALANCE_NONE)
        run_stage(run, kernel, even_out, (Share){1, BALANCING.of_default}, false);
    run_is_over(run);
    return !job_aborted(run->job);
}

bool search_solve(Run *run)
{
    return search_solve_with(run, usable_kernels());
}
