/* A plan as cvrptw_stop rows. */
#ifndef CVRPTW_PG_OUTPUTS_STOPS_H
#define CVRPTW_PG_OUTPUTS_STOPS_H

#include "postgres.h"

#include "pg/outputs/stop_cells.h"
#include "pg/problem/stated.h"

/* With the warning about customers left out. `route_ids` is NULL for a plan of our own, numbered from 1.
 * `timed` is the stated problem, or for a day under way the one that it was eased to. */
PlanTotals write_stops(Call *call, const StatedProblem *stated, const Problem *timed, const RoutePlan *plan,
                       const int32 *route_ids);

#endif
