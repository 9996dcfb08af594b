/* From rows of stops to routes. */
#include "pg/inputs/plan.h"

#include "miscadmin.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"

enum {
    ROUTE_ID,
    STOP_SEQ,
    CUSTOMER_ID,
    CUSTOMER_KEY,
    VEHICLE_ID,
    VEHICLE_KEY,
    DEPOT_ID,
    DEPOT_KEY,
    STOP_TYPE,
    LOCKED,
    TIMES
};
enum { MAX_PLAN_ROWS = 4 * MAX_CUSTOMERS };

#define PLAN_COLUMNS                                                                                         \
    {"route_id", COLUMN_REQUIRED | COLUMN_LABEL, "route tour route_no route_number", NULL},                  \
        {"stop_seq", COLUMN_REQUIRED | COLUMN_LABEL, "seq position sequence stop stop_no stop_number",       \
         NULL},                                                                                              \
        {"customer_id", 0, NULL, NULL}, {"customer_key", 0, NULL, NULL},                                     \
        {"vehicle_id", 0, "vehicle van truck", NULL}, {"vehicle_key", 0, NULL, NULL},                        \
        {"depot_id", 0, NULL, NULL}, {"depot_key", 0, NULL, NULL}, {"stop_type", 0, NULL, NULL},             \
    {                                                                                                        \
        "locked", 0, "lock is_locked fixed pinned", NULL                                                     \
    }

static const Column PLAN[] = {PLAN_COLUMNS, {0}};
static const Column TIMED_PLAN[] = {PLAN_COLUMNS, PLAN_TIME_COLUMNS, {0}};

typedef struct PlanReader {
    const Sites *sites;
    const VehicleTable *vehicles;
    GivenPlan *given;
    PlanScope scope;
} PlanReader;

static void begin_plan(Input *input)
{
    if (!input_has(input, CUSTOMER_ID) && !input_has(input, CUSTOMER_KEY))
        reject_missing_column(input, "column customer_id or customer_key",
                              "The rows of cvrptw_solve fit as they are.");
    if (((PlanReader *)input->state)->scope == PLAN_TIMES)
        require_times(input, TIMES);
}

/* The _id column wins, since it is the one that people edit. */
static Key cell_either_key(const Input *input, int id_column)
{
    Key key = cell_key(input, id_column);
    return key_keep(input->call, key.kind == KEY_MISSING ? cell_key(input, id_column + 1) : key);
}

/* False for a row that says nothing about the order of stops. */
static bool classify(const Input *input, PlanRow *row)
{
    const PlanReader *reader = input->state;
    const char *type = cell_text(input, STOP_TYPE);
    if (!type)
        type = row->customer.kind == KEY_MISSING ? "start" : "customer";
    if (pg_strcasecmp(type, "customer") == 0) {
        if (row->customer.kind == KEY_MISSING)
            reject_not_given(input, input_has(input, CUSTOMER_ID) ? CUSTOMER_ID : CUSTOMER_KEY);
        int32 customer = find_key(&reader->sites->customers, row->customer);
        row->stop = customer == NONE ? STOP_UNKNOWN : customer;
    } else if (pg_strcasecmp(type, "reload") == 0) {
        row->stop = RELOAD;
    } else if (pg_strcasecmp(type, "start") == 0 || pg_strcasecmp(type, "end") == 0) {
        row->stop = pg_strcasecmp(type, "end") == 0 ? STOP_END : STOP_START;
    } else if (pg_strcasecmp(type, "break") == 0 || pg_strcasecmp(type, "unassigned") == 0) {
        row->stop = STOP_BREAK;
        return reader->scope == PLAN_TIMES && pg_strcasecmp(type, "break") == 0;
    } else {
        reject_unreadable(input, STOP_TYPE, "a type of stop",
                          "The types are start, customer, break, reload, end and unassigned.");
    }
    return true;
}

