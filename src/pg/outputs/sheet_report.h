/* Telling the user how a sheet was read. */
#ifndef CVRPTW_PG_OUTPUTS_SHEET_REPORT_H
#define CVRPTW_PG_OUTPUTS_SHEET_REPORT_H

#include "postgres.h"

#include "formats/sheet/sheet.h"
#include "pg/outputs/new_table.h"

/* `columns` are those that were made of the sheet's. */
char *sheet_report(const Sheet *sheet, const char *encoding, TableName table, const NewColumn *columns);

/* Of units that are assumed or unknown, and of rules that are passed over. */
void warn_of_sheet(const Sheet *sheet, const NewColumn *columns);

#endif
