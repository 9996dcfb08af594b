/* From datums to figures and flags. */
#include "pg/cells/figure.h"

#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/timestamp.h"

#include "formats/typed/time.h"
#include "pg/cells/cell.h"
#include "pg/cells/list.h"
#include "pg/cells/notation.h"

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

/* The decimal mark of a doubtful number's column, or failing that of the others; 0 if they do not settle it.
 */
static char decimal_mark(const Input *input, int column, char doubtful_mark)
{
    const Notation *notation = notation_of(input, column);
    Marks marks = notation->marks;
    if (marks.comma || marks.point)
        return (char)(marks.comma == marks.point ? 0 : marks.comma ? ',' : '.');
    marks = input->notation->marks;
    if (marks.comma == marks.point)
        return 0;
    /* Those who write a decimal comma still paste their coordinates with a point. */
    return (char)(marks.comma ? ',' : doubtful_mark == '.' || notation->has_large_whole ? '.' : 0);
}

double settled_number(const Input *input, int column, const Quantity *quantity, int allowed)
{
    Notation *notation = notation_of(input, column);
    double thousands = round(1000 * quantity->number);
    if (!quantity->doubtful_mark || allowed & ALLOW_NO_THOUSANDS)
        return quantity->number;
    char mark = notation->measure ? decimal_mark(input, column, quantity->doubtful_mark) : 0;
    if (!mark && quantity->doubtful_mark == ',')
        reject(ERRCODE_INVALID_TEXT_REPRESENTATION, origin_of(input, column), "is ambiguous",
               psprintf("%s can be read as %.15g or as %.15g.", cell_quoted(input, column), quantity->number,
                        thousands),
               "Write it without the comma, or convert the column with to_number().");
    if (mark && mark != quantity->doubtful_mark)
        return thousands;
    bool is_in_kg = !mark && notation->scale.unit == unit_named("kg");
    if (notation->marks.comma == notation->marks.point && quantity->doubtful_mark == '.' &&
        (notation->marks.comma || notation->has_large_whole || is_in_kg))
        warn_of_cell(&notation->guessed_mark, input, column,
                     "may have a point for thousands, but it is taken as decimal",
                     "Write thousands without a mark, or convert the column with to_number().");
    return quantity->number;
}

static _Noreturn void reject_unit(const Input *input, int column, const char *detail)
{
    reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, column), "has a unit that does not fit",
           psprintf("It is %s, %s.", cell_quoted(input, column), detail),
           "Give the column one unit, and name it in the header: \"demand (kg)\", \"max_distance (km)\".");
}

/* What a figure with this unit of its own is multiplied by. */
static double cell_ratio(const Input *input, int column, const Quantity *quantity)
{
    const Notation *notation = notation_of(input, column);
    const Unit *common = column_unit(input, column);
    if (!quantity->unit && !quantity->per)
        return notation->scale.ratio;
    /* A rate in cells such as "$0.50" is for whatever its header says. */
    bool is_price = notation->measure & (COLUMN_DISTANCE_RATE | COLUMN_TIME_RATE) && !quantity->per;
    Scale scale;
    if (!find_scale(is_price ? COLUMN_MONEY : notation->measure, quantity->unit, quantity->per,
                    quantity->per_count, &scale) ||
        (scale.unit && scale.unit->kind == UNIT_CLOCK))
        reject_unit(input, column, psprintf("which is no measure of %s", input->columns[column].name));
    double to_common = scale.unit && common ? unit_ratio(scale.unit, common) : 1;
    if (common && isnan(to_common))
        reject_unit(input, column, psprintf("and the column is in %s", common->symbol));
    if (notation->measure == COLUMN_LOAD && notation->has_mixed_units && notation->has_bare_figure)
        reject_unit(input, column, "and the column has other units too, and figures with none");
    if (is_price)
        return scale.ratio * notation->scale.ratio /
               (notation->scale.unit ? notation->scale.unit->factor : 1);
    return notation->measure == COLUMN_LOAD ? to_common : scale.ratio;
}

static double figure_from_text(const Input *input, int column, const char *text, int allowed)
{
    Quantity quantity;
    if (pg_strcasecmp(text, "nan") == 0)
        return checked_figure(input, column, NAN, allowed);
    if (!read_quantity(text, &quantity) ||
        ((quantity.unit || quantity.per) && notation_of(input, column)->measure <= COLUMN_FIGURE &&
         !(quantity.unit && quantity.unit->kind == UNIT_ANGLE && !quantity.per &&
           allowed & ALLOW_NO_THOUSANDS)))
        reject_unreadable(input, column, "a number", "Give a number such as 12.5 or 1 200.");
    double figure = checked_figure(input, column, settled_number(input, column, &quantity, allowed), allowed);
    return notation_of(input, column)->measure <= COLUMN_FIGURE
               ? figure
               : unit_scaled(figure, cell_ratio(input, column, &quantity));
}

