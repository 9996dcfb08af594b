/* Every column is named, and every line that was neither blank, the header nor a row is counted. */
#include "pg/outputs/sheet_report.h"

#include "lib/stringinfo.h"

#include "model/problem.h"
#include "pg/call/messages.h"
#include "pg/values/file.h"

/* Enough of a cell for quoted_text to choose from. */
enum { QUOTED_BYTES = 200 };

static const char *quoted_cell(const char *cell)
{
    char *start = pnstrdup(cell, QUOTED_BYTES);
    for (char *at = start; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = ' ';
    return quoted_text(database_message(start));
}

/* "a, b and c". */
static char *listed(const List *items)
{
    StringInfoData text;
    initStringInfo(&text);
    for (int i = 0; i < list_length(items); i++)
        appendStringInfo(&text, "%s%s",
                         i == 0                       ? ""
                         : i + 1 < list_length(items) ? ", "
                                                      : " and ",
                         (char *)list_nth(items, i));
    return text.data;
}

static List *taken_columns(const Sheet *sheet, const NewColumn *columns)
{
    List *items = NIL;
    for (int32 i = 0; i < sheet->column_count; i++) {
        const SheetColumn *column = &sheet->columns[i];
        if (!column->term || column->half > 0)
            continue;
        const char *source = column->source == NONE ? "the row's number" : quoted_cell(column->header);
        items = lappend(items, column->term->second ? psprintf("%s for %s then %s", source, columns[i].name,
                                                               columns[i + 1].name)
                                                    : psprintf("%s for %s", source, columns[i].name));
    }
    return items;
}

static List *other_columns(const Sheet *sheet, const NewColumn *columns)
{
    List *items = NIL;
    for (int32 i = 0; i < sheet->column_count; i++)
        if (!sheet->columns[i].term)
            items = lappend(items, psprintf("\"%s\"", columns[i].name));
    return items;
}

static const char *first_filled(const Record *record)
{
    const char *cell = record->cells;
    while (!*cell)
        cell++;
    return cell;
}

static char *omitted_lines(const Omissions *omitted, OmissionKind kind)
{
    static const char *const names[][2] = {[OMITTED_TITLE] = {"a title", "a title"},
                                           [OMITTED_HEADER] = {"a repeated header", "repeated headers"},
                                           [OMITTED_TOTAL] = {"a total", "totals"},
                                           [OMITTED_NOTE] = {"a note", "notes"}};
    List *lines = NIL;
    for (int32 i = 0; i < Min(omitted->count, OMISSIONS_KEPT); i++) {
        const Record *record = &omitted->first[i];
        lines = lappend(lines, kind == OMITTED_HEADER
                                   ? psprintf("%d", record->line)
                                   : psprintf("%d (%s)", record->line, quoted_cell(first_filled(record))));
    }
    if (omitted->count > OMISSIONS_KEPT)
        lines = lappend(lines, psprintf("%d more", omitted->count - OMISSIONS_KEPT));
    bool several = omitted->count > 1;
    return psprintf("%s on line%s %s", names[kind][several], several ? "s" : "", listed(lines));
}

static bool has_place(const Sheet *sheet)
{
    int coordinates = 0;
    for (const SheetColumn *column = sheet->columns; column < sheet->columns + sheet->column_count; column++)
        if (column->term && form_is_place(column->term->form))
            coordinates += column->term->form == FORM_GEOMETRY ? 2 : 1;
    return coordinates >= 2;
}

char *sheet_report(const Sheet *sheet, const char *encoding, TableName table, const NewColumn *columns)
{
    StringInfoData text;
    initStringInfo(&text);
    appendStringInfo(&text, "Made table %s with %d row%s of %s, from %s with %s", table_name_text(table),
                     sheet->row_count, sheet->row_count == 1 ? "" : "s", INPUT_KINDS[sheet->kind].name,
                     encoding, separator_name(sheet->separator));
    appendStringInfo(&text, "; took %s", listed(taken_columns(sheet, columns)));
    if ((sheet->kind == SHEET_CUSTOMERS || sheet->kind == SHEET_DEPOTS) && !has_place(sheet))
        appendStringInfoString(&text, "; found no place, such as a latitude and a longitude");
    List *others = other_columns(sheet, columns);
    if (others)
        appendStringInfo(&text, "; passed over %s, which stay%s in the table", listed(others),
                         list_length(others) == 1 ? "s" : "");
    List *omitted = NIL;
    for (OmissionKind kind = 0; kind < OMISSION_KINDS; kind++)
        if (sheet->omitted[kind].count > 0)
            omitted = lappend(omitted, omitted_lines(&sheet->omitted[kind], kind));
    if (omitted)
        appendStringInfo(&text, "; left out %s", listed(omitted));
    appendStringInfoChar(&text, '.');
    return text.data;
}

void warn_of_assumed_units(const Sheet *sheet)
{
    for (const SheetColumn *column = sheet->columns; column < sheet->columns + sheet->column_count; column++)
        if (column->assumed_unit)
            ereport(WARNING,
                    errmsg("column %s names no unit, and is taken to be in %s", quoted_cell(column->header),
                           column->assumed_unit->symbol),
                    errhint("Loads are matched to capacities by their units. Add the unit to the header."));
}
