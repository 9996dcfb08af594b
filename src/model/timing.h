/* The scheduler's choices, which the timetable then writes out. Private to the model. */
#ifndef CVRPTW_MODEL_TIMING_H
#define CVRPTW_MODEL_TIMING_H

#include "model/schedule.h"

/* A stop as the clock sees it. Positions run from -1, the start, to stop_count, the end. */
typedef struct Call {
    int32_t place;
    int32_t window_count;
    const TimeWindow *windows; /* NULL for a depot, which has `hours` */
    TimeWindow hours;
    double service_time;
} Call;

/* For every position but a customer's. */
Call depot_call(const Problem *problem, Route route, int32_t position);

static inline Call call_at(const Problem *problem, Route route, int32_t position)
{
    if (position < 0 || position == route.stop_count || route.stops[position] == RELOAD)
        return depot_call(problem, route, position);
    const Customer *customer = &problem->customers[route.stops[position]];
    return (Call){customer->place, customer->window_count, customer->windows, {0, 0}, customer->service_time};
}

static inline TimeWindow call_window(const Call *call, int32_t index)
{
    return call->windows ? call->windows[index] : call->hours;
}

/*
 * Also fills breaks_behind[0 .. stop_count + 1]: how many of the vehicle's breaks are taken or not needed by
 * the start, by each stop, and by the end. False if the job failed.
 */
bool schedule_with_breaks(Job *job, const Problem *problem, Route route, RouteTimes *times,
                          uint8_t *breaks_behind);

#endif
