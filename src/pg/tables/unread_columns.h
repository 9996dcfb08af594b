/* The columns that an input lacks, and those of its own that are not read. */
#ifndef CVRPTW_PG_TABLES_UNREAD_COLUMNS_H
#define CVRPTW_PG_TABLES_UNREAD_COLUMNS_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/tables/given_column.h"

/* Refuses an input that lacks a required column, and warns of those that state a rule but are not read. */
void report_unread_columns(Input *input, GivenColumn *given_columns);

#endif
