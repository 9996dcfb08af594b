/*
 * The ways in which the beginning of a route can be timed. Private to the scheduler.
 *
 * Whatever has been chosen up to some point, the time there is max(start + busy, ready) for any start up to
 * `latest`: driving, service, a window and a break within a leg all keep that form.
 */
#ifndef CVRPTW_MODEL_TIMING_H
#define CVRPTW_MODEL_TIMING_H

#include "model/rules/breaks.h"

/* One for each window of a customer, and more. Beyond it the latest are dropped, which can cost duration but
 * never a window. */
enum { MAX_TIMINGS = MAX_WINDOWS + MAX_BREAKS };

typedef struct Timing {
    double busy, ready, latest;
    double lateness;
    uint64_t order;     /* the breaks taken, in four bits each, the first lowest */
    uint16_t behind;    /* those, and the ones excused */
    uint8_t taken;      /* how many */
    uint8_t parent;     /* among the timings of the stop before */
    bool rests_at_once; /* it takes a break before loading, which is a last resort */
} Timing;

/* No one of them beats another. */
typedef struct Timings {
    int count;
    Timing items[MAX_TIMINGS + 1];
} Timings;

static inline void timing_spend(Timing *timing, double duration)
{
    timing->busy += duration;
    timing->ready += duration;
}

/* A late start is counted, then treated as on time, so that one delay is not counted at every later stop. */
static inline void timing_begin_within(Timing *timing, TimeWindow window)
{
    timing->ready = larger(timing->ready, window.open);
    if (exceeds(timing->ready, window.close)) {
        timing->lateness += timing->ready - window.close;
        timing->ready = window.close;
    }
    timing->latest = smaller(timing->latest, window.close - timing->busy);
}

static inline double timing_duration(const Timing *timing)
{
    return larger(timing->busy, timing->ready - timing->latest);
}

/* Adds one unless it is beaten, and drops those that it beats. */
void timings_keep(Timings *timings, const Timing *timing);

#endif
