/* The input breaks, and each vehicle's own. */
#ifndef CVRPTW_PG_INPUTS_BREAKS_H
#define CVRPTW_PG_INPUTS_BREAKS_H

#include "postgres.h"

#include "pg/common/working_time.h"

typedef struct BreakRow {
    Key vehicle;
    Hours hours;
    double duration;
    double max_work; /* NaN for one with a window */
    int64 row_number;
} BreakRow;

typedef struct BreakTable {
    Rows rows; /* by vehicle, and first those for all */
    Doubt brief, swapped;
    WorkDoubts max_work;
} BreakTable;

/* `source` may be NULL. */
BreakTable read_breaks(Call *call, const char *source, Clock *clock, const Rows *vehicles);

typedef struct BreakRows {
    const BreakRow *items;
    int32 count;
} BreakRows;

/* Those that name the vehicle, or with a missing key those for all. */
BreakRows breaks_of(const BreakTable *table, Key vehicle);

void build_breaks(Call *call, const BreakTable *table, const Clock *clock, Key id, Vehicle *vehicle);

/* Of one that closes before any vehicle that is to take it may start. */
void warn_of_early_breaks(const BreakTable *table, const Clock *clock, const Rows *vehicles,
                          const Problem *problem);

/* Of one that is far longer than its max_work. */
void warn_of_swapped_breaks(const BreakTable *table, bool is_in_seconds);

/* For a call that is in seconds. */
void warn_of_break_durations(const BreakTable *table);

#endif
