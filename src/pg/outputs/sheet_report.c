/* Every column is named, and every line that was neither blank, the header nor a row is counted. */
#include "pg/outputs/sheet_report.h"

#include "lib/stringinfo.h"

#include "model/problem.h"
#include "pg/call/messages.h"
#include "pg/cells/column.h"
#include "pg/cells/sign_words.h"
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

/* A sheet counts as customers for want of anything better. */
static bool is_unrecognised(const Sheet *sheet)
{
    for (const SheetColumn *column = sheet->columns; column < sheet->columns + sheet->column_count; column++)
        if (column->term && column->term->form != FORM_ID)
            return false;
    return sheet->kind == SHEET_CUSTOMERS;
}

char *sheet_report(const Sheet *sheet, const char *encoding, TableName table, const NewColumn *columns)
{
    StringInfoData text;
    initStringInfo(&text);
    appendStringInfo(&text, "Made table %s with %d row%s of %s, from %s with %s", table_name_text(table),
                     sheet->row_count, sheet->row_count == 1 ? "" : "s",
                     is_unrecognised(sheet) ? "an unknown kind" : INPUT_KINDS[sheet->kind].name, encoding,
                     separator_name(sheet->separator));
    appendStringInfo(&text, "; took %s", listed(taken_columns(sheet, columns)));
    if ((sheet->kind == SHEET_CUSTOMERS || sheet->kind == SHEET_DEPOTS) && !has_place(sheet) &&
        !is_unrecognised(sheet))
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

static bool has_column(const Sheet *sheet, const char *name)
{
    for (const SheetColumn *column = sheet->columns; column < sheet->columns + sheet->column_count; column++)
        if (column->term && strcmp(column->term->column, name) == 0)
            return true;
    return false;
}

/* "Net weight" beside "Gross weight" is no further rule, nor "Type" beside a column of pickups. */
static bool is_covered(const Sheet *sheet, const Signs *signs, Sign sign)
{
    if (sign == SIGN_PICKUP && has_column(sheet, "pickup_id"))
        return true;
    for (const SheetColumn *column = sheet->columns; column < sheet->columns + sheet->column_count;
         column++) {
        if (!column->term || column->term->form != FORM_LOAD)
            continue;
        bool is_pickup = strcmp(column->term->column, "pickup") == 0;
        const Unit *unit = header_read(column->name).unit;
        const Unit *measure = !unit && column->term->measure ? unit_named(column->term->measure) : unit;
        if ((sign == SIGN_PICKUP && is_pickup) || (sign == SIGN_UNIT && unit && !column->assumed_unit) ||
            (sign == SIGN_LOAD && !is_pickup && measure &&
             (!signs->unit || !isnan(unit_ratio(signs->unit, measure)))))
            return true;
    }
    return false;
}

static void warn_of_column(const Sheet *sheet, const SheetColumn *column, const char *name)
{
    const char *header = quoted_cell(column->header);
    Sign sign = column->term ? SIGN_NONE : column_sign(&column->signs);
    if (column->assumed_unit)
        ereport(
            WARNING,
            errmsg("column %s names no unit, and is taken to be in %s", header, column->assumed_unit->symbol),
            errhint("Loads are matched to capacities by their units. Add the unit to the header."));
    else if (column->term && column->has_unknown_unit)
        ereport(WARNING, errmsg("column %s has a unit that is not known", header),
                errdetail("It is in the table as \"%s\", which cvrptw_solve does not read.", name),
                errhint("%s", unknown_unit_hint(column->term->column,
                                                column->term->form == FORM_LOAD       ? COLUMN_LOAD
                                                : column->term->form == FORM_DURATION ? COLUMN_DURATION
                                                                                      : COLUMN_DISTANCE)));
    else if (column->term && column->term->partner && !has_column(sheet, column->term->partner))
        ereport(WARNING,
                errmsg("column %s is taken for %s, which has no effect without %s", header,
                       column->term->column, column->term->partner),
                errhint("%s", term_named(column->term->partner)->advice));
    else if (column->doubtful_term && !has_column(sheet, column->doubtful_term->column))
        ereport(WARNING,
                errmsg("column \"%s\" is passed over, but may be meant for %s", name,
                       column->doubtful_term->column),
                errhint("%s", column->doubtful_term->advice));
    else if (sign != SIGN_NONE && !is_covered(sheet, &column->signs, sign))
        ereport(WARNING, errmsg("column \"%s\" is passed over, but %s", name, sign_reason(sign)),
                errhint("%s", is_unrecognised(sheet) ? "If it is a rule, give it a header that is known."
                                                     : sign_hint(sign, sheet->kind)));
}

void warn_of_sheet(const Sheet *sheet, const NewColumn *columns)
{
    if (is_unrecognised(sheet))
        ereport(WARNING, errmsg("no header shows which input the sheet is"),
                errhint("Use headers such as Order No, Latitude, Longitude and Weight (kg), or Vehicle, "
                        "Capacity (kg) and Shift."));
    for (int32 i = 0; i < sheet->column_count; i++)
        warn_of_column(sheet, &sheet->columns[i], columns[i].name);
}
