/* Times without a date follow the wall clock. Their curve recurs daily, unless the clocks change during the
 * work. */
#include "pg/problem/speed_curves.h"

#include "miscadmin.h"

enum {
    OPEN_END = 14 * SECS_PER_DAY,      /* how long routes that need never end are taken to go on */
    LONGEST_SPAN = 400 * SECS_PER_DAY, /* in which changes of the clocks are followed */
};

typedef struct Change {
    SpeedChange speed; /* if it recurs, its time is that of the day */
    const TrafficRow *row;
} Change;

typedef struct CurveBuilder {
    Call *call;
    const Clock *clock;
    TimeWindow work;  /* the first start of any route, and the last end */
    TimeWindow span;  /* the same, but finite */
    bool counts_days; /* times under a header with a unit go beyond one day, and so do not recur */
    TimeWindow dated; /* the first and last of the times that do not recur */
    bool is_cut_short, has_endless_jam;
} CurveBuilder;

static void find_span(CurveBuilder *builder, const Problem *problem, double now)
{
    TimeWindow work = {INFINITY, -INFINITY};
    double last_opening = now;
    for (int32 i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        const double start = vehicle_start_window(problem, vehicle).open;
        work = (TimeWindow){smaller(work.open, start),
                            larger(work.close, vehicle_end_window(problem, vehicle).close)};
        last_opening = larger(last_opening, start);
    }
    for (int32 i = 0; i < problem->customer_count; i++) {
        const Customer *customer = &problem->customers[i];
        last_opening = larger(
            last_opening, larger(customer->release_time, customer->windows[customer->window_count - 1].open));
    }
    builder->work = work;
    builder->span = (TimeWindow){work.open, larger(work.open, smaller(work.close, last_opening + OPEN_END))};
}

static bool recurs(const CurveBuilder *builder, Moment moment)
{
    return is_daily(builder->clock, moment) && !(moment.kind == MOMENT_SECONDS && builder->counts_days);
}

static double time_of_day(double seconds)
{
    return seconds - floor(seconds / SECS_PER_DAY) * SECS_PER_DAY;
}

static int compare_changes(const void *first, const void *second)
{
    const Change *a = first;
    const Change *b = second;
    CHECK_FOR_INTERRUPTS();
    if (a->speed.time != b->speed.time)
        return a->speed.time < b->speed.time ? -1 : 1;
    return (a->row->row_number > b->row->row_number) - (a->row->row_number < b->row->row_number);
}

/* Of one class, in order and each time once. Returns their number. */
static int32 sort_changes(const CurveBuilder *builder, const TrafficRow *rows, int32 count,
                          SpeedChange *sorted)
{
    const bool are_daily = recurs(builder, rows->from);
    Change *changes = JOB_NEW(builder->call->job, Change, count);
    call_check(builder->call);
    for (int32 i = 0; i < count; i++) {
        CHECK_FOR_INTERRUPTS();
        const Moment from = rows[i].from;
        if (recurs(builder, from) != are_daily)
            reject(ERRCODE_DATATYPE_MISMATCH, traffic_origin(&rows[are_daily ? i : 0], "from_time"),
                   "does not recur",
                   psprintf("Row " INT64_FORMAT " of the same class recurs every day.",
                            rows[are_daily ? 0 : i].row_number),
                   "Give a class either times of day or timestamps.");
        const double time = are_daily ? time_of_day(wall_seconds(builder->clock, from))
                                      : clock_figure(builder->clock, from, -INFINITY);
        changes[i] = (Change){{time, rows[i].speed_factor}, &rows[i]};
    }
    qsort(changes, count, sizeof *changes, compare_changes);
    int32 kept = 0;
    for (int32 i = 0; i < count; i++) {
        const SpeedChange change = changes[i].speed;
        if (kept == 0 || change.time != sorted[kept - 1].time)
            sorted[kept++] = change;
        else if (change.speed != sorted[kept - 1].speed)
            reject(ERRCODE_UNIQUE_VIOLATION, traffic_origin(changes[i].row, "from_time"), "has two speeds",
                   psprintf("Its speed_factor is %g. Row " INT64_FORMAT
                            " gives %g for the same class and time.",
                            change.speed, changes[i - 1].row->row_number, sorted[kept - 1].speed),
                   "Give each traffic_class one row for each time.");
    }
    job_free(builder->call->job, changes);
    return kept;
}

/* What lies long before the work would only blunt the curve's sums, so its last speed begins a day before. */
static void lay_out_once(CurveBuilder *builder, SpeedChange *changes, int32 count, SpeedCurve *curve)
{
    builder->dated = (TimeWindow){smaller(builder->dated.open, changes[0].time),
                                  larger(builder->dated.close, changes[count - 1].time)};
    const double earliest = builder->span.open - SECS_PER_DAY;
    int32 first = 0;
    while (first + 1 < count && changes[first + 1].time <= earliest)
        first++;
    changes[first].time = larger(changes[first].time, earliest);
    speed_curve_init(curve, builder->call->job, changes + first, count - first, 0);
}

/* From one time to another, while the wall clock is `lead` ahead of the figures. */
static void append_days(Call *call, Rows *laid, const SpeedChange *day, int32 count, TimeWindow during,
                        double lead)
{
    double midnight = floor((during.open + lead) / SECS_PER_DAY) * SECS_PER_DAY - lead;
    int32 next = 0;
    while (next < count && midnight + day[next].time <= during.open)
        next++;
    *(SpeedChange *)rows_append(call, laid) =
        (SpeedChange){during.open, day[(next + count - 1) % count].speed};
    for (;; next++) {
        CHECK_FOR_INTERRUPTS();
        if (next == count) {
            next = 0;
            midnight += SECS_PER_DAY;
        }
        if (midnight + day[next].time >= during.close)
            return;
        *(SpeedChange *)rows_append(call, laid) = (SpeedChange){midnight + day[next].time, day[next].speed};
    }
}

