/* The input roads, as a network over the sites. */
#ifndef CVRPTW_PG_INPUTS_ROADS_H
#define CVRPTW_PG_INPUTS_ROADS_H

#include "postgres.h"

#include "pg/common/sites.h"
#include "roads/network.h"

typedef struct RoadOptions {
    int threads;
    double max_snap_distance;
    double u_turn_time;
    Side curb;
    const char *restrictions; /* the input, or NULL */
    bool wants_classes;       /* in the travel */
} RoadOptions;

typedef struct Roads {
    RoadOptions options;
    RoadNetwork *network; /* its places are the sites' distinct locations; NULL if there are no roads */
    Travel travel; /* between those; none if the call has a matrix, and needs the roads only for lines */
    bool forbids_turns;
} Roads;

/* For "the nearest road is 600 m away", which would puzzle at the mouth of a tunnel. */
static inline const char *nearest_road_text(const RoadMap *map)
{
    return map->has_no_stopping ? "nearest road that allows stopping" : "nearest road";
}

Roads read_roads(Call *call, const char *source, RoadOptions options, const Sites *sites, const Units *units);

#endif
