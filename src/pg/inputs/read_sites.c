/* The inputs that have places: customers, depots, and the places of cvrptw_matrix. */
#include "pg/inputs/scenario.h"

enum {
    ID,
    PLACE,
    NODE_ID = PLACE + PLACE_COLUMN_COUNT,
    TW_OPEN,
    TW_CLOSE,
    SERVICE_TIME,
    DEMAND,
    PICKUP,
    RELEASE_TIME,
    SKILLS,
    PRIZE,
    PRIORITY,
    VEHICLE_ID
};

#define ID_AND_PLACE                                                                                         \
    {"id", COLUMN_REQUIRED | COLUMN_LABEL, "customer_id depot_id gid fid no nr", NULL}, PLACE_COLUMNS
#define SITE_COLUMNS                                                                                         \
    ID_AND_PLACE, {"node_id", 0, NULL, NULL}, WINDOW_COLUMNS(0),                                             \
    {                                                                                                        \
        "service_time", 0, "service service_duration duration stop_time dwell_time loading_time", NULL       \
    }

static const Column PLACES[] = {ID_AND_PLACE, {0}};
static const Column DEPOTS[] = {SITE_COLUMNS, {0}};
static const Column CUSTOMERS[] = {
    SITE_COLUMNS,
    {"demand", 0, "delivery deliveries quantity qty load weight amount order_size", NULL},
    {"pickup", 0, "pick_up collect collection", NULL},
    {"release_time", 0, "release release_date available_at", NULL},
    {"skills", 0, "required_skills requires", NULL},
    {"prize", 0, "penalty reward profit", NULL},
    {"priority", 0, "prio", NULL},
    {"vehicle_id", 0, "vehicle vehicle_key", NULL},
    {0}};

static bool needs_places(const Scenario *scenario)
{
    return !scenario->arguments.matrix;
}

static void begin_sites(Input *input)
{
    check_place_columns(input, PLACE, needs_places(input->state));
}

static void read_site(Input *input, Site *site)
{
    Scenario *scenario = input->state;
    site->id = key_keep(input->call, cell_required_key(input, ID));
    site->location = cell_location(input, PLACE, needs_places(scenario));
    if (input->columns == PLACES)
        return;
    site->node = key_keep(input->call, cell_key(input, NODE_ID));
    site->hours = cell_hours(&scenario->clock, input, TW_OPEN);
    bool has_unit = false;
    site->service_time = given_or(cell_duration(input, SERVICE_TIME, ALLOW_NOTHING, &has_unit), 0);
    scenario->clock.has_units |= has_unit;
    scenario->has_service_units |= has_unit && input->columns == CUSTOMERS;
}

static void read_depot(Input *input)
{
    Scenario *scenario = input->state;
    limit_rows(input, scenario->depots.count, MAX_DEPOTS);
    read_site(input, rows_append(input->call, &scenario->depots));
}

static void read_customer(Input *input)
{
    Scenario *scenario = input->state;
    limit_rows(input, scenario->customers.count, MAX_CUSTOMERS);
    CustomerRow *row = rows_append(input->call, &scenario->customers);
    read_site(input, &row->site);
    row->demand = cell_amounts(input, DEMAND, ALLOW_NOTHING);
    row->pickup = cell_amounts(input, PICKUP, ALLOW_NOTHING);
    row->release_time = cell_moment(&scenario->clock, input, RELEASE_TIME);
    row->skills = cell_words(input, SKILLS);
    row->prize = cell_figure(input, PRIZE, ALLOW_NOTHING);
    row->priority = cell_figure(input, PRIORITY, ALLOW_NEGATIVE);
    row->vehicle = key_keep(input->call, cell_key(input, VEHICLE_ID));
}

void sort_by_ids(Rows *rows, const char *input)
{
    sort_by_keys(rows);
    for (int32 i = 1; i < rows->count; i++)
        if (key_compare(key_at(rows, i - 1), key_at(rows, i)) == 0)
            reject(ERRCODE_UNIQUE_VIOLATION, origin_by_id(input, "id", key_at(rows, i)), "is a duplicate",
                   NULL, "Every row needs an id of its own.");
}

void read_customers(Scenario *scenario)
{
    Input input = {.call = scenario->call,
                   .name = "customers",
                   .columns = CUSTOMERS,
                   .begin = begin_sites,
                   .row = read_customer,
                   .state = scenario};
    scenario->customers.size = sizeof(CustomerRow);
    input_read(&input, scenario->arguments.customers);
    sort_by_ids(&scenario->customers, input.name);
}

static void read_as_depots(Scenario *scenario, const char *name, const Column *columns, const char *source)
{
    Input input = {.call = scenario->call,
                   .name = name,
                   .columns = columns,
                   .begin = begin_sites,
                   .row = read_depot,
                   .state = scenario};
    scenario->depots.size = sizeof(Site);
    input_read(&input, source);
    sort_by_ids(&scenario->depots, name);
}

void read_depots(Scenario *scenario)
{
    read_as_depots(scenario, "depots", DEPOTS, scenario->arguments.depots);
}

void read_places(Scenario *scenario)
{
    read_as_depots(scenario, "places", PLACES, scenario->arguments.places);
}

Origin site_origin(const Scenario *scenario, int32 index, const char *column)
{
    const char *input = index >= scenario->depots.count ? "customers"
                        : scenario->arguments.places    ? "places"
                                                        : "depots";
    return origin_by_id(input, column, site_at(scenario, index)->id);
}
