/* People overwrite one spelling of a time, and leave the other as it was planned. */
#include "pg/inputs/plan_times.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "pg/cells/cell.h"
#include "pg/cells/geometry.h"
#include "pg/cells/time.h"
#include "pg/values/postgis.h"

enum {
    WAIT = SPELLING_COUNT * ROW_TIME_COUNT,
    LEG_DISTANCE,
    LEG_DURATION,
    LOAD,
    COST,
    GEOM,
    LEG_GEOM,
    DETAILS,
    REASON
};
enum { PLAIN_FIGURE = ALLOW_NO_THOUSANDS };

static const Column COLUMNS[] = {PLAN_TIME_COLUMNS};

const char *time_column(RowTime time, TimeSpelling spelling)
{
    return COLUMNS[spelling * ROW_TIME_COUNT + time].name;
}

void require_times(const Input *input, int first)
{
    if (!input_has(input, first + ROW_START) && !input_has(input, first + ROW_TIME_COUNT + ROW_START))
        reject_missing_column(
            input, "column service_start or service_start_at",
            "options.now needs to know which stops have begun. The rows of cvrptw_solve fit as "
            "they are.");
}

/* The plan has no say in whether the call has clock times. */
static Moment cell_time(const Input *input, int column)
{
    CellValue value = cell_value(input, column);
    if (is_text_type(value.type)) {
        const char *text = typed_text(value);
        char *end;
        double number = strtod(text, &end);
        if (*text && !*end)
            return (Moment){.kind = MOMENT_NUMBER,
                            .figure = checked_figure(input, column, number, ALLOW_NEGATIVE)};
    }
    if (is_number_type(value.type))
        return (Moment){.kind = MOMENT_NUMBER, .figure = value_figure(input, column, value, ALLOW_NEGATIVE)};
    Bound bound = cell_bound(input, column);
    /* With these the clock keeps no origins. */
    Clock scratch = {
        .first_number.input = "", .first_time.input = "", .numbers.count = 1, .like_clock.count = 1};
    return bound_moment(&scratch, input, &bound, false);
}

static void *kept_copy(Call *call, Datum value)
{
    const struct varlena *whole = PG_DETOAST_DATUM(value);
    return memcpy(call_alloc(call, 1, VARSIZE(whole)), whole, VARSIZE(whole));
}

static struct varlena *cell_geometry(const Input *input, int column)
{
    Datum value;
    Oid type = input->bindings[column].type;
    if (!cell_datum(input, column, &value) || !is_spatial_type(input->call, type) ||
        is_geography_type(input->call, type))
        return NULL;
    return kept_copy(input->call, value);
}

static Location cell_point(const Input *input, int column)
{
    Shape shape;
    if (!cell_shape(input, column, &shape))
        return (Location){.known = false};
    return (Location){world_line(input, column, (Line){shape.points, 1}, shape.srid).points[0],
                      shape.points[0], shape.srid, true};
}

static void blame_details(void *unused)
{
    errcontext("column details");
}

/* The server's parser raises its own errors. */
static CellValue parsed_details(const char *text)
{
    ErrorContextCallback context = {.previous = error_context_stack, .callback = blame_details};
    error_context_stack = &context;
    const CellValue value = {DirectFunctionCall1(jsonb_in, CStringGetDatum(text)), JSONBOID};
    error_context_stack = context.previous;
    return value;
}

static Jsonb *cell_details(const Input *input, int column)
{
    CellValue value = cell_value(input, column);
    if ((is_text_type(value.type) || value.type == JSONOID) && *typed_text(value) == '{')
        value = parsed_details(cell_text(input, column));
    return value.type == JSONBOID && JB_ROOT_IS_OBJECT(DatumGetJsonbP(value.datum))
               ? kept_copy(input->call, value.datum)
               : NULL;
}

RowTimes *read_row_dating(const Input *input, int first)
{
    RowTimes *row = CALL_NEW(input->call, RowTimes, 1);
    for (int i = 0; i < WAIT; i++) {
        const Oid type = cell_value(input, first + i).type;
        if (type == FLOAT8OID || type == TIMESTAMPTZOID)
            row->moments[i / ROW_TIME_COUNT][i % ROW_TIME_COUNT] = cell_time(input, first + i);
    }
    return row;
}

Jsonb *read_row_details(const Input *input, int first)
{
    return cell_details(input, first + DETAILS);
}

RowTimes *read_row_times(const Input *input, int first, bool needs_location)
{
    RowTimes *row = CALL_NEW(input->call, RowTimes, 1);
    for (int i = 0; i < WAIT; i++)
        row->moments[i / ROW_TIME_COUNT][i % ROW_TIME_COUNT] = cell_time(input, first + i);
    row->wait = cell_figure(input, first + WAIT, PLAIN_FIGURE | ALLOW_NEGATIVE);
    row->cost = cell_figure(input, first + COST, PLAIN_FIGURE | ALLOW_NEGATIVE);
    row->leg = (Leg){cell_figure(input, first + LEG_DISTANCE, PLAIN_FIGURE),
                     cell_figure(input, first + LEG_DURATION, PLAIN_FIGURE)};
    row->load = cell_one_amounts(input, first + LOAD, PLAIN_FIGURE);
    row->geom = cell_geometry(input, first + GEOM);
    row->leg_geom = cell_geometry(input, first + LEG_GEOM);
    row->location = needs_location ? cell_point(input, first + GEOM) : (Location){.known = false};
    row->details = cell_details(input, first + DETAILS);
    row->has_details = input_has(input, first + DETAILS);
    return row;
}

