/* The inputs without places: vehicles, time windows and breaks. */
#include "postgres.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/cells/window.h"
#include "pg/problem/stated.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"

enum { MAX_WINDOW_ROWS = 10000000, MAX_BREAK_ROWS = MAX_VEHICLE_ROWS * MAX_BREAKS };

enum { ID, TW_OPEN, TW_CLOSE, TIME_WINDOW, DURATION };
enum {
    DEPOT_ID = TIME_WINDOW + 1,
    END_DEPOT_ID,
    OPEN_ROUTE,
    COUNT,
    CAPACITY,
    MAX_DURATION = CAPACITY + LOAD_COLUMN_COUNT,
    MAX_DISTANCE,
    MAX_STOPS,
    MAX_TRIPS,
    SKILLS,
    FIXED_COST,
    COST_PER_DISTANCE,
    COST_PER_TIME
};

#define RATES "*cost*() *rate() *price() *wage*() *pay() *charge()"

static const Column VEHICLES[] = {
    {"id", COLUMN_REQUIRED | COLUMN_LABEL, "vehicle_id name", NULL},
    WINDOW_COLUMNS(0, "shift shift_hours shift_time shift_times working_hours work_hours",
                   "hours availability working_time"),
    {"depot_id", 0, "depot start_depot start_depot_id depot_key home_depot", NULL},
    {"end_depot_id", 0, "end_depot", NULL},
    {"open_route", 0, "return_to_depot returns_to_depot round_trip", NULL},
    {"count", 0, "number quantity qty num_available available number_of_vehicles vehicle_count", NULL},
    LOAD_COLUMNS(
        "capacity",
        "cap max_load max_weight payload max_payload max_volume volume *_capacity capacity_* load_limit "
        "weight_limit load_volume cargo_volume load() max() ()"),
    {"max_duration", COLUMN_DURATION,
     "max_time max_travel_time shift_duration shift_length max_hours max_time_* max() max_shift* "
     "max_work* max_route_time "
     "max_route_duration maximum_duration maximum() time_limit",
     NULL},
    {"max_distance", COLUMN_DISTANCE,
     "range *_range() max_km max_range max_mileage max_route_distance max_route_length "
     "maximum_distance distance_limit max() maximum()",
     NULL},
    {"max_stops", 0,
     "max_tasks max_customers max_visits max_orders max_deliveries max_drops max_jobs maximum_stops "
     "stop_limit",
     NULL},
    {"max_trips", 0, "trips max_reloads max_tours max_rounds", NULL},
    {"skills", 0, "equipment capabilities", NULL},
    {"fixed_cost", COLUMN_MONEY,
     "cost fixed daily_cost daily_rate day_rate cost_per_route cost_per_use cost_per_tour vehicle_cost",
     NULL},
    {"cost_per_distance", COLUMN_DISTANCE_RATE,
     "unit_distance_cost distance_cost km_cost km_rate mileage_rate " RATES, NULL},
    {"cost_per_time", COLUMN_TIME_RATE, "unit_duration_cost time_cost hour_cost hour_rate " RATES, NULL},
    {"breaks", COLUMN_ARGUMENT, "break breaks break_* lunch lunch_* *_break", NULL},
    {"speed", COLUMN_ARGUMENT, "speed avg_speed average_speed", NULL},
    {"", COLUMN_NO_RULE, "max_* maximum_* cost_per_*", NULL},
    {0}};

static const Column WINDOWS[] = {
    {"customer_id", COLUMN_REQUIRED | COLUMN_LABEL, "id customer", "customer_key"},
    WINDOW_COLUMNS(COLUMN_REQUIRED,
                   "delivery_window service_window time_slot delivery_slot slot opening_hours", ""),
    {0}};

static const Column BREAKS[] = {{"vehicle_id", 0, "vehicle vehicle_key", NULL},
                                WINDOW_COLUMNS(COLUMN_REQUIRED, "break_window", ""),
                                {"duration", COLUMN_REQUIRED | COLUMN_DURATION,
                                 "length service_time service break_duration break_length break() ()", NULL},
                                {0}};

static double cell_cost(Input *input, int column, double otherwise)
{
    double cost = cell_figure(input, column, ALLOW_NOTHING);
    ((StatedProblem *)input->state)->states_costs |= !isnan(cost);
    return given_or(cost, otherwise);
}

