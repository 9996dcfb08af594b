/* Making a map's edges ready for snapping and searching. */
#ifndef CVRPTW_ROADS_ARRANGE_H
#define CVRPTW_ROADS_ARRANGE_H

#include "roads/map.h"

/*
 * Puts edges that are near on the map near in memory, in an order that does not depend on the input's, and
 * renumbers the vertices from 0 likewise. Rows with the same ends and line become one edge, so a street that
 * is given once for each direction is a two-way street. False if the job was aborted.
 */
bool road_map_arrange(Job *job, RoadMap *map);

#endif
