/* A route's rows, parted into those that began by now and those to come. */
#ifndef CVRPTW_DAY_HISTORY_H
#define CVRPTW_DAY_HISTORY_H

#include "day/day.h"

typedef struct History {
    /* With every figure. A start that the plan lacks is added, with a `row` of NONE. */
    int32_t past_count;
    Entry *past;
    bool lacks_loads; /* the plan does, so some have been worked out */

    /* Customers that were passed over come at the end of the trip that is under way. */
    int32_t pending_count;
    Entry *pending;
    bool *is_loaded; /* for each of those: its trip's loading has begun */
} History;

static inline const Entry *last_entry(const History *history)
{
    return &history->past[history->past_count - 1];
}

static inline bool is_at_depot(const Entry *entry)
{
    return entry->kind != VISIT_CUSTOMER && entry->kind != VISIT_BREAK;
}

typedef enum TimeFault {
    TIMES_IN_ORDER,
    TIMES_AFTER_NOW,    /* `entry` begins after now, and the later `other` has begun */
    TIMES_LEAVES_EARLY, /* `entry` departs before it begins */
    TIMES_BEGINS_EARLY, /* `entry` begins before `other` has ended */
} TimeFault;

typedef struct TimeCheck {
    TimeFault fault;
    const Entry *entry, *other;
} TimeCheck;

static inline bool has_begun(const Entry *entry, double now)
{
    return !isnan(entry->service_start) && !is_after(entry->service_start, now);
}

/* The first fault in what has begun. */
TimeCheck history_check(const DayRoute *route, double now);

/* For a route without such a fault. False if the job failed. */
bool history_find(Job *job, const Day *day, const DayRoute *route, History *history);

#endif
