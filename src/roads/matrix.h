/* The quickest legs between all of a network's places. */
#ifndef CVRPTW_ROADS_MATRIX_H
#define CVRPTW_ROADS_MATRIX_H

#include <stdatomic.h>

#include "roads/network.h"

/* A matrix as Travel has it. Of equally quick ways, the shortest counts. */
typedef struct RoadMatrix {
    double *distances, *durations; /* the caller's, each [place_count * place_count] */
    _Atomic int32_t rows_done;     /* for another thread to watch */
    _Atomic int64_t settled;       /* vertices, over all searches */
} RoadMatrix;

/* False if the job was aborted. */
bool road_matrix_fill(Job *job, int threads, const RoadNetwork *network, RoadMatrix *matrix);

#endif
