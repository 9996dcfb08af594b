/* The columns that loads come in, and the dimensions that they make. */
#ifndef CVRPTW_PG_COMMON_LOADS_H
#define CVRPTW_PG_COMMON_LOADS_H

#include "postgres.h"

#include "pg/cells/figure.h"
#include "pg/values/key.h"

/* Of demand, pickup or capacity. With several columns, each is one entry of a row's Amounts. Zero it to
 * begin. */
typedef struct LoadColumns {
    const char *input, *load; /* "customers", "demand" */
    int count;
    const char *names[LOAD_COLUMN_COUNT];
    const Unit *units[LOAD_COLUMN_COUNT]; /* NULL for a column without one */
    bool has_mixed_units;                 /* in its cells */
    bool has_lone_figure;                 /* a row has one entry */
    int32 most_entries;                   /* of a row */

    /* Set by align_loads: where each column goes. */
    int dimensions[LOAD_COLUMN_COUNT]; /* or NONE */
    double ratios[LOAD_COLUMN_COUNT];
} LoadColumns;

Amounts cell_load(LoadColumns *loads, const Input *input, int first_column, int allowed);
/* Once the input has been read. */
void note_load_columns(LoadColumns *loads, const Input *input, int first_column);

enum { MAX_NAMED_DIMENSIONS = 2 * LOAD_COLUMN_COUNT };

typedef struct LoadUnits {
    LoadColumns demand, pickup, capacity;

    /* Set by align_loads. */
    int32 dimension_count;
    int count; /* of the dimensions that have a unit */
    const Unit *dimensions[MAX_NAMED_DIMENSIONS];
    bool are_columns; /* each dimension comes from columns of its own, and not from the entries of arrays */
} LoadUnits;

/* Settles the dimensions that every demand, pickup and capacity has, and their units. */
void align_loads(LoadUnits *units, bool has_capacity_argument);

/* A figure for each dimension, which is `otherwise` if not given. `loads` is one of the three in `units`. */
double *build_load(Call *call, const LoadUnits *units, const LoadColumns *loads, Amounts amounts,
                   double otherwise, Key id);

/* What follows a load: its unit, or else its dimension if there are several. */
const char *dimension_text(const LoadUnits *units, int32 dimension);

#endif
