/* Where places meet the roads. */
#ifndef CVRPTW_ROADS_SNAP_H
#define CVRPTW_ROADS_SNAP_H

#include "roads/map.h"

typedef struct Snap {
    int32_t edge;   /* NONE if no road is within the limit */
    double share;   /* of the edge's length; exactly 0 or 1 at a vertex */
    MapPoint point; /* on the road */
    double gap;     /* from the place to that point, or else to the nearest road; INFINITY on an empty map */
} Snap;

/*
 * Finds for each place the nearest point within `limit` on a main edge (see components.h), or failing that on
 * any edge. The map is arranged. A place whose x is NaN is nowhere. NULL if the job was aborted.
 */
Snap *snap_places(Job *job, int threads, const RoadMap *map, Line places, double limit);

#endif
