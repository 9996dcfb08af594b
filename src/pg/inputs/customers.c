/* Customers' columns and rows, their ranks, and their own vehicles and depots. */
#include "pg/inputs/customers.h"

#include "miscadmin.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/cells/window.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"

enum {
    DEMAND = SITE_COLUMN_COUNT,
    PICKUP = DEMAND + LOAD_COLUMN_COUNT,
    RELEASE_TIME = PICKUP + LOAD_COLUMN_COUNT,
    SKILLS,
    PRIZE,
    PRIORITY,
    VEHICLE_ID,
    PICKUP_ID,
    DEPOT_ID,
    SETUP_TIME,
    SOFT_CLOSE,
    COST_PER_LATENESS
};

static const Column CUSTOMERS[] = {
    ID_AND_PLACE,
    {"node_id", 0, NULL, NULL},
    WINDOW_COLUMNS(
        0, "delivery_window delivery_windows delivery_time_window service_window time_slot delivery_slot",
        "slot opening_hours opening_times business_hours receiving_hours delivery_hours delivery_time "
        "appointment appointment_time"),
    SERVICE_COLUMN(
        "unload* stop_duration stop() dwell dwell() time_on_site on_site* time_at_stop time_per_stop "
        "visit_duration job_duration handling_time drop_time time() () *[]"),
    LOAD_COLUMNS("demand",
                 "delivery deliveries quantity qty load weight amount order_size volume vol cube *_weight "
                 "*_volume *_demand order_quantity order_qty total() order() size() mass() weight_*() "
                 "no_of() number_of() num() () *[]"),
    LOAD_COLUMNS(
        "pickup",
        "pick_up collect collection pickup_weight pickup_quantity pickup_qty pickup_volume "
        "returns() return() empties waste() refuse() rubbish() garbage() trash() recycling() collected()"),
    {"release_time", COLUMN_TIME, "release release_date available_at ready_at goods_ready", NULL},
    {"skills", 0,
     "required_skills skills_required required_skill requires requirements requires_* needs_* "
     "vehicle_type required_vehicle* equipment",
     NULL},
    {"prize", COLUMN_MONEY, "penalty reward profit", NULL},
    {"priority", COLUMN_FIGURE, "prio", NULL},
    {"vehicle_id", 0, "vehicle vehicle_key assigned_vehicle", NULL},
    {"pickup_id", 0,
     "pickup_key pickup_stop pickup_stop_id pickup_customer pickup_customer_id pickup_from picked_up_at_id "
     "collect_from pair_id shipment_pickup",
     NULL},
    {"depot_id", COLUMN_COMMON, "depot depot_key from_depot source_depot", NULL},
    {"setup_time", COLUMN_DURATION | COLUMN_COMMON,
     "setup set_up set_up_time setup_duration parking() parking_time parking_duration", NULL},
    {"soft_close", COLUMN_TIME,
     "soft_tw_close soft_tw_end soft_end soft_deadline soft_due late_after promised_by", NULL},
    {"cost_per_lateness", COLUMN_TIME_RATE | COLUMN_SURCHARGE,
     "lateness_cost lateness_penalty lateness_rate late_cost late_penalty late_fee tardiness_cost "
     "tardiness_penalty delay_cost cost_per_late cost_per_delay",
     NULL},
    {"", COLUMN_NO_RULE, "max_vehicle* max_truck* max_height* height_limit* weight_limit*", NULL},
    {0}};

static const double BRIEF_SERVICE = 60;       /* seconds */
static const double LONGEST_IN_MINUTES = 240; /* of a service */

typedef struct CustomerReader {
    CustomerTable table;
    Units *units;
} CustomerReader;

static void begin_customers(Input *input)
{
    check_site_columns(((CustomerReader *)input->state)->units, input);
}

