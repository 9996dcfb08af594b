/* The point at which a line, an area or a set of points is served. */
#ifndef CVRPTW_PG_VALUES_INTERIOR_H
#define CVRPTW_PG_VALUES_INTERIOR_H

#include "postgres.h"

#include "pg/values/shape.h"

typedef enum Surface {
    SURFACE_PLANE,
    SURFACE_DEGREES, /* an edge across the 180th meridian may be meant either way round */
    SURFACE_SPHERE,  /* edges are great circles */
} Surface;

/* The shape is from cell_shape, valid or not, and is used up. */
MapPoint point_on_shape(Shape *shape, Surface surface);

#endif
