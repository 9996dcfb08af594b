/* Whether the columns that are read already say, in the current row, what an unread cell says. */
#ifndef CVRPTW_PG_TABLES_OBEYED_H
#define CVRPTW_PG_TABLES_OBEYED_H

#include "postgres.h"

#include "formats/sheet/signs.h"
#include "pg/cells/input.h"

/* `cell` is in UTF-8, `unit` its header's or NULL, and `resembled` the measures that the header is like. */
bool is_obeyed(const Input *input, Sign sign, const char *cell, const Unit *unit, int resembled);

bool has_column_named(const Input *input, const char *name);
/* Whether one of the current row's loads may have been made from the cell. */
bool is_among_loads(const Input *input, const char *cell);

#endif
