/* The rules that a re-plan breaks in order to deliver goods on board, and to come home. */
#ifndef CVRPTW_PG_OUTPUTS_OVERRUNS_H
#define CVRPTW_PG_OUTPUTS_OVERRUNS_H

#include "postgres.h"

#include "pg/problem/day.h"

/* One warning for lateness, one for shifts, and one for all else. `eased` is what the plan was searched in.
 */
void warn_of_overruns(Call *call, const StatedProblem *stated, const Problem *eased, const RoutePlan *plan);

#endif
