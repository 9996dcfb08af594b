/* An oracle for the scheduler that shares nothing with it: it tries every action at every tick of a clock. */
#ifndef CVRPTW_TEST_TICKS_H
#define CVRPTW_TEST_TICKS_H

#include "model/plan.h"

enum {
    LAST_OPENING = 70, /* nothing is gained by starting or waiting after it */
    LAST_TICK = 250,
    MAX_TICKED_STOPS = 7,
    MAX_TICKED_LEG = 7,
    MAX_TICKED_BREAKS = 3,
    MAX_TICKED_RESTS = 3,
};

/*
 * Returns the least cost of lateness, or NONE if the route has no schedule. For each time at which it can end
 * at that cost, gives the latest start that leads there, or NONE. Keeps every window, release time, break and
 * rest, but not max_duration. All times and rates must be whole and within the limits above, and a rest takes
 * time. With `may_rest_first`, breaks may come before the loading.
 */
int latest_starts_by_ticks(const Problem *problem, Route route, bool may_rest_first,
                           int latest_starts[LAST_TICK + 1]);

#endif