/* What stays with a customer, whichever route it is on, if any. */
static void note_customer(const Input *input, Key id, bool has_route)
{
    const PlanReader *reader = input->state;
    GivenPlan *given = reader->given;
    const Rows *customers = &reader->sites->customers;
    const int32 customer = id.kind == KEY_MISSING ? NONE : find_key(customers, id);
    if (customer == NONE)
        return;
    if (!given->details) {
        given->stranded = CALL_NEW(input->call, bool, customers->count);
        given->details = CALL_NEW(input->call, Jsonb *, customers->count);
    }
    given->stranded[customer] |= !has_route && is_stranded_row(input, TIMES);
    if (!given->details[customer])
        given->details[customer] = read_row_details(input, TIMES);
}

static int32 site_of(const Sites *sites, const PlanRow *row)
{
    if (row->stop >= 0)
        return sites->depots.count + row->stop;
    bool is_depot = row->stop != STOP_UNKNOWN && row->stop != STOP_BREAK && row->depot.kind != KEY_MISSING;
    return is_depot ? find_key(&sites->depots, row->depot) : NONE;
}

static void read_stop(Input *input)
{
    const PlanReader *reader = input->state;
    PlanRow row = {.customer = cell_either_key(input, CUSTOMER_ID)};
    row.stop_seq = cell_figure(input, STOP_SEQ, ALLOW_NEGATIVE);
    bool has_route = cell_key(input, ROUTE_ID).kind != KEY_MISSING;
    if (reader->scope == PLAN_TIMES)
        note_customer(input, row.customer, has_route);
    if ((!has_route && isnan(row.stop_seq)) || !classify(input, &row))
        return;
    if (!has_route || isnan(row.stop_seq))
        reject_not_given(input, has_route ? STOP_SEQ : ROUTE_ID);
    row.route_id = cell_count(input, ROUTE_ID, 0, 0);
    if (row.route_id == PG_INT32_MAX)
        reject_unreadable(input, ROUTE_ID, "an integer", "Number the routes from 1.");
    row.vehicle = cell_either_key(input, VEHICLE_ID);
    const Rows *vehicles = &reader->vehicles->rows;
    int32 vehicle = find_key(vehicles, row.vehicle);
    if (vehicle != NONE) /* so that two spellings of it are one */
        row.vehicle = key_at(vehicles, vehicle);
    row.depot = cell_either_key(input, DEPOT_ID);
    row.by_customer_key = cell_key(input, CUSTOMER_ID).kind == KEY_MISSING;
    row.by_vehicle_key = input_has(input, VEHICLE_KEY) && cell_key(input, VEHICLE_ID).kind == KEY_MISSING;
    row.locked = cell_flag(input, LOCKED);
    row.site = site_of(reader->sites, &row);
    if (reader->scope == PLAN_TIMES)
        row.times = read_row_times(input, TIMES, row.site == NONE);
    else if (reader->scope == PLAN_DATE)
        row.times = read_row_dating(input, TIMES);
    *(PlanRow *)add_row(input) = row;
}

static int compare_rows(const void *first, const void *second)
{
    CHECK_FOR_INTERRUPTS();
    const PlanRow *a = first;
    const PlanRow *b = second;
    if (a->route_id != b->route_id)
        return a->route_id < b->route_id ? -1 : 1;
    return (a->stop_seq > b->stop_seq) - (a->stop_seq < b->stop_seq);
}

Origin plan_origin(const GivenPlan *given, const PlanRow *row, const char *column)
{
    if (row->by_customer_key && strcmp(column, "customer_id") == 0)
        column = "customer_key";
    if (row->by_vehicle_key && strcmp(column, "vehicle_id") == 0)
        column = "vehicle_key";
    const char *customer =
        row->customer.kind == KEY_MISSING ? "" : psprintf(", customer %s", key_label(row->customer));
    return (Origin){given->name, column,
                    psprintf("route_id %d, stop_seq %.15g%s", row->route_id, row->stop_seq, customer)};
}

