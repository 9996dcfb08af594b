/* options.now. */
#ifndef CVRPTW_PG_INPUTS_NOW_H
#define CVRPTW_PG_INPUTS_NOW_H

#include "postgres.h"

#include "pg/values/clock.h"
#include "pg/values/value.h"

/* After the inputs' times, and before the clock is set. Refuses one that is in another form than those. */
Moment read_now(Clock *clock, CellValue value);
/* Once the clock knows the shifts. */
double now_figure(const Clock *clock, Moment now);

#endif
