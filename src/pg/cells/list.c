/* Arrays, JSON arrays, and lists in text. */
#include "pg/cells/list.h"

#include "catalog/pg_type.h"
#include "common/jsonapi.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/jsonb.h"
#include "utils/lsyscache.h"

#include "pg/cells/cell.h"

enum { MAX_WORDS = 1000 }; /* in one cell */

static void limit_entries(const Input *input, int column, int count, int most)
{
    if (count > most)
        reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, origin_of(input, column),
               psprintf("has more than %d entries", most), NULL, "Leave out those that make no difference.");
}

static _Noreturn void reject_nested(const Input *input, int column)
{
    reject(ERRCODE_ARRAY_SUBSCRIPT_ERROR, origin_of(input, column), "is an array of arrays", NULL,
           "Give a flat array.");
}

static Entries array_entries(const Input *input, int column, ArrayType *array, int most)
{
    if (ARR_NDIM(array) > 1)
        reject_nested(input, column);
    limit_entries(input, column, ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)), most);
    int16 length;
    bool by_value;
    char alignment;
    get_typlenbyvalalign(ARR_ELEMTYPE(array), &length, &by_value, &alignment);
    Datum *datums;
    bool *nulls;
    Entries entries = {0};
    deconstruct_array(array, ARR_ELEMTYPE(array), length, by_value, alignment, &datums, &nulls,
                      &entries.count);
    Oid type = getBaseType(ARR_ELEMTYPE(array));
    entries.values = palloc0(sizeof(CellValue) * (entries.count + 1));
    for (int i = 0; i < entries.count; i++)
        if (!nulls[i])
            entries.values[i] = plain_value(datums[i], type);
    return entries;
}

static Entries json_entries(const Input *input, int column, Jsonb *json, int most)
{
    if (JB_ROOT_IS_OBJECT(json) && JB_ROOT_COUNT(json) > 0)
        reject_unreadable(input, column, "a list",
                          "Give a JSON array, such as [\"cold\", \"crane\"] or [4, 2].");
    Entries entries = {.count = JB_ROOT_COUNT(json)};
    limit_entries(input, column, entries.count, most);
    entries.values = palloc(sizeof(CellValue) * (entries.count + 1));
    for (int i = 0; i < entries.count; i++) {
        entries.values[i] = json_value(getIthJsonbValueFromContainer(&json->root, i));
        if (entries.values[i].type == JSONBOID)
            reject_nested(input, column);
    }
    return entries;
}

static bool is_json(char *text)
{
#if PG_VERSION_NUM >= 170000
    JsonLexContext *lexer =
        makeJsonLexContextCstringLen(NULL, text, strlen(text), GetDatabaseEncoding(), false);
#else
    JsonLexContext *lexer =
        makeJsonLexContextCstringLen(text, (int)strlen(text), GetDatabaseEncoding(), false);
#endif
    return pg_parse_json(lexer, &nullSemAction) == JSON_SUCCESS;
}

/* The closing quote of an entry that is in quotes as a whole; else NULL. */
static char *closing_quote(char *text, const char *separators, bool in_brackets)
{
    if (*text != '"' && !(*text == '\'' && in_brackets))
        return NULL;
    char *at = text + 1;
    while (*at && *at != *text)
        at += 1 + (in_brackets && *at == '\\' && at[1]);
    return *at && strchr(separators, at[1 + strspn(at + 1, " ")]) ? at : NULL;
}

/* Ends the first entry in place, and moves on to the next. */
static CellValue take_entry(char **text, const char *separators, bool in_brackets)
{
    char *start = *text + strspn(*text, in_brackets ? " \t\r\n" : " ");
    char *quote = closing_quote(start, separators, in_brackets);
    char *end = quote ? quote : start;
    end += strcspn(end, separators);
    *text = end + (*end != '\0');
    *end = '\0';
    if (quote) {
        char *out = start;
        for (char *at = start + 1; at < quote; at++) {
            at += in_brackets && *at == '\\';
            *out++ = *at;
        }
        *out = '\0';
    }
    start = trim_text(start);
    bool is_null = !quote && (in_brackets ? pg_strcasecmp(start, "NULL") : strcmp(start, "NULL")) == 0;
    return is_null || !*start ? (CellValue){.type = InvalidOid}
                              : (CellValue){CStringGetTextDatum(start), TEXTOID};
}

/* Text in brackets is split at commas too. */
static Entries text_entries(const Input *input, int column, char *text, const char *separators, int most)
{
    size_t length = strlen(text);
    bool is_square = length >= 2 && *text == '[' && text[length - 1] == ']';
    if (is_square && is_json(text))
        return json_entries(input, column,
                            DatumGetJsonbP(DirectFunctionCall1(jsonb_in, CStringGetDatum(text))), most);
    Entries entries = {.values = palloc(sizeof(CellValue) * (Min(length, (size_t)most) + 1)),
                       .in_brackets = is_square || (length >= 2 && *text == '{' && text[length - 1] == '}')};
    if (entries.in_brackets) {
        text[length - 1] = '\0';
        text++;
        separators = ",;";
    }
    while (*text) {
        CHECK_FOR_INTERRUPTS();
        entries.values[entries.count++] = take_entry(&text, separators, entries.in_brackets);
        limit_entries(input, column, entries.count, most);
    }
    return entries;
}

Entries cell_entries(const Input *input, int column, const char *separators, int most)
{
    CellValue value = cell_value(input, column);
    if (!OidIsValid(value.type))
        return (Entries){0};
    if (value.type == JSONBOID)
        return json_entries(input, column, DatumGetJsonbP(value.datum), most);
    char category = TYPCATEGORY_NUMERIC;
    bool is_preferred;
    if (is_text_type(value.type))
        category = TYPCATEGORY_STRING;
    else if (!is_number_type(value.type))
        get_type_category_preferred(value.type, &category, &is_preferred);
    if (category == TYPCATEGORY_STRING)
        return text_entries(input, column, datum_text(value.datum, value.type), separators, most);
    if (category == TYPCATEGORY_ARRAY && type_is_array(value.type))
        return array_entries(input, column, DatumGetArrayTypeP(value.datum), most);
    Entries one = {.count = 1, .values = palloc(sizeof value)};
    one.values[0] = value;
    return one;
}

Words cell_words(const Input *input, int column)
{
    Entries entries = cell_entries(input, column, ",;|\n", MAX_WORDS);
    Words words = {0, CALL_NEW(input->call, const char *, entries.count)};
    for (int i = 0; i < entries.count; i++) {
        CellValue entry = entries.values[i];
        const char *word = OidIsValid(entry.type) ? datum_text(entry.datum, entry.type) : "";
        if (*word)
            words.items[words.count++] = call_strdup(input->call, word);
    }
    return words;
}
