/* The current row's values, from any sensible type. NULL, blank text and a missing column are "not given". */
#ifndef CVRPTW_PG_VALUES_CELL_H
#define CVRPTW_PG_VALUES_CELL_H

#include "postgres.h"

#include "pg/values/input.h"
#include "pg/values/key.h"

bool is_text_type(Oid type);
bool is_blank(Datum value, Oid type);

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
/* Trimmed; NULL if not given. */
char *cell_text(const Input *input, int column);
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

/* These two are NaN if not given. A duration is a number, an interval, a time or text. */
double cell_figure(const Input *input, int column, int allowed);
double cell_duration(const Input *input, int column, int allowed, bool *has_unit);
double checked_figure(const Input *input, int column, double figure, int allowed);
/* No more than INT32_MAX. */
int32 cell_count(const Input *input, int column, int32 least, int32 otherwise);
bool cell_flag(const Input *input, int column);

static inline double given_or(double figure, double otherwise)
{
    return isnan(figure) ? otherwise : figure;
}

/* A figure for each dimension. A NULL entry is NaN. */
typedef struct Amounts {
    int32 count; /* 0 if not given */
    double *values;
} Amounts;

typedef struct Words {
    int32 count;
    const char **items;
} Words;

/* These outlast the row. */
Amounts cell_amounts(const Input *input, int column, int allowed);
Words cell_words(const Input *input, int column);

_Noreturn void reject_not_given(const Input *input, int column);
/* For a value of the wrong type, or text that does not spell what it should. */
_Noreturn void reject_unreadable(const Input *input, int column, const char *expected, const char *hint);

#endif
