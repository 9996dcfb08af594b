/* Where the sites meet the roads of each profile. */
#ifndef CVRPTW_PG_INPUTS_SNAPPED_MAPS_H
#define CVRPTW_PG_INPUTS_SNAPPED_MAPS_H

#include "postgres.h"

#include "pg/common/sites.h"
#include "pg/inputs/road_edges.h"
#include "roads/snap.h"

typedef struct SnappedMap {
    /* Set these. */
    const Sites *sites;
    const Units *units;
    RoadMap *map;
    const char *whose;      /* as layer_text gives it */
    const bool *uses_depot; /* NULL if it is the call's only map */

    Snapping snapping; /* of the sites' distinct locations */
} SnappedMap;

/* Also arranges the maps. Refuses a depot that is too far from all of them. */
void snap_to_maps(Call *call, int threads, double limit, SnappedMap *maps, int32 count,
                  const EdgeTable *edges);

/* For "the nearest road is 600 m away", which would puzzle at the mouth of a tunnel. */
static inline const char *nearest_road_text(const RoadMap *map, const char *whose)
{
    return psprintf("nearest road%s%s", whose, map->has_no_stopping ? " that allows stopping" : "");
}

#endif
