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

/* For a search, which asks very often. */
typedef enum Care {
    CARE_FOR_ALL,      /* as schedule_times */
    CARE_FOR_MOST,     /* it may miss the shortest schedule, or rarely the only one */
    CARE_FOR_LATENESS, /* of both kinds: its start may be any that is as good for that */
} Care;
RouteTimes schedule_with_care(const Problem *problem, Route route, Care care);

/* As schedule_times, with its break_count pauses in their order, and the breaks that its start excuses.
 * Allocated from the job; NULL if that is aborted. */
Pause *schedule_pauses(Job *job, const Problem *problem, Route route, RouteTimes *times, BreakSet *excused);

#endif
