/* Units that the call's other inputs cannot be compared with. */
#include "postgres.h"

#include "pg/cells/notation.h"
#include "pg/problem/stated.h"
#include "pg/values/postgis.h"

void check_currency(StatedProblem *stated, const Input *input, int column)
{
    const Unit *unit = column_unit(input, column);
    Currency *first = &stated->currency;
    if (!unit)
        return;
    if (first->unit && isnan(unit_ratio(unit, first->unit)))
        ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
                errmsg("%s.%s is in %s, but %s.%s is in %s", first->input, first->column, first->unit->symbol,
                       input->name, input->bindings[column].name, unit->symbol),
                errhint("Give costs and prizes in one currency."));
    if (!first->unit || first->unit->factor != 1) /* cents do not say of what */
        *first = (Currency){unit, input->name, input->bindings[column].name};
}

void forgo_units(StatedProblem *stated, Input *input, const Location *place)
{
    const Arguments *arguments = &stated->arguments;
    if (place->srid != SRID_NONE || arguments->matrix)
        return;
    int unknown = stated->has_metres ? 0 : COLUMN_DISTANCE | COLUMN_DISTANCE_RATE;
    if (!arguments->roads && isnan(arguments->speed))
        unknown |= COLUMN_DURATION | COLUMN_TIME | COLUMN_WINDOW | COLUMN_TIME_RATE;
    for (int i = 0; input->columns[i].name; i++) {
        const Notation *notation = notation_of(input, i);
        if (notation->measure & unknown && notation->scale.is_stated)
            leave_out_column(input, i, "it has a unit, and x and y have none",
                             psprintf("If its figures are in the unit of the others, name it %s. Or give the "
                                      "places an SRID, or lon and lat.",
                                      input->columns[i].name));
    }
}
