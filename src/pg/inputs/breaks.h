/* The input breaks, and each vehicle's own. */
#ifndef CVRPTW_PG_INPUTS_BREAKS_H
#define CVRPTW_PG_INPUTS_BREAKS_H

#include "postgres.h"

#include "pg/values/clock.h"

typedef struct BreakTable {
    Rows rows; /* by vehicle, and first those for all */
    Doubt brief;
} BreakTable;

/* `source` may be NULL. */
BreakTable read_breaks(Call *call, const char *source, Clock *clock, const Rows *vehicles);

void build_breaks(Call *call, const BreakTable *table, const Clock *clock, Key id, Vehicle *vehicle);

/* For a call that is in seconds. */
void warn_of_break_durations(const BreakTable *table);

#endif
