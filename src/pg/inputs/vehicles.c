/* Vehicles' columns and rows, and their depots, limits and costs. */
#include "pg/inputs/vehicles.h"

#include "miscadmin.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/cells/window.h"
#include "pg/common/speeds.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"

enum { MAX_VEHICLE_ROWS = 100000 };

enum {
    ID,
    TW_OPEN,
    TW_CLOSE,
    TIME_WINDOW,
    DEPOT_ID,
    START_DEPOT_ID,
    END_DEPOT_ID,
    OPEN_ROUTE,
    COUNT,
    CAPACITY,
    MAX_DURATION = CAPACITY + LOAD_COLUMN_COUNT,
    REGULAR_DURATION,
    MAX_DISTANCE,
    MAX_STOPS,
    MAX_TRIPS,
    SKILLS,
    PROFILE,
    SPEED_FACTOR,
    FIXED_COST,
    COST_PER_DISTANCE,
    COST_PER_TIME,
    COST_PER_OVERTIME
};

#define RATES "*cost*() *rate() *price() *wage*() *pay() *charge()"

static const Column VEHICLES[] = {
    {"id", COLUMN_REQUIRED | COLUMN_LABEL, "vehicle_id name", NULL},
    WINDOW_COLUMNS(0, "shift shift_hours shift_time shift_times working_hours work_hours",
                   "availability working_time"),
    {"depot_id", 0, "depot depot_key home_depot", NULL},
    {"start_depot_id", 0, "start_depot start_depot_key home_id", NULL},
    {"end_depot_id", 0, "end_depot", NULL},
    {"open_route", 0, "return_to_depot returns_to_depot round_trip", NULL},
    {"count", 0, "number quantity qty num_available available number_of_vehicles vehicle_count", NULL},
    LOAD_COLUMNS(
        "capacity",
        "cap max_load max_weight payload max_payload max_volume volume *_capacity capacity_* load_limit "
        "demand weight_limit load_volume cargo_volume load() max() ()"),
    {"max_duration", COLUMN_DURATION,
     "max_time max_travel_time shift_duration shift_length max_hours max_time_* max() max_shift* "
     "max_work* max_route_time "
     "max_route_duration maximum_duration maximum() time_limit",
     NULL},
    {"regular_duration", COLUMN_DURATION,
     "regular regular_time regular_hours standard_hours normal_hours contract_hours contracted_hours "
     "overtime_after overtime_threshold",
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
    PROFILE_COLUMN,
    SPEED_FACTOR_COLUMN(0, ""),
    {"fixed_cost", COLUMN_MONEY,
     "cost fixed daily_cost daily_rate day_rate cost_per_route cost_per_use cost_per_tour vehicle_cost",
     NULL},
    {"cost_per_distance", COLUMN_DISTANCE_RATE,
     "unit_distance_cost distance_cost km_cost km_rate mileage_rate " RATES, NULL},
    {"cost_per_time", COLUMN_TIME_RATE, "unit_duration_cost time_cost hour_cost hour_rate " RATES, NULL},
    {"cost_per_overtime", COLUMN_TIME_RATE | COLUMN_SURCHARGE,
     "overtime overtime_cost overtime_rate overtime_pay overtime_premium unit_overtime_cost", NULL},
    {"breaks", COLUMN_ARGUMENT, "break breaks break_* lunch lunch_* *_break", NULL},
    {"speed", COLUMN_ARGUMENT, "speed avg_speed average_speed", NULL},
    {"", COLUMN_NO_RULE, "max_* maximum_* cost_per_*", NULL},
    {0}};

/* They follow the others. No other geometry than `geom` will do, since it may well be a territory. */
static const Column POSITION[] = {{.name = "geom"},
                                  {"lon", 0, NULL, "longitude lng long"},
                                  {"lat", 0, NULL, "latitude"},
                                  {.name = "x"},
                                  {.name = "y"},
                                  {.name = "node_id"},
                                  {0}};

enum { PLACE = lengthof(VEHICLES) - 1, NODE_ID = PLACE + PLACE_COLUMN_COUNT };

typedef struct VehicleReader {
    VehicleTable table;
    Units *units;
    const Location *sample;
    bool with_places;
} VehicleReader;

static double cell_cost(Input *input, int column, double otherwise)
{
    double cost = cell_figure(input, column, ALLOW_NOTHING);
    ((VehicleReader *)input->state)->table.states_costs |= !isnan(cost);
    return given_or(cost, otherwise);
}

static void read_overtime(const Input *input, Vehicle *vehicle)
{
    VehicleReader *reader = input->state;
    VehicleDoubts *doubts = &reader->table.doubts;
    double rate = cell_figure(input, COST_PER_OVERTIME, ALLOW_NOTHING);
    double regular = cell_working_time(&reader->units->clock, input, REGULAR_DURATION, ALLOW_INFINITY,
                                       &doubts->regular_duration);
    if (rate > 0 && isnan(regular))
        note_doubt(&doubts->lone_overtime_rate, input, COST_PER_OVERTIME);
    if (isnan(rate) && isfinite(regular))
        note_doubt(&doubts->lone_regular_duration, input, REGULAR_DURATION);
    if (isnan(rate) || !isfinite(regular))
        return;
    reader->table.states_costs = true;
    vehicle->cost_per_overtime = rate;
    vehicle->regular_duration = regular;
    if (regular > vehicle->max_duration)
        note_doubt(&doubts->unreached_overtime, input, REGULAR_DURATION);
    else
        doubts->reaches_overtime = true;
    doubt_clock_time(&doubts->regular_as_time, input, REGULAR_DURATION, regular);
    doubt_overtime_rate(doubts, input, COST_PER_DISTANCE, COST_PER_TIME, COST_PER_OVERTIME, vehicle);
}

static void read_vehicle(Input *input)
{
    VehicleReader *reader = input->state;
    Units *units = reader->units;
    VehicleDoubts *doubts = &reader->table.doubts;
    VehicleRow *row = add_row(input);
    if (reader->sample)
        forgo_units(units, input, reader->sample);
    row->id = key_keep(input->call, cell_required_key(input, ID));
    row->depot = cell_kept_key(input, DEPOT_ID);
    row->start_depot = cell_kept_key(input, START_DEPOT_ID);
    row->end_depot = cell_kept_key(input, END_DEPOT_ID);
    row->open_route = cell_flag(input, OPEN_ROUTE);
    row->capacity = cell_load(&units->loads.capacity, input, CAPACITY, ALLOW_INFINITY);
    row->shift = cell_hours(&units->clock, input, TW_OPEN);
    row->skills = cell_words(input, SKILLS);
    row->profile = cell_kept_key(input, PROFILE);
    if (reader->with_places) {
        row->location = cell_location(input, PLACE, false);
        row->node = cell_kept_key(input, NODE_ID);
    }
    Vehicle *plain = &row->plain;
    plain->speed_factor = given_or(cell_speed_factor(input, SPEED_FACTOR, &doubts->speed_factor), 1);
    plain->count = cell_count(input, COUNT, 0, 1);
    plain->max_duration =
        given_or(cell_working_time(&units->clock, input, MAX_DURATION, ALLOW_INFINITY, &doubts->max_duration),
                 INFINITY);
    plain->max_distance = given_or(cell_figure(input, MAX_DISTANCE, ALLOW_INFINITY), INFINITY);
    plain->max_stops = cell_count(input, MAX_STOPS, 0, PG_INT32_MAX);
    plain->max_trips = cell_count(input, MAX_TRIPS, 1, 1);
    plain->fixed_cost = cell_cost(input, FIXED_COST, 0);
    plain->cost_per_distance = cell_cost(input, COST_PER_DISTANCE, 1);
    plain->cost_per_time = cell_cost(input, COST_PER_TIME, 0);
    doubt_max_distance(doubts, input, MAX_DISTANCE, plain->max_distance);
    doubt_rates(doubts, input, COST_PER_DISTANCE, COST_PER_TIME, plain);
    read_overtime(input, plain);
    if (row->open_route && row->end_depot.kind != KEY_MISSING)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, END_DEPOT_ID), "contradicts open_route",
               NULL, "An open route ends at its last customer. Leave one of the two NULL.");
}

