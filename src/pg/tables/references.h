/* Columns that are not read, but point at depots, at other customers or at a further place. */
#ifndef CVRPTW_PG_TABLES_REFERENCES_H
#define CVRPTW_PG_TABLES_REFERENCES_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/tables/given_column.h"

/* Sets input->references, for customers and vehicles. They last as long as the call. */
void begin_references(Input *input, const GivenColumn *given_columns);
void note_references(const Input *input);

/* What a cell may point at. */
typedef struct Referents {
    const Rows *customers, *depots;
    bool (*is_new_longitude)(const Rows *sites, double longitude);
} Referents;

/* `references` may be NULL. */
void warn_of_references(const References *references, const Referents *referents);

#endif
