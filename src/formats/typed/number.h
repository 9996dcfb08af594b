/* Numbers and flags as people type them into a spreadsheet. */
#ifndef CVRPTW_FORMATS_TYPED_NUMBER_H
#define CVRPTW_FORMATS_TYPED_NUMBER_H

#include <stdbool.h>

#include "formats/typed/units.h"

typedef enum Reading {
    READ_NOTHING,
    READ_CLEAR,
    READ_AMBIGUOUS, /* the value is one reading: 1.2 for "1,200", and day first for "03/04/2027" */
} Reading;

/* Cuts spaces, no-break ones too, off both ends, in place. */
char *trim_spaces(char *text);

/* A number, what it shows of its writer's decimal mark, and its unit. */
typedef struct Quantity {
    double number;      /* with a doubtful mark taken as the decimal one */
    char decimal_mark;  /* ',' for "12,5" and "1.200.000"; 0 if it does not show */
    char doubtful_mark; /* that of "1.200" or "1,200"; else 0 */
    const Unit *unit, *per;
    double per_count;
} Quantity;

/* Each takes trimmed text, in UTF-8. */
Reading read_number(const char *text, double *number);
/* "12", "12 kg", "$1,200.50", "0,45 EUR/km". */
bool read_quantity(const char *text, Quantity *quantity);
bool read_flag(const char *text, bool *flag);

#endif