static const Column *columns_with_places(Call *call)
{
    Column *columns = CALL_NEW(call, Column, PLACE + lengthof(POSITION));
    memcpy(columns, VEHICLES, sizeof VEHICLES);
    memcpy(columns + PLACE, POSITION, sizeof POSITION);
    return columns;
}

VehicleTable read_vehicles(Call *call, const char *source, Units *units, const Location *sample,
                           bool with_places)
{
    static const SheetKind KIND = SHEET_VEHICLES;
    const KeyedInput keyed = {"vehicles",
                              with_places ? columns_with_places(call) : VEHICLES,
                              .row = read_vehicle,
                              .row_size = sizeof(VehicleRow),
                              .most_rows = MAX_VEHICLE_ROWS,
                              .has_ids = true,
                              .kind = &KIND};
    VehicleReader reader = {{.is_given = source}, units, sample, with_places};
    Input input = read_rows(call, &keyed, source, &reader.table.rows, &reader);
    if (source) {
        note_load_columns(&units->loads.capacity, &input, CAPACITY);
        for (int column = FIXED_COST; column <= COST_PER_OVERTIME; column++)
            check_currency(units, &input, column);
    }
    reader.table.states_profiles = source && input_has(&input, PROFILE);
    reader.table.unread = input.watch;
    reader.table.references = input.references;
    return reader.table;
}

