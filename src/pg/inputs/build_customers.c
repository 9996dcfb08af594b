/* The problem's customers: their windows, ranks and vehicles. */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/problem/stated.h"
#include "pg/values/key_search.h"

/* Also orders figures, by their first double. */
static int compare_openings(const void *first, const void *second)
{
    CHECK_FOR_INTERRUPTS();
    double a = *(const double *)first;
    double b = *(const double *)second;
    return (a > b) - (a < b);
}

/* `next_row` is the first of the time_windows rows that no customer has taken yet. */
static void build_windows(StatedProblem *stated, const Site *site, Customer *customer, int32 *next_row)
{
    const WindowRow *rows = stated->windows.items;
    int32 end = *next_row;
    while (end < stated->windows.count && key_compare(rows[end].customer, site->id) == 0)
        end++;
    TimeWindow *windows = CALL_NEW(stated->call, TimeWindow, end - *next_row + 1);
    int32 count = 0;
    for (; *next_row < end; ++*next_row) {
        CHECK_FOR_INTERRUPTS();
        windows[count++] =
            clock_window(&stated->clock, rows[*next_row].hours, "time_windows", "customer_id", site->id);
    }
    if (count == 0 || site->hours.open.kind != MOMENT_MISSING || site->hours.close.kind != MOMENT_MISSING)
        windows[count++] = clock_window(&stated->clock, site->hours, "customers", "id", site->id);

    qsort(windows, count, sizeof *windows, compare_openings);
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

static void build_ranks(StatedProblem *stated, Customer *customers)
{
    const CustomerRow *rows = stated->customers.items;
    int32 count = stated->customers.count;
    double *levels = CALL_NEW(stated->call, double, count);
    int32 distinct = 0;
    for (int32 i = 0; i < count; i++)
        levels[i] = -given_or(rows[i].priority, 0);
    qsort(levels, count, sizeof *levels, compare_openings);
    for (int32 i = 0; i < count; i++)
        if (i == 0 || levels[i] != levels[distinct - 1])
            levels[distinct++] = levels[i];
    for (int32 i = 0; i < count; i++) {
        double level = -given_or(rows[i].priority, 0);
        customers[i].rank =
            (int32)((double *)bsearch(&level, levels, distinct, sizeof level, compare_openings) - levels);
    }
    stated->problem.rank_count = distinct;
}

static int32 own_vehicle(const StatedProblem *stated, const CustomerRow *row)
{
    int32 vehicle = row->vehicle.kind == KEY_MISSING ? NONE : find_key(&stated->vehicles, row->vehicle);
    if (vehicle == NONE && row->vehicle.kind != KEY_MISSING)
        reject(ERRCODE_FOREIGN_KEY_VIOLATION, origin_by_id("customers", "vehicle_id", row->site.id),
               "names an unknown vehicle", psprintf("No row of vehicles has id %s.", key_label(row->vehicle)),
               "Leave it NULL to let any vehicle serve the customer.");
    return vehicle;
}

void build_customers(StatedProblem *stated)
{
    Customer *customers = CALL_NEW(stated->call, Customer, stated->customers.count);
    int32 next_window = 0;
    for (int32 i = 0; i < stated->customers.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const CustomerRow *row = (CustomerRow *)stated->customers.items + i;
        Customer *customer = &customers[i];
        customer->demand = build_amounts(stated, row->demand, 0, "customers", "demand", row->site.id);
        customer->pickup = build_amounts(stated, row->pickup, 0, "customers", "pickup", row->site.id);
        customer->skills = build_skills(stated, row->skills);
        customer->service_time = row->site.service_time;
        customer->release_time = clock_point(&stated->clock, row->release_time, -INFINITY);
        customer->prize = given_or(row->prize, 0);
        customer->optional = !isnan(row->prize);
        customer->vehicle = own_vehicle(stated, row);
        build_windows(stated, &row->site, customer, &next_window);
    }
    build_ranks(stated, customers);
    stated->problem.customers = customers;
    stated->problem.customer_count = stated->customers.count;
}
