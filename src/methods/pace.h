/* Counting a method's iterations against the run's limits. */
#ifndef CVRPTW_METHODS_PACE_H
#define CVRPTW_METHODS_PACE_H

#include "model/run.h"

static inline bool has_limit(const Run *run)
{
    return run->iteration_limit >= 0 || run->deadline < INFINITY;
}

/* Reads the clock. A run without limits lasts `usual` iterations. */
static inline bool may_go_on(Run *run, int64_t usual)
{
    if (!has_limit(run)) {
        if (run->iterations >= usual)
            return false;
        run->progress.done = (double)run->iterations / (double)usual;
    }
    return !run_is_over(run);
}

static inline int64_t iterations_left(const Run *run, int64_t usual)
{
    return (run->iteration_limit >= 0 ? run->iteration_limit
            : has_limit(run)          ? INT64_MAX
                                      : usual) -
           run->iterations;
}

/* Counts an iteration unless the run is over. The clock is read once in `stride`, a power of two. */
static inline bool next_iteration(Run *run, int64_t usual, int64_t stride)
{
    if (((run->iterations & (stride - 1)) == 0 || iterations_left(run, usual) <= 0) && !may_go_on(run, usual))
        return false;
    run->iterations++;
    return !job_aborted(run->job);
}

/* Whether work within an iteration, or before the first, should be cut short. */
static inline bool is_out_of_time(const Run *run)
{
    return job_aborted(run->job) || (run->deadline < INFINITY && job_seconds(run->job) >= run->deadline);
}

enum { LIGHT_STRIDE = 256 }; /* for iterations of one move */

#endif
