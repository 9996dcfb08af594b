/* JSON has no types for times, so it is a number or text. */
#include "pg/inputs/now.h"

#include "utils/datetime.h"

#include "formats/typed/window.h"

static const double FARTHEST_SPAN = 1e10; /* seconds, so that a timestamp can hold it */

static _Noreturn void reject_text(const char *text)
{
    reject_argument(
        "options.now", psprintf("is not a time: %s", quoted_text(text)),
        "Give one such as \"12:00\" or \"2027-03-04 12:00\", or a number if the windows are numbers.");
}

static Moment stamp_moment(TypedTimestamp stamp)
{
    Timestamp wall =
        wall_timestamp(date2j(stamp.year, stamp.month, stamp.day) - POSTGRES_EPOCH_JDATE, stamp.seconds);
    return (Moment){.kind = MOMENT_INSTANT,
                    .instant = stamp.has_zone ? wall - stamp.zone * USECS_PER_SEC : in_own_zone(wall)};
}

static Moment moment_of_text(Clock *clock, const char *text)
{
    TypedTime typed;
    TypedTimestamp zoned;
    if (!read_time(text, &typed)) {
        if (read_timestamp(psprintf("2000-01-01 %s", text), &zoned) == READ_NOTHING || !zoned.has_zone)
            reject_text(text);
        clock->has_zoned = true;
        return (Moment){.kind = MOMENT_UTC_TIME, .figure = zoned.seconds - zoned.zone};
    }
    if (typed.form == TIME_NONE || (typed.form == TIME_STAMP && typed.reading == READ_AMBIGUOUS) ||
        fabs(typed.seconds) > FARTHEST_SPAN)
        reject_text(text);
    if (typed.form == TIME_STAMP) {
        clock->has_zoned |= typed.stamp.has_zone;
        return stamp_moment(typed.stamp);
    }
    if (typed.form == TIME_CLOCK || typed.form == TIME_SPAN)
        return (Moment){.kind = typed.form == TIME_CLOCK ? MOMENT_TIME : MOMENT_INTERVAL,
                        .figure = typed.seconds};
    return (Moment){typed.form == TIME_NUMBER ? MOMENT_NUMBER : MOMENT_EITHER, (int32)typed.seconds,
                    .figure = typed.number};
}

static _Noreturn void reject_form(bool is_number, const Origin *other)
{
    ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
            errmsg("options.now is %s",
                   is_number ? "a plain number among clock times" : "a clock time among plain numbers"),
            other->input ? errdetail("%s.%s is %s for %s.", other->input, other->column,
                                     is_number ? "a clock time" : "a plain number", other->row)
                         : 0,
            errhint("Give it in the same form as the windows."));
}

Moment read_now(Clock *clock, CellValue value)
{
    const char *text = typed_text(value);
    Moment now = is_number_type(value.type) ? (Moment){.kind = MOMENT_NUMBER, .figure = strtod(text, NULL)}
                                            : moment_of_text(clock, text);
    if (now.kind == MOMENT_NUMBER || now.kind == MOMENT_EITHER) {
        if (!(fabs(now.figure) <= MAX_FIGURE))
            reject_argument("options.now", "is out of range", "Give a number from -1e15 to 1e15.");
        return now;
    }
    if (clock->first_number.input)
        reject_form(false, &clock->first_number);
    if (!clock->first_time.input)
        clock->first_time = (Origin){"options", "now", "the call"};
    if (now.kind == MOMENT_INSTANT && !clock->has_instant) {
        clock->has_instant = true;
        clock->earliest = now.instant;
    }
    return now;
}

double now_figure(const Clock *clock, Moment now)
{
    if (now.kind == MOMENT_NUMBER && clock->tells_time)
        reject_form(true, &clock->first_time);
    return clock_point(clock, now, -INFINITY);
}
