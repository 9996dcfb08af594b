/* Counting a method's iterations against the run's limits. */
#ifndef CVRPTW_METHODS_PACE_H
#define CVRPTW_METHODS_PACE_H

#include "model/run.h"

static inline bool has_limit(const Run *run)
{
    return run->iteration_limit >= 0 || run->deadline < INFINITY;
}

/*
 * Counts an iteration unless the run is over. One without limits lasts `usual` iterations. The clock is read
 * once in `stride`, a power of two.
 */
static inline bool next_iteration(Run *run, int64_t usual, int64_t stride)
{
    if (!has_limit(run)) {
        if (run->iterations >= usual)
            return false;
        if ((run->iterations & (stride - 1)) == 0)
            run->progress.done = (double)run->iterations / (double)usual;
    }
    if (((run->iterations & (stride - 1)) == 0 || run->iterations == run->iteration_limit) &&
        run_is_over(run))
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
