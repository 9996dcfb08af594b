/* cvrptw_import: tables from a benchmark file. */
#include "pg/call/call.h"

#include "catalog/namespace.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/varlena.h"

#include "formats/instance.h"
#include "pg/call/arguments.h"
#include "pg/values/key.h"

enum { MAX_FILE_BYTES = 512 * 1024 * 1024, MAX_MATRIX_NODES = 10001, MAX_FIELDS = 12 };

typedef struct Import {
    Call *call;
    const char *schema, *prefix;
    bytea *content;
    Instance instance;
    FormatError error;
    bool is_read;
} Import;

/* A column of a new table. One whose every row has the `usual` figure is left out. */
typedef struct Field {
    const char *name, *type;
    double usual; /* NaN if it is always there */
} Field;

/* The figures of each row in turn, and its skills as an array's text. */
typedef struct Table {
    const Field *fields;
    int field_count;
    Rows figures, skills;
} Table;

static const char *table_name(const Import *import, const char *suffix)
{
    return quote_qualified_identifier(import->schema, psprintf("%s_%s", import->prefix, suffix));
}

static void execute(const char *statement, int count, Oid *types, Datum *values)
{
    int status = SPI_execute_with_args(statement, count, types, values, NULL, false, 0);
    if (status < 0)
        elog(ERROR, "could not import: %s", SPI_result_code_string(status));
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
static Datum figure_array(const double *figures, int stride, int count)
{
    Datum *values = palloc(sizeof *values * count);
    bool *nulls = palloc(sizeof *nulls * count);
    for (int i = 0; i < count; i++) {
        values[i] = Float8GetDatum(figures[i * stride]);
        nulls[i] = isinf(figures[i * stride]);
    }
    return PointerGetDatum(construct_md_array(values, nulls, 1, &count, (int[]){1}, FLOAT8OID, sizeof(float8),
                                              FLOAT8PASSBYVAL, TYPALIGN_DOUBLE));
}

static void create_table(const Import *import, const char *suffix, const Table *table)
{
    Oid types[MAX_FIELDS + 1];
    Datum arrays[MAX_FIELDS + 1];
    int count = 0;
    const char *columns = "";
    const char *values = "";
    for (int i = 0; i < table->field_count + (import->instance.skill_count > 0 && table->skills.count > 0);
         i++) {
        bool is_skills = i == table->field_count;
        if (!is_skills && !is_needed(table, i))
            continue;
        Field field = is_skills ? (Field){"skills", "pg_catalog.text[]", NAN} : table->fields[i];
        types[count] = is_skills ? TEXTARRAYOID : FLOAT8ARRAYOID;
        arrays[count++] =
            is_skills
                ? PointerGetDatum(construct_array(table->skills.items, table->skills.count, TEXTOID, -1,
                                                  false, TYPALIGN_INT))
                : figure_array((double *)table->figures.items + i, table->field_count, table->figures.count);
        columns = psprintf("%s%s %s%s", columns, field.name, field.type, i == 0 ? " PRIMARY KEY, " : ", ");
        values = psprintf("%s%spg_catalog.unnest($%d)::%s", values, count > 1 ? ", " : "", count, field.type);
    }
    execute(psprintf("CREATE TABLE %s (%.*s)", table_name(import, suffix), (int)strlen(columns) - 2, columns),
            0, NULL, NULL);
    execute(psprintf("INSERT INTO %s SELECT %s", table_name(import, suffix), values), count, types, arrays);
}

#define INTEGER "bigint"
#define FIGURE "double precision"

static void create_sites(const Import *import, bool depots)
{
    const Instance *instance = &import->instance;
    const double plain = instance->has_coordinates ? NAN : 0;
    const Field fields[] = {{"id", INTEGER, NAN},           {"x", FIGURE, plain},
                            {"y", FIGURE, plain},           {"demand", FIGURE, 0},
                            {"pickup", FIGURE, 0},          {"tw_open", FIGURE, INFINITY},
                            {"tw_close", FIGURE, INFINITY}, {"service_time", FIGURE, 0},
                            {"release_time", FIGURE, 0},    {"prize", FIGURE, INFINITY}};
    Table table = {
        fields, lengthof(fields), {.size = sizeof(double) * lengthof(fields)}, {.size = sizeof(Datum)}};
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
                              node->prize > 0 && !depots ? node->prize : INFINITY};
        memcpy(rows_append(import->call, &table.figures), row, sizeof row);
        if (!depots)
            *(Datum *)rows_append(import->call, &table.skills) =
                CStringGetTextDatum(node->skill == NONE ? "{}" : psprintf("{s%d}", node->skill + 1));
    }
    create_table(import, depots ? "depots" : "customers", &table);
}

static void create_vehicles(const Import *import)
{
    const Instance *instance = &import->instance;
    const Field fields[] = {{"id", INTEGER, NAN},
                            {"depot_id", INTEGER, NAN},
                            {"count", INTEGER, NAN},
                            {"capacity", FIGURE, NAN},
                            {"fixed_cost", FIGURE, 0},
                            {"cost_per_distance", FIGURE, 1},
                            {"max_duration", FIGURE, INFINITY},
                            {"max_distance", FIGURE, INFINITY},
                            {"max_trips", INTEGER, 1}};
    Table table = {
        fields, lengthof(fields), {.size = sizeof(double) * lengthof(fields)}, {.size = sizeof(Datum)}};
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
                              vehicle->max_trips};
        memcpy(rows_append(import->call, &table.figures), row, sizeof row);
        StringInfoData skills;
        initStringInfo(&skills);
        for (int32 skill = 0; skill < instance->skill_count; skill++)
            if (instance->skills[(size_t)i * instance->skill_count + skill])
                appendStringInfo(&skills, "%ss%d", skills.len > 0 ? "," : "", skill + 1);
        *(Datum *)rows_append(import->call, &table.skills) =
            CStringGetTextDatum(psprintf("{%s}", skills.data));
    }
    create_table(import, "vehicles", &table);
}

