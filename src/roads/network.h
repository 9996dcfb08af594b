/* Places on a road map, and the quickest ways between them. This is what the rest of the project calls. */
#ifndef CVRPTW_ROADS_NETWORK_H
#define CVRPTW_ROADS_NETWORK_H

#include <stdatomic.h>

#include "roads/contract.h"
#include "roads/snap.h"

typedef struct RoadNetwork {
    const RoadMap *map;
    int32_t place_count;
    const Snap *snaps;

    /* Edges are cut where places lie on them. The vertices that have places come first: the terminals. */
    int32_t *terminals; /* of each place; NONE if it is off the roads */
    int32_t terminal_count;
    Piece *pieces;
    int32_t piece_count;
    Graph graph;
    Shortcuts shortcuts;
} RoadNetwork;

/*
 * The map and the snaps must outlive the network. `searches` is about how many one-to-all searches it will
 * serve, and so how much preparing pays. NULL if the job was aborted.
 */
RoadNetwork *road_network_create(Job *job, const RoadMap *map, const Snap *snaps, int32_t place_count,
                                 int32_t searches);

/* A matrix as Travel has it. Of equally quick ways, the shortest counts. */
typedef struct RoadMatrix {
    double *distances, *durations; /* the caller's, each [place_count * place_count] */
    _Atomic int32_t rows_done;     /* for another thread to watch */
    _Atomic int64_t settled;       /* vertices, over all searches */
} RoadMatrix;

/* False if the job was aborted. */
bool road_matrix_fill(Job *job, int threads, const RoadNetwork *network, RoadMatrix *matrix);

typedef struct RoadPath {
    int32_t from, to; /* places */
    LineBuffer line;  /* zero it; then two points or more in driving order, or none if there is no way */
} RoadPath;

/* Traces the very ways that the matrix measures. False if the job was aborted. */
bool road_paths_trace(Job *job, int threads, const RoadNetwork *network, RoadPath *paths, int32_t count);

#endif
