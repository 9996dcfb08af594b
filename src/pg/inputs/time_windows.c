/* Windows that overlap become one. */
#include "pg/inputs/time_windows.h"

#include "miscadmin.h"

#include "pg/cells/key.h"
#include "pg/cells/window.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"

enum { MAX_WINDOW_ROWS = 10000000 };
enum { CUSTOMER_ID, TW_OPEN };

static const Column WINDOWS[] = {
    {"customer_id", COLUMN_REQUIRED | COLUMN_LABEL, "id customer", "customer_key"},
    WINDOW_COLUMNS(COLUMN_REQUIRED,
                   "delivery_window service_window time_slot delivery_slot slot opening_hours", ""),
    {0}};

typedef struct WindowReader {
    WindowTable table;
    Clock *clock;
    const Rows *customers;
} WindowReader;

/* Windows of other customers are passed over, so that one table can serve every region and day. */
static void read_window(Input *input)
{
    WindowReader *reader = input->state;
    Key id = cell_required_key(input, CUSTOMER_ID);
    int32 customer = find_key(reader->customers, id);
    if (customer == NONE) {
        if (reader->table.first_stray.kind == KEY_MISSING)
            reader->table.first_stray = key_keep(input->call, id);
        return;
    }
    Hours *windows;
    for (int i = 0, count = cell_required_windows(reader->clock, input, TW_OPEN, &windows); i < count; i++)
        *(WindowRow *)add_row(input) = (WindowRow){key_at(reader->customers, customer), windows[i]};
}

WindowTable read_time_windows(Call *call, const char *source, Clock *clock, const Rows *customers,
                              Rows own_windows)
{
    static const SheetKind KIND = SHEET_TIME_WINDOWS;
    static const KeyedInput INPUT = {"time_windows",
                                     WINDOWS,
                                     .row = read_window,
                                     .row_size = sizeof(WindowRow),
                                     .most_rows = MAX_WINDOW_ROWS,
                                     .kind = &KIND};
    WindowReader reader = {{.rows = own_windows}, clock, customers};
    read_rows(call, &INPUT, source, &reader.table.rows, &reader);
    return reader.table;
}

static int compare_windows(const void *first, const void *second)
{
    const TimeWindow *a = first;
    const TimeWindow *b = second;
    return a->open != b->open ? compare_figures(&a->open, &b->open) : compare_figures(&a->close, &b->close);
}

TimeWindow *stated_windows(Call *call, const WindowTable *table, int32 *next_row, const Clock *clock,
                           const Site *site, int32 *distinct)
{
    const WindowRow *rows = table->rows.items;
    int32 end = *next_row;
    while (end < table->rows.count && key_compare(rows[end].customer, site->id) == 0)
        end++;
    TimeWindow *windows = CALL_NEW(call, TimeWindow, end - *next_row + 1);
    int32 count = 0;
    for (; *next_row < end; ++*next_row) {
        CHECK_FOR_INTERRUPTS();
        windows[count++] =
            opening_window(clock, rows[*next_row].hours, "time_windows", "customer_id", site->id);
    }
    if (count == 0 || site->hours.open.kind != MOMENT_MISSING || site->hours.close.kind != MOMENT_MISSING)
        windows[count++] = opening_window(clock, site->hours, "customers", "id", site->id);

    qsort(windows, count, sizeof *windows, compare_windows);
    *distinct = 1;
    for (int32 i = 1; i < count; i++)
        if (compare_windows(&windows[i], &windows[*distinct - 1]) != 0)
            windows[(*distinct)++] = windows[i];
    return windows;
}

void build_windows(Call *call, const WindowTable *table, int32 *next_row, const Clock *clock,
                   const Site *site, Customer *customer)
{
    int32 count;
    TimeWindow *windows = stated_windows(call, table, next_row, clock, site, &count);
    int32 last = 0;
    for (int32 i = 1; i < count; i++) {
        if (windows[i].open <= windows[last].close)
            windows[last].close = larger(windows[last].close, windows[i].close);
        else
            windows[++last] = windows[i];
    }
    if (last >= MAX_WINDOWS)
        reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED,
               (Origin){"time_windows", "customer_id", psprintf("customer_id %s", key_label(site->id))},
               psprintf("has more than %d separate windows", MAX_WINDOWS), NULL,
               "Keep only the windows of the days that are planned.");
    customer->windows = windows;
    customer->window_count = last + 1;
}

void warn_of_stray_windows(const WindowTable *table)
{
    if (table->first_stray.kind != KEY_MISSING)
        ereport(WARNING, errmsg("time_windows has rows for unknown customers"),
                errdetail("The first has customer_id %s.", key_label(table->first_stray)),
                errhint("They are passed over. Select only the windows of this call's customers."));
}
