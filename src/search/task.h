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
    double deadline;
    const _Atomic bool *called_off; /* another task of the round has ended, and time is what counts */

    double temperature;
    double settling; /* the last share of it, in which penalties only rise */
 double cooling;                       /* the share of it that is left at the end; 0 to hold it */
    int32_t focus[MAX_PART], focus_count; /* customers where most moves begin, if any */
    double lead;           /* how much dearer the draft is than the best plan; 0 to keep improvements alone */
    double appetite; /* for filling: how many times its prize an optional customer may cost */
 int32_t fewest_routes; /* a bound for the whole draft */
    bool yields;           /* may be called off, and calls the others off when it ends */
    bool owes;             /* the absent required customers must be served, or nothing is kept */
    bool succeeded;        /* something was kept */
};

/* Counts an iteration unless the task is over. */
static inline bool task_goes_on(Task *task)
{
    const Job *job = task->part->survey->job;
    if (task->iterations >= task->iteration_limit || job_aborted(job) || (task->yields && *task->called_off))
        return false;
    if ((task->iterations % 32 == 0 || task->part->estimated) && job_seconds(job) >= task->deadline)
        return false;
    task->iterations++;
    return true;
}

/* Inserts the absent customers wherever they break no rule. */
void task_fill(Task *task);
/* Ruin and recreate at one temperature. */
void task_anneal(Task *task);
/* Serves the absent required customers; if there are none, empties routes. Cost plays no part. */
void task_shrink(Task *task);

#endif
