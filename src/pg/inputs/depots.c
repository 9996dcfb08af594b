/* A depot's service time is the loading before each trip. */
#include "pg/inputs/depots.h"

#include "pg/cells/cell.h"
#include "pg/cells/window.h"
#include "pg/tables/read.h"

enum { MAX_DEPOTS = 100000 };

static const double BRIEF_LOADING = 90; /* more than is usual in minutes, and less than in seconds */

static const Column PLACES[] = {ID_AND_PLACE, {0}};
static const Column DEPOTS[] = {
    ID_AND_PLACE,
    {"node_id", 0, NULL, NULL},
    WINDOW_COLUMNS(0, "opening_hours business_hours working_hours operating_hours hours",
                   "opening_times open_hours"),
    SERVICE_COLUMN("loading load_time loading_duration reload_time turnaround turnaround_time"),
    {0}};

typedef struct DepotReader {
    DepotTable table;
    Units *units;
} DepotReader;

static void begin_depots(Input *input)
{
    check_site_columns(((DepotReader *)input->state)->units, input);
}

static void read_depot(Input *input)
{
    DepotReader *reader = input->state;
    Clock *clock = &reader->units->clock;
    Site *site = add_row(input);
    read_site(reader->units, input, site);
    site->hours = cell_hours(clock, input, SITE_TW_OPEN);
    bool has_unit = read_service_time(clock, input, site);
    if (!has_unit && site->service_time > 0 && site->service_time <= BRIEF_LOADING)
        note_doubt(&reader->table.brief_loading, input, SITE_SERVICE_TIME);
}

DepotTable read_depots(Call *call, const char *source, Units *units)
{
    static const SheetKind KIND = SHEET_DEPOTS;
    static const KeyedInput INPUT = {"depots",     DEPOTS,     begin_depots,    read_depot,
                                     sizeof(Site), MAX_DEPOTS, .has_ids = true, .kind = &KIND};
    DepotReader reader = {.units = units};
    read_rows(call, &INPUT, source, &reader.table.rows, &reader);
    return reader.table;
}

static void read_bare_place(Input *input)
{
    read_place(((DepotReader *)input->state)->units, input, add_row(input));
}

Rows read_places(Call *call, const char *source, Units *units)
{
    static const KeyedInput INPUT = {"places",     PLACES,     begin_depots,   read_bare_place,
                                     sizeof(Site), MAX_DEPOTS, .has_ids = true};
    DepotReader reader = {.units = units};
    read_rows(call, &INPUT, source, &reader.table.rows, &reader);
    return reader.table.rows;
}

TimeWindow depot_hours(const Clock *clock, const Site *depot)
{
    return opening_window(clock, depot->hours, "depots", "id", depot->id);
}

Depot *build_depots(Call *call, const DepotTable *table, const Clock *clock)
{
    Depot *depots = CALL_NEW(call, Depot, table->rows.count);
    for (int32 i = 0; i < table->rows.count; i++) {
        const Site *site = row_at(&table->rows, i);
        depots[i] = (Depot){.hours = depot_hours(clock, site), .service_time = site->service_time};
    }
    return depots;
}

void warn_of_depot_durations(const DepotTable *table)
{
    warn_of_unit(&table->brief_loading, "minutes", "seconds", "service_time (min)");
}
