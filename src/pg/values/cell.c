/* From datums to figures, flags and lists. */
#include "pg/values/cell.h"

#include "catalog/pg_type.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/lsyscache.h"
#include "utils/timestamp.h"

#include "formats/typed.h"

enum { MAX_WORDS = 1000 }; /* in one cell */

bool is_text_type(Oid type)
{
    return type == TEXTOID || type == VARCHAROID || type == BPCHAROID;
}

bool is_blank(Datum value, Oid type)
{
    return is_text_type(type) && !*trim_spaces(TextDatumGetCString(value));
}

char *datum_text(Datum value, Oid type)
{
    if (is_text_type(type))
        return trim_spaces(TextDatumGetCString(value));
    Oid output;
    bool is_varlena;
    getTypeOutputInfo(type, &output, &is_varlena);
    return trim_spaces(OidOutputFunctionCall(output, value));
}

char *cell_text(const Input *input, int column)
{
    Datum value;
    char *text = cell_datum(input, column, &value) ? datum_text(value, input->bindings[column].type) : "";
    return *text ? text : NULL;
}

void reject_not_given(const Input *input, int column)
{
    reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_of(input, column), "is NULL or empty", NULL,
           "Every row needs it. Fill it in, or leave the row out.");
}

void reject_unreadable(const Input *input, int column, const char *expected, const char *hint)
{
    Oid type = input->bindings[column].type;
    const char *text = cell_text(input, column);
    reject(is_text_type(type) ? ERRCODE_INVALID_TEXT_REPRESENTATION : ERRCODE_DATATYPE_MISMATCH,
           origin_of(input, column), psprintf("is not %s", expected),
           psprintf("It is %s, of type %s.", quoted_text(text ? text : ""), format_type_be(type)), hint);
}

double checked_figure(const Input *input, int column, double figure, int allowed)
{
    const char *fault = NULL;
    const char *hint = NULL;
    if (isnan(figure)) {
        fault = "is NaN";
        hint = "Give a number, or NULL for \"not given\".";
    } else if (figure < 0 && !(allowed & ALLOW_NEGATIVE)) {
        fault = "is negative";
        hint = strcmp(input->columns[column].name, "demand") == 0
                   ? "Goods that are collected go in the column pickup."
                   : "Give 0 or more.";
    } else if (fabs(figure) > MAX_FIGURE && !(isinf(figure) && allowed & ALLOW_INFINITY)) {
        fault = "is too large";
        hint = "Figures go up to 1e15. Leave a limit NULL if there is none.";
    }
    if (fault)
        reject(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE, origin_of(input, column), fault,
               isnan(figure) ? NULL : psprintf("It is %.15g.", figure), hint);
    return figure + 0.0; /* no negative zero */
}

static double figure_from_text(const Input *input, int column, const char *text, int allowed)
{
    double figure = NAN;
    Reading reading = read_number(text, &figure);
    if (reading == READ_NOTHING && pg_strcasecmp(text, "nan") != 0)
        reject_unreadable(input, column, "a number", "Give a number without a unit, such as 12.5 or 1 200.");
    if (reading == READ_AMBIGUOUS && !(allowed & ALLOW_NO_THOUSANDS))
        reject(
            ERRCODE_INVALID_TEXT_REPRESENTATION, origin_of(input, column), "is ambiguous",
            psprintf("%s can be read as %.15g or as %.15g.", quoted_text(text), figure, round(1000 * figure)),
            "Write it without the comma, or convert the column with to_number().");
    return checked_figure(input, column, figure, allowed);
}

static double figure_from(const Input *input, int column, Datum value, Oid type, int allowed)
{
    switch (type) {
    case FLOAT8OID:
        return checked_figure(input, column, DatumGetFloat8(value), allowed);
    case INT2OID:
        return checked_figure(input, column, DatumGetInt16(value), allowed);
    case INT4OID:
        return checked_figure(input, column, DatumGetInt32(value), allowed);
    case INT8OID:
        return checked_figure(input, column, (double)DatumGetInt64(value), allowed);
    case NUMERICOID:
        return checked_figure(
            input, column, DatumGetFloat8(DirectFunctionCall1(numeric_float8_no_overflow, value)), allowed);
    default: /* a float4 too, so that its 0.1 is 0.1 */
        break;
    }
    const char *text = datum_text(value, type);
    return *text ? figure_from_text(input, column, text, allowed) : NAN;
}

double cell_figure(const Input *input, int column, int allowed)
{
    Datum value;
    return cell_datum(input, column, &value)
               ? figure_from(input, column, value, input->bindings[column].type, allowed)
               : NAN;
}