void check_start_depots(VehicleTable *table, const Rows *depots)
{
    VehicleRow *rows = table->rows.items;
    const VehicleRow *stray = NULL;
    for (int32 i = 0; i < table->rows.count; i++)
        rows[i].start_depot = unless_none(depots, rows[i].start_depot);
    for (int32 i = 0; i < table->rows.count && depots->count == 1; i++) {
        CHECK_FOR_INTERRUPTS();
        if (rows[i].depot.kind != KEY_MISSING)
            return;
        if (!stray && rows[i].start_depot.kind != KEY_MISSING &&
            find_key(depots, rows[i].start_depot) == NONE)
            stray = &rows[i];
    }
    if (!stray)
        return;
    ereport(
        WARNING, errmsg("column start_depot_id of vehicles is ignored: it does not name rows of depots"),
        errdetail("It is %s for id %s.", key_label(stray->start_depot), key_label(stray->id)),
        errhint(
            "If it says where vehicles start, give those places as depots. Otherwise leave the column out."));
    for (int32 i = 0; i < table->rows.count; i++)
        rows[i].start_depot = (Key){.kind = KEY_MISSING};
}

Skills offered_blanks(Call *call, const VehicleTable *table)
{
    Skills blanks = {0};
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        add_blanks(call, &blanks, ((const VehicleRow *)row_at(&table->rows, i))->skills);
    }
    return blanks;
}

static bool offers(const VehicleRow *row, const char *skill)
{
    CHECK_FOR_INTERRUPTS();
    for (int32 i = 0; i < row->skills.count; i++)
        if (strcmp(row->skills.items[i], skill) == 0)
            return true;
    return false;
}

void warn_of_blank_skills(const VehicleTable *table, const Skills *needed)
{
    for (int32 skill = 0; skill < needed->names.count; skill++) {
        const char *name = key_at(&needed->names, skill).text;
        for (int32 i = 0; i < table->rows.count && is_blank_skill(name); i++) {
            if (offers(row_at(&table->rows, i), name))
                continue;
            ereport(WARNING, errmsg("%s is taken as a skill, since a vehicle has it", quoted_text(name)),
                    errdetail("Vehicle %s lacks it.", key_label(key_at(&table->rows, i))),
                    errhint("For no skills, leave the cell blank."));
            return;
        }
    }
}

static int32 find_depot(const Rows *depots, const VehicleRow *row, Key depot, const char *column)
{
    if (depot.kind == KEY_MISSING && depots->count > 1)
        reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_by_id("vehicles", column, row->id), "is not given",
               NULL,
               row->start_depot.kind == KEY_MISSING
                   ? "With several depots, each vehicle names the one that it starts from."
                   : "Name the depot that it loads at, which may be its start_depot_id.");
    int32 found = depot.kind == KEY_MISSING ? 0 : find_key(depots, depot);
    if (found == NONE)
        reject(ERRCODE_FOREIGN_KEY_VIOLATION, origin_by_id("vehicles", column, row->id),
               "names an unknown depot", psprintf("No row of depots has id %s.", key_label(depot)),
               "Correct the id, or add the depot.");
    return found;
}

static void find_depots(const Rows *depots, const VehicleRow *row, Vehicle *vehicle)
{
    vehicle->depot = vehicle->end_depot = find_depot(depots, row, row->depot, "depot_id");
    int32 start = row->start_depot.kind == KEY_MISSING
                      ? vehicle->depot
                      : find_depot(depots, row, row->start_depot, "start_depot_id");
    vehicle->home = start == vehicle->depot ? NONE : start;
    if (row->open_route)
        vehicle->end_depot = NONE;
    else if (row->end_depot.kind != KEY_MISSING)
        vehicle->end_depot = find_depot(depots, row, row->end_depot, "end_depot_id");
}

