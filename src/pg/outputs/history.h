/* The rows of a day under way that no search has a say in: its history, and the stranded. */
#ifndef CVRPTW_PG_OUTPUTS_HISTORY_H
#define CVRPTW_PG_OUTPUTS_HISTORY_H

#include "postgres.h"

#include "pg/outputs/stop_cells.h"
#include "pg/problem/day.h"

/* A route of the result. It has a history, stops to come, or both. */
typedef struct NumberedRoute {
    int32 id;
    int32 day_route, plan_route; /* or NONE */
} NumberedRoute;

/* In the order of their ids, which they keep as far as they can. Returns their number. */
int32 number_routes(Call *call, const StatedDay *day, const RoutePlan *plan, NumberedRoute **routes);

/* Returns the number of rows. */
int32 write_history(Call *call, const StatedDay *day, NumberedRoute route, PlanTotals *totals);

/* For one of the whole day's customers. */
void write_stranded(Call *call, const StatedDay *day, int32 customer, PlanTotals *totals);

#endif
