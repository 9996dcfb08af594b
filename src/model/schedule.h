/*
 * The one scheduler: the times of a route, given its order of stops.
 *
 * Of the schedules that keep every window, break and max_duration, it picks the shortest if time is paid for,
 * and otherwise the one that ends first; then the one that starts last. A break comes before the
 * loading only where that makes the route valid, or cheaper.
 */
#ifndef CVRPTW_MODEL_SCHEDULE_H
#define CVRPTW_MODEL_SCHEDULE_H

#include "model/route.h"
#include "model/rules/breaks.h"
#include "runtime/job.h"

/* Allocates nothing. */
RouteTimes schedule_times(const Problem *problem, Route route);

/* The breaks that a route takes. */
typedef struct BreakChoice {
    BreakSet excused; /* by its start */
    int count;
    uint8_t order[MAX_BREAKS];
    int32_t positions[MAX_BREAKS]; /* of the stop that each comes before: -1 for the start */
} BreakChoice;

/* As schedule_times, with the breaks. False if the job failed. */
bool schedule_breaks(Job *job, const Problem *problem, Route route, RouteTimes *times, BreakChoice *choice);

#endif
