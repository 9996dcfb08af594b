/*
 * On a valid plane shape this is the point of ST_PointOnSurface. That function cannot be given what users
 * have: it crashes on empty parts, refuses some invalid polygons and several types, and knows no 180th
 * meridian.
 */
#include "pg/values/interior.h"

#include "miscadmin.h"

#include "model/problem.h"
#include "roads/sphere.h"

/* The mean of the points, or of all that lies on the lines. */
static MapPoint centre_of(const Shape *shape)
{
    MapPoint sum = {0, 0};
    double length = 0;
    const MapPoint *points = shape->points;
    for (int32 part = 0; part < shape->part_count; points += shape->parts[part++].point_count) {
        for (int32 i = 1; i < shape->parts[part].point_count; i++) {
            double step = point_gap(false, points[i - 1], points[i]);
            sum.x += step * ((points[i - 1].x + points[i].x) / 2);
            sum.y += step * ((points[i - 1].y + points[i].y) / 2);
            length += step;
        }
    }
    if (length > 0)
        return (MapPoint){sum.x / length, sum.y / length};
    for (int32 i = 0; i < shape->point_count; i++)
        sum = (MapPoint){sum.x + shape->points[i].x, sum.y + shape->points[i].y};
    return (MapPoint){sum.x / shape->point_count, sum.y / shape->point_count};
}

/* The vertex nearest the centre; the end of a line only if no line has a bend. */
static MapPoint central_vertex(const Shape *shape)
{
    MapPoint centre = centre_of(shape);
    MapPoint best = shape->points[0];
    double least = INFINITY;
    for (int32 ends_left_out = 1; ends_left_out >= 0 && isinf(least); ends_left_out--) {
        const MapPoint *points = shape->points;
        for (int32 part = 0; part < shape->part_count; points += shape->parts[part++].point_count) {
            for (int32 i = ends_left_out; i < shape->parts[part].point_count - ends_left_out; i++) {
                double gap = point_gap(false, points[i], centre);
                if (gap < least) {
                    least = gap;
                    best = points[i];
                }
            }
        }
    }
    return best;
}

/* Where a ring crosses a level line. */
typedef struct Crossing {
    double x;
    int32 ring;
} Crossing;

/* A stretch of a level line that lies inside a polygon. */
typedef struct Span {
    double from, to, y;
} Span;

static int compare_crossings(const void *first, const void *second)
{
    CHECK_FOR_INTERRUPTS();
    const Crossing *a = first;
    const Crossing *b = second;
    return (a->x > b->x) - (a->x < b->x);
}

/* In order. A ring that is not closed counts as closed. */
static int32 find_crossings(const Shape *polygon, double y, Crossing *crossings)
{
    int32 count = 0;
    const MapPoint *points = polygon->points;
    for (int32 ring = 0; ring < polygon->part_count; points += polygon->parts[ring++].point_count) {
        for (int32 i = 0, size = polygon->parts[ring].point_count; i < size; i++) {
            MapPoint a = points[i];
            MapPoint b = points[i + 1 < size ? i + 1 : 0];
            if ((a.y > y) != (b.y > y))
                crossings[count++] = (Crossing){a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)), ring};
        }
    }
    qsort(crossings, count, sizeof *crossings, compare_crossings);
    return count;
}

/*
 * The widest span at a height, of those that hold `through_x` if that is not NaN. Inside is within the shell
 * and within no hole, also where holes overlap or stick out.
 */
static Span widest_span(const Shape *polygon, double y, double through_x)
{
    Crossing *crossings = palloc(sizeof(Crossing) * polygon->point_count);
    bool *within = palloc0(sizeof(bool) * polygon->part_count);
    int32 count = find_crossings(polygon, y, crossings);
    int32 rings_around = 0;
    Span widest = {0, 0, y};
    for (int32 i = 0; i + 1 < count; i++) {
        within[crossings[i].ring] = !within[crossings[i].ring];
        rings_around += within[crossings[i].ring] ? 1 : -1;
        Span span = {crossings[i].x, crossings[i + 1].x, y};
        if (within[0] && rings_around == 1 && span.to - span.from > widest.to - widest.from &&
            (isnan(through_x) || (span.from <= through_x && through_x <= span.to)))
            widest = span;
    }
    pfree(crossings);
    pfree(within);
    return widest;
}

