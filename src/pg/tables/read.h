/* Reading a table, a view or a SELECT, with its columns found by name. */
#ifndef CVRPTW_PG_TABLES_READ_H
#define CVRPTW_PG_TABLES_READ_H

#include "postgres.h"

#include "pg/cells/input.h"

/* Fill in the first fields. Rows that are wholly empty are skipped. */
void input_read(Input *input, const char *source);

/* An input whose rows are kept. Each begins with a Key. */
typedef struct KeyedInput {
    const char *name;
    const Column *columns;
    void (*begin)(Input *input); /* as for Input */
    void (*row)(Input *input);   /* calls add_row */
    size_t row_size;
    int32 most_rows;
    bool has_ids;          /* no two rows may have the same key */
    const SheetKind *kind; /* as for Input */
} KeyedInput;

/* Adds to `rows`, unless `source` is NULL, and sorts them. Returns the input, for what its columns were. */
Input read_rows(Call *call, const KeyedInput *kind, const char *source, Rows *rows, void *state);

#endif
