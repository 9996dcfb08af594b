/* How an input's cells are written, as its headers and all of its rows show. */
#ifndef CVRPTW_PG_CELLS_NOTATION_H
#define CVRPTW_PG_CELLS_NOTATION_H

#include "postgres.h"

#include "formats/typed/number.h"
#include "pg/call/messages.h"
#include "pg/cells/input.h"

typedef struct Marks {
    bool comma, point; /* each has been seen as the decimal mark */
} Marks;

/* Of one column. */
typedef struct Notation {
    int measure;
    Scale scale;           /* of its header */
    const Unit *cell_unit; /* of loads or money, if its cells name one */
    bool has_mixed_units, has_bare_figure, has_large_whole;
    Marks marks;
    bool is_on_trial; /* a common name: it is left out unless one of its cells can be read */
    Doubt unreadable, guessed_mark, overruled, joined;
} Notation;

/* Of all of an input's times together, since an opening explains a close. */
typedef struct TimeNotation {
    bool has_clock;      /* a time of day that is more than digits */
    bool has_24_hours;   /* "17:00" */
    bool has_12_hours;   /* "9:00" to "5:00" */
    bool has_daytime;    /* a time from 8:00 on */
    bool follows_shifts; /* they show whether "1:00" is in the afternoon */
    bool has_day_first, has_month_first;
} TimeNotation;

/* A column with another load, which is no mistake if one that is read was made from it. */
typedef struct SpareLoad {
    int attribute;
    const char *spelling;
    const Unit *unit; /* may be NULL */
    bool differs;
} SpareLoad;

enum { MAX_SPARE_LOADS = 8 };

struct InputNotation {
    Notation columns[MAX_INPUT_COLUMNS];
    Marks marks; /* of all columns */
    TimeNotation times;
    SpareLoad spare_loads[MAX_SPARE_LOADS];
    int spare_load_count;
};

static inline Notation *notation_of(const Input *input, int column)
{
    return &input->notation->columns[column];
}

/* The header's, or else the cells'. NULL if neither names one. */
static inline const Unit *column_unit(const Input *input, int column)
{
    const Notation *notation = notation_of(input, column);
    return notation->scale.unit ? notation->scale.unit : notation->cell_unit;
}

/* Those of a load's columns that the input has, and their number. */
static inline int load_columns(const Input *input, int first, int columns[LOAD_COLUMN_COUNT])
{
    int count = 0;
    for (int column = first; column < first + LOAD_COLUMN_COUNT; column++)
        if (input_has(input, column))
            columns[count++] = column;
    return count;
}

/* Goes on without the column, with a warning. */
void leave_out_column(Input *input, int column, const char *why, const char *hint);

/* Notes what a figure shows. True if reading it has to wait for the other rows. */
bool survey_figure(const Input *input, int column, const Quantity *quantity);

#endif
