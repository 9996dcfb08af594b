/* A time's two spellings show the midnight that the plan's numbers count from, and so its date and zone. */
#include "pg/problem/plan_clock.h"

#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/datetime.h"

static const int64 ZONE_STEP = 15 * USECS_PER_MINUTE; /* every zone's midnight is on a quarter of an hour */
static const double FARTHEST_FIGURE = 1e9;            /* seconds, so that a timestamp can hold it */

/* DT_NOEND if the row shows none. */
static TimestampTz midnight_of(const RowTimes *row, RowTime time)
{
    const Moment number = row->moments[AS_NUMBER][time];
    const Moment instant = row->moments[AS_INSTANT][time];
    if (number.kind != MOMENT_NUMBER || instant.kind != MOMENT_INSTANT ||
        fabs(number.figure) > FARTHEST_FIGURE)
        return DT_NOEND;
    const TimestampTz shown = instant.instant - (int64)rint(number.figure * USECS_PER_SEC);
    const TimestampTz midnight = (int64)rint((double)shown / (double)ZONE_STEP) * ZONE_STEP;
    return llabs(shown - midnight) < USECS_PER_SEC && IS_VALID_TIMESTAMP(midnight - USECS_PER_DAY) &&
                   IS_VALID_TIMESTAMP(midnight + USECS_PER_DAY)
               ? midnight
               : DT_NOEND;
}

static DateADT own_date(TimestampTz instant)
{
    return DatumGetDateADT(DirectFunctionCall1(timestamptz_date, TimestampTzGetDatum(instant)));
}

static DateADT date_begun_by(TimestampTz midnight)
{
    return own_date(midnight + USECS_PER_DAY / 2);
}

static bool is_own_midnight(TimestampTz midnight)
{
    return in_own_zone(wall_timestamp(date_begun_by(midnight), 0)) == midnight;
}

/* The first that is one in the connection's zone, since the other rows may have been overwritten. Failing
 * that, the one that most rows show. */
static TimestampTz midnight_by(const GivenPlan *plan, RowTime time)
{
    TimestampTz leader = DT_NOEND;
    int32 lead = 0;
    for (int32 i = 0; i < plan->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const TimestampTz midnight = midnight_of(plan_row(plan, i)->times, time);
        if (midnight == DT_NOEND)
            continue;
        if (midnight != leader && is_own_midnight(midnight))
            return midnight;
        leader = lead == 0 ? midnight : leader;
        lead += midnight == leader ? 1 : -1;
    }
    return leader;
}

/* Arrivals come first: people seldom overwrite them. */
static TimestampTz midnight_of_plan(const GivenPlan *plan)
{
    TimestampTz midnight = DT_NOEND;
    for (RowTime time = 0; time < ROW_TIME_COUNT && midnight == DT_NOEND; time++)
        midnight = midnight_by(plan, time);
    return midnight;
}

static TimestampTz earliest_bare_instant(const GivenPlan *plan)
{
    TimestampTz earliest = DT_NOEND;
    for (int32 i = 0; i < plan->rows.count; i++) {
        const RowTimes *row = plan_row(plan, i)->times;
        const Moment start = row->moments[AS_INSTANT][ROW_START];
        if (start.kind == MOMENT_INSTANT && row->moments[AS_NUMBER][ROW_START].kind == MOMENT_MISSING)
            earliest = Min(earliest, start.instant);
    }
    return earliest;
}

const DateADT *date_of_plan(Call *call, const GivenPlan *plan, const Clock *clock)
{
    const TimestampTz midnight = midnight_of_plan(plan);
    const TimestampTz earliest =
        clock->has_instant || !clock->first_time.input ? DT_NOEND : earliest_bare_instant(plan);
    if (midnight == DT_NOEND && earliest == DT_NOEND)
        return NULL;
    DateADT *date = CALL_NEW(call, DateADT, 1);
    *date = midnight == DT_NOEND ? own_date(earliest) : date_begun_by(midnight);
    return date;
}

