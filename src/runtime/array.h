/* Arrays that grow at their end, within a job's budget. */
#ifndef CVRPTW_RUNTIME_ARRAY_H
#define CVRPTW_RUNTIME_ARRAY_H

#include "runtime/job.h"

/* Keeps twice any count within an int32_t. */
enum { MAX_ARRAY_ENTRIES = 1 << 29 };

/* Like job_afford, and fails the job too if so many entries could not be indexed. */
bool array_fits(Job *job, int64_t count);
void *array_grow(Job *job, void *array, int32_t *room, size_t size);

/* The array, or a larger copy if it has no room after `count` entries. NULL if the job failed. */
static inline void *array_with_room(Job *job, void *array, int32_t count, int32_t *room, size_t size)
{
    return count < *room ? array : array_grow(job, array, room, size);
}

#endif
