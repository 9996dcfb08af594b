/* A stretch of a run, in time, in iterations or in both. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_BUDGET_H
#define CVRPTW_SEARCH_DECOMPOSITION_BUDGET_H

#include "model/run.h"

typedef struct Budget {
    const Run *run;
    double began, ends; /* by job_seconds; `ends` may be INFINITY */
    double first, last; /* iterations; `last` may be INFINITY */
    double guard;       /* a time at which it ends, but that never steers it */
    double reserve;     /* iterations that a default budget may grow by, to serve everyone */
} Budget;

/* From now to the run's limits, or to ones that suit the problem if it has none. */
Budget budget_of_run(const Run *run);
/* For one stage of a run: a share of what its limits leave, or with no limits so many times the default. */
Budget budget_of_stage(const Run *run, double share, double defaults);
/* So much of what is left. */
Budget budget_share(const Budget *budget, double share);

Budget budget_with_reserve(const Budget *budget);
/* Makes good so many iterations, as far as the reserve goes. */
void budget_draw_on_reserve(Budget *budget, double iterations);

/* From 0 to 1; 1 too if the job is aborted. */
double budget_spent(const Budget *budget);
/* How many iterations the whole of it comes to, at so many a second. */
double budget_iterations(const Budget *budget, double pace);

#endif
