/* Builds each task's sub-problem, runs its loop, and merges. */
#include "search/decomposition/workers.h"

#include "search/decomposition/merge.h"
#include "search/loops/ejection_chain.h"
#include "search/loops/redraw.h"

enum { CUSTOMERS_FOR_A_THREAD = 16 };
enum { PACE_MEMORY = 2000 }; /* iterations */

static const int FOUND_ROOM = 8192;
static const double FIRST_PENALTY = 3;  /* in its units */
static const double FIRST_PACE = 1e5;   /* for a thread, until it has been measured */
static const double ROUTE_CHARGE = 1e3; /* typical legs, where routes count first */

/* Aligned, so that no two threads write to one cache line. */
struct Worker {
    _Alignas(64) SubProblem sub;
    Extract extract;
    Builder builder;
    Quota quota;
    Result result;
    RoutePool found; /* in this round */
};

bool workers_init(Workers *workers, Run *run, const ProblemInfo *info, const int32_t *district_index,
                  uint64_t seed)
{
    const int most = 1 + run->problem->customer_count / CUSTOMERS_FOR_A_THREAD;
    workers->run = run;
    workers->random = (Random){seed};
    workers->count = run->threads < most ? run->threads : most;
    workers->pace = FIRST_PACE * workers->count;
    workers->items = JOB_NEW(run->job, Worker, workers->count);
    workers->tasks = JOB_NEW(run->job, Task, workers->count);
    for (int i = 0; i < workers->count && !job_aborted(run->job); i++) {
        Worker *worker = &workers->items[i];
        if (extract_init(&worker->extract, info) &&
            builder_init(&worker->builder, &worker->sub, &worker->extract, district_index))
            result_init(&worker->result, run->job, worker->extract.node_room, worker->extract.route_room);
    }
    return !job_aborted(run->job);
}

bool workers_fill_pool(Workers *workers, RoutePool *pool)
{
    workers->pool = pool;
    for (int i = 0; i < workers->count && pool; i++)
        pool_init(&workers->items[i].found, workers->run->job, FOUND_ROOM);
    return !job_aborted(workers->run->job);
}

Task *workers_assign(Workers *workers, Solution *solution, Loop loop)
{
    Worker *worker = &workers->items[workers->task_count];
    Task *task = &workers->tasks[workers->task_count++];
    *task = (Task){.loop = loop,
                   .solution = solution,
                   .extract = &worker->extract,
                   .penalties = {{FIRST_PENALTY, FIRST_PENALTY, FIRST_PENALTY}}};
    extract_clear(&worker->extract);
    worker->sub.random = (Random){random_bits(&workers->random)};
    return task;
}

/* An improvement that has nobody to serve, or a limit of its own, opens no route beyond its limit, and so
 * needs no charge for one. */
static bool holds_routes(const Task *task)
{
    return task->solution->info->problem->objective == OBJECTIVE_VEHICLES &&
           (task->loop == LOOP_ANNEAL || task->loop == LOOP_REDRAW) &&
           (!extract_has_required(task->extract) ||
            (task->loop == LOOP_ANNEAL && task->annealing.most_routes > 0));
}

static Pricing pricing_for(const Workers *workers, const Task *task)
{
    const Scales *scales = &workers->scales;
    const Solution *solution = task->solution;
    Pricing pricing = {1, 0, 1e-3 * scales->cost / scales->leg, workers->evening,
                       task->loop == LOOP_FILL && task->filling.thorough};
    if (solution->info->problem->objective == OBJECTIVE_PRODUCT) {
        pricing.distance_scale = larger(solution->route_count, 1);
        pricing.opening_charge = larger(solution->distance, scales->cost / pricing.distance_scale);
    } else if (solution->info->problem->objective == OBJECTIVE_VEHICLES && !holds_routes(task)) {
        pricing.opening_charge = ROUTE_CHARGE * scales->cost;
    }
    return pricing;
}

