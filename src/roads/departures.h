/* Searches that set out from places, in bundles of neighbours, and where they arrive. */
#ifndef CVRPTW_ROADS_DEPARTURES_H
#define CVRPTW_ROADS_DEPARTURES_H

#include "model/ways.h"
#include "roads/dijkstra.h"
#include "roads/network.h"

enum { VISITS_BETWEEN_LOOKS = 32 }; /* at whether a chosen leg is settled; most are short */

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

/* `direction` is BACKWARD for a search over reversed arcs, which sets out from the ends of its legs. */
typedef struct Expedition {
    const RoadNetwork *network;
    int direction;
    const Passing *departures;
    Bundles bundles;
} Expedition;

/* Sets its bundles, for so many departures. False if the job was aborted. */
bool bundle_departures(Job *job, Expedition *expedition, int32_t count);

/* Begins a search with a lane for each of a bundle's departures, and returns their indices. */
const int32_t *set_out(Dijkstra *dijkstra, const Expedition *expedition, int32_t bundle);

typedef struct Arrival {
    int32_t terminal; /* NONE if there is none yet */
    Leg leg;
    double turn_time; /* the part of that which is spent at the terminal */
} Arrival;

/* The best so far. */
Arrival best_arrival(const Dijkstra *dijkstra, int lane, const Expedition *expedition, Passing goal);
/* Whether no better one will come, given what dijkstra_advance last returned. */
bool is_settled(const Expedition *expedition, Passing goal, Arrival arrival, double horizon);

#endif
