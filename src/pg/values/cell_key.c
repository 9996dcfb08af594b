/* From datums to ids. */
#include "pg/values/cell.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

Key cell_key(const Input *input, int column)
{
    Datum value;
    if (!cell_datum(input, column, &value))
        return (Key){.kind = KEY_MISSING};
    Oid type = input->bindings[column].type;
    if (type == INT8OID || type == INT4OID)
        return (Key){KEY_INTEGER, .number = type == INT8OID ? DatumGetInt64(value) : DatumGetInt32(value)};
    if (type == NUMERICOID || type == FLOAT8OID || type == FLOAT4OID) {
        if (type != NUMERICOID)
            value = DirectFunctionCall1(type == FLOAT8OID ? float8_numeric : float4_numeric, value);
        char *digits = datum_text(DirectFunctionCall1(numeric_trim_scale, value), NUMERICOID);
        if (strpbrk(digits, "NI"))
            reject_unreadable(input, column, "an id", "An id is an integer, text or a uuid.");
        return key_from_text(digits);
    }
    const char *text = datum_text(value, type);
    return *text ? key_from_text(text) : (Key){.kind = KEY_MISSING};
}

Key cell_required_key(const Input *input, int column)
{
    Key key = cell_key(input, column);
    if (key.kind == KEY_MISSING)
        reject_not_given(input, column);
    return key;
}
