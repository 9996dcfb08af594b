/* cvrptw_import_sheet: a table from a CSV or TSV file. */
#include "postgres.h"

#include "catalog/heap.h"
#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "formats/sheet/read.h"
#include "pg/call/background.h"
#include "pg/outputs/sheet_report.h"
#include "pg/values/file.h"

typedef struct SheetImport {
    Job *job;
    FileText text;
    Sheet sheet;
    FormatError error;
    bool is_read;
} SheetImport;

static void parse(void *argument)
{
    SheetImport *import = argument;
    import->is_read =
        sheet_read(import->job, import->text.text, import->text.length, &import->sheet, &import->error);
}

/* On one line. A header is no data, so a character that the database lacks is no reason to refuse the file.
 */
static char *wanted_name(const SheetColumn *column)
{
    if (!column->term && !*column->header)
        return psprintf("column %d", column->source + 1);
    char *name = database_message(pnstrdup(column->term ? column->name : column->header, HEADER_SIZE));
    for (char *at = name; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = ' ';
    return name;
}

static bool is_in_use(const char *name, const NewColumn *columns, int32 count)
{
    for (int32 i = 0; i < count; i++)
        if (columns[i].name && pg_strcasecmp(columns[i].name, name) == 0)
            return true;
    return SystemAttributeByName(name) != NULL;
}

/* A name that is in use gets the column's number in the file. */
static const char *free_name(const SheetColumn *column, const NewColumn *columns, int32 count)
{
    const char *wanted = wanted_name(column);
    for (int method_run = 0;; method_run++) {
        CHECK_FOR_INTERRUPTS();
        const char *suffix = method_run == 0 ? "" : psprintf(" column %d", column->source + method_run);
        int length = pg_mbcliplen(wanted, (int)strlen(wanted), NAMEDATALEN - 1 - (int)strlen(suffix));
        const char *name = psprintf("%.*s%s", length, wanted, suffix);
        if (!is_in_use(name, columns, count))
            return name;
    }
}

/* Our names are given out first. */
static NewColumn *table_columns(Call *call, const Sheet *sheet)
{
    NewColumn *columns = CALL_NEW(call, NewColumn, sheet->column_count);
    for (int ours = true; ours >= false; ours--)
        for (int32 i = 0; i < sheet->column_count; i++)
            if ((sheet->columns[i].term != NULL) == ours)
                columns[i] =
                    (NewColumn){free_name(&sheet->columns[i], columns, sheet->column_count), TEXTOID, false};
    return columns;
}

static _Noreturn void reject_character(const Record *row, const NewColumn *column)
{
    ereport(
        ERROR, errcode(ERRCODE_UNTRANSLATABLE_CHARACTER),
        errmsg("line %d of content: column \"%s\" has a character that the database's encoding, %s, lacks",
               row->line, column->name, GetDatabaseEncodingName()),
        errhint("Remove the character, or use a database in UTF8."));
}

static void fill_table(Call *call, const Sheet *sheet, TableName name, const NewColumn *columns)
{
    NewTable *table = new_table_begin(call, name, columns, sheet->column_count);
    const char **cells = CALL_NEW(call, const char *, sheet->width);
    MemoryContext outer = MemoryContextSwitchTo(call->row_context);
    for (int32 row = 0; row < sheet->row_count; row++) {
        record_cells(&sheet->rows[row], cells, sheet->width);
        for (int32 i = 0; i < sheet->column_count; i++) {
            char buffer[FIGURE_SIZE];
            const char *value = database_text(sheet_value(&sheet->columns[i], row, cells, buffer));
            if (!value)
                reject_character(&sheet->rows[row], &columns[i]);
            if (*value)
                new_table_put_text(table, value);
            else
                new_table_put_null(table);
        }
        MemoryContextReset(call->row_context);
    }
    MemoryContextSwitchTo(outer);
    new_table_end(table);
}

static void import_sheet(Call *call)
{
    GivenFile file = file_argument(call);
    TableName name = table_name_read(file.name, 0);
    SheetImport import = {.job = call->job, .text = file_text(call, file)};
    call_in_background(call, parse, &import, (ProgressSource){0});
    if (!import.is_read)
        reject_file(&import.error, "Save the sheet again as CSV.");
    const NewColumn *columns = table_columns(call, &import.sheet);
    fill_table(call, &import.sheet, name, columns);
    warn_of_sheet(&import.sheet, columns);
    call->result = sheet_report(&import.sheet, import.text.encoding, name, columns);
}

PG_FUNCTION_INFO_V1(cvrptw_import_sheet);
Datum cvrptw_import_sheet(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, import_sheet);
}
