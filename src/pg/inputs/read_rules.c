/* The inputs without places: vehicles, time windows and breaks. */
#include "pg/inputs/scenario.h"

enum { MAX_WINDOW_ROWS = 10000000, MAX_BREAK_ROWS = MAX_VEHICLE_ROWS * MAX_BREAKS };

enum { ID, TW_OPEN, TW_CLOSE, DURATION };
enum {
    DEPOT_ID = TW_CLOSE + 1,
    END_DEPOT_ID,
    OPEN_ROUTE,
    COUNT,
    CAPACITY,
    MAX_DURATION,
    MAX_DISTANCE,
    MAX_STOPS,
    MAX_TRIPS,
    SKILLS,
    FIXED_COST,
    COST_PER_DISTANCE,
    COST_PER_TIME
};

static const Column VEHICLES[] = {
    {"id", COLUMN_REQUIRED | COLUMN_LABEL, "vehicle_id name", NULL},
    WINDOW_COLUMNS(0),
    {"depot_id", 0, "depot start_depot start_depot_id depot_key", NULL},
    {"end_depot_id", 0, "end_depot", NULL},
    {"open_route", 0, "return_to_depot", NULL},
    {"count", 0, "number quantity num_available available", NULL},
    {"capacity", 0, "cap max_load max_weight payload", NULL},
    {"max_duration", 0, "max_time max_travel_time shift_duration max_hours", NULL},
    {"max_distance", 0, "range max_km", NULL},
    {"max_stops", 0, "max_tasks max_customers max_visits", NULL},
    {"max_trips", 0, "trips max_reloads", NULL},
    {"skills", 0, "equipment", NULL},
    {"fixed_cost", 0, "cost fixed", NULL},
    {"cost_per_distance", 0, "cost_per_km unit_distance_cost distance_cost", NULL},
    {"cost_per_time", 0, "cost_per_hour unit_duration_cost time_cost", NULL},
    {0}};

static const Column WINDOWS[] = {
    {"customer_id", COLUMN_REQUIRED | COLUMN_LABEL, "id customer", "customer_key"},
    WINDOW_COLUMNS(COLUMN_REQUIRED),
    {0}};

static const Column BREAKS[] = {{"vehicle_id", 0, "vehicle vehicle_key", NULL},
                                WINDOW_COLUMNS(COLUMN_REQUIRED),
                                {"duration", COLUMN_REQUIRED, "length service_time service", NULL},
                                {0}};

static double cell_cost(Input *input, int column, double otherwise)
{
    double cost = cell_figure(input, column, ALLOW_NOTHING);
    ((Scenario *)input->state)->states_costs |= !isnan(cost);
    return given_or(cost, otherwise);
}

static void read_vehicle(Input *input)
{
    Scenario *scenario = input->state;
    Call *call = input->call;
    limit_rows(input, scenario->vehicles.count, MAX_VEHICLE_ROWS);
    VehicleRow *row = rows_append(call, &scenario->vehicles);
    row->id = key_keep(call, cell_required_key(input, ID));
    row->depot = key_keep(call, cell_key(input, DEPOT_ID));
    row->end_depot = key_keep(call, cell_key(input, END_DEPOT_ID));
    row->open_route = cell_flag(input, OPEN_ROUTE);
    row->capacity = cell_amounts(input, CAPACITY, ALLOW_INFINITY);
    row->shift = cell_hours(&scenario->clock, input, TW_OPEN);
    row->skills = cell_words(input, SKILLS);
    Vehicle *plain = &row->plain;
    plain->count = cell_count(input, COUNT, 0, 1);
    plain->max_duration =
        given_or(cell_duration(input, MAX_DURATION, ALLOW_INFINITY, &scenario->clock.has_units), INFINITY);
    plain->max_distance = given_or(cell_figure(input, MAX_DISTANCE, ALLOW_INFINITY), INFINITY);
    plain->max_stops = cell_count(input, MAX_STOPS, 0, PG_INT32_MAX);
    plain->max_trips = cell_count(input, MAX_TRIPS, 1, 1);
    plain->fixed_cost = cell_cost(input, FIXED_COST, 0);
    plain->cost_per_distance = cell_cost(input, COST_PER_DISTANCE, 1);
    plain->cost_per_time = cell_cost(input, COST_PER_TIME, 0);
    if (row->open_route && row->end_depot.kind != KEY_MISSING)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, END_DEPOT_ID), "contradicts open_route",
               NULL, "An open route ends at its last customer. Leave one of the two NULL.");
}

