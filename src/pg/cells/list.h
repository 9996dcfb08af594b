/* Cells with several entries. */
#ifndef CVRPTW_PG_CELLS_LIST_H
#define CVRPTW_PG_CELLS_LIST_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/values/value.h"

typedef struct Entries {
    int count;
    CellValue *values;
    bool in_brackets; /* text that is written as an array is */
} Entries;

/* Those of an array or of a list in text, or else the one value. */
Entries cell_entries(const Input *input, int column, const char *separators, int most);

typedef struct Words {
    int32 count;
    const char **items;
} Words;

/* They outlast the row. */
Words cell_words(const Input *input, int column);

#endif
