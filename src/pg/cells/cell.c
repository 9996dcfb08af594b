/* A cell's text, and the errors and warnings that name its row. */
#include "pg/cells/cell.h"

#include "lib/stringinfo.h"
#include "utils/builtins.h"

#include "pg/values/key.h"

char *cell_text(const Input *input, int column)
{
    Datum value;
    char *text = cell_datum(input, column, &value) ? datum_text(value, input->bindings[column].type) : "";
    return *text ? text : NULL;
}

bool cell_is_given(const Input *input, int column)
{
    CellValue value = cell_value(input, column);
    return OidIsValid(value.type) && !is_blank(value.datum, value.type);
}

CellValue cell_value(const Input *input, int column)
{
    Datum datum;
    return cell_datum(input, column, &datum) ? plain_value(datum, input->bindings[column].type)
                                             : (CellValue){.type = InvalidOid};
}

const char *cell_quoted(const Input *input, int column)
{
    const char *text = cell_text(input, column);
    return quoted_text(text ? text : "");
}

Origin origin_of(const Input *input, int column)
{
    StringInfoData row;
    initStringInfo(&row);
    for (int i = 0; input->columns[i].name; i++) {
        const char *text = input->columns[i].flags & COLUMN_LABEL ? cell_text(input, i) : NULL;
        if (text)
            appendStringInfo(&row, "%s%s %s", row.len > 0 ? ", " : "", input->columns[i].name,
                             key_label(key_from_text(text)));
    }
    if (row.len == 0)
        appendStringInfo(&row, "row " INT64_FORMAT, input->row_number);
    return (Origin){input->name,
                    input_has(input, column) ? input->bindings[column].name : input->columns[column].name,
                    row.data};
}

Origin kept_origin(const Input *input, int column)
{
    Origin origin = origin_of(input, column);
    origin.row = call_strdup(input->call, origin.row);
    return origin;
}

void reject_not_given(const Input *input, int column)
{
    reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_of(input, column), "is NULL or empty", NULL,
           "Every row needs it. Fill it in, or leave the row out.");
}

void reject_unreadable(const Input *input, int column, const char *expected, const char *hint)
{
    Oid type = input->bindings[column].type;
    reject(is_text_type(type) ? ERRCODE_INVALID_TEXT_REPRESENTATION : ERRCODE_DATATYPE_MISMATCH,
           origin_of(input, column), psprintf("is not %s", expected),
           psprintf("It is %s, of type %s.", cell_quoted(input, column), format_type_be(type)), hint);
}

void note_doubt(Doubt *doubt, const Input *input, int column)
{
    if (doubt->count++ > 0)
        return;
    doubt->origin = kept_origin(input, column);
    doubt->cell = call_strdup(input->call, cell_quoted(input, column));
}

void warn_of_cell(Doubt *doubt, const Input *input, int column, const char *fault, const char *hint)
{
    note_doubt(doubt, input, column);
    if (doubt->count == 1)
        warn_of_doubt(doubt, fault, hint);
}