/* Near the middle of the shell, and half way between two vertices' heights so as to meet none. */
static double middle_height(const Shape *polygon)
{
    MapBox box = line_box((Line){polygon->points, polygon->parts[0].point_count});
    double middle = (box.low.y + box.high.y) / 2;
    double below = box.low.y;
    double above = box.high.y;
    for (int32 i = 0; i < polygon->point_count; i++) {
        double y = polygon->points[i].y;
        if (y <= middle)
            below = larger(below, y);
        else
            above = smaller(above, y);
    }
    return (below + above) / 2;
}

/* A view of the shell that follows `before`, with its holes. It has no parts after the last. */
static Shape next_polygon(const Shape *shape, const Shape *before)
{
    Shape polygon = {shape->srid, before ? before->points + before->point_count : shape->points,
                     before ? before->parts + before->part_count : shape->parts, 0, 0};
    for (const ShapePart *part = polygon.parts;
         part < shape->parts + shape->part_count && (part == polygon.parts || part->kind == PART_HOLE);
         part++) {
        polygon.point_count += part->point_count;
        polygon.part_count++;
    }
    return polygon;
}

/* The middle of the widest span. False if the polygons show no area. */
static bool point_in_polygons(const Shape *shape, MapPoint *point)
{
    Span widest = {0, 0, 0};
    for (Shape polygon = next_polygon(shape, NULL); polygon.part_count > 0;
         polygon = next_polygon(shape, &polygon)) {
        CHECK_FOR_INTERRUPTS();
        Span span = widest_span(&polygon, middle_height(&polygon), NAN);
        if (span.to - span.from > widest.to - widest.from)
            widest = span;
    }
    *point = (MapPoint){(widest.from + widest.to) / 2, widest.y};
    return widest.to > widest.from;
}

static bool polygons_hold(const Shape *shape, MapPoint point)
{
    for (Shape polygon = next_polygon(shape, NULL); polygon.part_count > 0;
         polygon = next_polygon(shape, &polygon)) {
        Span span = widest_span(&polygon, point.y, point.x);
        if (span.to > span.from)
            return true;
    }
    return false;
}

/*
 * Keeps `point`, if it is `found` and lies within the great circles, and else seeks one where those are
 * straight. False if the polygons show no area, or do not fit a hemisphere.
 */
static bool point_on_sphere(const Shape *shape, bool found, MapPoint *point)
{
    Gnomonic view = gnomonic_around((Line){shape->points, shape->point_count});
    Shape flat = *shape;
    flat.points = palloc(sizeof(MapPoint) * shape->point_count);
    for (int32 i = 0; i < shape->point_count; i++) {
        CHECK_FOR_INTERRUPTS();
        if (!gnomonic_project(&view, shape->points[i], &flat.points[i]))
            return false;
    }
    MapPoint inside;
    if (found && gnomonic_project(&view, *point, &inside) && polygons_hold(&flat, inside))
        return true;
    if (!point_in_polygons(&flat, &inside))
        return false;
    *point = gnomonic_unproject(&view, inside);
    return true;
}

static bool has_edge_across_180(const Shape *shape)
{
    const MapPoint *points = shape->points;
    for (int32 part = 0; part < shape->part_count; points += shape->parts[part++].point_count)
        for (int32 i = 1; i < shape->parts[part].point_count; i++)
            if (fabs(points[i].x - points[i - 1].x) > 180)
                return true;
    return false;
}

MapPoint point_on_shape(Shape *shape, Surface surface)
{
    PartKind kind = highest_kind(shape);
    keep_parts(shape, kind, 1);
    if (kind != PART_SHELL)
        return central_vertex(shape);
    MapPoint point;
    bool found =
        (surface == SURFACE_PLANE || !has_edge_across_180(shape)) && point_in_polygons(shape, &point);
    if (surface == SURFACE_SPHERE)
        found = point_on_sphere(shape, found, &point);
    /* A corner lies on the shape, however it is read. */
    return found ? point : shape->points[0];
}
