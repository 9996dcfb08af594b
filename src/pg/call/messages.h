/* What errors and warnings are made of. */
#ifndef CVRPTW_PG_CALL_MESSAGES_H
#define CVRPTW_PG_CALL_MESSAGES_H

#include "postgres.h"

/* Where a value came from. */
typedef struct Origin {
    const char *input, *column, *row;
} Origin;

/* "customers.demand is negative for id 17". `detail` may be NULL. */
_Noreturn void reject(int sqlstate, Origin origin, const char *fault, const char *detail, const char *hint);

/* "speed is negative". */
_Noreturn void reject_argument(const char *name, const char *fault, const char *hint);

/* Cells that are read, but perhaps not as they were meant. Zero it to begin. */
typedef struct Doubt {
    int64 count;
    Origin origin; /* of the first */
    const char *cell;
} Doubt;

/* If there is any: "customers.service_time looks like minutes", and the first cell with its row. */
void warn_of_doubt(const Doubt *doubt, const char *fault, const char *hint);

/* Whether it is the right word but for letter case and so many edits, or two letters that changed places. */
bool is_slip_of(const char *right, const char *given, int edits);

/* In quotes, and cut short. */
const char *quoted_text(const char *text);

/* With no more digits than a person wants. */
const char *amount_text(double amount);

#endif
