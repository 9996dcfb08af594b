/* The query that an input stands for. */
#ifndef CVRPTW_PG_TABLES_QUERY_H
#define CVRPTW_PG_TABLES_QUERY_H

#include "postgres.h"

/* Refuses all but the name of a table or view, and one SELECT that only reads. `name` is the argument's. */
const char *query_for(const char *name, const char *source);

/* As while a dump is restored, and from PostgreSQL 17 while any materialized view is filled. */
bool search_path_is_bare(void);

#endif
