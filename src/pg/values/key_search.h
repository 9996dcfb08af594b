/* Finding ids among rows. */
#ifndef CVRPTW_PG_VALUES_KEY_SEARCH_H
#define CVRPTW_PG_VALUES_KEY_SEARCH_H

#include "postgres.h"

#include "pg/values/key.h"

/* These take rows that begin with a Key, and give NONE if no row has the id. */
void sort_by_keys(Rows *rows);
/* By key_compare, in sorted rows. */
int32 find_same_key(const Rows *rows, Key key);
/* The one row whose id, of another type, is the same value of either type. The rows need not be sorted. */
int32 find_alike_key(const Rows *rows, Key key);
/* The first of those two, and failing that the second. */
int32 find_key(const Rows *rows, Key key);

/* "-", "none", "any" and the like. */
bool says_none(Key key);
/* Missing if it says none, and is no row's id. */
Key unless_none(const Rows *rows, Key key);

/* Sorts them, and refuses an id that two rows have. */
void sort_by_ids(Rows *rows, const char *input);

#endif
