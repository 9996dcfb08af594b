/* The line of a road. */
#ifndef CVRPTW_PG_CELLS_ROAD_LINE_H
#define CVRPTW_PG_CELLS_ROAD_LINE_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "roads/line.h"

typedef struct RoadLine {
    Line given; /* in its own SRID; no points if it is NULL or empty */
    Line world; /* in longitude and latitude, if the call is geographic */
} RoadLine;

/* Lasts only as long as the row. */
RoadLine cell_road_line(const Input *input, int column, bool geographic);

#endif
