/*
 * The one scheduler: the times of a route, given its order of stops.
 *
 * Of the schedules that keep every window, break and rest, it takes those with the least cost of lateness. Of
 * those within max_duration, it picks the shortest if time is paid for, and otherwise the one that ends
 * first; then the one that starts last. Under OBJECTIVE_MAKESPAN the end comes before all that. A break comes
 * before the loading only where that makes the route valid, or cheaper. With traffic, departure.h chooses the
 * start.
 */
#ifndef CVRPTW_MODEL_SCHEDULE_H
#define CVRPTW_MODEL_SCHEDULE_H

#include "model/pause.h"
#include "model/route.h"
#include "model/rules/breaks.h"
#include "runtime/job.h"

/* Allocates nothing. */
RouteTimes schedule_times(const Problem *problem, Route route);

/* As schedule_times, with its break_count pauses in their order, and the breaks that its start excuses.
 * Allocated from the job; NULL if that is aborted. */
Pause *schedule_pauses(Job *job, const Problem *problem, Route route, RouteTimes *times, BreakSet *excused);

#endif
