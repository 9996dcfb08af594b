/* Sorting indexes by a figure, the same way on every platform. */
#ifndef CVRPTW_RUNTIME_SORT_H
#define CVRPTW_RUNTIME_SORT_H

#include <stdint.h>

typedef struct Keyed {
    float key;
    int32_t item;
} Keyed;

/* Ascending and stable. `spare` has room for `count` entries. */
void sort_keyed(Keyed *entries, Keyed *spare, int32_t count);

#endif
