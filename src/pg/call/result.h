/* The rows that a call returns. */
#ifndef CVRPTW_PG_CALL_RESULT_H
#define CVRPTW_PG_CALL_RESULT_H

#include "postgres.h"

#include "pg/call/call.h"

enum { MAX_RESULT_COLUMNS = 32 };

/* A result row, filled from left to right. Allocations between begin and end last only until the end. */
typedef struct ResultRow {
    Call *call;
    int count;
    Datum values[MAX_RESULT_COLUMNS];
    bool nulls[MAX_RESULT_COLUMNS];
} ResultRow;

ResultRow result_begin(Call *call);
void result_end(ResultRow *row);
void put_datum(ResultRow *row, Datum value, bool present);
void put_text(ResultRow *row, const char *text); /* or NULL */
void put_json(ResultRow *row, const char *json); /* or NULL */
void put_figure(ResultRow *row, double figure);  /* NaN is NULL */
void put_integer(ResultRow *row, int32 value, bool present);

/* The function was defined with other columns than the library writes. */
_Noreturn void reject_result_type(void);

#endif
