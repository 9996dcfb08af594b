/* Surveying the rows as they come. One whose reading could depend on later rows waits for them. */
#include "pg/tables/survey.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "formats/typed/time.h"
#include "pg/cells/cell.h"
#include "pg/cells/figure.h"
#include "pg/cells/list.h"
#include "pg/cells/notation.h"
#include "pg/cells/window.h"

static bool survey_value(const Input *input, int column, CellValue value, bool *is_readable)
{
    bool is_duration = notation_of(input, column)->measure == COLUMN_DURATION;
    if (is_number_type(value.type) || (is_duration && (value.type == INTERVALOID || value.type == TIMEOID))) {
        *is_readable = true;
        return false;
    }
    const char *text = typed_text(value);
    Quantity quantity;
    double seconds;
    if (is_duration && !is_one_figure(text) && read_duration(text, &seconds)) {
        *is_readable = true;
        return false;
    }
    if (!read_quantity(text, &quantity))
        return false;
    *is_readable = true;
    return survey_figure(input, column, &quantity);
}

/* As opposed to a time of day, or a figure in a unit of something else. */
static bool may_be_short_duration(const Input *input, int column)
{
    CellValue value = cell_value(input, column);
    const char *text = typed_text(value);
    double seconds;
    return is_number_type(value.type) || value.type == INTERVALOID || is_one_figure(text) ||
           (read_duration(text, &seconds) && (seconds < LONG_SERVICE || !strchr(text, ':')));
}

static bool survey_cell(const Input *input, int column, bool *is_readable)
{
    const Notation *notation = notation_of(input, column);
    if (notation->measure & (COLUMN_TIME | COLUMN_WINDOW))
        return survey_times(input, column, is_readable);
    CellValue value = cell_value(input, column);
    if (notation->measure != COLUMN_LOAD)
        return survey_value(input, column, value, is_readable);
    if (value.type == JSONBOID && JB_ROOT_IS_OBJECT(DatumGetJsonbP(value.datum)))
        return false;
    Entries entries = cell_entries(input, column, LOAD_SEPARATORS, MAX_DIMENSIONS);
    bool must_wait = false;
    for (int i = 0; i < entries.count; i++)
        must_wait |= survey_value(input, column, entries.values[i], is_readable);
    return must_wait;
}

/* NaN if it is not one number. */
static double lone_figure(const char *text)
{
    Quantity quantity;
    return text && read_quantity(text_as_utf8(text), &quantity) ? quantity.number : NAN;
}

static bool is_copy(double figure, double original)
{
    static const double ratios[] = {1, 1e3, 1e-3};
    for (size_t i = 0; i < lengthof(ratios); i++)
        if (fabs(figure - ratios[i] * original) <= 1e-6 * fabs(figure))
            return true;
    return false;
}

/* A load without a unit that has several entries, or none, may have been made from anything. */
static bool differs_from_loads(const Input *input, const SpareLoad *spare)
{
    const TupleTableSlot *slot = input->slot;
    Oid type = getBaseType(TupleDescAttr(input->description, spare->attribute)->atttypid);
    double figure = slot->tts_isnull[spare->attribute]
                        ? NAN
                        : lone_figure(datum_text(slot->tts_values[spare->attribute], type));
    bool differs = false;
    for (int i = 0; input->columns[i].name && figure > 0; i++) {
        if (notation_of(input, i)->measure != COLUMN_LOAD || !input_has(input, i))
            continue;
        double load = lone_figure(cell_text(input, i));
        bool has_unit = notation_of(input, i)->scale.unit;
        if (!has_unit && is_copy(load, figure))
            return false;
        differs |= has_unit || !isnan(load);
    }
    return differs;
}

static bool shows_nothing(const Input *input, int column)
{
    const Notation *notation = notation_of(input, column);
    Oid type = input->bindings[column].type;
    bool is_exact = is_number_type(type) || type == TIMEOID || type == INTERVALOID ||
                    type == TIMESTAMPTZOID || type == TIMESTAMPOID || type == FLOAT8ARRAYOID ||
                    type == INT4ARRAYOID;
    return !notation->measure || !input_has(input, column) || (is_exact && !notation->is_on_trial);
}

static bool survey_row(Input *input)
{
    bool must_wait = false;
    for (int i = 0; input->columns[i].name; i++) {
        if (shows_nothing(input, i))
            continue;
        Notation *notation = notation_of(input, i);
        bool is_readable = false;
        Datum datum;
        if (cell_datum(input, i, &datum))
            must_wait |= survey_cell(input, i, &is_readable);
        if (is_readable && notation->is_on_trial && input->columns[i].flags & COLUMN_COMMON)
            is_readable = may_be_short_duration(input, i);
        notation->is_on_trial &= !is_readable;
        if (notation->is_on_trial && cell_is_given(input, i))
            note_doubt(&notation->unreadable, input, i);
        must_wait |= notation->is_on_trial;
    }
    for (int i = 0; i < input->notation->spare_load_count; i++) {
        SpareLoad *spare = &input->notation->spare_loads[i];
        spare->differs = spare->differs || differs_from_loads(input, spare);
    }
    return must_wait;
}

static void warn_of_spare_load(const Input *input, const SpareLoad *spare)
{
    int first = 0;
    while (input->columns[first].name && notation_of(input, first)->measure != COLUMN_LOAD)
        first++;
    const char *name = input->columns[first].name;
    const char *spelling = quote_identifier(spare->spelling);
    ereport(WARNING, errmsg("column %s of %s is ignored: is it a second %s?", spelling, input->name, name),
            errhint("If so, give a query with %s AS \"%s (%s)\", and name the first one's unit likewise.",
                    spelling, name, spare->unit ? spare->unit->symbol : "its unit"));
}

static void settle(Input *input)
{
    for (int i = 0; input->columns[i].name; i++) {
        const Doubt *cell = &notation_of(input, i)->unreadable;
        if (!notation_of(input, i)->is_on_trial)
            continue;
        leave_out_column(
            input, i, cell->count > 0 ? psprintf("no cell can be read as %s", input->columns[i].name) : NULL,
            cell->count > 0 ? psprintf("It is %s for %s. Correct the cells, or leave the column out.",
                                       cell->cell, cell->origin.row)
                            : NULL);
    }
    for (int i = 0; i < input->notation->spare_load_count; i++)
        if (input->notation->spare_loads[i].differs)
            warn_of_spare_load(input, &input->notation->spare_loads[i]);
}

void begin_survey(Input *input)
{
    bool has_work = input->notation->spare_load_count > 0;
    for (int i = 0; input->columns[i].name; i++)
        has_work |= !shows_nothing(input, i);
    input->must_wait = has_work ? survey_row : NULL;
    input->settle = settle;
}
