/* From datums to ids. */
#include "pg/cells/key.h"

#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "utils/builtins.h"

#include "pg/cells/cell.h"
#include "pg/values/key_type.h"

/* The cast to numeric would keep only 6 or 15 digits. */
static Key key_from_float(double figure, bool is_real)
{
    if (figure == floor(figure) && FLOAT8_FITS_IN_INT64(figure))
        return (Key){KEY_INTEGER, .number = (int64)figure};
    char *digits = is_real ? float_to_shortest_decimal((float)figure) : double_to_shortest_decimal(figure);
    return key_from_numeric(DirectFunctionCall3(numeric_in, CStringGetDatum(digits),
                                                ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1)));
}

static Key other_key(const Input *input, int column, Datum value)
{
    const Binding *binding = &input->bindings[column];
    Oid type = binding->type;
    if (type != NUMERICOID && type != FLOAT8OID && type != FLOAT4OID) {
        Oid collation = TupleDescAttr(input->description, binding->attribute)->attcollation;
        return key_from_datum(key_type_of(input->call, type, collation), value);
    }
    Key key = type == NUMERICOID  ? key_from_numeric(value)
              : type == FLOAT4OID ? key_from_float(DatumGetFloat4(value), true)
                                  : key_from_float(DatumGetFloat8(value), false);
    if (key.kind == KEY_MISSING)
        reject_unreadable(input, column, "an id", "An id is an integer, text or a uuid.");
    return key;
}

Key cell_key(const Input *input, int column)
{
    int64 number;
    if (input_integer(input, column, &number))
        return (Key){KEY_INTEGER, .number = number};
    Datum value;
    return cell_datum(input, column, &value) ? other_key(input, column, value) : (Key){.kind = KEY_MISSING};
}

Key cell_required_key(const Input *input, int column)
{
    Key key = cell_key(input, column);
    if (key.kind == KEY_MISSING)
        reject_not_given(input, column);
    return key;
}

Key cell_kept_key(const Input *input, int column)
{
    return key_keep(input->call, cell_key(input, column));
}
