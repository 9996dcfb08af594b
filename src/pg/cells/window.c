/* Windows, from two cells or from one, on a clock of 24 hours or of 12. */
#include "pg/cells/window.h"

#include "catalog/pg_type.h"
#include "utils/lsyscache.h"
#include "utils/rangetypes.h"

#include "pg/cells/cell.h"
#include "pg/cells/list.h"
#include "pg/cells/notation.h"
#include "pg/cells/time.h"

enum {
    HALF_DAY = SECS_PER_DAY / 2,
    /* On a clock of 12 hours, earlier openings and earlier lone closes are in the afternoon. */
    FIRST_OPENING = 6 * SECS_PER_HOUR,
    FIRST_CLOSE = 7 * SECS_PER_HOUR,
    FIRST_HHMM = 500,  /* "100-200" is no window of the night */
    QUARTER_HOUR = 15, /* minutes */
};

typedef struct Ends {
    Bound open, close;
} Ends;

static bool range_ends(const Input *input, int column, CellValue value, Ends *ends)
{
    RangeType *range = DatumGetRangeTypeP(value.datum);
    TypeCacheEntry *type = lookup_type_cache(value.type, TYPECACHE_RANGE_INFO);
    Oid element = getBaseType(type->rngelemtype->type_id);
    RangeBound lower;
    RangeBound upper;
    bool is_empty;
    range_deserialize(type, range, &lower, &upper, &is_empty);
    if (is_empty ||
        !value_bound(input, column, (CellValue){lower.val, lower.infinite ? InvalidOid : element},
                     &ends->open) ||
        !value_bound(input, column, (CellValue){upper.val, upper.infinite ? InvalidOid : element},
                     &ends->close))
        return false;
    if (!upper.infinite && !upper.inclusive && (element == INT4OID || element == INT8OID)) {
        ends->close.moment.figure--; /* [100,200] is stored as [100,201) */
        ends->close.typed.number--;
    }
    return true;
}

static Ends typed_ends(const Input *input, int column, const TypedWindow *window)
{
    Ends ends = {{.column = column, .typed = window->open}, {.column = column, .typed = window->close}};
    const TypedTime *first = window->open.form == TIME_NONE ? &window->close : &window->open;
    const TypedTime *last = window->close.form == TIME_NONE ? first : &window->close;
    if (last->digits <= 2 || (first->digits > 2 && (first->is_padded || first->number >= FIRST_HHMM)))
        ends.open.leaning = ends.close.leaning = LEANS_ON_EARTH;
    heed_header(input, &ends.open);
    heed_header(input, &ends.close);
    return ends;
}

/* Those of one entry. Their number, or -1 if it is no window. */
static int value_windows(const Input *input, int column, CellValue value, Ends *windows, int most)
{
    if (!OidIsValid(value.type))
        return 0;
    if (!is_text_type(value.type) && type_is_range(value.type))
        return most > 0 && range_ends(input, column, value, windows) ? 1 : -1;
    TypedWindow typed[MAX_WINDOWS];
    int count = is_number_type(value.type) ? -1 : read_windows_text(typed_text(value), typed, most);
    for (int i = 0; i < count; i++)
        windows[i] = typed_ends(input, column, &typed[i]);
    return count;
}

static bool is_flat_list(CellValue value)
{
    if (value.type != JSONBOID)
        return !is_text_type(value.type) && type_is_array(value.type) &&
               ARR_NDIM(DatumGetArrayTypeP(value.datum)) <= 1;
    Jsonb *json = DatumGetJsonbP(value.datum);
    for (uint32 i = 0; JB_ROOT_IS_ARRAY(json) && i < Min(JB_ROOT_COUNT(json), MAX_WINDOWS); i++)
        if (getIthJsonbValueFromContainer(&json->root, i)->type == jbvBinary)
            return false;
    return JB_ROOT_IS_ARRAY(json);
}

/* Text, a range, an array of either, or an array of two times. Their number, or -1 if it is none of those. */
static int windows_in_cell(const Input *input, int column, Ends windows[MAX_WINDOWS])
{
    CellValue value = cell_value(input, column);
    if (!OidIsValid(value.type) || !is_flat_list(value))
        return value_windows(input, column, value, windows, MAX_WINDOWS);
    Entries entries = cell_entries(input, column, "", MAX_WINDOWS);
    if (entries.count == 2 && value_bound(input, column, entries.values[0], &windows->open) &&
        value_bound(input, column, entries.values[1], &windows->close))
        return 1;
    int count = 0;
    for (int i = 0; i < entries.count; i++) {
        int more = value_windows(input, column, entries.values[i], windows + count, MAX_WINDOWS - count);
        if (more < 0)
            return -1;
        count += more;
    }
    return count;
}

static bool is_given(const Bound *bound)
{
    return bound->typed.form != TIME_NONE || bound->moment.kind != MOMENT_MISSING;
}

/* NaN unless it is a time without a date or a zone. */
static double time_of_day(const Bound *bound)
{
    if (is_time_of_day(&bound->typed))
        return bound->typed.seconds;
    return bound->moment.kind == MOMENT_TIME ? bound->moment.figure : NAN;
}