/* A customer's further windows go with the rows of time_windows. */
static Hours read_own_windows(Input *input, Key id)
{
    CustomerReader *reader = input->state;
    Hours *windows;
    int count = cell_windows(&reader->units->clock, input, SITE_TW_OPEN, &windows);
    for (int i = 1; i < count; i++)
        *(WindowRow *)rows_append(input->call, &reader->table.further_windows) = (WindowRow){id, windows[i]};
    return count > 0 ? windows[0] : (Hours){0};
}

static void doubt_service(ServiceDoubts *doubts, const Input *input, int column, double seconds,
                          bool has_unit)
{
    const char *text = has_unit && seconds >= LONG_SERVICE && is_text_type(input->bindings[column].type)
                           ? cell_text(input, column)
                           : "";
    if (strchr(text, ':') && strchr(text, ':') == strrchr(text, ':'))
        note_doubt(&doubts->like_minutes_and_seconds, input, column);
    if (has_unit || seconds == 0)
        return;
    doubts->bare_count++;
    doubts->longest_bare = larger(doubts->longest_bare, seconds);
    if (seconds < BRIEF_SERVICE)
        note_doubt(&doubts->brief, input, column);
}

static double read_setup_time(const Input *input)
{
    CustomerReader *reader = input->state;
    bool has_unit = false;
    double seconds = given_or(cell_duration(input, SETUP_TIME, ALLOW_NOTHING, &has_unit), 0);
    reader->units->clock.has_units |= has_unit;
    reader->table.has_setup |= seconds > 0;
    doubt_service(&reader->table.setup_doubts, input, SETUP_TIME, seconds, has_unit);
    return seconds;
}

static void read_customer(Input *input)
{
    CustomerReader *reader = input->state;
    Units *units = reader->units;
    CustomerRow *row = add_row(input);
    read_site(units, input, &row->site);
    row->site.hours = read_own_windows(input, row->site.id);
    bool has_unit = read_service_time(&units->clock, input, &row->site);
    doubt_service(&reader->table.service_doubts, input, SITE_SERVICE_TIME, row->site.service_time, has_unit);
    row->setup_time = read_setup_time(input);
    /* Which rows are pickups is not known yet. */
    row->demand = cell_load(&units->loads.demand, input, DEMAND,
                            input_has(input, PICKUP_ID) ? ALLOW_NEGATIVE : ALLOW_NOTHING);
    row->pickup = cell_load(&units->loads.pickup, input, PICKUP, ALLOW_NOTHING);
    row->release_time = cell_moment(&units->clock, input, RELEASE_TIME);
    row->skills = cell_words(input, SKILLS);
    row->prize = cell_figure(input, PRIZE, ALLOW_NOTHING);
    row->priority = given_or(cell_figure(input, PRIORITY, ALLOW_NEGATIVE), 0);
    row->soft_window = read_soft_window(&units->clock, input, SOFT_CLOSE, &reader->table.soft_windows);
    row->vehicle = cell_kept_key(input, VEHICLE_ID);
    row->depot = cell_kept_key(input, DEPOT_ID);
    row->pickup_id = cell_kept_key(input, PICKUP_ID);
}

CustomerTable read_customers(Call *call, const char *source, Units *units)
{
    static const SheetKind KIND = SHEET_CUSTOMERS;
    static const KeyedInput INPUT = {"customers",         CUSTOMERS,     begin_customers, read_customer,
                                     sizeof(CustomerRow), MAX_CUSTOMERS, .has_ids = true, .kind = &KIND};
    CustomerReader reader = {.table.further_windows.size = sizeof(WindowRow), .units = units};
    Input input = read_rows(call, &INPUT, source, &reader.table.rows, &reader);
    note_load_columns(&units->loads.demand, &input, DEMAND);
    note_load_columns(&units->loads.pickup, &input, PICKUP);
    check_currency(units, &input, PRIZE);
    check_currency(units, &input, COST_PER_LATENESS);
    reader.table.unread = input.watch;
    reader.table.references = input.references;
    CustomerRow *rows = reader.table.rows.items;
    for (int32 i = 0; i < reader.table.rows.count; i++)
        rows[i].pickup_id = unless_none(&reader.table.rows, rows[i].pickup_id);
    return reader.table;
}

