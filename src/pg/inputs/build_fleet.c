/* The problem's depots and vehicles, with their breaks. */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/problem/stated.h"
#include "pg/values/key_search.h"

static void build_depots(StatedProblem *stated)
{
    Depot *depots = CALL_NEW(stated->call, Depot, stated->depots.count);
    for (int32 i = 0; i < stated->depots.count; i++) {
        const Site *site = site_at(stated, i);
        depots[i].hours = clock_window(&stated->clock, site->hours, "depots", "id", site->id);
        depots[i].service_time = site->service_time;
    }
    stated->problem.depots = depots;
    stated->problem.depot_count = stated->depots.count;
}

static int32 find_depot(const StatedProblem *stated, const VehicleRow *row, Key depot, const char *column)
{
    if (depot.kind == KEY_MISSING && stated->depots.count > 1)
        reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_by_id("vehicles", column, row->id), "is not given",
               NULL, "With several depots, each vehicle names the one that it starts from.");
    int32 found = depot.kind == KEY_MISSING ? 0 : find_key(&stated->depots, depot);
    if (found == NONE)
        reject(ERRCODE_FOREIGN_KEY_VIOLATION, origin_by_id("vehicles", column, row->id),
               "names an unknown depot", psprintf("No row of depots has id %s.", key_label(depot)),
               "Correct the id, or add the depot.");
    return found;
}

static int compare_breaks(const void *first, const void *second)
{
    const Break *a = first;
    const Break *b = second;
    const double differences[] = {a->window.close - b->window.close, a->window.open - b->window.open,
                                  a->duration - b->duration};
    for (size_t i = 0; i < lengthof(differences); i++)
        if (differences[i] < 0 || differences[i] > 0)
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

/* Adds those of one vehicle, or with a missing key those of all. */
static void add_breaks(const StatedProblem *stated, Key vehicle, Break *breaks, int32 *count)
{
    const BreakRow *rows = stated->breaks.items;
    int32 at = find_key(&stated->breaks, vehicle);
    while (at > 0 && key_compare(rows[at - 1].vehicle, vehicle) == 0)
        at--;
    for (; at != NONE && at < stated->breaks.count && key_compare(rows[at].vehicle, vehicle) == 0; at++) {
        Key number = {KEY_INTEGER, .number = rows[at].row_number};
        if (*count == MAX_BREAKS)
            reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED,
                   (Origin){"breaks", "vehicle_id", psprintf("row %s", key_text(number))},
                   psprintf("gives a vehicle more than %d breaks", MAX_BREAKS), NULL,
                   "Keep only the breaks of the days that are planned.");
        breaks[(*count)++] =
            (Break){clock_window(&stated->clock, rows[at].hours, "breaks", "row", number), rows[at].duration};
    }
}

static void build_breaks(const StatedProblem *stated, Key id, Vehicle *vehicle)
{
    Break breaks[MAX_BREAKS];
    int32 count = 0;
    add_breaks(stated, (Key){.kind = KEY_MISSING}, breaks, &count);
    if (id.kind != KEY_MISSING)
        add_breaks(stated, id, breaks, &count);
    qsort(breaks, count, sizeof *breaks, compare_breaks);
    vehicle->breaks = memcpy(CALL_NEW(stated->call, Break, count), breaks, sizeof *breaks * count);
    vehicle->break_count = count;
}

static Vehicle build_vehicle(const StatedProblem *stated, const VehicleRow *row)
{
    double capacity = row->capacity.count > 0 ? INFINITY : given_or(stated->arguments.capacity, INFINITY);
    if (stated->problem.dimensions > 1 && capacity < INFINITY && !stated->load_units.are_columns)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("capacity is one number, but loads have %d dimensions", stated->problem.dimensions),
                errhint("Give each row of vehicles a capacity array."));
    Vehicle vehicle = row->plain;
    vehicle.depot = vehicle.end_depot = find_depot(stated, row, row->depot, "depot_id");
    if (row->open_route)
        vehicle.end_depot = NONE;
    else if (row->end_depot.kind != KEY_MISSING)
        vehicle.end_depot = find_depot(stated, row, row->end_depot, "end_depot_id");
    double *capacities = build_amounts(stated, row->capacity, INFINITY, "vehicles", "capacity", row->id);
    capacities[0] = smaller(capacities[0], capacity);
    vehicle.capacity = capacities;
    vehicle.skills = build_skills(stated, row->skills);
    vehicle.shift = clock_window(&stated->clock, row->shift, "vehicles", "id", row->id);
    if (isinf(vehicle.shift.open) && isinf(stated->problem.depots[vehicle.depot].hours.open))
        vehicle.shift.open = smaller(0, vehicle.shift.close);
    build_breaks(stated, row->id, &vehicle);
    return vehicle;
}

void build_fleet(StatedProblem *stated)
{
    build_depots(stated);
    int32 count = stated->arguments.vehicles ? stated->vehicles.count : stated->depots.count;
    Vehicle *vehicles = CALL_NEW(stated->call, Vehicle, count);
    VehicleRow as_needed = {.plain = {.count = PG_INT32_MAX,
                                      .max_duration = INFINITY,
                                      .max_distance = INFINITY,
                                      .max_stops = PG_INT32_MAX,
                                      .max_trips = 1,
                                      .cost_per_distance = 1}};
    for (int32 i = 0; i < count; i++) {
        CHECK_FOR_INTERRUPTS();
        if (!stated->arguments.vehicles)
            as_needed.depot = key_at(&stated->depots, i);
        vehicles[i] = build_vehicle(
            stated, stated->arguments.vehicles ? (VehicleRow *)stated->vehicles.items + i : &as_needed);
    }
    stated->problem.vehicles = vehicles;
    stated->problem.vehicle_count = count;
}
