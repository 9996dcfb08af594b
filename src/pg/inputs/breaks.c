/* A vehicle takes the breaks that name it, and those that name none. */
#include "pg/inputs/breaks.h"

#include "miscadmin.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/cells/notation.h"
#include "pg/cells/window.h"
#include "pg/tables/read.h"
#include "pg/tables/watch.h"
#include "pg/values/key_search.h"

enum { MAX_BREAK_ROWS = 100000 * (MAX_BREAKS + MAX_RESTS) }; /* enough for the largest fleet */
enum { VEHICLE_ID, MAX_WORK, TW_OPEN, TW_CLOSE, TIME_WINDOW, DURATION };

static const double BRIEF_BREAK = 120; /* more than is usual in minutes, and less than in seconds */

static const double MOST_REST_FOR_WORK = 2; /* a night's rest may be longer than the day's work */

static const Column BREAKS[] = {
    {"vehicle_id", 0, "vehicle vehicle_key", NULL},
    {"max_work", COLUMN_DURATION | COLUMN_OR_WINDOW,
     "max_work* max_driving* max_drive* after_work work_limit driving_limit break_after every", NULL},
    WINDOW_COLUMNS(COLUMN_REQUIRED, "break_window", ""),
    {"duration", COLUMN_REQUIRED | COLUMN_DURATION,
     "length service_time service break_duration break_length break() ()", NULL},
    {0}};

typedef struct BreakReader {
    BreakTable table;
    Clock *clock;
    const Rows *vehicles;
} BreakReader;

static void begin_breaks(Input *input)
{
    input->notation->times.follows_shifts = true;
}

static bool has_window(const Input *input)
{
    return cell_is_given(input, TW_OPEN) || cell_is_given(input, TW_CLOSE) ||
           cell_is_given(input, TIME_WINDOW);
}

static Hours read_break_window(const Input *input)
{
    BreakReader *reader = input->state;
    Hours *windows;
    if (input_has(input, MAX_WORK) && !has_window(input))
        reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_of(input, MAX_WORK), "is NULL or empty", NULL,
               "Give each break a window or a max_work.");
    if (cell_required_windows(reader->clock, input, TW_OPEN, &windows) > 1)
        reject_unreadable(input, TIME_WINDOW, "one window", "Give each break a row of its own.");
    return *windows;
}

static double read_max_work(const Input *input)
{
    BreakReader *reader = input->state;
    double max_work =
        cell_working_time(reader->clock, input, MAX_WORK, ALLOW_NOTHING, &reader->table.max_work);
    if (!isnan(max_work) && has_window(input))
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, MAX_WORK), "is given beside a window", NULL,
               "A break is due at a time or after so much work. For both rules, give two rows.");
    if (max_work == 0)
        reject(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE, origin_of(input, MAX_WORK), "is 0", NULL,
               "Give the work after which the break is due, or NULL for a break with a window.");
    return max_work;
}

static void read_break(Input *input)
{
    BreakReader *reader = input->state;
    BreakRow *row = add_row(input);
    row->vehicle = unless_none(reader->vehicles, cell_kept_key(input, VEHICLE_ID));
    row->max_work = read_max_work(input);
    if (isnan(row->max_work))
        row->hours = read_break_window(input);
    bool has_unit = false;
    row->duration = cell_duration(input, DURATION, ALLOW_NOTHING, &has_unit);
    reader->clock->has_units |= has_unit;
    if (!has_unit && row->duration > 0 && row->duration <= BRIEF_BREAK)
        note_doubt(&reader->table.brief, input, DURATION);
    if (row->duration > MOST_REST_FOR_WORK * row->max_work)
        note_doubt(&reader->table.swapped, input, DURATION);
    row->row_number = input->row_number;
    if (isnan(row->duration))
        reject_not_given(input, DURATION);
    if (row->vehicle.kind == KEY_MISSING)
        return;
    int32 vehicle = find_key(reader->vehicles, row->vehicle);
    if (vehicle == NONE)
        reject(ERRCODE_FOREIGN_KEY_VIOLATION, origin_of(input, VEHICLE_ID), "names an unknown vehicle",
               psprintf("No row of vehicles has id %s.", key_label(row->vehicle)),
               "Leave it NULL for a break that every vehicle takes.");
    row->vehicle = key_at(reader->vehicles, vehicle);
}

BreakTable read_breaks(Call *call, const char *source, Clock *clock, const Rows *vehicles)
{
    static const SheetKind KIND = SHEET_BREAKS;
    static const KeyedInput INPUT = {"breaks",
                                     BREAKS,
                                     begin_breaks,
                                     .row = read_break,
                                     .row_size = sizeof(BreakRow),
                                     .most_rows = MAX_BREAK_ROWS,
                                     .kind = &KIND};
    BreakReader reader = {.clock = clock, .vehicles = vehicles};
    Input input = read_rows(call, &INPUT, source, &reader.table.rows, &reader);
    warn_of_vehicle_ids(input.watch, vehicles);
    return reader.table;
}

