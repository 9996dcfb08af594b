/* The input matrix. */
#ifndef CVRPTW_PG_INPUTS_MATRIX_H
#define CVRPTW_PG_INPUTS_MATRIX_H

#include "postgres.h"

#include "pg/common/profiles.h"
#include "pg/common/sites.h"
#include "pg/common/speeds.h"

typedef struct MatrixTable {
    Layers layers;
    Travel *travels; /* for each layer that a profile has, with the shared rows; at a speed of 1 */
    int64 leg_count; /* rows that were of use, to the profile that has most */
} MatrixTable;

/* Also gives each site its place in it. `classes` is NULL without traffic. */
MatrixTable read_matrix(Call *call, const char *source, const Profiles *profiles, TrafficClasses *classes,
                        Sites *sites, Units *units);

void warn_of_missing_legs(const Sites *sites, int64 leg_count);
/* For a call on the Earth that has figures in seconds or metres. True if it has warned. */
bool warn_of_matrix_units(const Travel *travel, const Sites *sites, const Units *units);

#endif
