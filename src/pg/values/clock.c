/* Choosing the plan's date, turning times into figures, and writing them. */
#include "pg/values/clock.h"

#include <math.h>

#include "access/xact.h"
#include "utils/builtins.h"
#include "utils/datetime.h"

Timestamp wall_timestamp(DateADT date, double seconds)
{
    return date * USECS_PER_DAY + (int64)rint(seconds * USECS_PER_SEC);
}

TimestampTz in_own_zone(Timestamp wall)
{
    return DatumGetTimestampTz(DirectFunctionCall1(timestamp_timestamptz, TimestampGetDatum(wall)));
}

void clock_set(Clock *clock, const DateADT *plan_date, TravelTimes travel)
{
    const Origin *time = &clock->first_time;
    if (clock->first_number.input && time->input)
        reject(ERRCODE_DATATYPE_MISMATCH, clock->first_number, "is a plain number among clock times",
               psprintf("%s.%s is a clock time for %s.", time->input, time->column, time->row),
               "Give every window as clock times, or every one as numbers.");
    Leaning enough = travel.geographic ? LEANS_ON_EARTH : travel.are_given ? LEANS_TO_SECONDS : LEANS_ALWAYS;
    /* No day's work is from 7 to 17 seconds. */
    bool are_hours = travel.geographic && !travel.by_matrix && clock->numbers.count > 0 &&
                     clock->greatest_number <= HOURS_PER_DAY;
    clock->tells_time =
        time->input || (!clock->first_number.input && (clock->leaning >= enough || are_hours));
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
    if (moment.kind != MOMENT_EITHER && moment.kind != MOMENT_SECONDS)
        return moment;
    if (clock->tells_time && moment.kind == MOMENT_EITHER)
        moment.figure = moment.clock_seconds;
    moment.kind = clock->tells_time ? MOMENT_TIME : MOMENT_NUMBER;
    return moment;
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

bool is_daily(const Clock *clock, Moment moment)
{
    MomentKind kind = settled(clock, moment).kind;
    return kind == MOMENT_TIME || kind == MOMENT_UTC_TIME;
}

bool are_daily(const Clock *clock, Hours hours)
{
    return is_daily(clock, hours.close) && (hours.open.kind == MOMENT_MISSING || is_daily(clock, hours.open));
}

static Moment moment_later(const Clock *clock, Moment moment, double seconds)
{
    moment = settled(clock, moment);
    if (is_daily(clock, moment))
        moment.figure += seconds;
    return moment;
}

Hours hours_later(const Clock *clock, Hours hours, double seconds)
{
    return (Hours){.open = moment_later(clock, hours.open, seconds),
                   .close = moment_later(clock, hours.close, seconds)};
}

TimeWindow window_figures(const Clock *clock, Hours hours)
{
    TimeWindow window = {clock_figure(clock, hours.open, -INFINITY),
                         clock_figure(clock, hours.close, INFINITY)};
    Moment open = settled(clock, hours.open);
    Moment close = settled(clock, hours.close);
    if (window.close < window.open && open.kind == MOMENT_TIME && close.kind == MOMENT_TIME &&
        open.figure <= close.figure) {
        window.open = window.close; /* it opens in the hour that the clocks skip */
    } else if (window.close < window.open && is_daily(clock, close)) {
        window.close = clock_figure(clock, moment_later(clock, close, SECS_PER_DAY), INFINITY);
    }
    return window;
}

double next_midnight(const Clock *clock)
{
    return clock_figure(clock, (Moment){.kind = MOMENT_TIME, .figure = SECS_PER_DAY}, 0);
}

bool runs_past_midnight(const Clock *clock, Hours hours)
{
    return is_daily(clock, hours.close) && window_figures(clock, hours).close > next_midnight(clock);
}

Hours hours_within(const Clock *clock, Hours hours, TimeWindow work)
{
    if (!are_daily(clock, hours) || window_figures(clock, hours).close >= work.open)
        return hours;
    Hours later = hours_later(clock, hours, SECS_PER_DAY);
    return window_figures(clock, later).open <= work.close ? later : hours;
}

double clock_point(const Clock *clock, Moment moment, double otherwise)
{
    if (clock->has_night)
        moment = hours_within(clock, (Hours){.open = moment, .close = moment}, clock->work).open;
    return clock_figure(clock, moment, otherwise);
}

TimeWindow clock_window(const Clock *clock, Hours hours, const char *input, const char *row, Key id)
{
    TimeWindow window =
        window_figures(clock, clock->has_night ? hours_within(clock, hours, clock->work) : hours);
    if (window.close < window.open)
        reject(ERRCODE_INVALID_PARAMETER_VALUE,
               (Origin){input, "tw_close", psprintf("%s %s", row, key_label(id))}, "is before tw_open",
               psprintf("tw_open is %s, tw_close is %s.", clock_text(clock, window.open),
                        clock_text(clock, window.close)),
               "A window may not close before it opens. Swap the two, or leave one NULL.");
    return window;
}

/* From 00:00 to 23:59 or 24:00. */
static bool is_whole_day(const Clock *clock, Hours hours)
{
    return is_daily(clock, hours.open) && is_daily(clock, hours.close) &&
           settled(clock, hours.open).figure == 0 &&
           settled(clock, hours.close).figure >= SECS_PER_DAY - SECS_PER_MINUTE &&
           settled(clock, hours.close).figure <= SECS_PER_DAY;
}

TimeWindow opening_window(const Clock *clock, Hours hours, const char *input, const char *row, Key id)
{
    TimeWindow window = clock_window(clock, hours, input, row, id);
    if (clock->has_night && is_whole_day(clock, hours))
        window.close = larger(window.close, clock->night.close);
    return window;
}

static bool to_instant(const Clock *clock, double figure, TimestampTz *instant)
{
    *instant = fabs(figure) < 1e12 ? clock->midnight + (int64)rint(figure * USECS_PER_SEC) : DT_NOEND;
    return IS_VALID_TIMESTAMP(*instant);
}

WallClock wall_clock_at_greenwich(const Clock *clock)
{
    return (WallClock){-since_midnight(clock, wall_timestamp(clock->date, 0)), INFINITY};
}

WallClock wall_clock_at(const Clock *clock, double figure)
{
    WallClock wall = wall_clock_at_greenwich(clock);
    const pg_time_t midnight = timestamptz_to_time_t(clock->midnight);
    const pg_time_t time = midnight + (pg_time_t)floor(figure);
    pg_time_t change;
    long offset;
    long next_offset;
    int is_summer;
    int found =
        pg_next_dst_boundary(&time, &offset, &is_summer, &change, &next_offset, &is_summer, session_timezone);
    if (found < 0)
        ereport(ERROR, errcode(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE), errmsg("timestamp out of range"));
    wall.lead += (double)offset;
    if (found > 0 && change > time)
        wall.until = (double)(change - midnight);
    return wall;
}

double wall_seconds(const Clock *clock, Moment moment)
{
    return settled(clock, moment).figure;
}

void put_timestamp(ResultRow *row, const Clock *clock, double figure)
{
    TimestampTz instant;
    bool present = to_instant(clock, figure, &instant) && clock->is_dated;
    put_datum(row, TimestampTzGetDatum(instant), present);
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
