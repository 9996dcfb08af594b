/* The current row's values, from any sensible type. NULL, blank text and a missing column are "not given". */
#ifndef CVRPTW_PG_CELLS_CELL_H
#define CVRPTW_PG_CELLS_CELL_H

#include "postgres.h"

#include "utils/jsonb.h"

#include "formats/typed/number.h"
#include "pg/cells/input.h"
#include "pg/values/key.h"

bool is_text_type(Oid type);
bool is_number_type(Oid type);
bool is_blank(Datum value, Oid type);
/* Cuts spaces, no-break spaces and byte-order marks off both ends, in place. */
char *trim_text(char *text);

/* False if it is NULL. */
static inline bool cell_datum(const Input *input, int column, Datum *value)
{
    int attribute = input->bindings[column].attribute;
    if (attribute == NONE || input->slot->tts_isnull[attribute])
        return false;
    *value = input->slot->tts_values[attribute];
    return true;
}

/* A value of any type as trimmed text. */
char *datum_text(Datum value, Oid type);
bool cell_is_given(const Input *input, int column);
/* Trimmed; NULL if not given. */
char *cell_text(const Input *input, int column);
/* For a message. */
const char *cell_quoted(const Input *input, int column);

/* A datum with money as numeric, and a JSON scalar as the text, number or boolean that it holds. */
typedef struct CellValue {
    Datum datum;
    Oid type; /* InvalidOid for NULL */
} CellValue;

CellValue plain_value(Datum datum, Oid type);
CellValue json_value(const JsonbValue *json);
CellValue cell_value(const Input *input, int column);
/* Trimmed, and in UTF-8 for the scanners. */
const char *typed_text(CellValue value);

/* Lasts only as long as the row. */
Key cell_key(const Input *input, int column);
Key cell_required_key(const Input *input, int column);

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

static inline double given_or(double figure, double otherwise)
{
    return isnan(figure) ? otherwise : figure;
}

typedef struct Entries {
    int count;
    CellValue *values;
    bool in_brackets; /* text that is written as an array is */
} Entries;

/* Those of an array or of a list in text, or else the one value. */
Entries cell_entries(const Input *input, int column, const char *separators, int most);
#define LOAD_SEPARATORS ";|"

/* A figure for each dimension. A NULL entry is NaN. */
typedef struct Amounts {
    int32 count; /* 0 if not given */
    double *values;
} Amounts;

typedef struct Words {
    int32 count;
    const char **items;
} Words;

/* These outlast the row. A load in several columns has an entry for each of them. */
Amounts cell_amounts(const Input *input, int column, int allowed);
Words cell_words(const Input *input, int column);

_Noreturn void reject_not_given(const Input *input, int column);
/* For a value of the wrong type, or text that does not spell what it should. */
_Noreturn void reject_unreadable(const Input *input, int column, const char *expected, const char *hint);

/* Cells that are read, but perhaps not as they were meant. Zero it to begin. */
typedef struct Doubt {
    int64 count;
    Origin origin; /* of the first */
    const char *cell;
} Doubt;

void note_doubt(Doubt *doubt, const Input *input, int column);
/* If there is any: "customers.service_time looks like minutes", and the first cell with its row. */
void warn_of_doubt(const Doubt *doubt, const char *fault, const char *hint);
/* Both in one: the first cell gets the warning at once. */
void warn_of_cell(Doubt *doubt, const Input *input, int column, const char *fault, const char *hint);

#endif
