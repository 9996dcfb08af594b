/* cvrptw_import: tables from a benchmark file. */
#include "postgres.h"

#include "catalog/namespace.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/value.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "formats/benchmarks/read.h"
#include "pg/call/arguments.h"
#include "pg/call/background.h"
#include "pg/call/messages.h"
#include "pg/outputs/new_table.h"
#include "pg/values/file.h"

enum { MAX_MATRIX_NODES = 10001, MAX_FIELDS = 12 };

typedef struct Import {
    Call *call;
    TableName prefix;
    GivenFile file;
    Instance instance;
    FormatError error;
    bool is_read;
} Import;

/* A column of a new table. One whose every row has the `usual` figure is left out. */
typedef struct Field {
    const char *name;
    Oid type;
    double usual; /* NaN if it is always there */
} Field;

/* The figures of each row in turn, and its skills as an array's text. */
typedef struct Table {
    const Field *fields;
    int field_count;
    Rows figures, skills;
} Table;

static TableName table_name(const Import *import, const char *suffix)
{
    TableName name = import->prefix;
    name.table = psprintf("%s_%s", name.table, suffix);
    return name;
}

static bool is_needed(const Table *table, int field)
{
    const double *figures = table->figures.items;
    bool needed = isnan(table->fields[field].usual);
    for (int32 row = 0; row < table->figures.count && !needed; row++)
        needed = figures[row * table->field_count + field] != table->fields[field].usual;
    return needed;
}

/* Infinity becomes NULL: no limit. */
static void put_field(NewTable *made, Oid type, double figure)
{
    if (isinf(figure))
        new_table_put_null(made);
    else if (type == FLOAT8OID)
        new_table_put(made, Float8GetDatum(figure));
    else
        new_table_put(made, type == BOOLOID ? BoolGetDatum(figure != 0) : Int64GetDatum((int64)figure));
}

static void create_table(const Import *import, const char *suffix, const Table *table)
{
    NewColumn columns[MAX_FIELDS + 1];
    int needed[MAX_FIELDS];
    int count = 0;
    for (int i = 0; i < table->field_count; i++) {
        if (is_needed(table, i)) {
            columns[count] = (NewColumn){table->fields[i].name, table->fields[i].type, i == 0};
            needed[count++] = i;
        }
    }
    bool has_skills = import->instance.skill_count > 0 && table->skills.count > 0;
    columns[count] = (NewColumn){"skills", TEXTARRAYOID, false};
    NewTable *made = new_table_begin(import->call, table_name(import, suffix), columns, count + has_skills);
    for (int32 row = 0; row < table->figures.count; row++) {
        const double *figures = (double *)table->figures.items + (size_t)row * table->field_count;
        for (int i = 0; i < count; i++)
            put_field(made, columns[i].type, figures[needed[i]]);
        if (has_skills)
            new_table_put_text(made, ((char **)table->skills.items)[row]);
    }
    new_table_end(made);
}

static void create_sites(const Import *import, bool depots)
{
    const Instance *instance = &import->instance;
    const double plain = instance->has_coordinates ? NAN : 0;
    const Field fields[] = {{"id", INT8OID, NAN},
                            {instance->is_geographic ? "lon" : "x", FLOAT8OID, plain},
                            {instance->is_geographic ? "lat" : "y", FLOAT8OID, plain},
                            {"demand", FLOAT8OID, 0},
                            {"pickup", FLOAT8OID, 0},
                            {"tw_open", FLOAT8OID, INFINITY},
                            {"tw_close", FLOAT8OID, INFINITY},
                            {"service_time", FLOAT8OID, 0},
                            {"release_time", FLOAT8OID, 0},
                            {"prize", FLOAT8OID, INFINITY},
                            {"pickup_id", INT8OID, INFINITY}};
    Table table = {
        fields, lengthof(fields), {.size = sizeof(double) * lengthof(fields)}, {.size = sizeof(char *)}};
    for (int32 i = 0; i < instance->node_count; i++) {
        const InstanceNode *node = &instance->nodes[i];
        if (node->is_depot != depots)
            continue;
        const double row[] = {(double)node->id,
                              node->x,
                              node->y,
                              depots ? 0 : node->demand,
                              depots ? 0 : node->pickup,
                              node->open == 0 && isinf(node->close) ? INFINITY : node->open,
                              node->close,
                              node->service_time,
                              depots ? 0 : node->release_time,
                              node->prize > 0 && !depots ? node->prize : INFINITY,
                              node->pickup_id ? (double)node->pickup_id : INFINITY};
        memcpy(rows_append(import->call, &table.figures), row, sizeof row);
        if (!depots)
            *(const char **)rows_append(import->call, &table.skills) =
                node->skill == NONE ? "{}" : psprintf("{s%d}", node->skill + 1);
    }
    create_table(import, depots ? "depots" : "customers", &table);
}

