/* Of orders that cost the same, the one with the least waiting. */
#ifndef CVRPTW_MODEL_SHORTEN_H
#define CVRPTW_MODEL_SHORTEN_H

#include "model/plan.h"

/*
 * Moves a stop, or turns a stretch round, where that costs nothing, parts no two stops at one place, and
 * shortens the route's day. A route that is the same either way round begins with its nearer end. `stops` are
 * the route's own. `spare` has room for as many. Counts down `work` by the effort of what it schedules, and
 * gives up at 0.
 */
void shorten_day(const Problem *problem, int32_t vehicle, int32_t *stops, int32_t count, int32_t *spare,
                 double *work);

#endif
