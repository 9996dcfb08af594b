/* Reading times, choosing the plan's date, and writing times. */
#include "pg/values/clock.h"

#include "access/xact.h"
#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/datetime.h"

#include "formats/typed.h"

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

static Timestamp wall_timestamp(DateADT date, double seconds)
{
    return date * USECS_PER_DAY + (int64)rint(seconds * USECS_PER_SEC);
}

static TimestampTz in_own_zone(Timestamp wall)
{
    return DatumGetTimestampTz(DirectFunctionCall1(timestamp_timestamptz, TimestampGetDatum(wall)));
}

static Moment moment_from_text(Clock *clock, const Input *input, int column, const char *text)
{
    double seconds = 0;
    TypedTimestamp typed;
    if (read_dotted_clock(text, &seconds)) {
        clock->has_padded_dotted |= text[0] == '0' && text[1] != '.';
        return (Moment){MOMENT_DOTTED, (int32)seconds, .figure = strtod(text, NULL)};
    }
    if (read_clock(text, &seconds))
        return figure_moment(MOMENT_TIME, seconds);
    if (read_number(text, &seconds) != READ_NOTHING)
        return figure_moment(MOMENT_NUMBER, cell_figure(input, column, ALLOW_NEGATIVE | ALLOW_INFINITY));
    if (read_duration(text, &seconds))
        return figure_moment(MOMENT_INTERVAL, seconds);
    Reading reading = read_timestamp(text, &typed);
    if (reading == READ_NOTHING)
        reject_unreadable(input, column, "a time",
                          "Give a time such as 8:00, 2:30 PM or 2027-03-04 08:00, or a number.");
    if (reading == READ_AMBIGUOUS)
        reject(ERRCODE_INVALID_DATETIME_FORMAT, origin_of(input, column), "is ambiguous",
               psprintf("%s can be read as %04d-%02d-%02d or as %04d-%02d-%02d.", quoted_text(text),
                        typed.year, typed.month, typed.day, typed.year, typed.day, typed.month),
               "Write the year first, or convert the column with to_timestamp().");
    Timestamp wall =
        wall_timestamp(date2j(typed.year, typed.month, typed.day) - POSTGRES_EPOCH_JDATE, typed.seconds);
    return instant_moment(
        TimestampTzGetDatum(typed.has_zone ? wall - typed.zone * USECS_PER_SEC : in_own_zone(wall)));
}

static Moment moment_from(Clock *clock, const Input *input, int column, Datum value)
{
    Oid type = input->bindings[column].type;
    bool has_unit = false;
    switch (type) {
    case TIMEOID:
    case INTERVALOID:
        return figure_moment(type == TIMEOID ? MOMENT_TIME : MOMENT_INTERVAL,
                             cell_duration(input, column, ALLOW_NEGATIVE | ALLOW_INFINITY, &has_unit));
    case TIMETZOID:
        return figure_moment(MOMENT_UTC_TIME, (double)DatumGetTimeTzADTP(value)->time / USECS_PER_SEC +
                                                  DatumGetTimeTzADTP(value)->zone);
    case TIMESTAMPTZOID:
        return instant_moment(value);
    case TIMESTAMPOID:
        return instant_moment(DirectFunctionCall1(timestamp_timestamptz, value));
    case DATEOID:
        return instant_moment(DirectFunctionCall1(date_timestamptz, value));
    default:
        break;
    }
    if (!is_text_type(type))
        return figure_moment(MOMENT_NUMBER, cell_figure(input, column, ALLOW_NEGATIVE | ALLOW_INFINITY));
    const char *text = cell_text(input, column);
    return text ? moment_from_text(clock, input, column, text) : (Moment){.kind = MOMENT_MISSING};
}

static void note_first(Origin *first, const Input *input, int column)
{
    if (first->input)
        return;
    *first = origin_of(input, column);
    first->row = call_strdup(input->call, first->row);
}

Moment cell_moment(Clock *clock, const Input *input, int column)
{
    Datum value;
    Moment moment = cell_datum(input, column, &value) ? moment_from(clock, input, column, value)
                                                      : (Moment){.kind = MOMENT_MISSING};
    if (moment.kind == MOMENT_MISSING)
        return moment;
    if (moment.kind != MOMENT_INSTANT && isinf(moment.figure)) {
        if ((moment.figure > 0) != (strcmp(input->columns[column].name, "tw_close") == 0))
            reject(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE, origin_of(input, column), "never comes", NULL,
                   "Leave it NULL for no bound.");
        return (Moment){.kind = MOMENT_MISSING};
    }
    if (moment.kind == MOMENT_INTERVAL && fabs(moment.figure) > LONGEST_WALL_CLOCK)
        reject(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE, origin_of(input, column), "is centuries away", NULL,
               "Leave it NULL for no bound.");
    if (moment.kind == MOMENT_INSTANT && (!clock->has_instant || moment.instant < clock->earliest)) {
        clock->has_instant = true;
        clock->earliest = moment.instant;
    }
    if (moment.kind == MOMENT_DOTTED)
        clock->has_dotted = true;
    else
        note_first(moment.kind == MOMENT_NUMBER ? &clock->first_number : &clock->first_time, input, column);
    return moment;
}

Hours cell_hours(Clock *clock, const Input *input, int open_column)
{
    Moment open = cell_moment(clock, input, open_column);
    return (Hours){open, cell_moment(clock, input, open_column + 1)};
}

