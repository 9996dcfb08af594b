/* Where and when a vehicle that has set out is next free, and what it has used up by then. */
#ifndef CVRPTW_DAY_OUTSET_H
#define CVRPTW_DAY_OUTSET_H

#include "day/driver.h"

typedef enum Whereabouts {
    WHERE_AT_STOP,    /* at its last stop, or at the place that it reports */
    WHERE_ON_THE_WAY, /* to its next stop */
    WHERE_WAITING,    /* at that one */
    WHERE_FINISHED,   /* with nothing left in the plan */
} Whereabouts;

/* Of a vehicle's limits. */
typedef struct Usage {
    double duration, distance;
    int32_t stops, trips;
} Usage;

typedef struct Outset {
    Whereabouts where;
    int32_t site;
    double arrival, time; /* at the site; and when it can go on, which is not before now */
    LegAhead leg;         /* from its last row to there */
    bool is_diverted;     /* as in Entry, even if its next stop is there */
    bool is_set_up;
    bool is_cut_off; /* no way leads on from the place that it reports */
    int32_t next;    /* the customer that it is on its way to or waits at, RELOAD, or NO_STOP */
    DriverLog driver;
    Usage used;
} Outset;

enum { NO_STOP = -2 };

/* A route that has ended is paid for the time since then only if it goes on. */
static inline double idle_time(const Outset *outset)
{
    return outset->where == WHERE_FINISHED ? outset->time - outset->arrival : 0;
}

static inline double recall_charge(Rates rates, const Outset *outset)
{
    const double idle = idle_time(outset);
    return rates.time * idle + overtime_charge(&rates, outset->used.duration) -
           overtime_charge(&rates, outset->used.duration - idle);
}

/* For a route that has a vehicle, and a start in its past. False if the job failed. */
bool outset_find(Job *job, const Day *day, const DayRoute *route, const History *history, Outset *outset);

#endif
