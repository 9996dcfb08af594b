/* What the steps of sheet_read share. Private to this folder. */
#ifndef CVRPTW_FORMATS_SHEET_READER_H
#define CVRPTW_FORMATS_SHEET_READER_H

#include "formats/sheet/sheet.h"

typedef struct SheetReader {
    Job *job;
    FormatError *error;
    Sheet *sheet;
    Csv csv;
    const Record *header;
    const char **headers; /* for each cell of a row */
    const char **cells;   /* room for those of one row */
} SheetReader;

/* For "%.*s" in a message. */
#define QUOTED_CELL(cell) 40, (cell)

static inline void omit_record(Sheet *sheet, OmissionKind kind, const Record *record)
{
    Omissions *omitted = &sheet->omitted[kind];
    if (omitted->count < OMISSIONS_KEPT)
        omitted->first[omitted->count] = *record;
    omitted->count++;
}

static inline const char *const *cells_of(const SheetReader *reader, const Record *record)
{
    record_cells(record, reader->cells, reader->sheet->width);
    return reader->cells;
}

#endif