/* Its cycle is a whole number of days on the wall clock, so that it is also right for a while beyond its
 * ends. */
static void lay_out_days(CurveBuilder *builder, const SpeedChange *day, int32 count, SpeedCurve *curve)
{
    const double first = builder->span.open;
    const double last = smaller(builder->span.close, first + LONGEST_SPAN);
    Rows laid = {.size = sizeof(SpeedChange)};
    WallClock wall = wall_clock_at(builder->clock, first);
    const double first_reading = first + wall.lead;
    double from = first;
    for (; wall.until < last; from = wall.until, wall = wall_clock_at(builder->clock, from))
        append_days(builder->call, &laid, day, count, (TimeWindow){from, wall.until}, wall.lead);
    const double end =
        first_reading + ceil((last + wall.lead - first_reading) / SECS_PER_DAY) * SECS_PER_DAY - wall.lead;
    append_days(builder->call, &laid, day, count, (TimeWindow){from, end}, wall.lead);
    builder->is_cut_short |= last < builder->span.close;
    speed_curve_init(curve, builder->call->job, laid.items, laid.count, end - first);
}

/* One that begins at midnight is plainly meant for the whole day. */
static void warn_of_endless_jam(CurveBuilder *builder, const TrafficRow *row, const SpeedChange *day,
                                int32 count)
{
    bool is_endless = !builder->has_endless_jam && day->speed != 1 && day->time != 0;
    for (int32 i = 1; i < count; i++)
        is_endless &= day[i].speed == day->speed;
    if (!is_endless)
        return;
    builder->has_endless_jam = true;
    ereport(
        WARNING, errmsg("traffic.speed_factor holds all day for row " INT64_FORMAT, row->row_number),
        errdetail("It is %g, and no other row of its class ends it.", day->speed),
        errhint(
            "End a jam with a row whose speed_factor is 1. For the whole day, give the from_time 00:00."));
}

static void build_curve(CurveBuilder *builder, const TrafficRow *rows, int32 row_count, SpeedCurve *curve)
{
    Job *job = builder->call->job;
    SpeedChange *changes = JOB_NEW(job, SpeedChange, row_count);
    call_check(builder->call);
    const int32 count = sort_changes(builder, rows, row_count, changes);
    if (recurs(builder, rows->from)) {
        warn_of_endless_jam(builder, rows, changes, count);
        const WallClock wall = rows->from.kind == MOMENT_UTC_TIME
                                   ? wall_clock_at_greenwich(builder->clock)
                                   : wall_clock_at(builder->clock, builder->span.open);
        if (wall.until < builder->span.close) {
            lay_out_days(builder, changes, count, curve);
        } else {
            for (int32 i = 0; i < count; i++)
                changes[i].time -= wall.lead;
            speed_curve_init(curve, job, changes, count, SECS_PER_DAY);
        }
    } else {
        lay_out_once(builder, changes, count, curve);
    }
    job_free(job, changes);
}

static void warn_of_span(const CurveBuilder *builder)
{
    const Clock *clock = builder->clock;
    const TimeWindow dated = builder->dated;
    const char *hint = clock->tells_time ? "Check the dates, or give times of day, which recur."
                                         : "Give it in the same unit as the windows.";
    if (isfinite(dated.open) && dated.open >= builder->work.close)
        ereport(WARNING, errmsg("traffic.from_time begins only after every route has ended"),
                errdetail("The first is %s, and routes end by %s.", clock_text(clock, dated.open),
                          clock_text(clock, builder->work.close)),
                errhint("%s", hint));
    else if (dated.open < dated.close && dated.close < builder->work.open)
        ereport(WARNING,
                errmsg("traffic.from_time ends before any route starts, so the last speed holds throughout"),
                errdetail("The last is %s, and routes start from %s.", clock_text(clock, dated.close),
                          clock_text(clock, builder->work.open)),
                errhint("%s", hint));
    if (builder->is_cut_short)
        ereport(WARNING,
                errmsg("traffic follows changes of the clocks only until %s",
                       clock_text(clock, builder->span.open + LONGEST_SPAN)),
                errhint("Plan a shorter span, or give from_time as timestamps."));
}

SpeedCurve *build_speed_curves(Call *call, const TrafficTable *table, const Clock *clock,
                               const Problem *problem, double now)
{
    if (!table || table->rows.count == 0 || problem->vehicle_count == 0)
        return NULL;
    const TrafficRow *rows = table->rows.items;
    CurveBuilder builder = {call, clock, .dated = {INFINITY, -INFINITY}};
    find_span(&builder, problem, now);
    for (int32 i = 0; i < table->rows.count; i++)
        builder.counts_days |= rows[i].from.kind == MOMENT_SECONDS &&
                               (rows[i].from.figure < 0 || rows[i].from.figure > SECS_PER_DAY);
    SpeedCurve *curves = CALL_NEW(call, SpeedCurve, 1 + MAX_CLASSES);
    SpeedCurve flat;
    speed_curve_init(&flat, call->job, NULL, 0, 0);
    for (int32 i = 0; i <= MAX_CLASSES; i++) {
        call_check(call);
        const int32 count =
            i <= table->classes.listed.count ? table->first_rows[i + 1] - table->first_rows[i] : 0;
        if (count > 0)
            build_curve(&builder, rows + table->first_rows[i], count, &curves[i]);
        else
            curves[i] = flat;
    }
    call_check(call);
    warn_of_span(&builder);
    return curves;
}
