/* The temperature's course, and the parts that are annealed along it. */
#include "search/cool.h"

#include "search/tune.h"

/* Required customers that have no place make a part strict and slow, so only some tasks take them. */
unsigned draw_prospects(Crew *crew)
{
    double draw = random_unit(&crew->random);
    double doubtful = crew->run->problem->customer_count <= 50 ? 0.5 : 0.1;
    return 1U << PROSPECT_OPTIONAL | (draw < 0.6 ? 1U << PROSPECT_FAIR : 0) |
           (draw < doubtful ? 1U << PROSPECT_DOUBTFUL : 0);
}

static void assign_parts(Crew *crew, Draft *draft, int parts, double iterations, double temperature,
                         bool greedy)
{
    int32_t count = crew->run->problem->customer_count;
    int32_t size = (int32_t)smaller(TUNE(PART, 250), (double)count / parts * (parts > 1 ? 0.95 : 1));
    if (parts == 1 && count < TUNE(WHOLE, 400))
        size = count;
    gather_next_turn(&crew->gatherer);
    for (int i = 0; i < parts; i++) {
        Wish wish = {size, (int32_t)smaller(TUNE(PROUTES, 8), (double)draft->route_count / parts),
                     draw_prospects(crew)};
        int32_t seed = gather_seed(&crew->gatherer, draft, wish.prospects);
        Task *task = crew_assign(crew, draft, task_anneal);
        task->iteration_limit = (int64_t)iterations;
        task->temperature = temperature;
        task->lead =
            greedy ? 0 : larger(fabs(draft_value(draft) - crew->run->best->value), 1e-9 * temperature);
        task->yields = true;
 task->settling = greedy ? TUNE(SETTLE, 0.5) : TUNE(SETTLE0, 0);
 if (!greedy && crew->run->problem->objective != OBJECTIVE_VEHICLES && count > 16) task->part->route_toll = smaller(TUNE(TOLL, 0) * temperature, TUNE(TOLLMAX, 10) * crew->typical_cost);
        if (seed == NONE)
            continue;
        gather_around(&crew->gatherer, task->part, draft, seed, wish);
        gather_spares(&crew->gatherer, task->part, draft, seed, 2);
    }
}

void cool_drafts(Crew *crew, Draft *const *drafts, int count, const Budget *budget, Cooling cooling)
{
    Run *run = crew->run;
    const double customers = run->problem->customer_count;
    const double fall = portable_log(cooling.cold / cooling.hot);
    const int parts = count >= crew->size ? 1 : crew->size / count;
    int64_t offered_at = run->iterations;
    int next = 0;
    for (double spent = budget_spent(budget); spent < 1; spent = budget_spent(budget)) {
        double temperature = cooling.hot * portable_exp(fall * spent) * crew->typical_step;
 if (spent > TUNE(GREEDY, 0.9)) temperature *= portable_exp(-TUNE(QUENCH, 2) * (spent - TUNE(GREEDY, 0.9)) / (1 - TUNE(GREEDY, 0.9)));
 /* Each customer should be in many parts in turn, but a part must repay the making of its rows. */
        double size = smaller(customers, TUNE(PART, 250));
        double each = budget_iterations(budget, crew->pace) / count / customers;
        double iterations =
            size * smaller(larger(each / TUNE(SWEEPS, 40), smaller(each / 3, 4)), TUNE(STAY, 40));
        int first = next;
        int taken = count < crew->size ? count : crew->size;
        for (int i = 0; i < taken; i++, next = (next + 1) % count)
            assign_parts(crew, drafts[next], parts, larger(iterations, 50), temperature,
                         spent > TUNE(GREEDY, 0.9));
        crew_work(crew, budget);
        /* Scoring takes as long as the plan is, so large ones are scored now and then. */
        if ((double)(run->iterations - offered_at) < customers)
            continue;
        offered_at = run->iterations;
        for (int i = 0; i < taken; i++)
            crew_offer(crew, drafts[(first + i) % count]);
        if (count == 1 && spent < 0.5)
            crew_calibrate(crew, drafts[0]);
    }
    for (int i = 0; i < count && !job_aborted(run->job); i++)
        crew_offer(crew, drafts[i]);
}
