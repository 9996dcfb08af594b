/* Finding our columns among the user's. */
#ifndef CVRPTW_PG_TABLES_BIND_H
#define CVRPTW_PG_TABLES_BIND_H

#include "postgres.h"

#include "pg/cells/input.h"

/* Binds the columns of input->description, and warns of near misses. */
void bind_columns(Input *input);

#endif
