/* A column of ours was made from the cell if it has the same figure, in the same unit or a usual other one.
 */
#include "pg/tables/obeyed.h"

#include "datatype/timestamp.h"

#include "formats/typed/window.h"
#include "pg/cells/cell.h"
#include "pg/cells/notation.h"

enum { MOST_FIGURES = 4, ANY_TIME = COLUMN_TIME | COLUMN_WINDOW };

/* The ways in which a cell can be read. */
typedef struct Figures {
    double values[MOST_FIGURES];
    int count;
    bool has_date;
} Figures;

static void add_time(Figures *figures, const TypedTime *time)
{
    figures->has_date |= time->form == TIME_STAMP;
    if (time->form != TIME_NONE && time->form != TIME_NUMBER)
        figures->values[figures->count++] = time->form == TIME_STAMP ? time->stamp.seconds : time->seconds;
}

static Figures figures_in(const char *text)
{
    Figures figures = {.count = 0};
    Quantity quantity;
    TypedTime time;
    TypedWindow windows[MOST_FIGURES];
    if (read_quantity(text, &quantity))
        figures.values[figures.count++] = quantity.number;
    if (read_time(text, &time)) {
        add_time(&figures, &time);
    } else if (read_windows_text(text, windows, MOST_FIGURES) > 0) {
        add_time(&figures, &windows->open);
        add_time(&figures, &windows->close);
    }
    return figures;
}

static bool share_figure(const Figures *first, const Figures *second, const Unit *unit)
{
    const double ratios[] = {1, SECS_PER_MINUTE, SECS_PER_HOUR, 1000, unit ? unit->factor : 1};
    for (int i = 0; i < first->count; i++) {
        for (int j = 0; j < second->count; j++) {
            double low = smaller(first->values[i], second->values[j]);
            double high = larger(first->values[i], second->values[j]);
            for (size_t k = 0; k < lengthof(ratios); k++)
                if (fabs(high - low * larger(ratios[k], 1 / ratios[k])) <= 1e-6 * fabs(high))
                    return true;
        }
    }
    return false;
}

bool has_column_named(const Input *input, const char *name)
{
    for (int i = 0; input->columns[i].name; i++)
        if (input_has(input, i) && strcmp(input->columns[i].name, name) == 0)
            return true;
    return false;
}

static int measures_of(Sign sign)
{
    switch (sign) {
    case SIGN_LOAD:
    case SIGN_UNIT:
        return COLUMN_LOAD;
    case SIGN_DISTANCE:
        return COLUMN_DISTANCE;
    case SIGN_DAYS:
        return ANY_TIME;
    default:
        return ANY_TIME | COLUMN_DURATION;
    }
}

static bool column_obeys(const Input *input, int column, Sign sign, const Figures *figures, const Unit *unit)
{
    const Unit *own = notation_of(input, column)->scale.unit;
    if (sign == SIGN_UNIT)
        return own || notation_of(input, column)->cell_unit;
    if (sign == SIGN_LOAD && own)
        return (!unit || !isnan(unit_ratio(unit, own))) && strcmp(input->columns[column].name, "pickup") != 0;
    const char *text = typed_text(cell_value(input, column));
    Figures read = figures_in(text);
    if (sign == SIGN_DAYS)
        return read.has_date || strchr("[(", *text); /* a range of timestamps */
    /* A list may have been made from anything. */
    return (*text && strchr("{[(", *text)) || share_figure(figures, &read, unit);
}

bool is_obeyed(const Input *input, Sign sign, const char *cell, const Unit *unit, int resembled)
{
    if (sign == SIGN_CALLED_OFF || sign == SIGN_RIDE_LIMIT)
        return false;
    if (sign == SIGN_PICKUP)
        return has_column_named(input, "pickup") || has_column_named(input, "pickup_id");
    if (sign == SIGN_VEHICLE)
        return has_column_named(input, "vehicle_id");
    Figures figures = figures_in(cell);
    bool is_amount = sign == SIGN_DURATION || sign == SIGN_LOAD || sign == SIGN_DISTANCE;
    if (is_amount && (resembled & ~ANY_TIME || (figures.count > 0 && figures.values[0] == 0)))
        return true;
    resembled |= resembled & ANY_TIME ? ANY_TIME : 0;
    for (int i = 0; input->columns[i].name; i++) {
        int measure = input->columns[i].flags & measures_of(sign);
        if (measure && input_has(input, i) && cell_is_given(input, i) &&
            ((measure & resembled && sign != SIGN_DAYS) || column_obeys(input, i, sign, &figures, unit)))
            return true;
    }
    return false;
}

bool is_among_loads(const Input *input, const char *cell)
{
    Figures figures = figures_in(cell);
    for (int i = 0; input->columns[i].name; i++) {
        if (!(input->columns[i].flags & COLUMN_LOAD) || !input_has(input, i) || !cell_is_given(input, i))
            continue;
        const char *text = typed_text(cell_value(input, i));
        Figures read = figures_in(text);
        if (read.count == 0 ||
            share_figure(&figures, &read, NULL)) /* a list may have been made from anything */
            return true;
    }
    return false;
}
