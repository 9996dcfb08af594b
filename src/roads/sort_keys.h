/* Keys of 64 bits, and sorting millions of entries by them without delaying a cancel. */
#ifndef CVRPTW_ROADS_SORT_KEYS_H
#define CVRPTW_ROADS_SORT_KEYS_H

#include "runtime/job.h"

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
