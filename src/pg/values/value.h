/* One SQL value of any type, and its text. */
#ifndef CVRPTW_PG_VALUES_VALUE_H
#define CVRPTW_PG_VALUES_VALUE_H

#include "postgres.h"

#include <math.h>

#include "catalog/pg_type_d.h"
#include "utils/jsonb.h"

bool is_text_type(Oid type);
bool is_number_type(Oid type);
bool is_blank(Datum value, Oid type);
/* Cuts spaces, no-break spaces and byte-order marks off both ends, in place. */
char *trim_text(char *text);
/* A value of any type as trimmed text. */
char *datum_text(Datum value, Oid type);

/* A datum with money as numeric, and a JSON scalar as the text, number or boolean that it holds. */
typedef struct CellValue {
    Datum datum;
    Oid type; /* InvalidOid for NULL */
} CellValue;

CellValue plain_value(Datum datum, Oid type);
CellValue json_value(const JsonbValue *json);
/* Trimmed, and in UTF-8 for the scanners. */
const char *typed_text(CellValue value);

static inline double given_or(double figure, double otherwise)
{
    return isnan(figure) ? otherwise : figure;
}

/* For qsort: doubles, or structs that begin with one. It lets interrupts through. */
int compare_figures(const void *first, const void *second);

#endif
