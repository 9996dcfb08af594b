/* The input roads, as a network over the sites. */
#ifndef CVRPTW_PG_INPUTS_ROADS_H
#define CVRPTW_PG_INPUTS_ROADS_H

#include "postgres.h"

#include "pg/common/sites.h"
#include "roads/matrix.h"

typedef struct RoadOptions {
    int threads;
    double max_snap_distance;
    double u_turn_time;
    Side curb;
    const char *restrictions; /* the input, or NULL */
    bool wants_classes;       /* in the travel */
    bool defers_legs;
} RoadOptions;

typedef struct Roads {
    RoadOptions options;
    RoadNetwork *network; /* its places are the sites' distinct locations; NULL if there are no roads */
    Travel travel; /* between those; none if the call has a matrix, and needs the roads only for lines */
    bool forbids_turns;
    RoadMatrix *deferred; /* that of `travel`, if its legs are left to search_deferred_legs */
} Roads;

/* For "the nearest road is 600 m away", which would puzzle at the mouth of a tunnel. */
static inline const char *nearest_road_text(const RoadMap *map)
{
    return map->has_no_stopping ? "nearest road that allows stopping" : "nearest road";
}

Roads read_roads(Call *call, const char *source, RoadOptions options, const Sites *sites, const Units *units);
/* `wanted` is as for road_matrix_fill_some. */
void search_deferred_legs(Call *call, const Roads *roads, const bool *wanted);

#endif
