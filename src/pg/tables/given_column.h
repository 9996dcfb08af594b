/* A column of the user's, and whether its header means one of ours. */
#ifndef CVRPTW_PG_TABLES_GIVEN_COLUMN_H
#define CVRPTW_PG_TABLES_GIVEN_COLUMN_H

#include "postgres.h"

#include "formats/typed/header.h"
#include "pg/cells/column.h"

typedef struct GivenColumn {
    const char *spelling; /* as the input has it */
    const char *plain;    /* "Service Time" as service_time */
    Header header;
    bool is_taken; /* read, or warned of */
} GivenColumn;

/* Whether the header is the column's name, or one of its aliases, with units that fit. */
bool header_means(const GivenColumn *given, const Column *column, Scale *scale);
bool header_fits(const GivenColumn *given, const Column *column, Scale *scale);

#endif
