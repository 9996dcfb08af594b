/* The rows of the roads input. */
#ifndef CVRPTW_PG_INPUTS_ROAD_EDGES_H
#define CVRPTW_PG_INPUTS_ROAD_EDGES_H

#include "postgres.h"

#include "pg/inputs/restrictions.h"
#include "roads/map.h"

/*
 * Adds them to the map, and warns of those that are left out. With `for_figures` it also warns of costs that
 * are hardly seconds. Returns whether the input has a column for the way back.
 */
bool read_edges(Call *call, const char *source, RoadMap *map, RestrictionTable *restrictions,
                bool for_figures);

#endif