/* "9:00" to "5:00", where the afternoon would come before the next morning. */
static bool closes_too_early(const Ends *ends)
{
    double open = time_of_day(&ends->open);
    double close = time_of_day(&ends->close);
    return close < open && close + HALF_DAY > open && open < HALF_DAY + SECS_PER_HOUR &&
           close >= SECS_PER_HOUR;
}

/* "09:00" to "05:00", unlike a depot's "06:00" to "02:00". */
static bool are_office_hours(const Ends *ends)
{
    return time_of_day(&ends->open) >= FIRST_CLOSE && time_of_day(&ends->close) >= 3 * SECS_PER_HOUR;
}

/* 800 is on a quarter of an hour only as a clock time, 540 only as minutes, and 600 as both. */
static bool is_hhmm(const TypedTime *typed)
{
    return typed->digits > 2 && fmod(typed->seconds, QUARTER_HOUR * SECS_PER_MINUTE) == 0 &&
           fmod(typed->number, QUARTER_HOUR) != 0;
}

static bool survey_bound(const Input *input, const Bound *bound)
{
    TimeNotation *times = &input->notation->times;
    const TypedTime *typed = &bound->typed;
    if (typed->form == TIME_STAMP) {
        times->has_day_first |= typed->stamp.is_day_first;
        times->has_month_first |= typed->stamp.is_month_first;
        return typed->reading == READ_AMBIGUOUS;
    }
    if (bound->has_number)
        return survey_figure(input, bound->column, &bound->number);
    double time = time_of_day(bound);
    if (isnan(time))
        return false;
    bool is_plain =
        typed->form == TIME_DIGITS && !bound->leaning && !(typed->is_padded && typed->digits == 4);
    times->has_clock |= !is_plain || is_hhmm(typed);
    times->has_24_hours |= time >= HALF_DAY + SECS_PER_HOUR && !typed->has_suffix;
    times->has_daytime |= time >= FIRST_CLOSE + SECS_PER_HOUR;
    return (is_plain && typed->digits < 4 && !times->has_clock) || (typed->may_be_pm && time < FIRST_CLOSE);
}

static bool survey_ends(const Input *input, const Ends *ends)
{
    bool is_half_day = ends->close.typed.may_be_pm && closes_too_early(ends);
    input->notation->times.has_12_hours |= is_half_day;
    bool must_wait = survey_bound(input, &ends->open);
    return survey_bound(input, &ends->close) || must_wait || is_half_day;
}

static bool is_close(const Input *input, int column)
{
    return input->columns[column + 1].flags & COLUMN_WINDOW;
}

bool survey_times(const Input *input, int column, bool *is_readable)
{
    if (input->columns[column].flags & COLUMN_TIME) {
        Ends ends = {0};
        *is_readable =
            value_bound(input, column, cell_value(input, column), &ends.close) && is_given(&ends.close);
        if (*is_readable && is_close(input, column) &&
            !value_bound(input, column - 1, cell_value(input, column - 1), &ends.open))
            return false;
        return *is_readable && survey_ends(input, &ends);
    }
    if (cell_is_given(input, column - 2) || cell_is_given(input, column - 1))
        return false;
    Ends windows[MAX_WINDOWS];
    int count = windows_in_cell(input, column, windows);
    bool must_wait = false;
    for (int i = 0; i < count; i++)
        must_wait |= survey_ends(input, &windows[i]);
    *is_readable = count > 0;
    return must_wait;
}

/* Moves the times to the afternoon that the input's other times show to be there. */
static void settle_half_day(Clock *clock, const Input *input, Ends *ends)
{
    const TimeNotation *times = &input->notation->times;
    TypedTime *open = &ends->open.typed;
    TypedTime *close = &ends->close.typed;
    bool has_open = !isnan(time_of_day(&ends->open));
    Bound *early = has_open ? &ends->open : &ends->close;
    bool is_early = early->typed.may_be_pm && early->typed.seconds < (has_open ? FIRST_OPENING : FIRST_CLOSE);
    if (!times->has_24_hours && is_early && times->has_12_hours && !closes_too_early(ends) &&
        (!has_open || close->may_be_pm || close->form == TIME_NONE ||
         close->seconds > open->seconds + HALF_DAY)) {
        early->typed.seconds += HALF_DAY;
        note_doubt(&clock->afternoon, input, early->column);
    } else if (!times->has_24_hours && is_early && times->has_daytime && !times->follows_shifts &&
               early->typed.seconds < FIRST_OPENING - SECS_PER_HOUR) {
        note_doubt(&clock->early_hours, input, early->column);
    }
    double opening = time_of_day(&ends->open);
    if (close->may_be_pm && close->seconds < opening && close->seconds + HALF_DAY > opening &&
        (!times->has_24_hours || open->has_suffix))
        close->seconds += HALF_DAY;
    else if (closes_too_early(ends) && !close->has_suffix && (close->may_be_pm || are_office_hours(ends)))
        note_doubt(&clock->long_window, input, ends->close.column);
}

