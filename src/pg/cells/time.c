/* From datums to moments. */
#include "pg/cells/time.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/datetime.h"

#include "pg/cells/cell.h"
#include "pg/cells/figure.h"
#include "pg/cells/notation.h"

static const double LONGEST_WALL_CLOCK = 1e10; /* seconds, so that a timestamp can hold it */

static Moment figure_moment(MomentKind kind, double figure)
{
    return (Moment){.kind = kind, .figure = figure};
}

static Moment instant_moment(Datum timestamptz)
{
    TimestampTz instant = DatumGetTimestampTz(timestamptz);
    if (TIMESTAMP_NOT_FINITE(instant))
        return figure_moment(MOMENT_NUMBER, TIMESTAMP_IS_NOBEGIN(instant) ? -INFINITY : INFINITY);
    return (Moment){.kind = MOMENT_INSTANT, .instant = instant};
}

/* False if the type is not one for times. */
static bool moment_of_type(CellValue value, Moment *moment)
{
    Datum datum = value.datum;
    if (value.type == TIMEOID)
        *moment = figure_moment(MOMENT_TIME, (double)DatumGetTimeADT(datum) / USECS_PER_SEC);
    else if (value.type == INTERVALOID)
        *moment = figure_moment(MOMENT_INTERVAL, DatumGetFloat8(DirectFunctionCall2(
                                                     interval_part, CStringGetTextDatum("epoch"), datum)));
    else if (value.type == TIMETZOID)
        *moment = figure_moment(MOMENT_UTC_TIME, (double)DatumGetTimeTzADTP(datum)->time / USECS_PER_SEC +
                                                     DatumGetTimeTzADTP(datum)->zone);
    else if (value.type == TIMESTAMPTZOID)
        *moment = instant_moment(datum);
    else if (value.type == TIMESTAMPOID)
        *moment = instant_moment(DirectFunctionCall1(timestamp_timestamptz, datum));
    else if (value.type == DATEOID)
        *moment = instant_moment(DirectFunctionCall1(date_timestamptz, datum));
    else
        return false;
    return true;
}

void heed_header(const Input *input, Bound *bound)
{
    const Scale *scale = &notation_of(input, bound->column)->scale;
    TypedTime *typed = &bound->typed;
    if (!scale->unit ||
        (typed->form != TIME_DOTTED && typed->form != TIME_DIGITS && typed->form != TIME_NUMBER))
        return;
    bool is_hhmm = scale->unit == unit_named("hhmm");
    if (is_hhmm && typed->digits <= 2 && typed->number == floor(typed->number) && typed->number >= 0 &&
        typed->number < 60) { /* 0030, which has lost its zeros */
        typed->form = TIME_DIGITS;
        typed->seconds = 60 * typed->number;
    }
    /* "0800" under "(hrs)" is not 800 hours. */
    if (typed->form != TIME_NUMBER &&
        (scale->unit->kind == UNIT_CLOCK || (scale->ratio == SECS_PER_HOUR && typed->form == TIME_DIGITS &&
                                             (typed->is_padded || typed->number >= 300)))) {
        typed->form = TIME_CLOCK;
        typed->may_be_pm &= !is_hhmm;
    } else {
        typed->form = TIME_NUMBER;
    }
}

bool value_bound(const Input *input, int column, CellValue value, Bound *bound)
{
    *bound = (Bound){.column = column, .has_zone = value.type == TIMESTAMPTZOID || value.type == TIMETZOID};
    if (!OidIsValid(value.type) || moment_of_type(value, &bound->moment))
        return true;
    if (is_number_type(value.type) && !notation_of(input, column)->scale.unit) {
        bound->moment =
            figure_moment(MOMENT_NUMBER, value_figure(input, column, value, ALLOW_NEGATIVE | ALLOW_INFINITY));
        return true;
    }
    const char *text = typed_text(value);
    if (!read_time(text, &bound->typed))
        return false;
    bound->has_number = bound->typed.form == TIME_NUMBER && !is_number_type(value.type) &&
                        read_quantity(text, &bound->number);
    heed_header(input, bound);
    return true;
}

Bound cell_bound(const Input *input, int column)
{
    Bound bound;
    CellValue value = cell_value(input, column);
    if (value_bound(input, column, value, &bound))
        return bound;
    TypedWindow window;
    reject_unreadable(input, column, "a time",
                      read_windows_text(typed_text(value), &window, 1) == 1
                          ? "Name the column time_window if it holds whole windows."
                          : "Give a time such as 8:00, 2:30 PM or 2027-03-04 08:00, or a number.");
}

static Moment stamp_moment(const Input *input, const Bound *bound)
{
    const TimeNotation *times = &input->notation->times;
    TypedTimestamp stamp = bound->typed.stamp;
    if (bound->typed.reading == READ_AMBIGUOUS && times->has_day_first == times->has_month_first)
        reject(ERRCODE_INVALID_DATETIME_FORMAT, origin_of(input, bound->column), "is ambiguous",
               psprintf("%s can be read as %04d-%02d-%02d or as %04d-%02d-%02d.",
                        cell_quoted(input, bound->column), stamp.year, stamp.month, stamp.day, stamp.year,
                        stamp.day, stamp.month),
               "Write the year first, or convert the column with to_timestamp().");
    int date = bound->typed.reading == READ_AMBIGUOUS && times->has_month_first
                   ? date2j(stamp.year, stamp.day, stamp.month)
                   : date2j(stamp.year, stamp.month, stamp.day);
    Timestamp wall = wall_timestamp(date - POSTGRES_EPOCH_JDATE, stamp.seconds);
    return instant_moment(
        TimestampTzGetDatum(stamp.has_zone ? wall - stamp.zone * USECS_PER_SEC : in_own_zone(wall)));
}

