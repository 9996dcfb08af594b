/* A look at all of an input's rows, for how its cells are written. */
#ifndef CVRPTW_PG_TABLES_SURVEY_H
#define CVRPTW_PG_TABLES_SURVEY_H

#include "postgres.h"

#include "pg/cells/input.h"

/* Has input_read show it every row before the row is read. */
void begin_survey(Input *input);

#endif