/* `lead` is from the call's midnight to the plan's. */
static void move_spelling(GivenPlan *plan, TimeSpelling spelling, int64 lead)
{
    for (int32 i = 0; i < plan->rows.count; i++) {
        RowTimes *row = plan_row(plan, i)->times;
        row->moved_by = spelling == AS_NUMBER ? (double)lead / USECS_PER_SEC : 0;
        for (Moment *moment = row->moments[spelling]; moment < row->moments[spelling] + ROW_TIME_COUNT;
             moment++) {
            if (spelling == AS_NUMBER && moment->kind == MOMENT_NUMBER)
                moment->figure += row->moved_by;
            else if (spelling == AS_INSTANT && moment->kind == MOMENT_INSTANT &&
                     IS_VALID_TIMESTAMP(moment->instant - lead))
                moment->instant -= lead;
        }
    }
}

void align_plan(GivenPlan *plan, const Clock *clock)
{
    const TimestampTz midnight = midnight_of_plan(plan);
    if (midnight == DT_NOEND || midnight == clock->midnight || !clock->is_dated)
        return;
    if (!clock->tells_time) {
        move_spelling(plan, AS_INSTANT, midnight - clock->midnight);
        return;
    }
    if (clock->has_local && is_own_midnight(midnight)) /* plan_date has moved it to another day */
        return;
    if (clock->has_zoned || !clock->has_local)
        move_spelling(plan, AS_NUMBER, midnight - clock->midnight);
    if (clock->has_local)
        ereport(WARNING, errmsg("%s seems to have been planned in another time zone", plan->name),
                errdetail(
                    "Its day begins at %s in %s, the zone that this call's times without one are read in.",
                    clock_text(clock, clock_figure(clock, (Moment){MOMENT_INSTANT, .instant = midnight}, 0)),
                    pg_get_timezone_name(session_timezone)),
                errhint("SET TimeZone as it was for the plan, or give every time as a timestamptz."));
}

void settle_plan_times(GivenPlan *plan, const Clock *clock)
{
    FilledTimes filled = {0};
    for (int32 i = 0; i < plan->rows.count; i++)
        note_filled(&filled, plan_row(plan, i)->times);
    for (int32 i = 0; i < plan->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const PlanRow *next = next_on_route(plan, i);
        const char *column =
            settle_times(clock, &filled, plan_row(plan, i)->times, next ? next->times : NULL);
        if (column)
            reject(ERRCODE_DATATYPE_MISMATCH, plan_origin(plan, plan_row(plan, i), column),
                   "is a clock time among plain numbers", NULL, "Give it in the same form as the windows.");
    }
}

static const char *date_text(DateADT date)
{
    int year;
    int month;
    int day;
    j2date(date + POSTGRES_EPOCH_JDATE, &year, &month, &day);
    return psprintf("%04d-%02d-%02d", year, month, day);
}

void warn_of_old_plan(const GivenPlan *plan, const Clock *clock, double now)
{
    double last = isfinite(clock->work.close) ? clock->work.close : -INFINITY;
    for (int32 i = 0; i < plan->rows.count; i++) {
        const double *times = plan_row(plan, i)->times->times;
        last = fmax(last, fmax(times[ROW_START], times[ROW_DEPARTURE]));
    }
    if (!clock->tells_time || plan->rows.count == 0 || !(last >= 0 && last < now && now < FARTHEST_FIGURE))
        return;
    const DateADT today = own_date(clock->midnight + (int64)now * USECS_PER_SEC);
    if (today > own_date(clock->midnight + (int64)last * USECS_PER_SEC))
        ereport(WARNING,
                errmsg("options.now is on %s, but %s is for %s", date_text(today), plan->name,
                       date_text(clock->date)),
                errdetail("Every stop in it counts as history."),
                errhint("Correct now, or give the plan of that day."));
}
