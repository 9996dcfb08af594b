/* The input roads, as a network over the sites. */
#ifndef CVRPTW_PG_INPUTS_ROADS_H
#define CVRPTW_PG_INPUTS_ROADS_H

#include "postgres.h"

#include "pg/common/profiles.h"
#include "pg/common/sites.h"
#include "pg/common/speeds.h"
#include "pg/inputs/snapped_maps.h"
#include "roads/matrix.h"

typedef struct RoadOptions {
    int threads;
    double max_snap_distance;
    double u_turn_time;
    Side curb;
    const char *restrictions; /* the input, or NULL */
    bool defers_legs;
} RoadOptions;

/* Those of one profile. */
typedef struct Roads {
    RoadOptions options;
    RoadNetwork *network; /* its places are the sites' distinct locations */
    Travel travel; /* between those; none if the call has a matrix, and needs the roads only for lines */
    bool forbids_turns;
    const char *whose;    /* as layer_text gives it */
    RoadMatrix *deferred; /* that of `travel`, if its legs are left to search_deferred_legs */
} Roads;

/* Who drives on the roads. */
typedef struct RoadUsers {
    const Profiles *profiles;
    const Problem *problem;  /* for the vehicles' depots; NULL for cvrptw_matrix */
    TrafficClasses *classes; /* NULL without traffic */
} RoadUsers;

typedef struct RoadTable {
    Layers layers;
    Roads *roads; /* for each layer that a profile has */
} RoadTable;

RoadTable read_roads(Call *call, const char *source, RoadOptions options, RoadUsers users, const Sites *sites,
                     const Units *units);
/* `wanted` is as for road_matrix_fill_some. */
void search_deferred_legs(Call *call, const Roads *roads, const bool *wanted);

#endif
