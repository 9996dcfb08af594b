/* Choosing among a shape's parts. */
#include "pg/values/shape.h"

void keep_parts(Shape *shape, PartKind kind, int32 least_points)
{
    Shape kept = {shape->srid, shape->points, shape->parts, 0, 0};
    const MapPoint *points = shape->points;
    for (int32 i = 0; i < shape->part_count; i++) {
        ShapePart part = shape->parts[i];
        if (Min(part.kind, PART_SHELL) == kind && part.point_count >= least_points) {
            memmove(kept.points + kept.point_count, points, sizeof(MapPoint) * part.point_count);
            kept.point_count += part.point_count;
            kept.parts[kept.part_count++] = part;
        }
        points += part.point_count;
    }
    *shape = kept;
}

PartKind highest_kind(const Shape *shape)
{
    PartKind kind = PART_POINT;
    for (int32 i = 0; i < shape->part_count; i++)
        kind = Max(kind, Min(shape->parts[i].kind, PART_SHELL));
    return kind;
}
