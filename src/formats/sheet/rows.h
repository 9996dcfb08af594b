/* Which records below the header are rows of the table. */
#ifndef CVRPTW_FORMATS_SHEET_ROWS_H
#define CVRPTW_FORMATS_SHEET_ROWS_H

#include "formats/sheet/reader.h"

/* Sets totals, notes and repeated headers aside, and refuses a row whose cells may have slipped. */
bool sift_rows(SheetReader *reader);

#endif
