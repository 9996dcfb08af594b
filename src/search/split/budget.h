/* A stretch of a run, in time, in iterations or in both. */
#ifndef CVRPTW_SEARCH_SPLIT_BUDGET_H
#define CVRPTW_SEARCH_SPLIT_BUDGET_H

#include "model/run.h"

typedef struct Budget {
    const Run *run;
    double began, ends; /* by job_seconds; `ends` may be INFINITY */
    double first, last; /* iterations; `last` may be INFINITY */
    double guard;       /* a time at which it ends, but that never steers it */
} Budget;

/* From now to the run's limits, or to ones that suit the problem if it has none. */
Budget budget_of_run(const Run *run);
/* So much of what is left. */
Budget budget_share(const Budget *budget, double share);

/* From 0 to 1; 1 too if the job is aborted. */
double budget_spent(const Budget *budget);
/* How many iterations the whole of it comes to, at so many a second. */
double budget_iterations(const Budget *budget, double pace);

#endif
