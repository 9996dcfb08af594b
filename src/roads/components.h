/* Which roads belong to the network proper, rather than to a cut-off car park or the map's ragged border. */
#ifndef CVRPTW_ROADS_COMPONENTS_H
#define CVRPTW_ROADS_COMPONENTS_H

#include "model/problem.h"
#include "roads/map.h"

/* A component with so many edges is a town of its own, such as an island's, and no flaw of the map. */
enum { TOWN_EDGES = 1000 };

/* A part of the map within which every vertex can be reached from every other, given by one of its vertices.
 */
typedef struct Components {
    int32_t *of_edge; /* NONE for an edge that leads from one to another */
    bool *is_main;    /* by component: it has the most edges, or TOWN_EDGES */
    int32_t edges_between;
} Components;

/* Of an arranged map. False if the job was aborted. */
bool find_components(Job *job, const RoadMap *map, Components *components);
void components_free(Job *job, Components *components);

static inline bool is_main_edge(const Components *components, int32_t edge)
{
    return components->of_edge[edge] != NONE && components->is_main[components->of_edge[edge]];
}

#endif