bool is_stranded_row(const Input *input, int first)
{
    const char *reason = cell_text(input, first + REASON);
    return reason && pg_strcasecmp(reason, "stranded") == 0;
}

void note_filled(FilledTimes *filled, const RowTimes *row)
{
    for (int spelling = 0; spelling < SPELLING_COUNT; spelling++)
        for (int time = 0; time < ROW_TIME_COUNT; time++)
            filled->any[spelling][time] |= row->moments[spelling][time].kind != MOMENT_MISSING;
}

/* An instant that we have rounded counts as early as it may have been, so that a tight plan stays on time. */
static double figure_of(const Clock *clock, const RowTimes *row, TimeSpelling spelling, RowTime time)
{
    Moment moment = row ? row->moments[spelling][time] : (Moment){.kind = MOMENT_MISSING};
    const double rounding = moment.kind == MOMENT_INSTANT && moment.instant % 1000 != 0 ? 0.4999e-6 : 0;
    return moment.kind == MOMENT_NUMBER || clock->is_dated ? clock_point(clock, moment, NAN) - rounding : NAN;
}

static double arrival_of(const Clock *clock, const RowTimes *row, TimeSpelling spelling)
{
    return given_or(figure_of(clock, row, spelling, ROW_ARRIVAL),
                    figure_of(clock, row, !spelling, ROW_ARRIVAL));
}

/* As far as a timestamp can tell. */
static bool agree(double a, double b)
{
    return fabs(a - b) <= 2e-6 + tolerance_at(a);
}

/* NULL counts as overwritten too. If the plan does not show which is, it is the later: delays are usual. */
static TimeSpelling overwritten(const double *given, const double *planned, const bool *is_filled)
{
    if (agree(given[AS_NUMBER], given[AS_INSTANT]) || !is_filled[AS_INSTANT] || !is_filled[AS_NUMBER])
        return is_filled[AS_NUMBER] ? AS_NUMBER : AS_INSTANT;
    bool number_stands = agree(given[AS_NUMBER], planned[AS_NUMBER]);
    if (number_stands != agree(given[AS_INSTANT], planned[AS_INSTANT]))
        return number_stands ? AS_INSTANT : AS_NUMBER;
    return isnan(given[AS_NUMBER]) || given[AS_INSTANT] > given[AS_NUMBER] ? AS_INSTANT : AS_NUMBER;
}

static TimeSpelling settle_time(const Clock *clock, const FilledTimes *filled, RowTimes *row, RowTime time,
                                const double *planned)
{
    const double given[] = {figure_of(clock, row, AS_NUMBER, time), figure_of(clock, row, AS_INSTANT, time)};
    const bool is_filled[] = {filled->any[AS_NUMBER][time], filled->any[AS_INSTANT][time] && clock->is_dated};
    TimeSpelling spelling = overwritten(given, planned, is_filled);
    row->times[time] = given[spelling];
    return spelling;
}

const char *settle_times(const Clock *clock, const FilledTimes *filled, RowTimes *row, const RowTimes *next)
{
    double starts[SPELLING_COUNT];
    double departures[SPELLING_COUNT];
    for (TimeSpelling spelling = 0; spelling < SPELLING_COUNT; spelling++) {
        starts[spelling] = arrival_of(clock, row, spelling) + row->wait;
        departures[spelling] = next ? arrival_of(clock, next, spelling) - next->leg.duration : NAN;
    }
    row->start_spelling = settle_time(clock, filled, row, ROW_START, starts);
    row->departure_spelling = settle_time(clock, filled, row, ROW_DEPARTURE, departures);
    row->times[ROW_ARRIVAL] = arrival_of(clock, row, row->start_spelling);
    if (agree(row->times[ROW_ARRIVAL], arrival_of(clock, row, AS_NUMBER)))
        row->times[ROW_ARRIVAL] = arrival_of(clock, row, AS_NUMBER);
    double planned = row->times[ROW_ARRIVAL] + row->wait;
    row->planned_start =
        isnan(planned) || agree(planned, row->times[ROW_START]) ? row->times[ROW_START] : planned;
    for (TimeSpelling spelling = 0; spelling < SPELLING_COUNT; spelling++)
        for (RowTime time = ROW_START; time < ROW_TIME_COUNT; time++)
            if (row->moments[spelling][time].kind != MOMENT_MISSING &&
                isnan(figure_of(clock, row, spelling, time)) &&
                (spelling == AS_NUMBER || !filled->any[AS_NUMBER][time]))
                return time_column(time, spelling);
    return NULL;
}

JsonbValue *given_detail(Jsonb *details, const char *key)
{
    return details ? getKeyJsonValueFromContainer(&details->root, key, (int)strlen(key), NULL) : NULL;
}

double row_detail(const RowTimes *row, const char *key)
{
    const JsonbValue *value = row ? given_detail(row->details, key) : NULL;
    if (value && value->type == jbvBool)
        return value->val.boolean;
    if (!value || value->type != jbvNumeric)
        return NAN;
    return DatumGetFloat8(
        DirectFunctionCall1(numeric_float8_no_overflow, NumericGetDatum(value->val.numeric)));
}