void clear_blank_ids(CustomerTable *table, const Rows *depots, const Rows *vehicles)
{
    CustomerRow *rows = table->rows.items;
    for (int32 i = 0; i < table->rows.count; i++) {
        rows[i].depot = unless_none(depots, rows[i].depot);
        rows[i].vehicle = unless_none(vehicles, rows[i].vehicle);
    }
}

/* A depot's id, and the same in lower case. */
typedef struct CaselessId {
    Key folded, id;
} CaselessId;

static Key folded_key(Call *call, Key key)
{
    if (key.kind != KEY_TEXT)
        return key;
    char *text = call_strdup(call, key.text);
    for (char *at = text; *at; at++)
        *at = (char)pg_ascii_tolower(*at);
    return (Key){KEY_TEXT, .text = text};
}

static Rows caseless_ids(Call *call, const Rows *depots)
{
    Rows ids = {.size = sizeof(CaselessId)};
    for (int32 i = 0; i < depots->count; i++)
        *(CaselessId *)rows_append(call, &ids) =
            (CaselessId){folded_key(call, key_at(depots, i)), key_at(depots, i)};
    sort_by_keys(&ids);
    for (int32 i = 1; i < ids.count; i++)
        if (key_compare(key_at(&ids, i - 1), key_at(&ids, i)) == 0)
            return (Rows){.size = sizeof(CaselessId)}; /* letter case tells these depots apart */
    return ids;
}

static void correct_depot_case(Call *call, CustomerTable *table, const Rows *depots)
{
    CustomerRow *rows = table->rows.items;
    const Rows ids = caseless_ids(call, depots);
    bool is_told = false;
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        if (rows[i].depot.kind != KEY_TEXT || find_key(depots, rows[i].depot) != NONE)
            continue;
        int32 found = find_same_key(&ids, folded_key(call, rows[i].depot));
        if (found == NONE)
            continue;
        Key id = ((const CaselessId *)row_at(&ids, found))->id;
        if (!is_told)
            ereport(WARNING, errmsg("customers.depot_id is matched without regard to letter case"),
                    errdetail("It is %s for id %s, which is taken as %s.", key_label(rows[i].depot),
                              key_label(rows[i].site.id), key_label(id)),
                    errhint("Spell it as depots does. If it means something else, leave the column out."));
        is_told = true;
        rows[i].depot = id;
    }
}

void check_own_depots(Call *call, CustomerTable *table, const Rows *depots)
{
    correct_depot_case(call, table, depots);
    CustomerRow *rows = table->rows.items;
    const CustomerRow *stray = NULL;
    int32 surplus = 0; /* of those that name a depot over those that do not */
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        if (rows[i].depot.kind == KEY_MISSING)
            continue;
        bool is_known = find_key(depots, rows[i].depot) != NONE;
        surplus += is_known ? 1 : -1;
        stray = stray || is_known ? stray : &rows[i];
    }
    if (!stray)
        return;
    if (surplus >= 0)
        reject(ERRCODE_FOREIGN_KEY_VIOLATION, origin_by_id("customers", "depot_id", stray->site.id),
               "names an unknown depot", psprintf("No row of depots has id %s.", key_label(stray->depot)),
               "Leave it NULL for goods that every depot has. If it means something else, leave the column "
               "out.");
    ereport(WARNING, errmsg("column depot_id of customers is ignored: it does not name rows of depots"),
            errdetail("It is %s for id %s.", key_label(stray->depot), key_label(stray->site.id)),
            errhint("If it says where the goods are, give those depots. Otherwise leave the column out."));
    for (int32 i = 0; i < table->rows.count; i++)
        rows[i].depot = (Key){.kind = KEY_MISSING};
}

