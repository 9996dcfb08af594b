/* Sets up a task that anneals. */
#include "search/phases/anneal_task.h"

enum { SPARES = 2 }; /* of each kind */

static const double COLD = 0.15;
static const double SETTLING = 0.15;

unsigned draw_absences(Engine *engine)
{
    double draw = random_unit(&engine->random);
    double doubtful = engine->run->problem->customer_count <= 50 ? 0.5 : 0.1;
    return 1U << ABSENCE_OPTIONAL | (draw < 0.6 ? 1U << ABSENCE_SERVABLE : 0) |
           (draw < doubtful ? 1U << ABSENCE_DOUBTFUL : 0);
}

Annealing steady_annealing(const Engine *engine, double temperature)
{
    const double step = engine->workers.scales.step;
    return (Annealing){.keep = KEEP_BEST,
                       .mean_leg = step,
                       .temperature = temperature * step,
                       .cooling = 1,
                       .tightening = 1,
                       .prize_factor = 1};
}

void cool_and_tighten(Annealing *annealing, double heat, double tightening)
{
    annealing->cooling = COLD / heat;
    annealing->tightening = tightening;
    annealing->settling = SETTLING;
}

Task *assign_annealing(Engine *engine, Solution *solution, int32_t seed, Neighbourhood wanted,
                       double temperature)
{
    if (seed == NONE)
        seed = select_seed(&engine->selector, solution, wanted.absences);
    Task *task = workers_assign(&engine->workers, solution, LOOP_ANNEAL);
    task->annealing = steady_annealing(engine, temperature);
    if (seed != NONE) {
        select_around(&engine->selector, task->extract, solution, seed, wanted);
        select_spares(&engine->selector, task->extract, solution, seed, SPARES);
    }
    return task;
}
