/* Telling a total from a customer that is called Total. */
#ifndef CVRPTW_FORMATS_SHEET_TOTALS_H
#define CVRPTW_FORMATS_SHEET_TOTALS_H

#include "formats/sheet/reader.h"

typedef enum TotalLabel {
    LABEL_NONE,
    LABEL_AMONG_WORDS, /* "North total", or "Total Garage" */
    LABEL_ALONE,       /* "Grand total:" */
} TotalLabel;

TotalLabel total_label(const char *cell);
/* "All vans" or "Whole fleet", which only its figures show to be a total. */
bool speaks_of_all(const char *cell);

/* Sums of the sheet's first rows, worked out only when they are asked for. Zero it to begin. */
typedef struct Sums {
    int32_t rows;        /* summed so far */
    int32_t group_start; /* the first row below the last total */
    double *whole, *group;
    const char **cells;
} Sums;

/*
 * Whether the figures in these cells are the sums of the sheet's first `rows` rows, or of those since the
 * last total, over at least `fewest` rows. Coordinates count only if `with_places`.
 */
bool sums_match(const SheetReader *reader, Sums *sums, int32_t rows, const char *const *cells, int32_t fewest,
                bool with_places);

#endif
