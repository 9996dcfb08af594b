/* Units that cannot be compared, times in doubt, and figures with their units. */
#include "pg/common/units.h"

#include "pg/cells/notation.h"
#include "pg/values/postgis.h"

static const double FIRST_MINUTE = 300; /* 5:00 as minutes, and 3:00 as 300 */
static const double LAST_HHMM = 2400;

void check_currency(Units *units, const Input *input, int column)
{
    const Unit *unit = column_unit(input, column);
    Currency *first = &units->currency;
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

void forgo_units(const Units *units, Input *input, const Location *place)
{
    if (place->srid != SRID_NONE || units->has_matrix)
        return;
    int unknown = units->has_metres ? 0 : COLUMN_DISTANCE | COLUMN_DISTANCE_RATE;
    if (!units->has_roads && !units->has_speed)
        unknown |= COLUMN_DURATION | COLUMN_TIME | COLUMN_WINDOW | COLUMN_TIME_RATE;
    for (int i = 0; input->columns[i].name; i++) {
        const Notation *notation = notation_of(input, i);
        Oid type = input->bindings[i].type;
        bool has_typed_unit = input->columns[i].flags & COLUMN_COMMON && input_has(input, i) &&
                              (type == INTERVALOID || type == TIMEOID);
        if (notation->measure & unknown && (notation->scale.is_stated || has_typed_unit))
            leave_out_column(input, i, "it has a unit, and x and y have none",
                             psprintf("If its figures are in the unit of the others, %s %s. Or give the "
                                      "places an SRID, or lon and lat.",
                                      has_typed_unit ? "give plain numbers as" : "name it",
                                      input->columns[i].name));
    }
}

void warn_of_unit(const Doubt *doubt, const char *looks, const char *taken, const char *header)
{
    warn_of_doubt(doubt, psprintf("looks like %s, but is taken as %s", looks, taken),
                  psprintf("If so, name the column \"%s\".", header));
}

static void warn_of_clock_times(const Clock *clock)
{
    const char *hint = "Write 14:00 or 2 PM for the afternoon, and 2 AM for the night.";
    warn_of_doubt(&clock->afternoon, "is taken to be in the afternoon, as other windows close then", hint);
    warn_of_doubt(&clock->early_hours, "may be in the afternoon, but is taken to be at night", hint);
    warn_of_doubt(&clock->long_window, "may close in the afternoon, but is taken to close on the next day",
                  hint);
}

/* All within a month of each other, and not all one whole number. */
static bool are_serial_dates(const Clock *clock)
{
    return may_be_serial_date(clock->least_number) &&
           clock->greatest_number < clock->least_number + DAYS_PER_MONTH &&
           clock->greatest_number > floor(clock->least_number);
}

static void warn_of_plain_times(const Clock *clock, bool in_seconds)
{
    const char *hint =
        "Give every window as clock times, such as 08:00, or name the unit: \"tw_open (min)\".";
    if (clock->like_clock.count > 0 && (in_seconds || clock->leaning >= LEANS_TO_SECONDS))
        warn_of_doubt(&clock->like_clock, "looks like a clock time, but is taken as a number", hint);
    else if (clock->scaled.count > 0)
        warn_of_doubt(&clock->numbers, "has no unit, and is taken as seconds beside times that have one",
                      hint);
    else if (in_seconds && (clock->serial_dates.count > 0 || are_serial_dates(clock)))
        warn_of_doubt(
            clock->serial_dates.count > 0 ? &clock->serial_dates : &clock->numbers,
            "looks like a spreadsheet's serial date, but is taken as seconds",
            "Format the cells as dates and times, or give timestamp '1899-12-30' + it * interval '1 day'.");
    else if (in_seconds && clock->greatest_number < 1)
        warn_of_doubt(&clock->numbers, "looks like a fraction of a day, but is taken as seconds",
                      "Format the cells as times, or name the unit: \"tw_open (days)\".");
    else if (in_seconds && clock->greatest_number <= HOURS_PER_DAY)
        warn_of_doubt(&clock->numbers, "looks like hours, but is taken as seconds", hint);
    else if (in_seconds && clock->greatest_number <= LAST_HHMM && clock->least_number >= FIRST_MINUTE &&
             clock->least_number < clock->greatest_number)
        warn_of_doubt(&clock->numbers, "looks like minutes or a clock time, but is taken as seconds", hint);
}

void warn_of_times(const Units *units)
{
    if (units->clock.tells_time)
        warn_of_clock_times(&units->clock);
    else
        warn_of_plain_times(&units->clock, is_in_seconds(units));
}

const char *distance_text(const Units *units, double distance)
{
    if (!is_in_metres(units))
        return amount_text(distance);
    return distance < 10000 ? psprintf("%.0f m", distance) : psprintf("%.1f km", distance / 1000);
}

const char *duration_text(const Units *units, double duration)
{
    if (!units->clock.tells_time && !units->clock.has_units && !units->frame.geographic)
        return amount_text(duration);
    double seconds = rint(duration);
    const char *hours = seconds >= 3600 ? psprintf(" %.0f h", floor(seconds / 3600)) : "";
    const char *minutes =
        fmod(seconds, 3600) >= 60 ? psprintf(" %.0f min", floor(fmod(seconds, 3600) / 60)) : "";
    const char *rest = fmod(seconds, 60) > 0 || seconds == 0 ? psprintf(" %.0f s", fmod(seconds, 60)) : "";
    return psprintf("%s%s%s", hours, minutes, rest) + 1;
}