void clock_set(Clock *clock, const DateADT *plan_date, bool geographic)
{
    const Origin *time = &clock->first_time;
    if (clock->first_number.input && time->input)
        reject(ERRCODE_DATATYPE_MISMATCH, clock->first_number, "is a plain number among clock times",
               psprintf("%s.%s is a clock time for %s.", time->input, time->column, time->row),
               "Give every window as clock times, or every one as numbers.");
    clock->tells_time = time->input || (clock->has_dotted && !clock->first_number.input &&
                                        (geographic || clock->has_padded_dotted));
    clock->is_dated = clock->tells_time || plan_date;
    TimestampTz within = clock->has_instant ? clock->earliest : GetCurrentTransactionStartTimestamp();
    clock->date = plan_date
                      ? *plan_date
                      : DatumGetDateADT(DirectFunctionCall1(timestamptz_date, TimestampTzGetDatum(within)));
    if (clock->date < date2j(1, 1, 1) - POSTGRES_EPOCH_JDATE ||
        clock->date > date2j(9999, 12, 31) - POSTGRES_EPOCH_JDATE)
        ereport(ERROR, errcode(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE),
                errmsg("%s is not within the years 1 to 9999",
                       plan_date ? "plan_date" : "the earliest timestamp"),
                errhint("Give the day that the routes are driven as plan_date."));
    clock->midnight = in_own_zone(wall_timestamp(clock->date, 0));
}

static double since_midnight(const Clock *clock, TimestampTz instant)
{
    int64 seconds = instant / USECS_PER_SEC - clock->midnight / USECS_PER_SEC;
    return (double)seconds + (double)(instant % USECS_PER_SEC) / USECS_PER_SEC;
}

static Moment settled(const Clock *clock, Moment moment)
{
    if (moment.kind != MOMENT_DOTTED)
        return moment;
    return clock->tells_time ? figure_moment(MOMENT_TIME, moment.dotted_seconds)
                             : figure_moment(MOMENT_NUMBER, moment.figure);
}

double clock_figure(const Clock *clock, Moment moment, double otherwise)
{
    moment = settled(clock, moment);
    switch (moment.kind) {
    case MOMENT_MISSING:
        return otherwise;
    case MOMENT_NUMBER:
        return moment.figure;
    case MOMENT_INSTANT:
        return since_midnight(clock, moment.instant);
    case MOMENT_UTC_TIME:
        return since_midnight(clock, wall_timestamp(clock->date, moment.figure));
    default:
        return since_midnight(clock, in_own_zone(wall_timestamp(clock->date, moment.figure)));
    }
}

TimeWindow clock_window(const Clock *clock, Hours hours, const char *input, const char *row, Key id)
{
    TimeWindow window = {clock_figure(clock, hours.open, -INFINITY),
                         clock_figure(clock, hours.close, INFINITY)};
    Moment open = settled(clock, hours.open);
    Moment close = settled(clock, hours.close);
    if (window.close < window.open && open.kind == MOMENT_TIME && close.kind == MOMENT_TIME &&
        open.figure <= close.figure) {
        window.open = window.close; /* it opens in the hour that the clocks skip */
    } else if (window.close < window.open && (close.kind == MOMENT_TIME || close.kind == MOMENT_UTC_TIME)) {
        close.figure += SECS_PER_DAY;
        window.close = clock_figure(clock, close, INFINITY);
    }
    if (window.close < window.open)
        reject(ERRCODE_INVALID_PARAMETER_VALUE,
               (Origin){input, "tw_close", psprintf("%s %s", row, key_label(id))}, "is before tw_open",
               psprintf("tw_open is %s, tw_close is %s.", clock_text(clock, window.open),
                        clock_text(clock, window.close)),
               "A window may not close before it opens. Swap the two, or leave one NULL.");
    return window;
}

static bool to_instant(const Clock *clock, double figure, TimestampTz *instant)
{
    *instant = fabs(figure) < 1e12 ? clock->midnight + (int64)rint(figure * USECS_PER_SEC) : DT_NOEND;
    return IS_VALID_TIMESTAMP(*instant);
}

void put_timestamp(ResultRow *row, const Clock *clock, double figure)
{
    TimestampTz instant;
    bool present = to_instant(clock, figure, &instant) && clock->is_dated;
    put_datum(row, TimestampTzGetDatum(instant), present);
}

const char *amount_text(double amount)
{
    return fabs(amount) < 1e4 ? psprintf("%.6g", amount) : psprintf("%.15g", rint(100 * amount) / 100);
}

const char *clock_text(const Clock *clock, double figure)
{
    TimestampTz instant;
    struct pg_tm parts;
    fsec_t fraction;
    int zone;
    if (!clock->tells_time || !to_instant(clock, rint(figure), &instant) ||
        timestamp2tm(instant, &zone, &parts, &fraction, NULL, NULL) != 0)
        return amount_text(figure);
    const char *time = psprintf(parts.tm_sec > 0 ? "%02d:%02d:%02d" : "%02d:%02d", parts.tm_hour,
                                parts.tm_min, parts.tm_sec);
    if (date2j(parts.tm_year, parts.tm_mon, parts.tm_mday) - POSTGRES_EPOCH_JDATE == clock->date)
        return time;
    return psprintf("%04d-%02d-%02d %s", parts.tm_year, parts.tm_mon, parts.tm_mday, time);
}
