/* Reading a CSV or TSV file as a sheet. */
#ifndef CVRPTW_FORMATS_SHEET_READ_H
#define CVRPTW_FORMATS_SHEET_READ_H

#include "formats/sheet/sheet.h"

/* The text is as for csv_read, and is not needed later. On failure the job is aborted or `error` says why. */
bool sheet_read(Job *job, const char *text, size_t length, Sheet *sheet, FormatError *error);

#endif