/* The argument limits the first dimension, of the vehicles that have no capacity of their own. */
static double first_limit(const LoadUnits *loads, const VehicleRow *row, double argument)
{
    double limit = row->capacity.count > 0 ? INFINITY : given_or(argument, INFINITY);
    if (loads->dimension_count > 1 && limit < INFINITY && !loads->are_columns)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("capacity is one number, but loads have %d dimensions", loads->dimension_count),
                errhint("Give each row of vehicles a capacity array."));
    return limit;
}

static TimeWindow build_shift(const Clock *clock, const VehicleRow *row, const Depot *depot)
{
    TimeWindow shift = clock_window(clock, row->shift, "vehicles", "id", row->id);
    if (isinf(shift.open) && isinf(depot->hours.open))
        shift.open = smaller(0, shift.close);
    return shift;
}

static VehicleRow as_many_as_needed(Key depot)
{
    return (VehicleRow){.depot = depot, .plain = unlimited_vehicle(PG_INT32_MAX)};
}

Vehicle *build_vehicles(Call *call, const VehicleTable *table, const BreakTable *breaks, const Rows *depots,
                        double capacity, const Units *units, const Skills *skills, Problem *problem)
{
    const LoadUnits *loads = &units->loads;
    problem->vehicle_count = table->is_given ? table->rows.count : depots->count;
    Vehicle *vehicles = CALL_NEW(call, Vehicle, problem->vehicle_count);
    for (int32 i = 0; i < problem->vehicle_count; i++) {
        CHECK_FOR_INTERRUPTS();
        VehicleRow row =
            table->is_given ? *(VehicleRow *)row_at(&table->rows, i) : as_many_as_needed(key_at(depots, i));
        double limit = first_limit(loads, &row, capacity);
        Vehicle *vehicle = &vehicles[i];
        *vehicle = row.plain;
        find_depots(depots, &row, vehicle);
        double *capacities = build_load(call, loads, &loads->capacity, row.capacity, INFINITY, row.id);
        capacities[0] = smaller(capacities[0], limit);
        vehicle->capacity = capacities;
        vehicle->skills = build_skills(call, skills, row.skills);
        vehicle->shift = build_shift(&units->clock, &row, &problem->depots[start_depot(vehicle)]);
        build_breaks(call, breaks, &units->clock, row.id, vehicle);
    }
    problem->vehicles = vehicles;
    return vehicles;
}

static int compare_profiles(const void *first, const void *second)
{
    const Profile *a = first;
    const Profile *b = second;
    CHECK_FOR_INTERRUPTS();
    const int order = key_compare(a->name, b->name);
    return order != 0 ? order : key_compare(a->vehicle, b->vehicle);
}

Profiles list_profiles(Call *call, const VehicleTable *table, int32 vehicle_count)
{
    const VehicleRow *rows = table->rows.items;
    Profiles profiles = {.named.size = sizeof(Profile),
                         .are_stated = table->states_profiles,
                         .has_none = table->rows.count == 0,
                         .of_vehicle = CALL_NEW(call, int32, vehicle_count)};
    for (int32 i = table->rows.count - 1; i >= 0; i--) {
        if (rows[i].profile.kind != KEY_MISSING) {
            *(Profile *)rows_append(call, &profiles.named) = (Profile){rows[i].profile, rows[i].id};
        } else {
            profiles.has_none = true;
            profiles.first_without = rows[i].id;
        }
    }
    Profile *named = profiles.named.items;
    if (profiles.named.count > 1)
        qsort(named, profiles.named.count, sizeof *named, compare_profiles);
    int32 kept = 0;
    for (int32 i = 0; i < profiles.named.count; i++)
        if (kept == 0 || key_compare(named[i].name, named[kept - 1].name) != 0)
            named[kept++] = named[i];
    profiles.named.count = kept;
    for (int32 i = 0; i < table->rows.count; i++)
        profiles.of_vehicle[i] =
            rows[i].profile.kind == KEY_MISSING ? kept : find_same_key(&profiles.named, rows[i].profile);
    return profiles;
}
