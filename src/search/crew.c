/* Rounds of tasks, and the copies of a draft that they may work on. */
#include "search/crew.h"

#include "model/check.h"

enum { MAX_COPIED = 20000 }; /* customers; larger problems have parts enough for every thread */

static const double FIRST_WEIGHT = 3;
static const double FIRST_PACE = 1e5; /* for a thread, until it has been measured */

bool crew_init(Crew *crew, Run *run, Scan scan)
{
    enum { CUSTOMERS_FOR_A_THREAD = 16 };
    int most = 1 + run->problem->customer_count / CUSTOMERS_FOR_A_THREAD;
    crew->run = run;
    crew->random = (Random){run->seed};
    crew->size = run->threads < most ? run->threads : most;
    crew->pace = FIRST_PACE * crew->size;
    crew->plan = plan_create(run->job, run->problem);
    crew->copies = JOB_NEW(run->job, Draft *, crew->size);
    crew->tasks = JOB_NEW(run->job, Task, crew->size);
    if (!survey_problem(&crew->survey, run, scan) ||
        !gatherer_init(&crew->gatherer, &crew->survey, random_bits(&crew->random)))
        return false;
    for (int i = 0; i < crew->size && !job_aborted(run->job); i++) {
        crew->tasks[i].part = part_create(&crew->survey);
        if (i > 0 && run->problem->customer_count <= MAX_COPIED)
            crew->copies[i] = draft_create(&crew->survey);
    }
    for (int strain = 0; strain < STRAIN_COUNT; strain++)
        crew->weights[strain] = FIRST_WEIGHT;
    crew->scales = scales_guess(run->problem, crew->gatherer.atlas.order);
    crew->budget = budget_of_run(run, crew->survey.features);
    return !job_aborted(run->job);
}

Task *crew_assign(Crew *crew, Draft *draft, void (*work)(Task *task))
{
    Task *task = &crew->tasks[crew->task_count++];
    Part *part = task->part;
    *task = (Task){.work = work,
                   .part = part,
                   .draft = draft,
                   .spare_trips = 3,
                   .appetite = 1,
                   .called_off = &crew->called_off};
    part_clear(part);
    part->random = (Random){random_bits(&crew->random)};
    part->strict = part->nearsighted = false;
    part->typical_leg = crew->scales.leg;
    part->token_rate = 1e-3 * crew->scales.cost / crew->scales.leg;
    part->distance_scale = 1;
    part->opening_charge = 0;
    if (part->problem->objective == OBJECTIVE_PRODUCT) {
        part->distance_scale = larger(draft->route_count, 1);
        part->opening_charge = larger(draft->value, crew->scales.cost);
    } else if (part->problem->objective == OBJECTIVE_VEHICLES) {
        part->opening_charge = 1e3 * crew->scales.cost;
    }
    for (int strain = 0; strain < STRAIN_COUNT; strain++) {
        part->base_weights[strain] = crew->scales.cost / (strain == STRAIN_TIME ? crew->scales.duration : 1);
        task->weights[strain] = crew->weights[strain];
    }
    return task;
}

/* Under a time limit alone nothing is repeatable anyway, so no thread waits for another. */
static bool is_racing(const Crew *crew)
{
    return crew->budget.last == INFINITY;
}

static void perform(void *argument, int item, int worker)
{
    (void)worker;
    Crew *crew = argument;
    Task *task = &crew->tasks[item];
    Part *part = task->part;
    if (part->customer_count == 0 || part->slot_count == 0)
        return;
    for (int strain = 0; strain < STRAIN_COUNT; strain++)
        part->weights[strain] = task->weights[strain] * part->base_weights[strain];
    part_open(part, task->spare_trips);
    part->value_outside = task->draft->value - part->totals.tally.value;
    part->routes_outside = task->draft->route_count - part->totals.used;
    task->work(task);
    if (is_racing(crew) && task->iterations >= task->iteration_limit && task->yields)
        crew->called_off = true;
}

static void learn_weights(Crew *crew)
{
    for (int strain = 0; strain < STRAIN_COUNT; strain++) {
        double sum = 0;
        for (int i = 0; i < crew->task_count; i++)
            sum += crew->tasks[i].weights[strain];
        crew->weights[strain] = sum / crew->task_count;
    }
}

bool crew_work(Crew *crew, const Budget *budget)
{
    Run *run = crew->run;
    if (crew->task_count == 0)
        return false;
    double left = larger(budget->last - (double)run->iterations, 0);
    for (int i = 0; i < crew->task_count; i++) {
        Task *task = &crew->tasks[i];
        task->part->deadline = smaller(budget->ends, budget->guard);
        task->iteration_limit =
            (int64_t)smaller((double)task->iteration_limit, ceil(left / (crew->task_count - i)));
        left -= (double)task->iteration_limit;
    }
    double began = job_seconds(run->job);
    crew->called_off = false;
    bool finished = job_parallel(run->job, crew->size, crew->task_count, perform, crew);

    bool succeeded = false;
    int64_t iterations = 0;
    for (int i = 0; i < crew->task_count; i++) {
        Task *task = &crew->tasks[i];
        task->succeeded = merge_part(task->part, task->draft, finished && task->succeeded);
        succeeded |= task->succeeded;
        iterations += task->iterations;
    }
    /* A round that could do nothing counts too, so that every budget runs out. */
    run->iterations += iterations > 0 ? iterations : crew->tasks[0].iteration_limit;
    if (iterations > 0)
        crew->pace += 0.2 * ((double)iterations / larger(job_seconds(run->job) - began, 1e-6) - crew->pace);
    learn_weights(crew);
    crew->task_count = 0;
    run->progress.done = budget_spent(&crew->budget);
    return succeeded;
}

bool crew_offer(Crew *crew, const Draft *draft)
{
    if (job_aborted(crew->run->job))
        return false;
    crew->offered_at = crew->run->iterations;
    draft_to_plan(draft, crew->plan);
    return run_offer(crew->run, crew->plan);
}

void crew_recall_best(Crew *crew, Draft *draft)
{
    const Survey *survey = &crew->survey;
    const RoutePlan *best = crew->run->best;
    int32_t *pins = JOB_NEW(survey->job, int32_t, best->route_count);
    if (job_aborted(survey->job))
        return;
    for (int32_t i = 0; i < best->route_count; i++) /* a pinned beginning is the same in every plan */
        if (is_locked(survey, best->routes[i].stops[0]))
            pins[i] = draft->routes[draft->stops[best->routes[i].stops[0]].route].pinned;
    for (int32_t route = 0; route < draft->route_end; route++)
        if (draft->routes[route].vehicle != NONE)
            draft_remove(draft, route);
    for (int32_t i = 0; i < best->route_count; i++) {
        int32_t entry = draft_add(draft, best->routes[i], pins[i]);
        draft->routes[entry].broken = survey->locked && !route_is_valid(survey->problem, best->routes[i]);
    }
    job_free(survey->job, pins);
}

int crew_fork(Crew *crew, Draft *draft, int wanted)
{
    int count = 1;
    crew->copies[0] = draft;
    for (; count < wanted && crew->copies[count]; count++)
        draft_copy(crew->copies[count], draft);
    return count;
}

void crew_join(Crew *crew, int count)
{
    for (int i = 1; i < count; i++)
        if (draft_better(crew->copies[i], crew->copies[0]))
            draft_copy(crew->copies[0], crew->copies[i]);
}
