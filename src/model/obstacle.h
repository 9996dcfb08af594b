/* What keeps one vehicle from serving one customer on a route of its own. */
#ifndef CVRPTW_MODEL_OBSTACLE_H
#define CVRPTW_MODEL_OBSTACLE_H

#include "model/cause.h"
#include "runtime/job.h"

/* Times and limits, by the checker, where the direct legs exist. CAUSE_FLEET means that nothing does.
 * Meaningless if the job is aborted. */
Diagnosis obstacle_on_the_way(Job *job, const Problem *problem, int32_t vehicle, int32_t customer);
/* The same with every rule, for both ends one after the other. */
Diagnosis obstacle_to_pair(Job *job, const Problem *problem, int32_t vehicle, int32_t pickup);

#endif
