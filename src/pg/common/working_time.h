/* Durations of some hours' work: max_duration, regular_duration and max_work. */
#ifndef CVRPTW_PG_COMMON_WORKING_TIME_H
#define CVRPTW_PG_COMMON_WORKING_TIME_H

#include "postgres.h"

#include "pg/common/units.h"

/* Figures without a unit that are too small for seconds. */
typedef struct WorkDoubts {
    Doubt hours, minutes;
} WorkDoubts;

/* NaN if not given. */
double cell_working_time(Clock *clock, const Input *input, int column, int allowed, WorkDoubts *doubts);

/* For a call that is in seconds. */
void warn_of_working_time(const WorkDoubts *doubts, const char *column);

#endif
