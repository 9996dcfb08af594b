/* The rows of traffic, as a curve of speeds for each class of leg. */
#ifndef CVRPTW_PG_PROBLEM_SPEED_CURVES_H
#define CVRPTW_PG_PROBLEM_SPEED_CURVES_H

#include "postgres.h"

#include "pg/inputs/traffic.h"

/* Refuses times that contradict each other. The problem has all but its travel, and `now` may be -INFINITY.
 * NULL if speeds never change.
 */
SpeedCurve *build_speed_curves(Call *call, const TrafficTable *table, const Clock *clock,
                               const Problem *problem, double now);

#endif
