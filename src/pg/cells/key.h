/* The current row's ids. */
#ifndef CVRPTW_PG_CELLS_KEY_H
#define CVRPTW_PG_CELLS_KEY_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/values/key.h"

/* Lasts only as long as the row. */
Key cell_key(const Input *input, int column);
Key cell_required_key(const Input *input, int column);

/* Outlasts the row. */
Key cell_kept_key(const Input *input, int column);

#endif