static void create_matrix(const Import *import, Rounding rounding)
{
    const Instance *instance = &import->instance;
    const int32 count = instance->node_count;
    if (count > MAX_MATRIX_NODES)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("a matrix for %d nodes is too large", count),
                errhint("Give rounding => 'exact', which needs none."));
    const char *name = table_name(import, "matrix");
    execute(psprintf("CREATE TABLE %s (start_vid bigint, end_vid bigint, agg_cost double precision)", name),
            0, NULL, NULL);
    const char *insert =
        psprintf("INSERT INTO %s SELECT $1, pg_catalog.unnest($2), pg_catalog.unnest($3)", name);
    double *cells = CALL_NEW(import->call, double, 2 * count);
    for (int32 from = 0; from < count; from++) {
        for (int32 i = 0; i < count - 1; i++) {
            int32 to = i + (i >= from);
            cells[2 * i] = (double)instance->nodes[to].id;
            cells[2 * i + 1] = instance_distance(instance, from, to, rounding);
        }
        MemoryContext outer = MemoryContextSwitchTo(import->call->row_context);
        Datum values[] = {Int64GetDatum(instance->nodes[from].id), figure_array(cells, 2, count - 1),
                          figure_array(cells + 1, 2, count - 1)};
        execute(insert, 3, (Oid[]){INT8OID, FLOAT8ARRAYOID, FLOAT8ARRAYOID}, values);
        MemoryContextSwitchTo(outer);
        MemoryContextReset(import->call->row_context);
    }
}

static void read_name(Import *import, const char *name)
{
    List *parts = NIL;
    if (!SplitIdentifierString(pstrdup(name), '.', &parts) || list_length(parts) < 1 ||
        list_length(parts) > 2 || !*(char *)llast(parts) ||
        strlen(llast(parts)) + sizeof "_customers" > NAMEDATALEN)
        ereport(ERROR, errcode(ERRCODE_INVALID_NAME),
                errmsg("name %s cannot begin the names of tables", quoted_text(name)),
                errhint("Give up to %d bytes as in SQL, such as 'c101' or 'bench.\"X n101\"'.",
                        (int)(NAMEDATALEN - sizeof "_customers")));
    import->schema = list_length(parts) == 2 ? linitial(parts) : NULL;
    import->prefix = llast(parts);
}

static void parse(void *argument)
{
    Import *import = argument;
    import->is_read = instance_read(import->call->job, VARDATA_ANY(import->content),
                                    VARSIZE_ANY_EXHDR(import->content), &import->instance, &import->error);
}

static const char *solving_call(const Import *import, bool has_matrix)
{
    Oid self = import->call->fcinfo->flinfo->fn_oid;
    const char *schema = FunctionIsVisible(self) ? NULL : get_namespace_name(get_func_namespace(self));
    return psprintf("SELECT * FROM %s(%s, %s, %s%s%s, objective => '%s')",
                    quote_qualified_identifier(schema, "cvrptw_solve"),
                    quote_literal_cstr(table_name(import, "customers")),
                    quote_literal_cstr(table_name(import, "depots")),
                    quote_literal_cstr(table_name(import, "vehicles")), has_matrix ? ", matrix => " : "",
                    has_matrix ? quote_literal_cstr(table_name(import, "matrix")) : "",
                    import->instance.format == FORMAT_SOLOMON ? "vehicles" : "cost");
}

static void import_file(Call *call)
{
    Datum content;
    Datum value;
    if (!find_argument(call, "content", &content) || !find_argument(call, "name", &value))
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED), errmsg("content or name is NULL"),
                errhint("Give the file's contents, and a name for its tables."));
    Import import = {.call = call, .content = DatumGetByteaPP(content)};
    read_name(&import, TextDatumGetCString(value));
    if (VARSIZE_ANY_EXHDR(import.content) > MAX_FILE_BYTES)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED), errmsg("content is larger than 512 MB"),
                errhint("Load the tables with COPY."));
    call_in_background(call, parse, &import, (Watch){0});
    const FormatError *error = &import.error;
    if (!import.is_read)
        ereport(ERROR, errcode(ERRCODE_BAD_COPY_FILE_FORMAT),
                error->line > 0
                    ? errmsg("line " INT64_FORMAT " of content: %s", (int64)error->line, error->message)
                    : errmsg("content: %s", error->message),
                errhint("%s", error->hint ? error->hint
                                          : "The formats are Solomon, VRPLIB and the bare CVRP list."));

    Rounding rounding = import.instance.rounding;
    if (find_argument(call, "rounding", &value) &&
        (!rounding_from_name(TextDatumGetCString(value), &rounding) ||
         (import.instance.matrix && rounding != ROUND_NONE)))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("rounding %s does not apply", quoted_text(TextDatumGetCString(value))),
                errhint("Distances between coordinates can be exact, round, tenths, floor or ceil. A file's "
                        "own matrix is taken as it is."));
    bool has_matrix = import.instance.matrix || rounding != ROUND_NONE;
    call->result = solving_call(&import, has_matrix);
    SPI_connect();
    create_sites(&import, false);
    create_sites(&import, true);
    create_vehicles(&import);
    if (has_matrix)
        create_matrix(&import, rounding);
    SPI_finish();
}

PG_FUNCTION_INFO_V1(cvrptw_import);
Datum cvrptw_import(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, import_file);
}
