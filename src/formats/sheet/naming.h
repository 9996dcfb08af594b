/* Which input a sheet is for, and which of its columns is which. */
#ifndef CVRPTW_FORMATS_SHEET_NAMING_H
#define CVRPTW_FORMATS_SHEET_NAMING_H

#include "formats/sheet/reader.h"

/* Sets the sheet's kind, and a column for each cell of a row. An id is taken only if its header is plain. */
bool name_columns(SheetReader *reader);

/*
 * Once the rows are known: finds an id or numbers the rows, finds the pickups, gives a pair of coordinates
 * two columns, and drops those that have neither header nor value.
 */
bool complete_columns(SheetReader *reader);

#endif
