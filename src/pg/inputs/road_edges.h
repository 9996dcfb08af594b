/* The rows of the roads input. */
#ifndef CVRPTW_PG_INPUTS_ROAD_EDGES_H
#define CVRPTW_PG_INPUTS_ROAD_EDGES_H

#include "postgres.h"

#include "pg/common/profiles.h"
#include "pg/common/speeds.h"
#include "pg/inputs/restrictions.h"
#include "roads/map.h"

typedef struct EdgeTable {
    /* Set these. */
    Layers layers;
    RestrictionTable *restrictions;
    bool wants_classes;      /* the roads give the figures of a plan */
    TrafficClasses *classes; /* NULL without that or traffic, and afterwards if the input has none */
    bool on_globe;
    bool for_figures; /* so costs that are hardly seconds get a warning */

    RoadMap *maps;     /* for each layer that a profile has, with the shared rows */
    bool has_way_back; /* as a column */
} EdgeTable;

/* Also warns of rows that are left out. */
void read_edges(Call *call, const char *source, EdgeTable *table);

#endif