static int compare_breaks(const void *first, const void *second)
{
    const Break *a = first;
    const Break *b = second;
    const double differences[] = {a->window.close - b->window.close, a->window.open - b->window.open,
                                  a->duration - b->duration};
    for (size_t i = 0; i < lengthof(differences); i++)
        if (differences[i] < 0 || differences[i] > 0)
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

static int compare_rests(const void *first, const void *second)
{
    const Rest *a = first;
    const Rest *b = second;
    int order = compare_figures(&a->duration, &b->duration);
    return order != 0 ? order : compare_figures(&a->max_work, &b->max_work);
}

BreakRows breaks_of(const BreakTable *table, Key vehicle)
{
    const BreakRow *rows = table->rows.items;
    int32 first = find_key(&table->rows, vehicle);
    if (first == NONE)
        return (BreakRows){0};
    while (first > 0 && key_compare(rows[first - 1].vehicle, vehicle) == 0)
        first--;
    int32 end = first;
    while (end < table->rows.count && key_compare(rows[end].vehicle, vehicle) == 0)
        end++;
    return (BreakRows){rows + first, end - first};
}

/* Of one vehicle. */
typedef struct BreakList {
    Break breaks[MAX_BREAKS];
    Rest rests[MAX_RESTS];
    int32 break_count, rest_count;
} BreakList;

static void add_breaks(const BreakTable *table, const Clock *clock, Key vehicle, BreakList *list)
{
    BreakRows own = breaks_of(table, vehicle);
    const BreakRow *rows = own.items;
    for (int32 at = 0; at < own.count; at++) {
        Key number = {KEY_INTEGER, .number = rows[at].row_number};
        bool is_rest = !isnan(rows[at].max_work);
        if (is_rest && list->rest_count == MAX_RESTS)
            reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED,
                   (Origin){"breaks", "max_work", psprintf("row %s", key_text(number))},
                   psprintf("gives a vehicle more than %d such breaks", MAX_RESTS), NULL,
                   "A break with max_work recurs, so one row does for each rule.");
        if (!is_rest && list->break_count == MAX_BREAKS)
            reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED,
                   (Origin){"breaks", "vehicle_id", psprintf("row %s", key_text(number))},
                   psprintf("gives a vehicle more than %d breaks", MAX_BREAKS), NULL,
                   "Keep only the breaks of the days that are planned.");
        if (is_rest)
            list->rests[list->rest_count++] = (Rest){rows[at].max_work, rows[at].duration};
        else
            list->breaks[list->break_count++] =
                (Break){clock_window(clock, rows[at].hours, "breaks", "row", number), rows[at].duration};
    }
}

void build_breaks(Call *call, const BreakTable *table, const Clock *clock, Key id, Vehicle *vehicle)
{
    BreakList list = {0};
    add_breaks(table, clock, (Key){.kind = KEY_MISSING}, &list);
    if (id.kind != KEY_MISSING)
        add_breaks(table, clock, id, &list);
    qsort(list.breaks, list.break_count, sizeof(Break), compare_breaks);
    qsort(list.rests, list.rest_count, sizeof(Rest), compare_rests);
    vehicle->break_count = list.break_count;
    vehicle->rest_count = list.rest_count;
    vehicle->breaks =
        memcpy(CALL_NEW(call, Break, list.break_count), list.breaks, sizeof(Break) * list.break_count);
    vehicle->rests =
        memcpy(CALL_NEW(call, Rest, list.rest_count), list.rests, sizeof(Rest) * list.rest_count);
}

void warn_of_early_breaks(const BreakTable *table, const Clock *clock, const Rows *vehicles,
                          const Problem *problem)
{
    double first_start = INFINITY;
    for (int32 i = 0; i < problem->vehicle_count; i++)
        first_start = smaller(first_start, vehicle_start_window(problem, &problem->vehicles[i]).open);
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const BreakRow *row = row_at(&table->rows, i);
        const double start =
            row->vehicle.kind == KEY_MISSING
                ? first_start
                : vehicle_start_window(problem, &problem->vehicles[find_key(vehicles, row->vehicle)]).open;
        if (isinf(start))
            return;
        const Key number = {KEY_INTEGER, .number = row->row_number};
        const double close = clock_window(clock, row->hours, "breaks", "row", number).close;
        if (exceeds(start, close)) {
            ereport(WARNING, errmsg("a break is never taken, for row %s", key_text(number)),
                    errdetail("Its window closes at %s, and work begins at %s.", clock_text(clock, close),
                              clock_text(clock, start)),
                    errhint("A break's window is a time of day, not the time since the route began."));
            return;
        }
    }
}

void warn_of_swapped_breaks(const BreakTable *table, bool is_in_seconds)
{
    if (is_in_seconds && table->max_work.hours.count + table->max_work.minutes.count > 0)
        return; /* the warning of its unit is more to the point */
    warn_of_doubt(&table->swapped, "is more than twice max_work: are the two swapped?",
                  "Give the length of the break as duration, and the work before it as max_work.");
}

void warn_of_break_durations(const BreakTable *table)
{
    warn_of_unit(&table->brief, "minutes", "seconds", "duration (min)");
    warn_of_working_time(&table->max_work, "max_work");
}
