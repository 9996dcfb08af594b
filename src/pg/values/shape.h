/* A geometry as plain points. */
#ifndef CVRPTW_PG_VALUES_SHAPE_H
#define CVRPTW_PG_VALUES_SHAPE_H

#include "postgres.h"

#include "formats/wkb.h"
#include "roads/line.h"

/* A geometry's parts that are not empty. Functions allocate shapes in the current memory context. */
typedef struct Shape {
    int32 srid;
    MapPoint *points; /* of one part after another */
    ShapePart *parts;
    int32 point_count, part_count;
} Shape;

/* To these two, holes are of the kind PART_SHELL. */
PartKind highest_kind(const Shape *shape);
void keep_parts(Shape *shape, PartKind kind, int32 least_points);

#endif
