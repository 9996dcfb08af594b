/* Growing and sorting arrays of millions of entries, within a job's budget and without delaying a cancel. */
#ifndef CVRPTW_ROADS_SORT_KEYS_H
#define CVRPTW_ROADS_SORT_KEYS_H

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

typedef struct SortEntry {
    uint64_t key;
    int32_t item;
} SortEntry;

/* Ascending and stable. False if the job was aborted. */
bool radix_sort(Job *job, SortEntry *entries, int32_t count);

/* Every bit of the result depends on every bit of the value. */
uint64_t scramble(uint64_t value);
/* For figures that are not negative, the bits have the order of the values. */
uint64_t bits_of(double value);

#endif