/* So that its 0.1 is 0.1. */
static double widened(float4 figure)
{
    char digits[FLOAT_SHORTEST_DECIMAL_LEN];
    float_to_shortest_decimal_buf(figure, digits);
    return strtod(digits, NULL);
}

static double number_from(CellValue value)
{
    switch (value.type) {
    case FLOAT8OID:
        return DatumGetFloat8(value.datum);
    case FLOAT4OID:
        return widened(DatumGetFloat4(value.datum));
    case INT2OID:
        return DatumGetInt16(value.datum);
    case INT4OID:
        return DatumGetInt32(value.datum);
    case INT8OID:
        return (double)DatumGetInt64(value.datum);
    default:
        return DatumGetFloat8(DirectFunctionCall1(numeric_float8_no_overflow, value.datum));
    }
}

double value_figure(const Input *input, int column, CellValue value, int allowed)
{
    double figure;
    if (is_number_type(value.type)) {
        double ratio = notation_of(input, column)->scale.ratio;
        figure = checked_figure(input, column, number_from(value), allowed);
        if (ratio == 1)
            return figure;
        figure = unit_scaled(figure, ratio);
    } else {
        const char *text = typed_text(value);
        if (!*text)
            return NAN;
        figure = figure_from_text(input, column, text, allowed);
    }
    return checked_figure(input, column, figure, allowed);
}

double cell_figure(const Input *input, int column, int allowed)
{
    return value_figure(input, column, cell_value(input, column), allowed);
}

bool is_one_figure(const char *text)
{
    Quantity quantity;
    if (!read_quantity(text, &quantity))
        return false;
    const Unit *unit = unit_as(quantity.unit, UNIT_TIME);
    return (!quantity.unit && !quantity.per) ||
           (unit && quantity.doubtful_mark && unit->factor < SECS_PER_HOUR);
}

double cell_duration(const Input *input, int column, int allowed, bool *has_unit)
{
    CellValue value = cell_value(input, column);
    double seconds = 0;
    if (value.type == INTERVALOID) {
        seconds =
            DatumGetFloat8(DirectFunctionCall2(interval_part, CStringGetTextDatum("epoch"), value.datum));
    } else if (value.type == TIMEOID) {
        seconds = (double)DatumGetTimeADT(value.datum) / USECS_PER_SEC;
    } else {
        const char *text = is_number_type(value.type) ? "" : typed_text(value);
        if (!*text || is_one_figure(text)) {
            seconds = value_figure(input, column, value, allowed);
            *has_unit |= !isnan(seconds) && (*text ? cell_states_unit(input, column)
                                                   : notation_of(input, column)->scale.is_stated);
            return seconds;
        }
        if (!read_duration(text, &seconds))
            reject_unreadable(input, column, "a duration",
                              "Give seconds, or a duration such as 15 min or 0:15.");
    }
    *has_unit = true;
    if (seconds < 0 && !(allowed & ALLOW_NEGATIVE))
        reject(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE, origin_of(input, column), "is negative",
               psprintf("It is %s.", cell_text(input, column)), "Give 0 or more.");
    return checked_figure(input, column, seconds, allowed);
}

bool cell_states_unit(const Input *input, int column)
{
    const Notation *notation = notation_of(input, column);
    CellValue value = cell_value(input, column);
    Quantity quantity;
    if (notation->scale.is_stated || is_number_type(value.type) ||
        !read_quantity(typed_text(value), &quantity))
        return notation->scale.is_stated;
    return quantity.per ||
           (quantity.unit && !(notation->measure & (COLUMN_DISTANCE_RATE | COLUMN_TIME_RATE)));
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

Amounts cell_one_amounts(const Input *input, int column, int allowed)
{
    Entries entries = cell_entries(input, column, LOAD_SEPARATORS, MAX_DIMENSIONS);
    Amounts amounts = {entries.count, CALL_NEW(input->call, double, entries.count)};
    for (int i = 0; i < entries.count; i++)
        amounts.values[i] = value_figure(input, column, entries.values[i],
                                         allowed | (entries.in_brackets ? ALLOW_NO_THOUSANDS : 0));
    return amounts;
}

Amounts cell_amounts(const Input *input, int column, int allowed)
{
    int columns[LOAD_COLUMN_COUNT];
    int count = load_columns(input, column, columns);
    if (count <= 1)
        return count == 0 ? (Amounts){0} : cell_one_amounts(input, columns[0], allowed);
    Amounts amounts = {0, CALL_NEW(input->call, double, count)};
    for (int i = 0; i < count; i++) {
        amounts.values[i] = cell_figure(input, columns[i], allowed);
        amounts.count = isnan(amounts.values[i]) ? amounts.count : count;
    }
    return amounts;
}
