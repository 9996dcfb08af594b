/* What one cell shows of its column's marks and units. */
#include "pg/cells/notation.h"

#include <math.h>

#include "utils/builtins.h"

/* Beside such whole numbers, 1.200 is more likely 1200 than 1.2. */
static const double LARGE_WHOLE = 100;

static void note_mark(Marks *marks, char mark)
{
    marks->comma |= mark == ',';
    marks->point |= mark == '.';
}

/* Of kg and t it keeps kg, whichever comes first. */
static void note_unit(Notation *notation, const Unit *unit)
{
    const Unit *known = notation->cell_unit;
    if (!known)
        notation->cell_unit = unit;
    if (!known || isnan(unit_ratio(unit, known))) /* which is refused when its row is read */
        return;
    notation->has_mixed_units |= unit_ratio(unit, known) != 1;
    double further = fabs(log(unit->factor)) - fabs(log(known->factor));
    if (further < 0 || (further == 0 && strcmp(unit->symbol, known->symbol) < 0))
        notation->cell_unit = unit;
}

bool survey_figure(const Input *input, int column, const Quantity *quantity)
{
    Notation *notation = notation_of(input, column);
    note_mark(&notation->marks, quantity->decimal_mark);
    note_mark(&input->notation->marks, quantity->decimal_mark);
    notation->has_large_whole |= fabs(quantity->number) >= LARGE_WHOLE && isfinite(quantity->number) &&
                                 !quantity->decimal_mark && !quantity->doubtful_mark;
    notation->has_bare_figure |= !quantity->unit && quantity->number != 0;
    Scale scale;
    bool sets_unit =
        quantity->unit && !notation->scale.unit &&
        notation->measure & (COLUMN_LOAD | COLUMN_MONEY | COLUMN_DISTANCE_RATE | COLUMN_TIME_RATE) &&
        find_scale(notation->measure & COLUMN_LOAD ? COLUMN_LOAD : COLUMN_MONEY, quantity->unit, NULL, 1,
                   &scale);
    if (sets_unit)
        note_unit(notation, scale.unit);
    return quantity->doubtful_mark || sets_unit;
}

void leave_out_column(Input *input, int column, const char *why, const char *hint)
{
    if (why)
        ereport(WARNING,
                errmsg("column %s of %s is ignored: %s", quote_identifier(input->bindings[column].name),
                       input->name, why),
                errhint("%s", hint));
    input->bindings[column].attribute = NONE;
    *notation_of(input, column) =
        (Notation){.measure = notation_of(input, column)->measure, .scale.ratio = 1};
}
