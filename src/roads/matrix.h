/* The quickest legs between all of a network's places. */
#ifndef CVRPTW_ROADS_MATRIX_H
#define CVRPTW_ROADS_MATRIX_H

#include <stdatomic.h>

#include "roads/network.h"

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
/* False if the job was aborted. */
bool road_matrix_fill(Job *job, int threads, const RoadNetwork *network, RoadMatrix *matrix);

#endif
