/* What one thread does to one part. */
#ifndef CVRPTW_SEARCH_TASK_H
#define CVRPTW_SEARCH_TASK_H

#include "search/draft.h"
#include "search/part.h"

typedef struct Task Task;

struct Task {
    void (*work)(Task *task);
    Part *part;
    Draft *draft; /* the task itself only reads its totals */
    int32_t spare_trips;
    int64_t iteration_limit, iterations;
    const _Atomic bool *called_off; /* another task of the round has ended, and time is what counts */

    bool yields;    /* may be called off, and calls the others off when it ends */
    bool succeeded; /* something was kept */

    double weights[STRAIN_COUNT]; /* in base weights; a task that holds its temperature adapts them */
    double appetite;              /* prizes count so many times; in a task that cools, only at first */
    double temperature;
    double lead;     /* how much dearer the draft is than the best plan; 0 to keep improvements alone */
    double settling; /* the last share of the task, in which weights only rise */
    double cooling,
        tightening;  /* what temperature and weights are multiplied by until then; 0 to hold and adapt */
    bool exhaustive; /* in filling */
    int32_t fewest_routes; /* a bound for the whole draft */
};

/* Counts an iteration unless the task is over. */
static inline bool task_goes_on(Task *task)
{
    if (task->iterations >= task->iteration_limit || (task->yields && *task->called_off) ||
        ((task->iterations % 32 == 0 || task->part->measured) && is_overdue(task->part)))
        return false;
    task->iterations++;
    return true;
}

/* Inserts the absent customers wherever they break no rule. */
void task_fill(Task *task);
/* Lowers the cost. */
void task_anneal(Task *task);
/* Serves the absent required customers; if there are none, empties routes. Cost plays no part. */
void task_shrink(Task *task);

#endif
