/* Searches that set out from places, in bundles of neighbours, and where they arrive. */
#ifndef CVRPTW_ROADS_DEPARTURES_H
#define CVRPTW_ROADS_DEPARTURES_H

#include "roads/dijkstra.h"
#include "roads/network.h"

/* A place, passed in one of its ways or in any. */
typedef struct Passing {
    int32_t place;
    int32_t way; /* among those of all places; NONE for any */
} Passing;

typedef struct WayRange {
    const Way *begin, *end;
} WayRange;

static inline WayRange ways_of(const RoadNetwork *network, Passing passing)
{
    const Terminals *terminals = &network->terminals;
    if (passing.way != NONE)
        return (WayRange){terminals->ways + passing.way, terminals->ways + passing.way + 1};
    return (WayRange){terminals->ways + terminals->first_way[passing.place],
                      terminals->ways + terminals->first_way[passing.place + 1]};
}

/* Each bundle has SEARCH_LANES departures, but the last may have fewer. Those off the roads are in none. */
typedef struct Bundles {
    int32_t count;
    int32_t *members; /* indices of departures, a bundle after another */
    int32_t member_count;
} Bundles;

/* False if the job was aborted. */
bool bundle_departures(Job *job, const RoadNetwork *network, const Passing *departures, int32_t count,
                       Bundles *bundles);

/* Begins a search with a lane for each of a bundle's departures, and returns their indices. */
const int32_t *set_out(Dijkstra *dijkstra, const RoadNetwork *network, const Passing *departures,
                       const Bundles *bundles, int32_t bundle);

/* The terminal at which a lane best arrives so far; NONE if at none. */
int32_t best_arrival(const Dijkstra *dijkstra, int lane, const RoadNetwork *network, Passing goal);

#endif