static void create_vehicles(const Import *import)
{
    const Instance *instance = &import->instance;
    const Field fields[] = {{"id", INT8OID, NAN},
                            {"depot_id", INT8OID, NAN},
                            {"count", INT8OID, NAN},
                            {"capacity", FLOAT8OID, NAN},
                            {"fixed_cost", FLOAT8OID, 0},
                            {"cost_per_distance", FLOAT8OID, 1},
                            {"max_duration", FLOAT8OID, INFINITY},
                            {"max_distance", FLOAT8OID, INFINITY},
                            {"max_trips", INT8OID, 1},
                            {"open_route", BOOLOID, false}};
    Table table = {
        fields, lengthof(fields), {.size = sizeof(double) * lengthof(fields)}, {.size = sizeof(char *)}};
    StringInfoData skills;
    initStringInfo(&skills);
    for (int32 i = 0; i < instance->vehicle_count; i++) {
        CHECK_FOR_INTERRUPTS();
        const InstanceVehicle *vehicle = &instance->vehicles[i];
        const double row[] = {i + 1,
                              (double)instance->nodes[(int32)vehicle->depot].id,
                              vehicle->count,
                              vehicle->capacity,
                              vehicle->fixed_cost,
                              vehicle->cost_per_distance,
                              vehicle->max_duration,
                              vehicle->max_distance,
                              vehicle->max_trips,
                              instance->has_open_routes};
        memcpy(rows_append(import->call, &table.figures), row, sizeof row);
        resetStringInfo(&skills);
        appendStringInfoChar(&skills, '{');
        for (int32 skill = 0; skill < instance->skill_count; skill++)
            if (instance->skills[(size_t)i * instance->skill_count + skill])
                appendStringInfo(&skills, "%ss%d", skills.len > 1 ? "," : "", skill + 1);
        appendStringInfoChar(&skills, '}');
        *(const char **)rows_append(import->call, &table.skills) = call_strdup(import->call, skills.data);
    }
    create_table(import, "vehicles", &table);
}

static void create_matrix(const Import *import, Rounding rounding)
{
    static const NewColumn columns[] = {
        {"start_vid", INT8OID, false}, {"end_vid", INT8OID, false}, {"agg_cost", FLOAT8OID, false}};
    const Instance *instance = &import->instance;
    NewTable *made = new_table_begin(import->call, table_name(import, "matrix"), columns, lengthof(columns));
    for (int32 from = 0; from < instance->node_count; from++) {
        for (int32 to = 0; to < instance->node_count; to++) {
            if (to == from)
                continue;
            new_table_put(made, Int64GetDatum(instance->nodes[from].id));
            new_table_put(made, Int64GetDatum(instance->nodes[to].id));
            new_table_put(made, Float8GetDatum(instance_distance(instance, from, to, rounding)));
        }
    }
    new_table_end(made);
}

static void parse(void *argument)
{
    Import *import = argument;
    import->is_read = instance_read(import->call->job, import->file.bytes, import->file.length,
                                    &import->instance, &import->error);
}

static bool is_euclidean(const Instance *instance)
{
    return !instance->matrix && instance->metric == METRIC_EUCLIDEAN;
}

static Rounding choose_rounding(const Import *import)
{
    const Instance *instance = &import->instance;
    Rounding rounding = instance->rounding;
    Datum name;
    if (find_argument(import->call, "rounding", &name)) {
        if (!rounding_from_name(TextDatumGetCString(name), &rounding) ||
            (!is_euclidean(instance) && rounding != ROUND_NONE))
            ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("rounding %s does not apply", quoted_text(TextDatumGetCString(name))),
                    errhint("Euclidean distances can be exact, round, tenths, floor or ceil. A file's own "
                            "matrix or other distance function is taken as it is."));
    } else if (rounding != ROUND_NONE && instance->node_count > MAX_MATRIX_NODES) {
        ereport(WARNING, errmsg("distances are exact, though the file rounds them"),
                errdetail("A matrix for %d nodes would be too large.", instance->node_count),
                errhint("Give rounding => 'exact' to do without this warning."));
        return ROUND_NONE;
    }
    return rounding;
}

/* With its schema, unless the plain name finds our function and no other. */
static const char *solver_name(const Call *call)
{
    Oid schema = get_func_namespace(call->fcinfo->flinfo->fn_oid);
    char *name = pstrdup("cvrptw_solve");
    FuncCandidateList found =
        FuncnameGetCandidates(list_make1(makeString(name)), -1, NIL, false, false, false, true);
    bool is_plain = found && !found->next && get_func_namespace(found->oid) == schema;
    return quote_qualified_identifier(is_plain ? NULL : get_namespace_name(schema), name);
}

static const char *table_literal(const Import *import, const char *suffix)
{
    return quote_literal_cstr(table_name_text(table_name(import, suffix)));
}

static const char *solving_call(const Import *import, bool has_matrix)
{
    return psprintf("SELECT * FROM %s(%s, %s, %s%s%s, objective => '%s')", solver_name(import->call),
                    table_literal(import, "customers"), table_literal(import, "depots"),
                    table_literal(import, "vehicles"), has_matrix ? ", matrix => " : "",
                    has_matrix ? table_literal(import, "matrix") : "",
                    instance_counts_vehicles(&import->instance) ? "vehicles" : "cost");
}

static void import_file(Call *call)
{
    Import import = {.call = call, .file = file_argument(call)};
    import.prefix = table_name_read(import.file.name, strlen("_customers"));
    call_in_background(call, parse, &import, (ProgressSource){0});
    if (!import.is_read)
        reject_file(&import.error, "The formats are Solomon, TSPLIB, VRPLIB, the bare CVRP list, Li and Lim, "
                                   "and Sartori and Buriol. For a CSV file, use cvrptw_import_sheet.");
    const Instance *instance = &import.instance;
    Rounding rounding = choose_rounding(&import);
    bool has_matrix = !is_euclidean(instance) || rounding != ROUND_NONE;
    if (has_matrix && instance->node_count > MAX_MATRIX_NODES)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("a matrix for %d nodes is too large", instance->node_count),
                errhint("Only Euclidean distances with rounding => 'exact' need none."));
    create_sites(&import, false);
    create_sites(&import, true);
    create_vehicles(&import);
    if (has_matrix)
        create_matrix(&import, rounding);
    call->result = solving_call(&import, has_matrix);
}

PG_FUNCTION_INFO_V1(cvrptw_import);
Datum cvrptw_import(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, import_file);
}
