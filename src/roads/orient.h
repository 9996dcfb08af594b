/* Tables do not always draw a line from its source to its target, as when a street's row is copied turned. */
#ifndef CVRPTW_ROADS_ORIENT_H
#define CVRPTW_ROADS_ORIENT_H

#include "roads/map.h"

/*
 * Reverses each line that its neighbours show to be backwards, and says if any was. Also counts the map's
 * loose ends. Vertices are numbered.
 */
bool turn_backward_lines(Job *job, RoadMap *map);

#endif
