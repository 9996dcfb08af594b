/* How long a loop over one sub-problem may run. */
#ifndef CVRPTW_SEARCH_LOOPS_QUOTA_H
#define CVRPTW_SEARCH_LOOPS_QUOTA_H

#include <stdatomic.h>

#include "runtime/job.h"

typedef struct Quota {
    const Job *job;
    int64_t limit, iterations;
    double deadline;                /* by job_seconds */
    int64_t clock_period;           /* iterations between looks at the clock: a power of 2 */
    const _Atomic bool *called_off; /* another worker has ended its round; may be NULL */
} Quota;

static inline bool is_overdue(const Quota *quota)
{
    return job_aborted(quota->job) || job_seconds(quota->job) >= quota->deadline;
}

/* Counts an iteration unless the quota is spent. */
static inline bool quota_goes_on(Quota *quota)
{
    if (quota->iterations >= quota->limit)
        return false;
    if (!(quota->iterations & (quota->clock_period - 1)) &&
        (is_overdue(quota) || (quota->called_off && *quota->called_off)))
        return false;
    quota->iterations++;
    return true;
}

#endif