static Moment number_moment(Clock *clock, const Input *input, const Bound *bound)
{
    const Scale *scale = &notation_of(input, bound->column)->scale;
    double number =
        bound->has_number ? settled_number(input, bound->column, &bound->number, 0) : bound->typed.number;
    if (scale->unit && scale->unit->kind == UNIT_CLOCK)
        reject_unreadable(input, bound->column, "a time",
                          psprintf("Its header says %s.", scale->unit->symbol));
    number = checked_figure(input, bound->column, unit_scaled(number, scale->ratio),
                            ALLOW_NEGATIVE | ALLOW_INFINITY);
    if (scale->unit && scale->ratio != 1) {
        clock->leaning = Max(clock->leaning, LEANS_TO_SECONDS);
        note_doubt(&clock->scaled, input, bound->column);
    }
    return figure_moment(scale->unit ? MOMENT_SECONDS : MOMENT_NUMBER, number);
}

static Moment either_moment(Clock *clock, const Input *input, const Bound *bound)
{
    const TypedTime *typed = &bound->typed;
    Leaning leaning = bound->leaning;
    if (typed->form == TIME_DOTTED)
        leaning = typed->is_padded ? LEANS_ALWAYS : LEANS_ON_EARTH;
    else if (typed->is_padded && typed->digits == 4)
        leaning = LEANS_TO_SECONDS;
    /* Among the clock times of another input, 540 is as likely to be minutes or seconds. */
    if (leaning == LEANS_NOWHERE && typed->digits == 3 && !input->notation->times.has_clock)
        return figure_moment(MOMENT_NUMBER, typed->number);
    if (leaning != LEANS_NOWHERE && typed->form == TIME_DIGITS)
        note_doubt(&clock->like_clock, input, bound->column);
    clock->leaning = Max(clock->leaning, leaning);
    return (Moment){MOMENT_EITHER, (int32)typed->seconds, .figure = typed->number};
}

static Moment moment_of(Clock *clock, const Input *input, const Bound *bound)
{
    switch (bound->typed.form) {
    case TIME_NONE:
        return bound->moment;
    case TIME_CLOCK:
        return figure_moment(MOMENT_TIME, bound->typed.seconds);
    case TIME_SPAN:
        return figure_moment(MOMENT_INTERVAL, bound->typed.seconds);
    case TIME_STAMP:
        return stamp_moment(input, bound);
    case TIME_NUMBER:
        return number_moment(clock, input, bound);
    default:
        return either_moment(clock, input, bound);
    }
}

static void note_first(Origin *first, const Input *input, int column)
{
    if (!first->input)
        *first = kept_origin(input, column);
}

static void note_number(Clock *clock, const Input *input, int column, double number)
{
    if (number == 0)
        return;
    clock->least_number = clock->numbers.count > 0 ? smaller(clock->least_number, number) : number;
    clock->greatest_number = larger(clock->greatest_number, number);
    note_doubt(&clock->numbers, input, column);
}

Moment bound_moment(Clock *clock, const Input *input, const Bound *bound, bool is_close)
{
    int column = bound->column;
    Moment moment = moment_of(clock, input, bound);
    if (moment.kind == MOMENT_MISSING)
        return moment;
    if (moment.kind != MOMENT_INSTANT && isinf(moment.figure)) {
        if ((moment.figure > 0) != is_close)
            reject(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE, origin_of(input, column), "never comes", NULL,
                   "Leave it NULL for no bound.");
        return (Moment){.kind = MOMENT_MISSING};
    }
    if ((moment.kind == MOMENT_INTERVAL || moment.kind == MOMENT_SECONDS) &&
        fabs(moment.figure) > LONGEST_WALL_CLOCK)
        reject(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE, origin_of(input, column), "is centuries away", NULL,
               "Leave it NULL for no bound.");
    if (moment.kind == MOMENT_INSTANT && (!clock->has_instant || moment.instant < clock->earliest)) {
        clock->has_instant = true;
        clock->earliest = moment.instant;
    }
    const bool has_zone = bound->typed.form == TIME_STAMP ? bound->typed.stamp.has_zone : bound->has_zone;
    clock->has_zoned |= has_zone;
    clock->has_local |= !has_zone;
    if (moment.kind == MOMENT_NUMBER || moment.kind == MOMENT_EITHER)
        note_number(clock, input, column, moment.figure);
    if (moment.kind != MOMENT_EITHER && moment.kind != MOMENT_SECONDS)
        note_first(moment.kind == MOMENT_NUMBER ? &clock->first_number : &clock->first_time, input, column);
    return moment;
}
