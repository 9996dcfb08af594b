/* The inputs that have places: customers, depots, and the places of cvrptw_matrix. */
#include "postgres.h"

#include "pg/cells/key.h"
#include "pg/cells/notation.h"
#include "pg/cells/window.h"
#include "pg/problem/stated.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"

enum {
    ID,
    PLACE,
    NODE_ID = PLACE + PLACE_COLUMN_COUNT,
    TW_OPEN,
    TW_CLOSE,
    TIME_WINDOW,
    SERVICE_TIME,
    DEMAND,
    PICKUP = DEMAND + LOAD_COLUMN_COUNT,
    RELEASE_TIME = PICKUP + LOAD_COLUMN_COUNT,
    SKILLS,
    PRIZE,
    PRIORITY,
    VEHICLE_ID
};

#define ID_AND_PLACE                                                                                         \
    {"id", COLUMN_REQUIRED | COLUMN_LABEL, "customer_id depot_id gid fid no nr", NULL}, PLACE_COLUMNS
#define SERVICE_COLUMN(mistakes)                                                                             \
    {                                                                                                        \
        "service_time", COLUMN_DURATION,                                                                     \
            "service service_duration duration stop_time dwell_time loading_time " mistakes, NULL            \
    }

static const Column PLACES[] = {ID_AND_PLACE, {0}};
static const Column DEPOTS[] = {
    ID_AND_PLACE,
    {"node_id", 0, NULL, NULL},
    WINDOW_COLUMNS(0, "opening_hours business_hours working_hours operating_hours hours",
                   "opening_times open_hours"),
    SERVICE_COLUMN("loading load_time loading_duration reload_time turnaround turnaround_time"),
    {0}};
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
    LOAD_COLUMNS("pickup",
                 "pick_up collect collection pickup_weight pickup_quantity pickup_qty pickup_volume "
                 "returns() return() empties"),
    {"release_time", COLUMN_TIME, "release release_date available_at ready_at goods_ready", NULL},
    {"skills", 0,
     "required_skills skills_required required_skill requires requirements requires_* needs_* "
     "vehicle_type required_vehicle* equipment",
     NULL},
    {"prize", COLUMN_MONEY, "penalty reward profit", NULL},
    {"priority", COLUMN_FIGURE, "prio", NULL},
    {"vehicle_id", 0, "vehicle vehicle_key assigned_vehicle", NULL},
    {"", COLUMN_NO_RULE, "max_vehicle* max_truck* max_height* height_limit* weight_limit*", NULL},
    {0}};

static bool needs_places(const StatedProblem *stated)
{
    return !stated->arguments.matrix;
}

static void begin_sites(Input *input)
{
    StatedProblem *stated = input->state;
    check_place_columns(input, PLACE, needs_places(stated));
    stated->has_metres |= needs_places(stated) && column_unit(input, PLACE + PLACE_X);
}

/* A customer's further windows go with the rows of time_windows. */
static Hours read_own_windows(Input *input, Key id)
{
    StatedProblem *stated = input->state;
    Hours *windows;
    int count = cell_windows(&stated->clock, input, TW_OPEN, &windows);
    for (int i = 1; i < count; i++)
        *(WindowRow *)rows_append(input->call, &stated->windows) = (WindowRow){id, windows[i]};
    return count > 0 ? windows[0] : (Hours){0};
}

static void read_site(Input *input, Site *site)
{
    StatedProblem *stated = input->state;
    site->id = key_keep(input->call, cell_required_key(input, ID));
    site->location = cell_location(input, PLACE, needs_places(stated));
    if (input->columns == PLACES)
        return;
    site->node = key_keep(input->call, cell_key(input, NODE_ID));
    forgo_units(stated, input, &site->location);
    bool is_customer = input->columns == CUSTOMERS;
    site->hours =
        is_customer ? read_own_windows(input, site->id) : cell_hours(&stated->clock, input, TW_OPEN);
    bool has_unit = false;
    site->service_time = given_or(cell_duration(input, SERVICE_TIME, ALLOW_NOTHING, &has_unit), 0);
    stated->clock.has_units |= has_unit;
    if (is_customer)
        doubt_service(&stated->doubts, input, SERVICE_TIME, site->service_time, has_unit);
    else if (!has_unit)
        doubt_loading(&stated->doubts, input, SERVICE_TIME, site->service_time);
}

static void read_depot(Input *input)
{
    StatedProblem *stated = input->state;
    limit_rows(input, stated->depots.count, MAX_DEPOTS);
    read_site(input, rows_append(input->call, &stated->depots));
}

static void read_customer(Input *input)
{
    StatedProblem *stated = input->state;
    limit_rows(input, stated->customers.count, MAX_CUSTOMERS);
    CustomerRow *row = rows_append(input->call, &stated->customers);
    read_site(input, &row->site);
    row->demand = cell_amounts(input, DEMAND, ALLOW_NOTHING);
    row->pickup = cell_amounts(input, PICKUP, ALLOW_NOTHING);
    row->release_time = cell_moment(&stated->clock, input, RELEASE_TIME);
    row->skills = cell_words(input, SKILLS);
    row->prize = cell_figure(input, PRIZE, ALLOW_NOTHING);
    row->priority = cell_figure(input, PRIORITY, ALLOW_NEGATIVE);
    row->vehicle = key_keep(input->call, cell_key(input, VEHICLE_ID));
}

void read_customers(StatedProblem *stated)
{
    Input input = {.call = stated->call,
                   .name = "customers",
                   .columns = CUSTOMERS,
                   .begin = begin_sites,
                   .row = read_customer,
                   .state = stated};
    stated->customers.size = sizeof(CustomerRow);
    input_read(&input, stated->arguments.customers);
    sort_by_ids(&stated->customers, input.name);
    stated->load_units.demand = load_columns_of(&input, DEMAND);
    stated->load_units.pickup = load_columns_of(&input, PICKUP);
    check_currency(stated, &input, PRIZE);
}

static void read_as_depots(StatedProblem *stated, const char *name, const Column *columns, const char *source)
{
    Input input = {.call = stated->call,
                   .name = name,
                   .columns = columns,
                   .begin = begin_sites,
                   .row = read_depot,
                   .state = stated};
    stated->depots.size = sizeof(Site);
    input_read(&input, source);
    sort_by_ids(&stated->depots, name);
}

void read_depots(StatedProblem *stated)
{
    read_as_depots(stated, "depots", DEPOTS, stated->arguments.depots);
}

void read_places(StatedProblem *stated)
{
    read_as_depots(stated, "places", PLACES, stated->arguments.places);
}

Origin site_origin(const StatedProblem *stated, int32 index, const char *column)
{
    const char *input = index >= stated->depots.count ? "customers"
                        : stated->arguments.places    ? "places"
                                                      : "depots";
    return origin_by_id(input, column, site_at(stated, index)->id);
}