static void perform(void *argument, int item, int thread)
{
    (void)thread;
    Workers *workers = argument;
    Worker *worker = &workers->items[item];
    Task *task = &workers->tasks[item];
    SubProblem *sub = &worker->sub;
    const Scales *scales = &workers->scales;
    worker->result.kept = false;
    if (worker->extract.customer_count == 0 || worker->extract.piece_count == 0)
        return;
    build_subproblem(&worker->builder, &worker->extract, pricing_for(workers, task), sub);
    sub->outside = (Outside){task->solution->distance - sub->totals.distance,
                             task->solution->route_count - sub->routes.used};
    if (holds_routes(task) || workers->evening > 0)
        sub->route_limit = sub->routes.used + task->new_routes;
    const Penalties units = {{[EXCESS_TIME] = scales->cost / scales->duration,
                              [EXCESS_LOAD] = scales->cost,
                              [EXCESS_DISTANCE] = scales->cost / scales->leg}};
    for (int excess = 0; excess < EXCESS_COUNT; excess++)
        sub->penalties.of[excess] = task->penalties.of[excess] * units.of[excess];
    result_begin_from(&worker->result, sub);

    if (task->loop == LOOP_FILL) {
        fill(sub, &task->filling, &worker->quota, &worker->result);
    } else if (task->loop == LOOP_CHAIN) {
        serve_by_chains(sub, &worker->quota, &worker->result);
    } else if (task->loop == LOOP_SQUEEZE) {
        squeeze(sub, &task->squeezing, &worker->quota, &worker->result);
    } else if (task->loop == LOOP_REDRAW) {
        redraw(sub, &worker->quota, &worker->result);
    } else {
        task->annealing.units = units;
        task->annealing.slight = workers->slight;
        task->annealing.keeps_routes = workers->evening > 0;
        task->annealing.known = workers->pool;
        task->annealing.found = workers->pool ? &worker->found : NULL;
        anneal(sub, &task->annealing, &worker->quota, &worker->result);
    }
    for (int excess = 0; excess < EXCESS_COUNT; excess++)
        task->penalties.of[excess] = sub->penalties.of[excess] / units.of[excess];
    if (worker->quota.called_off && worker->quota.iterations >= worker->quota.limit)
        workers->called_off = true;
}

static void share_out_quotas(Workers *workers, const Budget *budget)
{
    double left = larger(budget->last - (double)workers->run->iterations, 0);
    for (int i = 0; i < workers->task_count; i++) {
        const Task *task = &workers->tasks[i];
        const double limit = smaller((double)task->iterations, ceil(left / (workers->task_count - i)));
        /* The scheduler may have to pass over all of a route that is cut. */
        workers->items[i].quota =
            (Quota){.job = workers->run->job,
                    .limit = (int64_t)limit,
                    .deadline = smaller(budget->ends, budget->guard),
                    .clock_period = task->extract->cut_ends > 0 ? 4 : 32,
                    .called_off = task->yields && workers->racing ? &workers->called_off : NULL};
        left -= limit;
    }
}

bool workers_run(Workers *workers, const Budget *budget)
{
    Run *run = workers->run;
    if (workers->task_count == 0)
        return false;
    share_out_quotas(workers, budget);
    const double began = job_seconds(run->job);
    workers->called_off = false;
    const bool finished = job_parallel(run->job, workers->count, workers->task_count, perform, workers);

    bool merged = false;
    int64_t iterations = 0;
    for (int i = 0; i < workers->task_count; i++) {
        Worker *worker = &workers->items[i];
        Task *task = &workers->tasks[i];
        worker->result.kept &= finished;
        task->merged = merge_result(task->solution, &worker->extract, &worker->sub, &worker->result,
                                    task->loop != LOOP_ANNEAL || task->annealing.keep != KEEP_LAST);
        merged |= task->merged;
        if (workers->pool && finished)
            pool_pour(&worker->found, workers->pool);
        iterations += worker->quota.iterations;
    }
    /* A round that could do nothing counts too, so that every budget runs out. */
    run->iterations += iterations > 0 ? iterations : workers->items[0].quota.limit;
    const double pace = (double)iterations / larger(job_seconds(run->job) - began, 1e-6);
    workers->pace += (pace - workers->pace) * (double)iterations / (double)(iterations + PACE_MEMORY);
    workers->task_count = 0;
    return merged;
}
