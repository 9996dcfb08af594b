/*
 * The ways in which the beginning of a route can be timed. Private to the scheduler.
 *
 * Whatever has been chosen up to some point, the time there is max(start + busy, ready) for any start up to
 * `latest`: driving, service, a window and a break within a leg all keep that form. Traffic does not, so with
 * traffic `latest` is the one start that is being tried.
 */
#ifndef CVRPTW_MODEL_TIMING_H
#define CVRPTW_MODEL_TIMING_H

#include "model/rules/breaks.h"

/* One for each window of a customer, and more. Beyond it the latest are dropped, which can cost duration but
 * never a window. */
enum { MAX_TIMINGS = MAX_WINDOWS + MAX_BREAKS };

typedef struct Timing {
    double busy, ready, latest;
    double time_warp, lateness_cost, overwork;
    double worked[MAX_RESTS]; /* since the last break that counts for each rest */
    int32_t break_count;      /* taken, of both kinds */
    int32_t last_pause;       /* in the log, if one is kept */
    uint16_t taken;           /* of the breaks with windows */
    uint16_t behind;          /* those, and the ones excused */
    bool rests_at_once;       /* it takes a break before loading, which is a last resort */
} Timing;

/* No one of them beats another. */
typedef struct Timings {
    int count;
    int rest_count;       /* the vehicle's */
    int room;             /* at most MAX_TIMINGS */
    bool any_start;       /* will do, so one that is sooner and no more tired beats another */
    double lateness_rate; /* of all stops so far */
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
        timing->time_warp += timing->ready - window.close;
        timing->ready = window.close;
    }
    timing->latest = smaller(timing->latest, window.close - timing->busy);
}

/* It may start later only as far as that makes this service no later than it has to be. */
static inline void timing_mind_soft_close(Timing *timing, double soft_close, double rate)
{
    timing->lateness_cost += rate * excess_over(timing->ready, soft_close);
    timing->latest = smaller(timing->latest, larger(timing->ready, soft_close) - timing->busy);
}

static inline double timing_duration(const Timing *timing)
{
    return larger(timing->busy, timing->ready - timing->latest);
}

/* Each lateness carries the rounding of the clock, however small it is. */
static inline bool is_less_late(const Timings *timings, const Timing *a, const Timing *b)
{
    return a->lateness_cost < b->lateness_cost &&
           b->lateness_cost - a->lateness_cost > timings->lateness_rate * tolerance_at(b->ready);
}

/* Adds one unless it is beaten, and drops those that it beats. Returns its copy, or NULL. */
Timing *timings_keep(Timings *timings, const Timing *timing);

#endif
