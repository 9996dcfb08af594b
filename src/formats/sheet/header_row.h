/* Finding a sheet's separator and header. */
#ifndef CVRPTW_FORMATS_SHEET_HEADER_ROW_H
#define CVRPTW_FORMATS_SHEET_HEADER_ROW_H

#include "formats/sheet/reader.h"

/* The one that a first line "sep=;" states, or else the one that gives the best header. */
char choose_separator(Job *job, const char *text, size_t length);

/* Sets the reader's header, and the sheet's width. Its rows are then all the records below the header. */
bool read_header_row(SheetReader *reader);

/* Whether most of its cells are headers that we know, and none is a number. */
bool looks_like_header(const SheetReader *reader, const Record *record);

#endif
