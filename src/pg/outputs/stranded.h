/* Customers whose goods are on a vehicle that will not deliver them. `customer` is one of the whole day's. */
#ifndef CVRPTW_PG_OUTPUTS_STRANDED_H
#define CVRPTW_PG_OUTPUTS_STRANDED_H

#include "postgres.h"

#include "pg/outputs/stop_cells.h"
#include "pg/problem/day.h"

const char *stranded_text(const StatedDay *day, int32 customer);
void write_stranded(Call *call, const StatedDay *day, int32 customer, PlanTotals *totals);

#endif
