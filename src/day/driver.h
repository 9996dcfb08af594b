/* A driver's breaks and work so far, and the rest of a leg that is being driven. */
#ifndef CVRPTW_DAY_DRIVER_H
#define CVRPTW_DAY_DRIVER_H

#include "day/history.h"

typedef struct DriverLog {
    const Vehicle *vehicle;
    double time;
    BreakSet taken; /* or over before the route began */
    double worked[MAX_RESTS];
} DriverLog;

/* At the end of the history. */
DriverLog driver_after(const Vehicle *vehicle, const History *history);

void driver_work(DriverLog *driver, double duration);
/* A break, which counts for the window that it fits best. */
void driver_pause(DriverLog *driver, double start, double end);
/* Time off counts as a rest, but as no break with a window. */
void driver_rest(DriverLog *driver, double duration);

/* What is left of a leg, and the breaks that have been put into it. */
typedef struct LegAhead {
    Drive drive;
    Leg left; /* its duration is as in Drive, until the leg is finished */
    int32_t pause_count, room;
    Visit *pauses;
} LegAhead;

/* Drives so far, waits if it must, and takes a break. False if the job failed. */
bool driver_pause_on(Job *job, DriverLog *driver, LegAhead *leg, double driving, TimeWindow pause);
/* Drives to the leg's end, with the breaks that cannot wait for that, and none before `now`. Leaves the last
 * stretch in `left`. */
bool driver_finish(Job *job, DriverLog *driver, LegAhead *leg, double now);

#endif
