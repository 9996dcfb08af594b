/* Making a table and filling it, with the caller's rights. It never touches a table that was there before. */
#ifndef CVRPTW_PG_OUTPUTS_NEW_TABLE_H
#define CVRPTW_PG_OUTPUTS_NEW_TABLE_H

#include "postgres.h"

#include "pg/call/call.h"

typedef struct TableName {
    Oid schema; /* where CREATE TABLE would put it */
    const char *table;
    bool names_schema;
} TableName;

/* From a name as in SQL, which must leave room for a suffix of so many bytes. */
TableName table_name_read(const char *text, size_t suffix_length);
/* For the user, once the table is made: with its schema if it was given one, or another table hides it. */
const char *table_name_text(TableName name);

typedef struct NewColumn {
    const char *name;
    Oid type; /* bigint, float8, boolean, text or text[], which is put as its text */
    bool is_primary_key;
} NewColumn;

typedef struct NewTable NewTable;

/* Values are put from left to right, row after row. */
NewTable *new_table_begin(Call *call, TableName name, const NewColumn *columns, int count);
void new_table_put(NewTable *table, Datum value);
void new_table_put_text(NewTable *table, const char *text);
void new_table_put_null(NewTable *table);
void new_table_end(NewTable *table);

#endif