static void read_vehicle(Input *input)
{
    StatedProblem *stated = input->state;
    Call *call = input->call;
    limit_rows(input, stated->vehicles.count, MAX_VEHICLE_ROWS);
    VehicleRow *row = rows_append(call, &stated->vehicles);
    if (stated->customers.count > 0)
        forgo_units(stated, input, &((CustomerRow *)stated->customers.items)->site.location);
    row->id = key_keep(call, cell_required_key(input, ID));
    row->depot = key_keep(call, cell_key(input, DEPOT_ID));
    row->end_depot = key_keep(call, cell_key(input, END_DEPOT_ID));
    row->open_route = cell_flag(input, OPEN_ROUTE);
    row->capacity = cell_amounts(input, CAPACITY, ALLOW_INFINITY);
    row->shift = cell_hours(&stated->clock, input, TW_OPEN);
    row->skills = cell_words(input, SKILLS);
    Vehicle *plain = &row->plain;
    plain->count = cell_count(input, COUNT, 0, 1);
    bool has_unit = false;
    plain->max_duration = given_or(cell_duration(input, MAX_DURATION, ALLOW_INFINITY, &has_unit), INFINITY);
    stated->clock.has_units |= has_unit;
    if (!has_unit)
        doubt_max_duration(&stated->doubts, input, MAX_DURATION, plain->max_duration);
    plain->max_distance = given_or(cell_figure(input, MAX_DISTANCE, ALLOW_INFINITY), INFINITY);
    plain->max_stops = cell_count(input, MAX_STOPS, 0, PG_INT32_MAX);
    plain->max_trips = cell_count(input, MAX_TRIPS, 1, 1);
    plain->fixed_cost = cell_cost(input, FIXED_COST, 0);
    plain->cost_per_distance = cell_cost(input, COST_PER_DISTANCE, 1);
    plain->cost_per_time = cell_cost(input, COST_PER_TIME, 0);
    doubt_max_distance(&stated->doubts, input, MAX_DISTANCE, plain->max_distance);
    doubt_rates(&stated->doubts, input, COST_PER_DISTANCE, COST_PER_TIME, plain);
    if (row->open_route && row->end_depot.kind != KEY_MISSING)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, END_DEPOT_ID), "contradicts open_route",
               NULL, "An open route ends at its last customer. Leave one of the two NULL.");
}

void read_vehicles(StatedProblem *stated)
{
    Input input = {
        .call = stated->call, .name = "vehicles", .columns = VEHICLES, .row = read_vehicle, .state = stated};
    stated->vehicles.size = sizeof(VehicleRow);
    if (!stated->arguments.vehicles)
        return;
    input_read(&input, stated->arguments.vehicles);
    sort_by_ids(&stated->vehicles, input.name);
    stated->load_units.capacity = load_columns_of(&input, CAPACITY);
    for (int column = FIXED_COST; column <= COST_PER_TIME; column++)
        check_currency(stated, &input, column);
}

/* An infinite bound is given, though it binds nothing, and so is "all day". */
static int cell_required_windows(Input *input, Hours **windows)
{
    bool has_window = cell_is_given(input, TIME_WINDOW);
    for (int column = TW_OPEN; column <= TW_CLOSE && !has_window; column++)
        if (!cell_is_given(input, column))
            reject(ERRCODE_NULL_VALUE_NOT_ALLOWED,
                   origin_of(input, input_has(input, column) ? column : TIME_WINDOW), "is NULL or empty",
                   NULL, "Give a time, or 'infinity' ('-infinity' to open) for no bound.");
    int count = cell_windows(&((StatedProblem *)input->state)->clock, input, TW_OPEN, windows);
    if (count == 0)
        *windows = palloc0(sizeof(Hours));
    return Max(count, 1);
}

/* Windows of other customers are passed over, so that one table can serve every region and day. */
static void read_window(Input *input)
{
    StatedProblem *stated = input->state;
    Key id = cell_required_key(input, ID);
    int32 customer = find_key(&stated->customers, id);
    if (customer == NONE) {
        if (stated->first_stray_window.kind == KEY_MISSING)
            stated->first_stray_window = key_keep(input->call, id);
        return;
    }
    Hours *windows;
    for (int i = 0, count = cell_required_windows(input, &windows); i < count; i++) {
        limit_rows(input, stated->windows.count, MAX_WINDOW_ROWS);
        *(WindowRow *)rows_append(input->call, &stated->windows) =
            (WindowRow){key_at(&stated->customers, customer), windows[i]};
    }
}

void read_windows(StatedProblem *stated)
{
    Input input = {.call = stated->call,
                   .name = "time_windows",
                   .columns = WINDOWS,
                   .row = read_window,
                   .state = stated};
    if (stated->arguments.time_windows)
        input_read(&input, stated->arguments.time_windows);
    sort_by_keys(&stated->windows);
}

static void read_break(Input *input)
{
    StatedProblem *stated = input->state;
    limit_rows(input, stated->breaks.count, MAX_BREAK_ROWS);
    BreakRow *row = rows_append(input->call, &stated->breaks);
    row->vehicle = key_keep(input->call, cell_key(input, ID));
    Hours *windows;
    if (cell_required_windows(input, &windows) > 1)
        reject_unreadable(input, TIME_WINDOW, "one window", "Give each break a row of its own.");
    row->hours = *windows;
    bool has_unit = false;
    row->duration = cell_duration(input, DURATION, ALLOW_NOTHING, &has_unit);
    stated->clock.has_units |= has_unit;
    if (!has_unit)
        doubt_break(&stated->doubts, input, DURATION, row->duration);
    row->row_number = input->row_number;
    if (isnan(row->duration))
        reject_not_given(input, DURATION);
    if (row->vehicle.kind == KEY_MISSING)
        return;
    int32 vehicle = find_key(&stated->vehicles, row->vehicle);
    if (vehicle == NONE)
        reject(ERRCODE_FOREIGN_KEY_VIOLATION, origin_of(input, ID), "names an unknown vehicle",
               psprintf("No row of vehicles has id %s.", key_label(row->vehicle)),
               "Leave it NULL for a break that every vehicle takes.");
    row->vehicle = key_at(&stated->vehicles, vehicle);
}

void read_breaks(StatedProblem *stated)
{
    Input input = {
        .call = stated->call, .name = "breaks", .columns = BREAKS, .row = read_break, .state = stated};
    stated->breaks.size = sizeof(BreakRow);
    if (stated->arguments.breaks)
        input_read(&input, stated->arguments.breaks);
    sort_by_keys(&stated->breaks);
}
