/* Its times are read as the windows' are, and must have the same form. */
#include "pg/inputs/traffic.h"

#include "miscadmin.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/cells/window.h"
#include "pg/tables/read.h"

enum { MAX_TRAFFIC_ROWS = 1000000 };

enum { FROM_TIME, SPEED_FACTOR, TRAFFIC_CLASS };

static const Column TRAFFIC[] = {
    {"from_time", COLUMN_REQUIRED | COLUMN_TIME, "from time start start_time time_from hour tw_open", NULL},
    SPEED_FACTOR_COLUMN(COLUMN_REQUIRED, "factor speed"),
    TRAFFIC_CLASS_COLUMN(0, "class road_class road_type category"),
    {0}};

typedef struct TrafficReader {
    TrafficTable *table;
    Clock *clock;
    Doubt huge_factor;
} TrafficReader;

static void read_change(Input *input)
{
    TrafficReader *reader = input->state;
    for (int column = FROM_TIME; column <= SPEED_FACTOR; column++)
        if (!cell_is_given(input, column))
            reject_not_given(input, column);
    TrafficRow *row = add_row(input);
    row->class_name = cell_kept_key(input, TRAFFIC_CLASS);
    row->from = cell_moment(reader->clock, input, FROM_TIME);
    row->speed_factor = cell_speed_factor(input, SPEED_FACTOR, &reader->huge_factor);
    row->row_number = input->row_number;
    if (isnan(row->speed_factor))
        reject_not_given(input, SPEED_FACTOR);
}

Origin traffic_origin(const TrafficRow *row, const char *column)
{
    return (Origin){"traffic", column, psprintf("row " INT64_FORMAT, row->row_number)};
}

static void list_classes(Call *call, TrafficTable *table)
{
    Rows *listed = &table->classes.listed;
    Key last = {.kind = KEY_MISSING};
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const TrafficRow *row = row_at(&table->rows, i);
        if (key_compare(row->class_name, last) == 0)
            continue;
        if (listed->count == MAX_CLASSES)
            reject_class_count(traffic_origin(row, "traffic_class"));
        last = *(Key *)rows_append(call, listed) = row->class_name;
        table->first_rows[listed->count] = i;
    }
    table->first_rows[listed->count + 1] = table->rows.count;
}

TrafficTable *read_traffic(Call *call, const char *source, Clock *clock)
{
    static const KeyedInput INPUT = {"traffic", TRAFFIC, .row = read_change, .row_size = sizeof(TrafficRow),
                                     .most_rows = MAX_TRAFFIC_ROWS};
    if (!source)
        return NULL;
    TrafficTable *table = CALL_NEW(call, TrafficTable, 1);
    table->classes.listed.size = table->classes.unlisted.size = sizeof(Key);
    Clock own = *clock;
    own.has_instant = false;
    read_rows(call, &INPUT, source, &table->rows, &(TrafficReader){.table = table, .clock = &own});
    table->has_instant = own.has_instant;
    table->earliest = own.earliest;
    own.has_instant = clock->has_instant;
    own.earliest = clock->earliest;
    *clock = own;
    list_classes(call, table);
    return table;
}

void offer_traffic_date(const TrafficTable *table, Clock *clock)
{
    if (!table || clock->has_instant)
        return;
    clock->has_instant = table->has_instant;
    clock->earliest = table->earliest;
}

void warn_of_classes(const TrafficTable *table, bool has_matrix)
{
    const TrafficClasses *classes = &table->classes;
    if (table->rows.count == 0) {
        ereport(WARNING, errmsg("traffic has no rows, so speeds do not change"),
                errhint("Check its query, or leave options.traffic out."));
        return;
    }
    for (int32 i = NO_CLASS; i <= classes->listed.count; i++) {
        if (classes->has_legs[i] || table->first_rows[i] == table->first_rows[i + 1])
            continue;
        const TrafficRow *row = row_at(&table->rows, table->first_rows[i]);
        ereport(
            WARNING, errmsg("traffic.traffic_class is that of no leg for row " INT64_FORMAT, row->row_number),
            errdetail("It is %s, so the row has no effect.", key_label(row->class_name)),
            errhint(i == NO_CLASS
                        ? "Rows with no class are only for legs with none. Give rows for each class."
                    : has_matrix
                        ? "With a matrix, a leg has its class from traffic_class there, and never from roads."
                        : "A leg has its class from traffic_class in roads or matrix. Straight lines have "
                          "none."));
        break;
    }
    warn_of_doubt(&classes->first_unlisted, "has no rows in traffic, so its speed never changes",
                  "Give traffic rows for each class. Those with no class are only for legs with none.");
}
