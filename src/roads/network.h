/* Places on a road map, ready for searches between them. */
#ifndef CVRPTW_ROADS_NETWORK_H
#define CVRPTW_ROADS_NETWORK_H

#include "roads/contract.h"
#include "roads/nearest.h"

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

#endif
