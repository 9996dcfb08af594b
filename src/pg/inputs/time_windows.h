/* The input time_windows, and all of a customer's windows together. */
#ifndef CVRPTW_PG_INPUTS_TIME_WINDOWS_H
#define CVRPTW_PG_INPUTS_TIME_WINDOWS_H

#include "postgres.h"

#include "pg/common/sites.h"

typedef struct WindowRow {
    Key customer;
    Hours hours;
} WindowRow;

typedef struct WindowTable {
    Rows rows;       /* by customer */
    Key first_stray; /* a customer that the call lacks */
} WindowTable;

/* `own_windows` are WindowRows from the customers' cells, and are used up. `source` may be NULL. */
WindowTable read_time_windows(Call *call, const char *source, Clock *clock, const Rows *customers,
                              Rows own_windows);

/* For each customer in turn. `next_row` is the first row that none has taken yet. They are ascending
 * and distinct, and may overlap. */
TimeWindow *stated_windows(Call *call, const WindowTable *table, int32 *next_row, const Clock *clock,
                           const Site *site, int32 *distinct);
/* The same, with those that touch as one. */
void build_windows(Call *call, const WindowTable *table, int32 *next_row, const Clock *clock,
                   const Site *site, Customer *customer);

void warn_of_stray_windows(const WindowTable *table);

#endif
