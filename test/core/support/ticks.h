/* An oracle for the scheduler that shares nothing with it: it tries every action at every tick of a clock. */
#ifndef CVRPTW_TEST_TICKS_H
#define CVRPTW_TEST_TICKS_H

#include "model/plan.h"

enum { LAST_TICK = 220, MAX_TICKED_STOPS = 7, MAX_TICKED_LEG = 7, MAX_TICKED_BREAKS = 3 };

/*
 * For each time at which the route can end, the latest start that leads to it, or NONE. Keeps every window,
 * release time and break, but not max_duration. All times must be whole, and within the limits above. With
 * `may_rest_first`, breaks may come before the loading.
 */
void latest_starts_by_ticks(const Problem *problem, Route route, bool may_rest_first,
                            int latest_starts[LAST_TICK + 1]);

#endif
