/* Rows go in by the batch, as an array for each column. Statements name the schema of all that they use. */
#include "pg/outputs/new_table.h"

#include "catalog/namespace.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/varlena.h"

#include "pg/call/messages.h"

/* Enough to make planning a statement cheap, and little enough to stay in the processor's cache. */
enum { BATCH_BYTES = 1 << 20 };

struct NewTable {
    const char *insert;
    int column_count, next_column;
    Oid *element_types, *array_types;
    ArrayBuildState **batch; /* for each column */
    MemoryContext batch_context;
    size_t batch_bytes;
};

TableName table_name_read(const char *text, size_t suffix_length)
{
    /* A name that fills NAMEDATALEN may have been cut to fit. */
    int longest = NAMEDATALEN - 1 - (int)Max(suffix_length, 1);
    List *parts = NIL;
    if (strlen(text) > 8 * NAMEDATALEN || !SplitIdentifierString(pstrdup(text), '.', &parts) ||
        list_length(parts) < 1 || list_length(parts) > 2 || !*(char *)llast(parts) ||
        (int)strlen(llast(parts)) > longest)
        ereport(ERROR, errcode(ERRCODE_INVALID_NAME),
                suffix_length > 0 ? errmsg("name %s cannot begin the names of tables", quoted_text(text))
                                  : errmsg("name %s cannot be the name of a table", quoted_text(text)),
                errhint("Give up to %d bytes as in SQL, such as 'monday' or 'north.\"Week 12\"'.", longest));
    RangeVar *name = makeRangeVar(list_length(parts) == 2 ? linitial(parts) : NULL, llast(parts), -1);
    return (TableName){RangeVarGetCreationNamespace(name), name->relname, name->schemaname != NULL};
}

static const char *qualified_name(TableName name)
{
    const char *schema = get_namespace_name_or_temp(name.schema);
    if (!schema)
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_SCHEMA),
                errmsg("the schema for table %s has been dropped", quote_identifier(name.table)));
    return quote_qualified_identifier(schema, name.table);
}

const char *table_name_text(TableName name)
{
    bool is_found = RelnameGetRelid(name.table) == get_relname_relid(name.table, name.schema);
    return is_found && !name.names_schema ? quote_identifier(name.table) : qualified_name(name);
}

static void execute(const char *statement, int count, Oid *types, Datum *values)
{
    MemoryContext outer = CurrentMemoryContext;
    SPI_connect();
    int status = SPI_execute_with_args(statement, count, types, values, NULL, false, 0);
    if (status < 0)
        elog(ERROR, "could not import: %s", SPI_result_code_string(status));
    SPI_finish();
    MemoryContextSwitchTo(outer);
}

NewTable *new_table_begin(Call *call, TableName name, const NewColumn *columns, int count)
{
    NewTable *table = CALL_NEW(call, NewTable, 1);
    *table = (NewTable){.column_count = count,
                        .element_types = CALL_NEW(call, Oid, count),
                        .array_types = CALL_NEW(call, Oid, count),
                        .batch = CALL_NEW(call, ArrayBuildState *, count)};
    StringInfoData create;
    StringInfoData insert;
    initStringInfo(&create);
    initStringInfo(&insert);
    appendStringInfo(&create, "CREATE TABLE %s (", qualified_name(name));
    appendStringInfo(&insert, "INSERT INTO %s SELECT ", qualified_name(name));
    for (int i = 0; i < count; i++) {
        const char *type = format_type_be_qualified(columns[i].type);
        appendStringInfo(&create, "%s %s%s%s", quote_identifier(columns[i].name), type,
                         columns[i].is_primary_key ? " PRIMARY KEY" : "", i + 1 < count ? ", " : ")");
        appendStringInfo(&insert, "%spg_catalog.unnest($%d)::%s", i > 0 ? ", " : "", i + 1, type);
        table->element_types[i] = columns[i].type == TEXTARRAYOID ? TEXTOID : columns[i].type;
        table->array_types[i] = get_array_type(table->element_types[i]);
    }
    execute(create.data, 0, NULL, NULL);
    table->insert = insert.data;
    table->batch_context = AllocSetContextCreate(call->context, "cvrptw batch", ALLOCSET_DEFAULT_SIZES);
    return table;
}

static void insert_batch(NewTable *table)
{
    Datum *arrays = MemoryContextAlloc(table->batch_context, sizeof *arrays * table->column_count);
    for (int i = 0; i < table->column_count; i++) {
        arrays[i] = makeArrayResult(table->batch[i], table->batch_context);
        table->batch[i] = NULL;
    }
    execute(table->insert, table->column_count, table->array_types, arrays);
    MemoryContextReset(table->batch_context);
    table->batch_bytes = 0;
}

static void put(NewTable *table, Datum value, bool is_null)
{
    int column = table->next_column;
    Oid type = table->element_types[column];
    if (!table->batch[column])
        table->batch[column] = initArrayResult(type, table->batch_context, false);
    accumArrayResult(table->batch[column], value, is_null, type, table->batch_context);
    table->batch_bytes += sizeof(Datum);
    if (++table->next_column < table->column_count)
        return;
    table->next_column = 0;
    CHECK_FOR_INTERRUPTS();
    if (table->batch_bytes >= BATCH_BYTES)
        insert_batch(table);
}

void new_table_put(NewTable *table, Datum value)
{
    put(table, value, false);
}

void new_table_put_text(NewTable *table, const char *text)
{
    struct varlena *value = cstring_to_text(text);
    table->batch_bytes += VARSIZE(value);
    put(table, PointerGetDatum(value), false);
    pfree(value);
}

void new_table_put_null(NewTable *table)
{
    put(table, 0, true);
}

void new_table_end(NewTable *table)
{
    if (table->batch_bytes > 0)
        insert_batch(table);
    MemoryContextDelete(table->batch_context);
}
