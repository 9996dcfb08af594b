/* From datums to text, the same under every setting. */
#include "pg/values/value.h"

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
#include "pg/call/module.h"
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

const char *typed_text(CellValue value)
{
    return OidIsValid(value.type) ? text_as_utf8(datum_text(value.datum, value.type)) : "";
}

int compare_figures(const void *first, const void *second)
{
    CHECK_FOR_INTERRUPTS();
    double a = *(const double *)first;
    double b = *(const double *)second;
    return (a > b) - (a < b);
}
