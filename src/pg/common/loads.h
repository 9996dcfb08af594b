/* The columns that loads come in, and the dimensions that they make. */
#ifndef CVRPTW_PG_COMMON_LOADS_H
#define CVRPTW_PG_COMMON_LOADS_H

#include "postgres.h"

#include "pg/cells/input.h"

/* Of demand, pickup or capacity. With several columns, each is one entry of a row's Amounts. */
typedef struct LoadColumns {
    const char *input;
    int count;
    const char *names[LOAD_COLUMN_COUNT];
    const Unit *units[LOAD_COLUMN_COUNT]; /* NULL for a column without one */
    bool has_mixed_units;                 /* in its cells */
} LoadColumns;

enum { MAX_NAMED_DIMENSIONS = 2 * LOAD_COLUMN_COUNT };

typedef struct LoadUnits {
    LoadColumns demand, pickup, capacity;
    int count;
    const Unit *dimensions[MAX_NAMED_DIMENSIONS];
    bool are_columns; /* each dimension comes from columns of its own, and not from the entries of arrays */
} LoadUnits;

/* Of an input that has been read. */
LoadColumns load_columns_of(const Input *input, int first_column);

#endif