/* Without `vehicles`, a route's vehicle is that of the depot where it starts. */
static int32 named_vehicle(const PlanReader *reader, GivenPlan *given, int32 first, int32 end)
{
    Key *named = &given->vehicles[given->plan->route_count];
    *named = (Key){.kind = KEY_MISSING};
    if (!reader->vehicles->is_given) {
        while (first < end - 1 && plan_row(given, first)->stop == STOP_BREAK)
            first++;
        const PlanRow *start = plan_row(given, first);
        return start->stop == STOP_START && start->depot.kind != KEY_MISSING
                   ? find_key(&reader->sites->depots, start->depot)
                   : NONE;
    }
    for (int32 i = first; i < end; i++) {
        const PlanRow *row = plan_row(given, i);
        if (row->vehicle.kind == KEY_MISSING)
            continue;
        if (named->kind != KEY_MISSING && key_compare(*named, row->vehicle) != 0)
            reject(ERRCODE_INVALID_PARAMETER_VALUE, plan_origin(given, row, "vehicle_id"),
                   "changes within a route",
                   psprintf("It is %s here, and %s before.", key_label(row->vehicle), key_label(*named)),
                   "Give all stops of a route the same vehicle, or leave it NULL on some.");
        *named = row->vehicle;
    }
    return named->kind == KEY_MISSING ? NONE : find_key(&reader->vehicles->rows, *named);
}

static void add_route(Call *call, const PlanReader *reader, GivenPlan *given, int32 first, int32 end,
                      bool keeps_empty)
{
    RoutePlan *plan = given->plan;
    Route route = {named_vehicle(reader, given, first, end), 0, plan->stops + plan->stop_count};
    for (int32 i = first; i < end; i++) {
        const PlanRow *row = plan_row(given, i);
        if (i > first && row->stop_seq == row[-1].stop_seq)
            reject(ERRCODE_UNIQUE_VIOLATION, plan_origin(given, row, "stop_seq"), "is a duplicate", NULL,
                   "Number each route's stops in their order; 2.5 goes between 2 and 3.");
        if (row->stop < RELOAD)
            continue;
        if (row->locked && row->stop != RELOAD) {
            if (!given->locked)
                given->locked = CALL_NEW(call, bool, reader->sites->customers.count);
            given->locked[row->stop] = true;
        }
        given->stop_rows[plan->stop_count] = i;
        plan->stops[plan->stop_count++] = row->stop;
        route.stop_count++;
    }
    given->route_rows[plan->route_count] = first;
    if (route.stop_count > 0 || keeps_empty)
        plan->routes[plan->route_count++] = route;
}

GivenPlan read_plan_rows(Call *call, const char *name, const char *source, const Sites *sites,
                         const VehicleTable *vehicles, PlanScope scope)
{
    GivenPlan given = {.name = name, .rows = {.size = sizeof(PlanRow)}};
    PlanReader reader = {sites, vehicles, &given, scope};
    Input input = {.call = call,
                   .name = name,
                   .columns = scope == PLAN_ORDER ? PLAN : TIMED_PLAN,
                   .begin = begin_plan,
                   .row = read_stop,
                   .state = &reader,
                   .rows = &given.rows,
                   .most_rows = MAX_PLAN_ROWS};
    input_read(&input, source);
    if (given.rows.count > 1)
        qsort(given.rows.items, given.rows.count, sizeof(PlanRow), compare_rows);
    return given;
}

void build_plan_routes(Call *call, const Problem *problem, const Sites *sites, const VehicleTable *vehicles,
                       bool keeps_empty, GivenPlan *given)
{
    const PlanReader reader = {sites, vehicles, given, PLAN_ORDER};
    int32 count = given->rows.count;
    given->plan = plan_create_sized(call->job, problem, count + 1, count);
    call_check(call);
    given->stop_rows = CALL_NEW(call, int32, count);
    given->route_rows = CALL_NEW(call, int32, count + 1);
    given->vehicles = CALL_NEW(call, Key, count + 1);
    for (int32 first = 0, end = 1; first < count; end++) {
        if (end == count || plan_row(given, end)->route_id != plan_row(given, first)->route_id) {
            add_route(call, &reader, given, first, end, keeps_empty);
            first = end;
        }
    }
}

GivenPlan read_plan(Call *call, const char *name, const char *source, const Problem *problem,
                    const Sites *sites, const VehicleTable *vehicles)
{
    GivenPlan given = read_plan_rows(call, name, source, sites, vehicles, PLAN_ORDER);
    build_plan_routes(call, problem, sites, vehicles, false, &given);
    return given;
}
