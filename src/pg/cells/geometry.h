/* A cell's geometry, geography or text, as points that are safe to work with. */
#ifndef CVRPTW_PG_CELLS_GEOMETRY_H
#define CVRPTW_PG_CELLS_GEOMETRY_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/values/shape.h"

/* False if it is NULL, blank or empty. Its points are finite, and each part is a whole line or ring, without
 * arcs. */
bool cell_shape(const Input *input, int column, Shape *shape);

/* In longitude and latitude, unless there is no SRID. Refuses what is not on the Earth. */
Line world_line(const Input *input, int column, Line line, int32 srid);
/* Refuses NaN, and degrees that are not on the Earth. */
void check_point(const Input *input, int x_column, int y_column, MapPoint point, bool geographic);

#endif
