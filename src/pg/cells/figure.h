/* The current row's figures, durations, loads and flags. */
#ifndef CVRPTW_PG_CELLS_FIGURE_H
#define CVRPTW_PG_CELLS_FIGURE_H

#include "postgres.h"

#include "formats/typed/number.h"
#include "pg/cells/input.h"
#include "pg/values/value.h"

/* What a figure may be besides finite and not negative. */
typedef enum Allowance {
    ALLOW_NOTHING = 0,
    ALLOW_NEGATIVE = 1 << 0,
    ALLOW_INFINITY = 1 << 1,
    ALLOW_NO_THOUSANDS = 1 << 2, /* so "52,520" has one reading */
} Allowance;

/*
 * These two are NaN if not given, and in seconds and metres if a unit is named. A duration is a number, an
 * interval, a time or text.
 */
double cell_figure(const Input *input, int column, int allowed);
double cell_duration(const Input *input, int column, int allowed, bool *has_unit);
/* Of an entry of that cell. */
double value_figure(const Input *input, int column, CellValue value, int allowed);
/* Whether a figure or its header says what it is in, or for a rate what it is for. */
bool cell_states_unit(const Input *input, int column);
/* A number in text, with a mark such as that of 1.200 read as the other cells show. */
double settled_number(const Input *input, int column, const Quantity *quantity, int allowed);
double checked_figure(const Input *input, int column, double figure, int allowed);
/* No more than INT32_MAX. */
int32 cell_count(const Input *input, int column, int32 least, int32 otherwise);
bool cell_flag(const Input *input, int column);

/* From here on, "10:00" is less likely to be hours of service than minutes and seconds, or a time of day. */
enum { LONG_SERVICE = 5 * 3600 };

/* Whether a duration is read as a figure is: "90", or "1.200 s" with its doubtful mark. */
bool is_one_figure(const char *text);

#define LOAD_SEPARATORS ";|"

/* A figure for each dimension. A NULL entry is NaN. */
typedef struct Amounts {
    int32 count; /* 0 if not given */
    double *values;
} Amounts;

/* They outlast the row. A load in several columns has an entry for each of them. */
Amounts cell_amounts(const Input *input, int column, int allowed);
/* From that column alone. */
Amounts cell_one_amounts(const Input *input, int column, int allowed);

#endif