void read_vehicles(Scenario *scenario)
{
    Input input = {.call = scenario->call,
                   .name = "vehicles",
                   .columns = VEHICLES,
                   .row = read_vehicle,
                   .state = scenario};
    scenario->vehicles.size = sizeof(VehicleRow);
    if (scenario->arguments.vehicles)
        input_read(&input, scenario->arguments.vehicles);
    sort_by_ids(&scenario->vehicles, input.name);
}

/* An infinite bound is given, though it binds nothing. */
static Hours cell_required_hours(Input *input)
{
    Datum value;
    for (int column = TW_OPEN; column <= TW_CLOSE; column++)
        if (!cell_datum(input, column, &value) || is_blank(value, input->bindings[column].type))
            reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_of(input, column), "is NULL or empty", NULL,
                   "Give a time, or 'infinity' ('-infinity' to open) for no bound.");
    return cell_hours(&((Scenario *)input->state)->clock, input, TW_OPEN);
}

/* Windows of other customers are passed over, so that one table can serve every region and day. */
static void read_window(Input *input)
{
    Scenario *scenario = input->state;
    Key id = cell_required_key(input, ID);
    int32 customer = find_key(&scenario->customers, id);
    if (customer == NONE) {
        if (scenario->first_stray_window.kind == KEY_MISSING)
            scenario->first_stray_window = key_keep(input->call, id);
        return;
    }
    limit_rows(input, scenario->windows.count, MAX_WINDOW_ROWS);
    WindowRow *row = rows_append(input->call, &scenario->windows);
    *row = (WindowRow){key_at(&scenario->customers, customer), cell_required_hours(input)};
}

void read_windows(Scenario *scenario)
{
    Input input = {.call = scenario->call,
                   .name = "time_windows",
                   .columns = WINDOWS,
                   .row = read_window,
                   .state = scenario};
    scenario->windows.size = sizeof(WindowRow);
    if (scenario->arguments.time_windows)
        input_read(&input, scenario->arguments.time_windows);
    sort_by_keys(&scenario->windows);
}

static void read_break(Input *input)
{
    Scenario *scenario = input->state;
    limit_rows(input, scenario->breaks.count, MAX_BREAK_ROWS);
    BreakRow *row = rows_append(input->call, &scenario->breaks);
    row->vehicle = key_keep(input->call, cell_key(input, ID));
    row->hours = cell_required_hours(input);
    row->duration = cell_duration(input, DURATION, ALLOW_NOTHING, &scenario->clock.has_units);
    row->row_number = input->row_number;
    if (isnan(row->duration))
        reject_not_given(input, DURATION);
    if (row->vehicle.kind == KEY_MISSING)
        return;
    int32 vehicle = find_key(&scenario->vehicles, row->vehicle);
    if (vehicle == NONE)
        reject(ERRCODE_FOREIGN_KEY_VIOLATION, origin_of(input, ID), "names an unknown vehicle",
               psprintf("No row of vehicles has id %s.", key_label(row->vehicle)),
               "Leave it NULL for a break that every vehicle takes.");
    row->vehicle = key_at(&scenario->vehicles, vehicle);
}

void read_breaks(Scenario *scenario)
{
    Input input = {
        .call = scenario->call, .name = "breaks", .columns = BREAKS, .row = read_break, .state = scenario};
    scenario->breaks.size = sizeof(BreakRow);
    if (scenario->arguments.breaks)
        input_read(&input, scenario->arguments.breaks);
    sort_by_keys(&scenario->breaks);
}
