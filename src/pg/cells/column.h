/* The columns that an input may have: their names, what they measure, and in which units. */
#ifndef CVRPTW_PG_CELLS_COLUMN_H
#define CVRPTW_PG_CELLS_COLUMN_H

#include "postgres.h"

#include "formats/typed/units.h"

typedef enum ColumnFlag {
    COLUMN_REQUIRED = 1 << 0, /* the input has it */
    COLUMN_LABEL = 1 << 1,    /* its value names the row in messages */
    COLUMN_SPATIAL = 1 << 2,  /* the input's only geometry column will do */
} ColumnFlag;

typedef struct Column {
    const char *name;
    int flags;
    const char *mistakes; /* usual synonyms, between spaces, which get a warning */
    const char *aliases;  /* other names that it is read under, the preferred first */
} Column;

/*
 * More of a Column's flags. One with a measure is also found under a header with a unit.
 *
 * In its `mistakes`, a star stands for any letters at a name's start or end, "max()" for "max" with a unit
 * that fits, "()" for such a unit alone, and "*[]" for any name with such a unit in brackets.
 */
typedef enum Measure {
    COLUMN_FIGURE = 1 << 8, /* without a unit */
    COLUMN_LOAD = 1 << 9,
    COLUMN_DURATION = 1 << 10,
    COLUMN_DISTANCE = 1 << 11,
    COLUMN_MONEY = 1 << 12,
    COLUMN_DISTANCE_RATE = 1 << 13,
    COLUMN_TIME_RATE = 1 << 14,
    COLUMN_TIME = 1 << 15,
    COLUMN_WINDOW = 1 << 16, /* comes right after the two times that it stands for */
    ANY_MEASURE = (1 << 17) - COLUMN_FIGURE,

    COLUMN_FURTHER = 1 << 17,   /* the same load as the column before, in another unit */
    COLUMN_ARGUMENT = 1 << 18,  /* never read: its mistakes belong in the argument of this name */
    COLUMN_NO_RULE = 1 << 19,   /* never read: its mistakes state rules that we lack */
    COLUMN_COMMON = 1 << 20,    /* its plain name may have another meaning in a user's table */
    COLUMN_SURCHARGE = 1 << 21, /* a rate that "Cost per hour" does not mean */
    COLUMN_OR_WINDOW = 1 << 22, /* an input that has it needs no window */
} Measure;

enum { LOAD_COLUMN_COUNT = 4 };
#define FURTHER_LOAD(name)                                                                                   \
    {                                                                                                        \
        name, COLUMN_LOAD | COLUMN_FURTHER, NULL, NULL                                                       \
    }
#define LOAD_COLUMNS(name, mistakes)                                                                         \
    {name, COLUMN_LOAD, mistakes, NULL}, FURTHER_LOAD(name), FURTHER_LOAD(name), FURTHER_LOAD(name)

/* What the figures under a header, or the figure in a cell, are in. */
typedef struct Scale {
    const Unit *unit; /* NULL if none is named; for a rate, its currency */
    double ratio;     /* to seconds, metres and whole units of money. A load stays in its own unit */
    bool is_stated;   /* so it is no guess that they are seconds or metres */
} Scale;

/* False if these units cannot be those of that measure. */
bool find_scale(int measure, const Unit *unit, const Unit *per, double per_count, Scale *scale);

/* From 1, or 0 if the words do not have it. */
int place_among(const char *words, const char *word);

bool is_coordinate(const Column *column);

#endif
