/* Separated text as records of cells: RFC 4180, and what programs and people make of it. */
#ifndef CVRPTW_FORMATS_SHEET_CSV_H
#define CVRPTW_FORMATS_SHEET_CSV_H

#include "formats/text/error.h"
#include "runtime/job.h"

/* As many columns as a table of PostgreSQL may have. */
enum { MAX_SHEET_COLUMNS = 1600 };

typedef struct Record {
    const char *cells; /* trimmed, and each ended by a NUL, as far as the last that is filled */
    int32_t extent;    /* how many those are */
    int32_t filled;
    int32_t width; /* with the blank cells at its end */
    int32_t line;  /* on which it begins, from 1 */
    bool spans_lines;
} Record;

/* Blank records are left out. */
typedef struct Csv {
    char separator;
    Record *records;
    int32_t count;
    bool ends_in_line; /* the last record has no line end */
    char *cells;
} Csv;

/*
 * Reads up to `most` records from UTF-8 of less than 2 GB with no zero byte. On failure either the job is
 * aborted or `error` says why, and the records before the fault are there.
 */
bool csv_read(Job *job, const char *text, size_t length, char separator, int32_t most, Csv *csv,
              FormatError *error);
void csv_free(Job *job, Csv *csv);

/* Its first `count` cells, with "" for those that it lacks. */
void record_cells(const Record *record, const char **cells, int32_t count);
/* Whether they have the same cells, in any letter case. */
bool records_match(const Record *a, const Record *b);

/* "commas". */
const char *separator_name(char separator);

#endif
