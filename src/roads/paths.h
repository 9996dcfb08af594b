/* The lines of chosen legs. */
#ifndef CVRPTW_ROADS_PATHS_H
#define CVRPTW_ROADS_PATHS_H

#include "roads/departures.h"

typedef struct RoadPath {
    Passing from, to;
    LineBuffer line; /* zero it; then two points or more in driving order, or none if there is no way */
    LineBuffer
        no_stopping; /* zero it; then the two ends of each segment of the line that is on such an edge */
} RoadPath;

/* Traces ways with the very figures that the matrix has. False if the job was aborted. */
bool road_paths_trace(Job *job, int threads, const RoadNetwork *network, RoadPath *paths, int32_t count);

/* Whether this is a segment of its line, and on an edge with `no_stopping`. */
bool forbids_stopping(const RoadPath *path, Line segment);

#endif
