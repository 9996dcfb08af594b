/* What keeps one vehicle from serving one customer on a route of its own. CAUSE_FLEET means that nothing
 * does. */
#ifndef CVRPTW_MODEL_OBSTACLE_H
#define CVRPTW_MODEL_OBSTACLE_H

#include "model/diagnose.h"

/* Whether a gets further than b, or as far and misses by less. */
bool comes_closer(Diagnosis a, Diagnosis b);

/* Skills and loads. */
Diagnosis obstacle_at_depot(const Problem *problem, int32_t vehicle, int32_t customer);

/* Times and limits, given the ways there and back. Quick, since it overlooks breaks, and never too strict. */
Diagnosis obstacle_estimate(const Problem *problem, int32_t vehicle, int32_t customer, Leg there, Leg back);

/* Times and limits, by the checker, where the direct legs exist. Meaningless if the job is aborted. */
Diagnosis obstacle_on_the_way(Job *job, const Problem *problem, int32_t vehicle, int32_t customer);

#endif