Skills needed_skills(Call *call, const CustomerTable *table, const Skills *blanks)
{
    Skills skills = {0};
    for (int32 i = 0; i < table->rows.count; i++) {
        const CustomerRow *row = row_at(&table->rows, i);
        add_skills(call, &skills, row->skills, blanks, row->site.id);
    }
    return skills;
}

static int32 own_vehicle(const Rows *vehicles, const CustomerRow *row)
{
    int32 vehicle = row->vehicle.kind == KEY_MISSING ? NONE : find_key(vehicles, row->vehicle);
    if (vehicle == NONE && row->vehicle.kind != KEY_MISSING)
        reject(ERRCODE_FOREIGN_KEY_VIOLATION, origin_by_id("customers", "vehicle_id", row->site.id),
               "names an unknown vehicle", psprintf("No row of vehicles has id %s.", key_label(row->vehicle)),
               "Leave it NULL to let any vehicle serve the customer.");
    return vehicle;
}

Customer *build_customers(Call *call, CustomerTable *table, const WindowTable *windows, const Rows *depots,
                          const Rows *vehicles, const Units *units, const Skills *skills)
{
    const LoadUnits *loads = &units->loads;
    Customer *customers = CALL_NEW(call, Customer, table->rows.count);
    int32 next_window = 0;
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const CustomerRow *row = row_at(&table->rows, i);
        Customer *customer = &customers[i];
        *customer = plain_customer();
        customer->demand = build_load(call, loads, &loads->demand, row->demand, 0, row->site.id);
        customer->pickup = build_load(call, loads, &loads->pickup, row->pickup, 0, row->site.id);
        customer->skills = build_skills(call, skills, row->skills);
        customer->service_time = row->site.service_time;
        customer->setup_time = row->setup_time;
        customer->release_time = clock_point(&units->clock, row->release_time, -INFINITY);
        customer->prize = given_or(row->prize, 0);
        customer->optional = !isnan(row->prize);
        customer->vehicle = own_vehicle(vehicles, row);
        /* With one depot it binds nothing, and would only make the published methods refuse. */
        customer->depot = depots->count > 1 ? find_key(depots, row->depot) : NONE;
        build_windows(call, windows, &next_window, &units->clock, &row->site, customer);
        build_soft_window(&units->clock, row->soft_window, row->site.id, customer, &table->soft_windows);
    }
    return customers;
}

int32 rank_customers(Call *call, const CustomerTable *table, Customer *customers)
{
    const CustomerRow *rows = table->rows.items;
    int32 count = table->rows.count;
    double *levels = CALL_NEW(call, double, count);
    int32 distinct = 0;
    for (int32 i = 0; i < count; i++)
        levels[i] = -rows[i].priority;
    qsort(levels, count, sizeof *levels, compare_figures);
    for (int32 i = 0; i < count; i++)
        if (i == 0 || levels[i] != levels[distinct - 1])
            levels[distinct++] = levels[i];
    for (int32 i = 0; i < count; i++) {
        double level = -rows[i].priority;
        customers[i].rank =
            (int32)((double *)bsearch(&level, levels, distinct, sizeof level, compare_figures) - levels);
    }
    return distinct;
}

static void warn_of_durations(const ServiceDoubts *doubts, const char *header)
{
    double share = doubts->longest_bare <= LONGEST_IN_MINUTES ? 0.25 : 0.5;
    if ((double)doubts->brief.count >= share * (double)doubts->bare_count)
        warn_of_unit(&doubts->brief, "minutes", "seconds", header);
    warn_of_doubt(&doubts->like_minutes_and_seconds,
                  "may be minutes and seconds, but is taken as hours and minutes",
                  "Write it as 10 min, 0:10:00 or 10 h.");
}

void warn_of_service_times(const CustomerTable *table)
{
    warn_of_durations(&table->service_doubts, "service_time (min)");
    warn_of_durations(&table->setup_doubts, "setup_time (min)");
}