double cell_duration(const Input *input, int column, int allowed, bool *has_unit)
{
    Datum value;
    if (!cell_datum(input, column, &value))
        return NAN;
    Oid type = input->bindings[column].type;
    const char *text = is_text_type(type) ? cell_text(input, column) : NULL;
    double seconds = 0;
    if (type == INTERVALOID)
        seconds = DatumGetFloat8(DirectFunctionCall2(interval_part, CStringGetTextDatum("epoch"), value));
    else if (type == TIMEOID)
        seconds = (double)DatumGetTimeADT(value) / USECS_PER_SEC;
    else if (!text || read_number(text, &seconds) != READ_NOTHING)
        return figure_from(input, column, value, type, allowed);
    else if (!read_duration(text, &seconds))
        reject_unreadable(input, column, "a duration", "Give seconds, or a duration such as 15 min or 0:15.");
    *has_unit = true;
    return checked_figure(input, column, seconds, allowed);
}

int32 cell_count(const Input *input, int column, int32 least, int32 otherwise)
{
    double count = given_or(cell_figure(input, column, ALLOW_INFINITY), otherwise);
    if (count < least || count != floor(count))
        reject(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE, origin_of(input, column),
               psprintf("is not a whole number from %d", least), psprintf("It is %.15g.", count),
               "Leave it NULL for the default.");
    return (int32)smaller(count, PG_INT32_MAX);
}

bool cell_flag(const Input *input, int column)
{
    const char *text = cell_text(input, column);
    bool flag = false;
    if (text && !read_flag(text, &flag))
        reject_unreadable(input, column, "yes or no", "Give a boolean, yes or no, or 1 or 0.");
    return flag;
}

typedef struct Elements {
    int count;
    Oid type;
    Datum *values;
    bool *nulls;
} Elements;

static void limit_elements(const Input *input, int column, int count, int most)
{
    if (count > most)
        reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, origin_of(input, column),
               psprintf("has more than %d entries", most), NULL, "Leave out those that make no difference.");
}

/* Text in brackets is split at commas too. */
static Elements split_text(const Input *input, int column, char *text, const char *separators, int most)
{
    Elements elements = {0, TEXTOID, palloc(sizeof(Datum) * (most + 1)), palloc(sizeof(bool) * (most + 1))};
    size_t length = strlen(text);
    if (length >= 2 &&
        ((*text == '{' && text[length - 1] == '}') || (*text == '[' && text[length - 1] == ']'))) {
        text[length - 1] = '\0';
        text++;
        separators = ",;";
    }
    while (*text) {
        char *next = text + strcspn(text, separators);
        if (*next)
            *next++ = '\0';
        char *word = trim_spaces(text);
        length = strlen(word);
        if (length >= 2 && *word == '"' && word[length - 1] == '"')
            word = pnstrdup(word + 1, length - 2);
        elements.nulls[elements.count] = !*word || strcmp(word, "NULL") == 0;
        elements.values[elements.count++] = CStringGetTextDatum(word);
        limit_elements(input, column, elements.count, most);
        text = next;
    }
    return elements;
}

static Elements cell_elements(const Input *input, int column, const char *separators, int most)
{
    Datum value;
    Elements elements = {.type = input->bindings[column].type};
    if (!cell_datum(input, column, &value))
        return elements;
    if (is_text_type(elements.type) || elements.type == JSONBOID || elements.type == JSONOID)
        return split_text(input, column, datum_text(value, elements.type), separators, most);
    if (!type_is_array(elements.type)) {
        elements = (Elements){1, elements.type, palloc(sizeof(Datum)), palloc0(sizeof(bool))};
        elements.values[0] = value;
        return elements;
    }
    ArrayType *array = DatumGetArrayTypeP(value);
    if (ARR_NDIM(array) > 1)
        reject(ERRCODE_ARRAY_SUBSCRIPT_ERROR, origin_of(input, column), "is an array of arrays", NULL,
               "Give a flat array.");
    limit_elements(input, column, ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)), most);
    int16 length;
    bool by_value;
    char alignment;
    get_typlenbyvalalign(ARR_ELEMTYPE(array), &length, &by_value, &alignment);
    deconstruct_array(array, ARR_ELEMTYPE(array), length, by_value, alignment, &elements.values,
                      &elements.nulls, &elements.count);
    elements.type = getBaseType(ARR_ELEMTYPE(array));
    return elements;
}

Amounts cell_amounts(const Input *input, int column, int allowed)
{
    Elements elements = cell_elements(input, column, ";|", MAX_DIMENSIONS);
    Amounts amounts = {elements.count, CALL_NEW(input->call, double, elements.count)};
    for (int i = 0; i < elements.count; i++)
        amounts.values[i] =
            elements.nulls[i] ? NAN : figure_from(input, column, elements.values[i], elements.type, allowed);
    return amounts;
}

Words cell_words(const Input *input, int column)
{
    Elements elements = cell_elements(input, column, ",;|", MAX_WORDS);
    Words words = {0, CALL_NEW(input->call, const char *, elements.count)};
    for (int i = 0; i < elements.count; i++) {
        const char *word = elements.nulls[i] ? "" : datum_text(elements.values[i], elements.type);
        if (*word)
            words.items[words.count++] = call_strdup(input->call, word);
    }
    return words;
}
