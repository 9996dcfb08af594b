/* The rows of a day under way that had begun by now. */
#ifndef CVRPTW_PG_OUTPUTS_HISTORY_H
#define CVRPTW_PG_OUTPUTS_HISTORY_H

#include "postgres.h"

#include "pg/outputs/route_ids.h"
#include "pg/outputs/stop_cells.h"

/* Returns the number of rows. */
int32 write_history(Call *call, const StatedDay *day, NumberedRoute route, PlanTotals *totals);

#endif
