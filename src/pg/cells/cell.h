/* The current row's values, from any sensible type. NULL, blank text and a missing column are "not given". */
#ifndef CVRPTW_PG_CELLS_CELL_H
#define CVRPTW_PG_CELLS_CELL_H

#include "postgres.h"

#include "pg/call/messages.h"
#include "pg/cells/input.h"
#include "pg/values/value.h"

/* False if it is NULL. */
static inline bool cell_datum(const Input *input, int column, Datum *value)
{
    int attribute = input->bindings[column].attribute;
    if (attribute == NONE || input->slot->tts_isnull[attribute])
        return false;
    *value = input->slot->tts_values[attribute];
    return true;
}

bool cell_is_given(const Input *input, int column);
/* Trimmed; NULL if not given. */
char *cell_text(const Input *input, int column);
/* For a message. */
const char *cell_quoted(const Input *input, int column);

CellValue cell_value(const Input *input, int column);

Origin origin_of(const Input *input, int column);
/* The same, to outlast the row. */
Origin kept_origin(const Input *input, int column);

_Noreturn void reject_not_given(const Input *input, int column);
/* For a value of the wrong type, or text that does not spell what it should. */
_Noreturn void reject_unreadable(const Input *input, int column, const char *expected, const char *hint);

void note_doubt(Doubt *doubt, const Input *input, int column);
/* The same, but the first cell gets the warning at once. */
void warn_of_cell(Doubt *doubt, const Input *input, int column, const char *fault, const char *hint);

#endif
