/* The customers' soft_close and cost_per_lateness. */
#ifndef CVRPTW_PG_INPUTS_SOFT_WINDOWS_H
#define CVRPTW_PG_INPUTS_SOFT_WINDOWS_H

#include "postgres.h"

#include "pg/common/units.h"

typedef struct SoftWindow {
    Moment close;
    bool has_close; /* if so, a missing moment never comes */
    double rate;    /* NaN if not given */
} SoftWindow;

/* What all the rows have shown. */
typedef struct SoftWindowNotes {
    bool states_costs; /* a rate is in force; set by build_soft_window */
    Doubt lone_close, lone_rate;
    Doubt too_early, too_late; /* a soft_close outside the windows */
    int64 close_count;         /* of those in force */
    Doubt bare_rate;           /* without a unit, and high for a second */
    bool has_rate_unit;
} SoftWindowNotes;

/* The rate's column follows `close_column`. */
SoftWindow read_soft_window(Clock *clock, const Input *input, int close_column, SoftWindowNotes *notes);
/* For a customer that has its windows. */
void build_soft_window(const Clock *clock, SoftWindow soft, Key id, Customer *customer,
                       SoftWindowNotes *notes);

/* Of a rate without a time from which it counts, and the reverse, and of a time outside the windows. */
void warn_of_soft_windows(const SoftWindowNotes *notes);

#endif
