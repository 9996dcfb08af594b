/* Places on a road map, ready for searches between them. */
#ifndef CVRPTW_ROADS_NETWORK_H
#define CVRPTW_ROADS_NETWORK_H

#include "roads/contract.h"
#include "roads/turns.h"

typedef struct RoadNetwork {
    const RoadMap *map;
    int32_t place_count;
    const Snap *snaps;
    double u_turn_time;

    Piece *pieces;
    Terminals terminals;
    Graph graph;
    Step *steps; /* NULL without turn rules: then a vertex is a node, and each place has one way */
    Shortcuts shortcuts;

    /* As in TurnGraph. Unless both are NONE, the network does not obey its rules. */
    int32_t ambiguous_restriction, crowded_place;
} RoadNetwork;

/* The map and the snaps must outlive the network. NULL if the job was aborted. */
RoadNetwork *road_network_create(Job *job, const RoadMap *map, const Snap *snaps, int32_t place_count,
                                 const TurnRules *rules);
/* Once at most, for about so many one-to-all searches. False if the job was aborted. */
bool road_network_prepare(Job *job, int threads, RoadNetwork *network, int32_t searches);

static inline int32_t way_count(const RoadNetwork *network)
{
    return network->terminals.first_way[network->place_count];
}

/* Of a link that is no shortcut. */
static inline Step step_of(const RoadNetwork *network, int32_t link)
{
    return network->steps ? network->steps[link] : (Step){link, 0};
}

#endif
