/* A map's edges, cut where places lie on them. */
#ifndef CVRPTW_ROADS_CUT_H
#define CVRPTW_ROADS_CUT_H

#include "roads/graph.h"
#include "roads/nearest.h"

/* Pieces run between nodes: first the cuts, then the junctions that have places, then the other junctions. */
typedef struct CutMap {
    int32_t cut_count, placed_count, node_count;
    int32_t *nodes; /* of each place; NONE if it is off the roads */
    Piece *pieces;  /* by edge, and then along it */
    int32_t piece_count;
} CutMap;

/* False if the job was aborted. */
bool cut_at_places(Job *job, const RoadMap *map, const Snap *snaps, int32_t place_count, CutMap *cut_map);

#endif
