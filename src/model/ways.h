/*
 * The legs that a route really drives.
 *
 * Where a place can be passed in several ways, a leg depends on the ones around it. A route passes its places
 * in those ways that give the fewest forbidden legs, then the least duration, then the least distance. It may
 * start and end in any, and keeps its way while it stays at one place.
 */
#ifndef CVRPTW_MODEL_WAYS_H
#define CVRPTW_MODEL_WAYS_H

#include "model/route.h"

/* Where a leg's figures are: between two places of a vehicle's travel, or two of its ways. */
typedef struct Hop {
    const Travel *travel;
    int32_t from, to; /* `to` is NONE where nothing is driven, as at the end of an open route */
    double speed_factor;
} Hop;

#define NO_HOP ((Hop){NULL, NONE, NONE, 1})

enum { WAY_BATCH = 64 }; /* ways are chosen for so many stops at a time, so that nothing is allocated */

/* Goes along one route. */
typedef struct Hops {
    const Problem *problem;
    Route route;
    const Travel *travel; /* of its hops */
    int32_t at;           /* the place or way that it has come to */
    double speed_factor;

    const Ways *ways;     /* the rest is only with these */
    int32_t place;        /* that it has come to */
    int32_t chosen_until; /* a position */
    int32_t used, chosen_count;
    int32_t chosen[WAY_BATCH];
} Hops;

/* For the two below. */
void choose_ways(Hops *hops);

static inline void hops_begin(Hops *hops, const Problem *problem, Route route)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    const Travel *travel = vehicle_travel(problem, vehicle);
    hops->speed_factor = vehicle->speed_factor;
    hops->ways = travel->ways;
    hops->travel = travel->ways ? &travel->ways->between : travel;
    hops->place = route_place(problem, route, -1);
    hops->at = travel->ways ? NONE : hops->place;
    hops->problem = problem;
    hops->route = route;
    hops->chosen_until = -1;
    hops->used = hops->chosen_count = 0;
}

/* Call it for each position in turn, from 0, with the place that is there. */
static inline Hop next_hop(Hops *hops, int32_t place)
{
    int32_t to = place;
    if (hops->ways && place != NONE) {
        const bool moves = place != hops->place;
        if (hops->at == NONE || (moves && hops->used == hops->chosen_count))
            choose_ways(hops);
        to = moves ? hops->chosen[hops->used++] : hops->at;
        hops->place = place;
    }
    const Hop hop = {hops->travel, hops->at, to, hops->speed_factor};
    hops->at = to;
    return hop;
}

/* Of one that is driven. */
static inline double hop_turning(Hop hop)
{
    const double *times = hop.travel->turn_times;
    return times ? times[(size_t)hop.from * (size_t)hop.travel->place_count + (size_t)hop.to] : 0;
}

/* Without traffic. */
static inline Leg hop_leg(Hop hop)
{
    if (hop.to == NONE)
        return (Leg){0, 0};
    Leg leg = travel_leg(hop.travel, hop.from, hop.to);
    if (hop.speed_factor != 1 && leg.duration > 0 && leg.duration < INFINITY)
        leg.duration = hop_turning(hop) + (leg.duration - hop_turning(hop)) / hop.speed_factor;
    return leg;
}

/* A place, passed in one of its ways or in any. */
typedef struct Passing {
    int32_t place;
    int32_t way; /* among those of all places; NONE for any */
} Passing;

Leg quickest_leg(const Ways *ways, Passing from, Passing to);

/* Each figure is the least of its own, and the class is that of the quickest. */
typedef struct LeastLeg {
    Leg leg;
    double turn_time;
    uint8_t road_class;
} LeastLeg;

/* Over all the ways of two places. */
LeastLeg least_over_ways(const Ways *ways, int32_t from, int32_t to);

#endif
