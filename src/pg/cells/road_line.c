/* One line from any geometry that is made of lines. */
#include "pg/cells/road_line.h"

#include "pg/cells/cell.h"
#include "pg/cells/geometry.h"
#include "pg/values/postgis.h"
#include "roads/sphere.h"

/* Beyond this latitude nobody means a line that is straight in degrees. */
static const double POLAR = 85;

static bool has_gaps(const Shape *shape)
{
    const MapPoint *start = shape->points;
    for (int32 i = 0; i + 1 < shape->part_count; i++) {
        start += shape->parts[i].point_count;
        if (!same_point(start[-1], start[0]))
            return true;
    }
    return false;
}

/* Parts may come in any order and direction. Those that do not meet are driven one after another. */
static Line joined_line(Call *call, Shape *shape)
{
    MapPoint first = shape->points[0];
    keep_parts(shape, PART_LINE, 2);
    if (shape->part_count == 0) {
        shape->points[0] = first;
        return (Line){shape->points, 1};
    }
    Shape merged = has_gaps(shape) ? lines_merged(call, shape) : *shape;
    return merged.point_count > 0 ? (Line){merged.points, merged.point_count}
                                  : (Line){shape->points, shape->point_count};
}

static bool is_bowed(MapPoint a, MapPoint b, bool is_geography)
{
    return (is_geography || (fabs(a.y) > POLAR && fabs(b.y) > POLAR)) &&
           fabs(longitude_near(b.x, a.x) - a.x) > STRAIGHT_DEGREES;
}

static Line along_great_circles(Call *call, Line line, bool is_geography)
{
    int32 straight = 1;
    while (straight < line.count && !is_bowed(line.points[straight - 1], line.points[straight], is_geography))
        straight++;
    if (straight == line.count)
        return line;
    LineBuffer buffer = {0};
    for (int32 i = 0; i < line.count; i++) {
        if (i > 0 && is_bowed(line.points[i - 1], line.points[i], is_geography))
            line_append_great_circle(call->job, &buffer, line.points[i]);
        else
            line_append(call->job, &buffer, line.points[i]);
        call_check(call);
    }
    size_t size = sizeof(MapPoint) * buffer.count;
    job_afford(call->job, (double)size);
    call_check(call);
    MapPoint *points = palloc_extended(size, MCXT_ALLOC_HUGE);
    for (int32 i = 0; i < buffer.count; i++)
        points[i] = buffer.points[i];
    job_free(call->job, buffer.points);
    return (Line){points, buffer.count};
}

RoadLine cell_road_line(const Input *input, int column, bool geographic)
{
    Call *call = input->call;
    Shape shape;
    if (!cell_shape(input, column, &shape))
        return (RoadLine){0};
    if (geographic != (shape.srid != SRID_NONE))
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, column),
               geographic ? "has no SRID" : "has an SRID",
               geographic ? "The places are on the Earth." : "The places are x and y without one.",
               "Give roads and places each an SRID, or neither.");
    PartKind kind = highest_kind(&shape);
    if (kind != PART_LINE)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, column), "is not a line",
               kind == PART_POINT ? "It has only points." : "It has an area.",
               "Give a LineString or MultiLineString.");
    Line given = joined_line(call, &shape);
    Line world = world_line(input, column, given, shape.srid);
    if (geographic)
        world = along_great_circles(call, world, is_geography_type(call, input->bindings[column].type));
    return (RoadLine){given, world};
}
