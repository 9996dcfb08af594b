/*
 * A day under way: a problem, an earlier plan with its times, and the time now.
 *
 * A site is a depot, or after those a customer, or after those a spot that only the day knows of: where a
 * vehicle is, or where a customer was whose row is gone.
 */
#ifndef CVRPTW_DAY_DAY_H
#define CVRPTW_DAY_DAY_H

#include "model/drive.h"
#include "model/timetable.h"

/* A row of the plan. Figures that it lacks are NaN. */
typedef struct Entry {
    int32_t row; /* the caller's number for it, which rises by 1 along a route */
    VisitKind kind;
    int32_t customer; /* NONE too if the problem no longer has it */
    int32_t site;     /* or NONE */
    double arrival, service_start, departure;
    double planned_start; /* what service_start was before anyone overwrote it */
    Leg leg;
    const double *load; /* or NULL */
    bool is_diverted;   /* its leg is not simply the way from the stop before */
} Entry;

typedef struct DayRoute {
    int32_t vehicle;  /* NONE if it is gone */
    int32_t position; /* the site where it is now, or NONE */
    int32_t entry_count;
    const Entry *entries;
} DayRoute;

typedef struct Day {
    const Problem *problem;
    const int32_t *places; /* of each site; NONE if the problem's travel does not know it */
    double now;            /* may be -INFINITY */
    double change_cost;
    int32_t route_count;
    const DayRoute *routes;

    /* Each is NULL, or has an entry for each customer. */
    const bool *locked;
    const bool *stranded;      /* as an earlier plan said */
    const int32_t *fetched_by; /* the route that served its pickup, if that one's row is gone; else NONE */
} Day;

static inline int32_t day_place(const Day *day, int32_t site)
{
    return site == NONE ? NONE : day->places[site];
}

/* Between two sites, in any of their ways. `vehicle` may be NONE. Its `to` is NONE if either is unknown. */
static inline Hop day_hop(const Day *day, int32_t vehicle, int32_t from_site, int32_t to_site)
{
    const Problem *problem = day->problem;
    const Hop hop = {vehicle == NONE ? &problem->travel
                                     : vehicle_travel(problem, &problem->vehicles[vehicle]),
                     day_place(day, from_site), day_place(day, to_site),
                     vehicle == NONE ? 1 : problem->vehicles[vehicle].speed_factor};
    return hop.from == NONE ? NO_HOP : hop;
}

static inline bool is_known_hop(Hop hop)
{
    return hop.to != NONE && isfinite(hop_leg(hop).distance);
}

/* With the traffic from then on. One that is unknown or forbidden has no length. */
static inline Leg hop_leg_at(const Problem *problem, Hop hop, double departure)
{
    if (!is_known_hop(hop))
        return (Leg){0, 0};
    const Leg leg = hop_leg(hop);
    const Drive drive = drive_of(problem, hop, leg.duration);
    return (Leg){leg.distance, drive_time(&drive, departure, leg.duration, 0)};
}

/* By more than is lost on the way through a timestamp, which holds microseconds. */
static inline bool is_after(double time, double other)
{
    return exceeds(time, other + 1e-6);
}

#endif
