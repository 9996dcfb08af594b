/* Sub-problems of every size, since one vehicle may take the place of any number. */
#include "search/phases/outline.h"

#include "search/phases/anneal_task.h"

enum { SPARES = 40 }; /* over all kinds */

static const Range SIZE = {60, 1000}; /* customers */
static const double EFFORT = 2;       /* iterations for each */

void choose_outline(Engine *engine, Solution *solution, const Budget *budget)
{
    Selector *selector = &engine->selector;
    while (budget_spent(budget) < 1) {
        const double size = draw_within(engine, SIZE);
        const Neighbourhood wanted = {(int32_t)size, 3, 1U << ABSENCE_OPTIONAL};
        select_next_turn(selector);
        for (int i = 0; i < engine->workers.count; i++) {
            const int32_t seed = select_seed(selector, solution, wanted.absences);
            if (seed == NONE && i == 0)
                return;
            if (seed == NONE)
                break;
            Task *task = workers_assign(&engine->workers, solution, LOOP_REDRAW);
            select_around(selector, task->extract, solution, seed, wanted);
            select_spares(selector, task->extract, solution, seed, 2 + SPARES / engine->info.kinds.count);
            task->iterations = (int64_t)(EFFORT * task->extract->customer_count) + 1;
        }
        engine_work(engine, budget);
    }
    engine_offer(engine, solution);
}