static bool may_be_afternoon(const Input *input, const Ends *ends)
{
    const TimeNotation *times = &input->notation->times;
    const TypedTime *open = &ends->open.typed;
    const TypedTime *close = &ends->close.typed;
    return times->follows_shifts && !times->has_24_hours && open->may_be_pm &&
           open->seconds < FIRST_OPENING && close->may_be_pm && close->seconds < HALF_DAY;
}

static Hours hours_of(Clock *clock, const Input *input, Ends ends)
{
    TypedTime *close = &ends.close.typed;
    settle_half_day(clock, input, &ends);
    if (close->form == TIME_CLOCK && close->seconds == 0 && ends.open.typed.form == TIME_NONE &&
        ends.open.moment.kind == MOMENT_MISSING && (close->digits == 0 || close->has_suffix))
        close->seconds = SECS_PER_DAY; /* "by midnight" */
    Moment open = bound_moment(clock, input, &ends.open, false);
    Hours hours = {open, bound_moment(clock, input, &ends.close, true), may_be_afternoon(input, &ends)};
    if (open.kind == MOMENT_NUMBER && hours.close.kind == MOMENT_NUMBER && may_be_serial_date(open.figure) &&
        hours.close.figure > open.figure && hours.close.figure < open.figure + 1)
        note_doubt(&clock->serial_dates, input, ends.open.column);
    return hours;
}

Moment cell_moment(Clock *clock, const Input *input, int column)
{
    return hours_of(clock, input, (Ends){.open = cell_bound(input, column)}).open;
}

Moment cell_deadline(Clock *clock, const Input *input, int column)
{
    return hours_of(clock, input, (Ends){.close = cell_bound(input, column)}).close;
}

/* As far as a glance shows: a label such as "9-5" may stand beside the times that were made from it. */
static bool disagree(const Bound *own, const Bound *other)
{
    return (!is_given(own) && is_given(other)) ||
           fabs(fmod(time_of_day(own) - time_of_day(other), HALF_DAY)) > 0;
}

static void reject_reversed(const Input *input, int column, Hours hours)
{
    bool has_order = hours.open.kind == MOMENT_NUMBER || hours.open.kind == MOMENT_INTERVAL;
    if (hours.open.kind == hours.close.kind &&
        (has_order ? hours.close.figure < hours.open.figure
                   : hours.open.kind == MOMENT_INSTANT && hours.close.instant < hours.open.instant))
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, column), "closes before it opens",
               psprintf("It is %s.", cell_quoted(input, column)), "Give the opening first.");
}

int cell_windows(Clock *clock, const Input *input, int open_column, Hours **windows)
{
    int column = open_column + 2;
    Ends own = {.open = cell_bound(input, open_column)};
    own.close = cell_bound(input, open_column + 1);
    Ends others[MAX_WINDOWS];
    int count = windows_in_cell(input, column, others);
    bool has_own = is_given(&own.open) || is_given(&own.close);
    if (count < 0 && !input_has(input, open_column) && !input_has(input, open_column + 1))
        reject_unreadable(input, column, "a window", "Give one such as 8:00-12:00, 9am-5pm or before 12:00.");
    if (has_own ? count > 1 || (count == 1 &&
                                (disagree(&own.open, &others->open) || disagree(&own.close, &others->close)))
                : count < 0)
        warn_of_cell(
            &notation_of(input, column)->overruled, input, column,
            has_own ? "is ignored where tw_open or tw_close is given" : "is ignored where it is not a window",
            "Give each window in one place: as tw_open and tw_close, or in one cell such as 8:00-12:00.");
    count = has_own ? 1 : Max(count, 0);
    *windows = palloc(sizeof(Hours) * count);
    for (int i = 0; i < count; i++) {
        (*windows)[i] = hours_of(clock, input, has_own ? own : others[i]);
        if (!has_own)
            reject_reversed(input, column, (*windows)[i]);
    }
    return count;
}

Hours cell_hours(Clock *clock, const Input *input, int open_column)
{
    Hours *windows;
    int count = cell_windows(clock, input, open_column, &windows);
    if (count > 1)
        warn_of_cell(&notation_of(input, open_column + 2)->joined, input, open_column + 2,
                     "has several windows, but is taken from the first opening to the last close",
                     "To keep vehicles from working in between, give that time as a break.");
    return count > 0 ? (Hours){.open = windows[0].open, .close = windows[count - 1].close} : (Hours){0};
}

int cell_required_windows(Clock *clock, const Input *input, int open_column, Hours **windows)
{
    bool has_window = cell_is_given(input, open_column + 2);
    for (int column = open_column; column <= open_column + 1 && !has_window; column++)
        if (!cell_is_given(input, column))
            reject(ERRCODE_NULL_VALUE_NOT_ALLOWED,
                   origin_of(input, input_has(input, column) ? column : open_column + 2), "is NULL or empty",
                   NULL, "Give a time, or 'infinity' ('-infinity' to open) for no bound.");
    int count = cell_windows(clock, input, open_column, windows);
    if (count == 0)
        *windows = palloc0(sizeof(Hours));
    return Max(count, 1);
}
