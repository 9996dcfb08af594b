/* The columns that an input lacks, and those of its own that are not read. */
#ifndef CVRPTW_PG_TABLES_UNREAD_COLUMNS_H
#define CVRPTW_PG_TABLES_UNREAD_COLUMNS_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/tables/given_column.h"

/* Refuses an input that lacks a required column, and warns of those that state a rule but are not read. */
void report_unread_columns(Input *input, GivenColumn *given_columns);

/* Whether the header is a synonym or a misspelling of the column's name. */
bool resembles(const GivenColumn *given, const Column *column);
/* Whether the input has it. A window and its two times stand for each other. */
bool is_stated(const Input *input, int column);

#endif
