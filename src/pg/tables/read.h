/* Reading a table, a view or a SELECT, with its columns found by name. */
#ifndef CVRPTW_PG_TABLES_READ_H
#define CVRPTW_PG_TABLES_READ_H

#include "postgres.h"

#include "pg/cells/input.h"

/* Fill in the first fields. Rows that are wholly empty are skipped. */
void input_read(Input *input, const char *source);

#endif
