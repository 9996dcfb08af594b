/* The input matrix. */
#ifndef CVRPTW_PG_INPUTS_MATRIX_H
#define CVRPTW_PG_INPUTS_MATRIX_H

#include "postgres.h"

#include "pg/common/sites.h"

typedef struct MatrixTable {
    Travel travel;   /* at a speed of 1 */
    int64 leg_count; /* rows that were of use */
} MatrixTable;

/* Also gives each site its place in it. */
MatrixTable read_matrix(Call *call, const char *source, Sites *sites, Units *units);

void warn_of_missing_legs(const Sites *sites, int64 leg_count);
/* For a call on the Earth that has figures in seconds or metres. */
void warn_of_matrix_units(const Travel *travel, const Sites *sites, const Units *units);

#endif
