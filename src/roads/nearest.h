/* The point on the roads that is nearest to a place. */
#ifndef CVRPTW_ROADS_NEAREST_H
#define CVRPTW_ROADS_NEAREST_H

#include "roads/components.h"

typedef enum Side { SIDE_NONE, SIDE_RIGHT, SIDE_LEFT } Side;

typedef struct Snap {
    int32_t edge;   /* NONE if no road is within the limit */
    double share;   /* of the edge's length; exactly 0 or 1 at a vertex */
    MapPoint point; /* on the road */
    double gap;     /* from the place to that point, or else to the nearest road; INFINITY on an empty map */
    Side side;      /* of the place, going FORWARD; none on the line itself, or at a vertex */
} Snap;

typedef struct EdgeTree {
    const Job *job;
    const RoadMap *map;
    const Components *components;
    bool for_stops; /* so it lacks the edges with `no_stopping` */
    MapBox *boxes;  /* node n has the children 2n and 2n + 1; the root is 1 */
    int32_t first_leaf;
} EdgeTree;

/* The map is arranged. False if the job was aborted. */
bool edge_tree_build(Job *job, EdgeTree *tree, const RoadMap *map, const Components *components,
                     bool for_stops);

/* Among the `allowed` components, or all the tree's edges if that is NULL. A road beyond `reach` may or may
 * not be found. */
Snap nearest_road(const EdgeTree *tree, MapPoint place, const bool *allowed, double reach);

#endif
