/* From datums to text, the same under every setting. */
#include "pg/cells/cell.h"

#include "access/transam.h"
#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/bytea.h"
#include "utils/float.h"
#include "utils/jsonb.h"
#include "utils/lsyscache.h"

#include "formats/typed/number.h"
#include "pg/values/unicode.h"

bool is_text_type(Oid type)
{
    return type == TEXTOID || type == VARCHAROID || type == BPCHAROID;
}

bool is_number_type(Oid type)
{
    return type == FLOAT8OID || type == INT4OID || type == NUMERICOID || type == INT8OID || type == INT2OID ||
           type == FLOAT4OID || type == MONEYOID;
}

static bool is_space(const char *character, int length)
{
    char copy[MAX_MULTIBYTE_CHAR_LEN + 1] = {0};
    memcpy(copy, character, length);
    if (!IS_HIGHBIT_SET(*copy))
        return !*trim_spaces(copy);
    char *utf8 = unconstify(char *, text_as_utf8(copy));
    bool is_empty = !*trim_spaces(utf8);
    if (utf8 != copy)
        pfree(utf8);
    return is_empty;
}

char *trim_text(char *text)
{
    /* SQL_ASCII holds whatever its clients sent, which today is UTF-8. */
    if (GetDatabaseEncoding() == PG_UTF8 || GetDatabaseEncoding() == PG_SQL_ASCII)
        return trim_spaces(text);
    /* The mark of a file in UTF-8 that was loaded byte for byte. */
    if (pg_database_encoding_max_length() == 1 && strncmp(text, "\xEF\xBB\xBF", 3) == 0)
        text += 3;
    char *start = NULL;
    char *end = text;
    for (char *at = text; *at;) {
        CHECK_FOR_INTERRUPTS();
        int length = (int)strnlen(at, pg_encoding_mblen(GetDatabaseEncoding(), at));
        if (!is_space(at, length)) {
            start = start ? start : at;
            end = at + length;
        }
        at += length;
    }
    *end = '\0';
    return start ? start : text;
}

bool is_blank(Datum value, Oid type)
{
    char category = 0;
    bool is_preferred;
    if (type >= FirstNormalObjectId) /* citext, or a domain */
        get_type_category_preferred(type, &category, &is_preferred);
    return (is_text_type(type) || category == TYPCATEGORY_STRING) && !*datum_text(value, type);
}

/* Setting the variables themselves costs nothing, which counts for a million cells. */
static char *default_output(Datum value, Oid type)
{
    Oid output;
    bool is_varlena;
    getTypeOutputInfo(type, &output, &is_varlena);
    int *const settings[] = {&DateStyle, &IntervalStyle, &extra_float_digits, &bytea_output};
    const int defaults[] = {USE_ISO_DATES, INTSTYLE_POSTGRES, 1, BYTEA_OUTPUT_HEX};
    const int before[] = {DateStyle, IntervalStyle, extra_float_digits, bytea_output};
    char *volatile text = NULL;
    PG_TRY();
    {
        for (size_t i = 0; i < lengthof(settings); i++)
            *settings[i] = defaults[i];
        text = OidOutputFunctionCall(output, value);
    }
    PG_FINALLY();
    {
        for (size_t i = 0; i < lengthof(settings); i++)
            *settings[i] = before[i];
    }
    PG_END_TRY();
    return text;
}

CellValue json_value(const JsonbValue *json)
{
    switch (json->type) {
    case jbvString:
        return (CellValue){
            PointerGetDatum(cstring_to_text_with_len(json->val.string.val, json->val.string.len)), TEXTOID};
    case jbvNumeric:
        return (CellValue){NumericGetDatum(json->val.numeric), NUMERICOID};
    case jbvBool:
        return (CellValue){BoolGetDatum(json->val.boolean), BOOLOID};
    case jbvNull:
        return (CellValue){.type = InvalidOid};
    default:
        return (CellValue){JsonbPGetDatum(JsonbValueToJsonb(unconstify(JsonbValue *, json))), JSONBOID};
    }
}

CellValue plain_value(Datum datum, Oid type)
{
    if (type == MONEYOID)
        return (CellValue){DirectFunctionCall1(cash_numeric, datum), NUMERICOID};
    if (type == JSONOID)
        datum = DirectFunctionCall1(jsonb_in, CStringGetDatum(TextDatumGetCString(datum)));
    else if (type != JSONBOID)
        return (CellValue){datum, type};
    JsonbValue scalar;
    return JsonbExtractScalar(&DatumGetJsonbP(datum)->root, &scalar) ? json_value(&scalar)
                                                                     : (CellValue){datum, JSONBOID};
}

char *datum_text(Datum value, Oid type)
{
    CellValue plain = plain_value(value, type);
    if (!OidIsValid(plain.type))
        return pstrdup("");
    return trim_text(is_text_type(plain.type) ? TextDatumGetCString(plain.datum)
                                              : default_output(plain.datum, plain.type));
}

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

const char *typed_text(CellValue value)
{
    return OidIsValid(value.type) ? text_as_utf8(datum_text(value.datum, value.type)) : "";
}

void reject_not_given(const Input *input, int column)
{
    reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_of(input, column), "is NULL or empty", NULL,
           "Every row needs it. Fill it in, or leave the row out.");
}

const char *cell_quoted(const Input *input, int column)
{
    const char *text = cell_text(input, column);
    return quoted_text(text ? text : "");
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
    doubt->origin = origin_of(input, column);
    doubt->origin.row = call_strdup(input->call, doubt->origin.row);
    doubt->cell = call_strdup(input->call, cell_quoted(input, column));
}

void warn_of_cell(Doubt *doubt, const Input *input, int column, const char *fault, const char *hint)
{
    note_doubt(doubt, input, column);
    if (doubt->count == 1)
        warn_of_doubt(doubt, fault, hint);
}

void warn_of_doubt(const Doubt *doubt, const char *fault, const char *hint)
{
    const Origin *origin = &doubt->origin;
    if (doubt->count > 0)
        ereport(WARNING, errmsg("%s.%s %s", origin->input, origin->column, fault),
                errdetail("It is %s for %s.", doubt->cell, origin->row), errhint("%s", hint));
}
