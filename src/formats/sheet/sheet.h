/* A table as an office saves it: its header found, its columns named, and its totals and notes set aside. */
#ifndef CVRPTW_FORMATS_SHEET_SHEET_H
#define CVRPTW_FORMATS_SHEET_SHEET_H

#include "formats/sheet/csv.h"
#include "formats/sheet/signs.h"
#include "formats/sheet/vocabulary.h"
#include "formats/typed/header.h"

/* A column of the table. A pair of coordinates gives two. */
typedef struct SheetColumn {
    int32_t source;            /* its cell in a record; NONE if it numbers the rows */
    const char *header;        /* the file's; may be "" */
    const Term *term;          /* NULL if it is passed over */
    char name[HEADER_SIZE];    /* ours, if it has a term */
    const Unit *assumed_unit;  /* if the name has one that the header does not */
    bool has_unknown_unit;     /* which stays in the name */
    Signs signs;               /* of a rule, if it is passed over */
    const Term *doubtful_term; /* what it may be meant as, if it is passed over */
    int half;                  /* of a pair */
    char decimal_mark;         /* or 0 if the file does not show it */
    bool drops_commas; /* only the file's separator shows that "1,200" is 1200, and the table has none */
} SheetColumn;

typedef enum OmissionKind {
    OMITTED_TITLE,
    OMITTED_HEADER,
    OMITTED_TOTAL,
    OMITTED_NOTE,
    OMISSION_KINDS
} OmissionKind;

enum { OMISSIONS_KEPT = 8 };

/* The records of one kind that are not rows of the table. */
typedef struct Omissions {
    int32_t count;
    Record first[OMISSIONS_KEPT];
} Omissions;

typedef struct Sheet {
    SheetKind kind;
    char separator;
    int32_t width; /* no row has more cells */
    SheetColumn *columns;
    int32_t column_count;
    Record *rows;
    int32_t row_count;
    Omissions omitted[OMISSION_KINDS];
} Sheet;

/* A column's value in a row that has these cells: one of them, or `buffer`. "" if it is blank. */
const char *sheet_value(const SheetColumn *column, int32_t row, const char *const *cells,
                        char buffer[FIGURE_SIZE]);

#endif
