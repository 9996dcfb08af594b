/* Text as Unicode, for what must not depend on the database's encoding. */
#ifndef CVRPTW_PG_VALUES_UNICODE_H
#define CVRPTW_PG_VALUES_UNICODE_H

#include "postgres.h"

/* Valid UTF-8, and never an error: a byte that cannot be converted is taken for Latin-1. May be `text`. */
const char *text_as_utf8(const char *text);

/* As strcmp would in a UTF-8 database. */
int compare_code_points(const char *a, const char *b);

#endif
