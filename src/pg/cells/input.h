/* An input while it is read: our columns, where they are among its own, and its current row. */
#ifndef CVRPTW_PG_CELLS_INPUT_H
#define CVRPTW_PG_CELLS_INPUT_H

#include "postgres.h"

#include "catalog/pg_type_d.h"
#include "executor/tuptable.h"

#include "formats/sheet/vocabulary.h"
#include "model/problem.h"
#include "pg/call/call.h"
#include "pg/cells/column.h"

enum { MAX_INPUT_COLUMNS = 48 };

typedef struct Binding {
    int attribute;    /* from 0; NONE if the input lacks the column */
    Oid type;         /* under any domain */
    const char *name; /* as the input spells it */
} Binding;

typedef struct Input Input;
typedef struct InputNotation InputNotation;
typedef struct Watch Watch;
typedef struct References References;

struct Input {
    Call *call;
    const char *name;            /* of the argument */
    const Column *columns;       /* ends with one that has no name */
    void (*begin)(Input *input); /* once the columns are bound; may be NULL */
    void (*row)(Input *input);   /* what it pallocs is freed after it */
    void *state;
    Rows *rows; /* where add_row puts them, if they are kept */
    int32 most_rows;
    bool is_ours; /* a stored plan: other columns are no mistakes, and `begin` checks for missing ones */
    const SheetKind *kind; /* if given, the cells of its other columns are watched for rules */

    Binding bindings[MAX_INPUT_COLUMNS];
    TupleDesc description;
    TupleTableSlot *slot;
    int64 row_number; /* from 1 */

    /* Set by bind_columns. A row whose reading depends on the other rows is handed on after `settle`. */
    InputNotation *notation;
    Watch *watch;                    /* NULL if no column is watched */
    References *references;          /* likewise */
    bool (*must_wait)(Input *input); /* sees each row once; may be NULL */
    void (*settle)(Input *input);    /* when it has seen them all; may be NULL */
};

_Noreturn void reject_missing_column(const Input *input, const char *what, const char *hint);

static inline bool input_has(const Input *input, int column)
{
    return input->bindings[column].attribute != NONE;
}

/* False unless the current row has an integer there. It is inline for a matrix's millions of ids. */
static inline bool input_integer(const Input *input, int column, int64 *number)
{
    const Binding *binding = &input->bindings[column];
    if (binding->attribute == NONE || input->slot->tts_isnull[binding->attribute])
        return false;
    Datum value = input->slot->tts_values[binding->attribute];
    if (binding->type == INT8OID)
        *number = DatumGetInt64(value);
    else if (binding->type == INT4OID)
        *number = DatumGetInt32(value);
    else if (binding->type == INT2OID)
        *number = DatumGetInt16(value);
    else
        return false;
    return true;
}

/* Of one of the user's columns. */
const char *attribute_name(const Input *input, int attribute);

/* A further one of input->rows, zeroed. Refuses one too many. */
void *add_row(const Input *input);

#endif
