/* The legs between a network's places, and between their ways: their memory, and what follows from searches.
 */
#ifndef CVRPTW_ROADS_TABLE_H
#define CVRPTW_ROADS_TABLE_H

#include <stdatomic.h>

#include "roads/breakdown.h"

typedef struct MatrixWants {
    bool routes; /* legs will be joined: so the ways and the turn times, where the network has such */
    bool classes;
} MatrixWants;

/* The arrays of a Travel, to write to. */
typedef struct LegTable {
    int32_t size;
    double *distances, *durations, *turn_times;
    uint8_t *classes;
} LegTable;

/* Of equally quick ways, the shortest counts. Without ways, each leg is as on a route of its own. */
typedef struct RoadMatrix {
    Travel travel;
    LegTable places, ways;     /* the second has no size if the travel has no ways */
    int32_t row_count;         /* a search for each */
    _Atomic int32_t rows_done; /* for another thread to watch */
    _Atomic int64_t visits;    /* to vertices, over all searches */
} RoadMatrix;

/* Takes all the memory that the result needs, or none. The network must outlive it. False if the job failed.
 */
bool road_matrix_reserve(Job *job, const RoadNetwork *network, MatrixWants wants, RoadMatrix *matrix);

/* The one that searches fill. */
static inline const LegTable *searched_table(const RoadMatrix *matrix)
{
    return matrix->travel.ways ? &matrix->ways : &matrix->places;
}

/* What its rows and columns stand for. NULL if the job failed. */
Passing *list_passings(Job *job, const RoadNetwork *network, const RoadMatrix *matrix);

static inline void put_leg(const LegTable *table, size_t cell, Leg leg, Breakdown breakdown)
{
    table->distances[cell] = leg.distance;
    table->durations[cell] = leg.duration;
    if (table->turn_times)
        table->turn_times[cell] = breakdown.turn_time;
    if (table->classes)
        table->classes[cell] = breakdown.road_class;
}

/* Forbids all of a row's legs but that to itself. */
void clear_row(const LegTable *table, int32_t row);
/* After the searches: finds the legs between places from those between ways. False if the job was aborted. */
bool sum_up_ways(Job *job, int threads, const RoadNetwork *network, const Passing *passings,
                 const RoadMatrix *matrix);

#endif
