/* Which roads belong to the network proper, rather than to a cut-off car park or the map's ragged border. */
#ifndef CVRPTW_ROADS_COMPONENTS_H
#define CVRPTW_ROADS_COMPONENTS_H

#include "roads/map.h"

/* A component with so many edges is a town of its own, such as an island's, and no flaw of the map. */
enum { TOWN_EDGES = 1000 };

/*
 * For each edge of an arranged map, whether it lies within the strongly connected component that has the
 * most edges, or within one that has TOWN_EDGES. NULL if the job was aborted.
 */
bool *find_main_edges(Job *job, const RoadMap *map);

#endif
