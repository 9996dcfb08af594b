/* Where travel figures come from: straight lines, a matrix or roads. */
#ifndef CVRPTW_PG_PROBLEM_TRAVEL_H
#define CVRPTW_PG_PROBLEM_TRAVEL_H

#include "postgres.h"

#include "pg/call/arguments.h"
#include "pg/inputs/roads.h"

/* Profiles that have the same rows get one number. */
typedef struct TravelSource {
    int32 profile_count;
    int32 *numbers; /* for each of the users' profiles */
    Travel *travels;
    Roads *roads;      /* NULL if there are none */
    int64 matrix_legs; /* rows that were of use */
    double seconds;    /* that reading and searching took */
} TravelSource;

/* Also gives each site its place. */
TravelSource read_travel(Call *call, const Arguments *arguments, RoadUsers users, Sites *sites, Units *units);

RoadOptions road_options(const Arguments *arguments);

#endif
