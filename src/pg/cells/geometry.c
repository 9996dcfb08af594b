/* From a cell to checked points, with curves made into lines, and from there to longitude and latitude. */
#include "pg/cells/geometry.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/cells/cell.h"
#include "pg/cells/figure.h"
#include "pg/values/postgis.h"

void check_point(const Input *input, int x_column, int y_column, MapPoint point, bool geographic)
{
    checked_figure(input, x_column, point.x, ALLOW_NEGATIVE);
    checked_figure(input, y_column, point.y, ALLOW_NEGATIVE);
    if (geographic && fabs(point.y) > 90)
        reject(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE, origin_of(input, y_column), "has a latitude beyond 90",
               psprintf("It is %.15g.", point.y),
               "Longitude and latitude may be swapped, or the SRID may be wrong.");
    if (geographic && fabs(point.x) > 360)
        reject(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE, origin_of(input, x_column), "has a longitude beyond 360",
               psprintf("It is %.15g.", point.x),
               "The SRID may be wrong, or a decimal point may be missing.");
}

static bool cell_geometry(const Input *input, int column, Datum *geometry)
{
    Call *call = input->call;
    Oid type = input->bindings[column].type;
    if (!cell_datum(input, column, geometry))
        return false;
    if (is_spatial_type(call, type)) {
        if (is_geography_type(call, type))
            *geometry = geometry_from_geography(call, *geometry);
        return true;
    }
    if (!is_text_type(type))
        reject_unreadable(input, column, "a geometry", "Give a PostGIS geometry or geography.");
    const char *text = cell_text(input, column);
    const char *complaint = text ? try_parse_geometry(call, text, geometry) : NULL;
    if (complaint)
        reject(ERRCODE_INVALID_TEXT_REPRESENTATION, origin_of(input, column), "is not a geometry",
               psprintf("It is %s: %s.", quoted_text(text), complaint),
               "Give text such as SRID=4326;POINT(13.4 52.5), or the columns lon and lat.");
    return text;
}

static void check_points(const Input *input, int column, Line line, bool geographic)
{
    for (int32 i = 0; i < line.count; i++) {
        CHECK_FOR_INTERRUPTS();
        check_point(input, column, column, line.points[i], geographic);
    }
}

static Line part_line(const Input *input, int column, const ShapePart *part, const MapPoint *points)
{
    Line line = {points, part->point_count};
    if (!part->is_arcs)
        return line;
    if (line.count < 3 || line.count % 2 == 0)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, column), "has an unfinished arc", NULL,
               "A CircularString has an odd number of points, and at least three.");
    line = arcs_to_line(input->call, line);
    check_points(input, column, line, false);
    return line;
}

/* Makes arcs into lines, and the pieces of a compound curve into one. */
static void straighten(const Input *input, int column, Shape *shape)
{
    enum { COPIES = 6, MOST_POINTS = MaxAllocSize / sizeof(MapPoint) / 2 };
    double most = shape->point_count;
    for (const ShapePart *part = shape->parts; part < shape->parts + shape->part_count; part++)
        most += part->is_arcs ? 2.0 * SEGMENTS_IN_A_QUARTER * part->point_count : 0;
    if (most > MOST_POINTS)
        reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, origin_of(input, column), "has too many arcs", NULL,
               "Make it into a line with ST_CurveToLine, or give a point.");
    job_afford(input->call->job, COPIES * most * sizeof(MapPoint));
    call_check(input->call);

    Shape straight = {shape->srid, palloc((size_t)most * sizeof(MapPoint)), shape->parts, 0, 0};
    const MapPoint *points = shape->points;
    for (int32 i = 0; i < shape->part_count; i++) {
        ShapePart part = shape->parts[i];
        Line line = part_line(input, column, &part, points);
        points += part.point_count;
        if (line.count == 0 || straight.point_count + line.count > most)
            elog(ERROR, "unexpected number of points on an arc");
        if (!part.continues)
            straight.parts[straight.part_count++] = (ShapePart){.kind = part.kind};
        int32 shared =
            part.continues && same_point(line.points[0], straight.points[straight.point_count - 1]);
        memcpy(straight.points + straight.point_count, line.points + shared,
               sizeof(MapPoint) * (line.count - shared));
        straight.point_count += line.count - shared;
        straight.parts[straight.part_count - 1].point_count += line.count - shared;
    }
    *shape = straight;
}

bool cell_shape(const Input *input, int column, Shape *shape)
{
    Datum geometry;
    if (!cell_geometry(input, column, &geometry))
        return false;
    if (!geometry_shape(input->call, geometry, shape))
        reject(ERRCODE_FEATURE_NOT_SUPPORTED, origin_of(input, column), "is a geometry of an unknown type",
               NULL, "Give points, lines or polygons.");
    check_points(input, column, (Line){shape->points, shape->point_count}, false);
    bool curved = false;
    for (int32 i = 0; i < shape->part_count; i++)
        curved |= shape->parts[i].is_arcs || shape->parts[i].continues;
    if (curved)
        straighten(input, column, shape);
    return shape->point_count > 0;
}

/* x and y from the Earth's centre land on the equator without their z, and do not come back from there. */
static const char *try_geocentric(Call *call, MapPoint given, MapPoint world, int32 srid)
{
    static const double ROUND_TRIP = 1000; /* far more than a change of datum loses */
    Line back = {&world, 1};
    const char *complaint = world.y == 0 ? try_transform(call, &back, SRID_WGS84, srid) : NULL;
    if (world.y != 0 || complaint)
        return complaint;
    return fabs(back.points[0].y - given.y) > ROUND_TRIP ? "x and y alone do not give a place" : NULL;
}

Line world_line(const Input *input, int column, Line line, int32 srid)
{
    Line world = line;
    if (srid != SRID_NONE && srid != SRID_WGS84) {
        const char *complaint = try_transform(input->call, &world, srid, SRID_WGS84);
        if (!complaint)
            complaint = try_geocentric(input->call, line.points[0], world.points[0], srid);
        if (complaint)
            reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, column),
                   "cannot be turned into longitude and latitude",
                   psprintf("It has SRID %d, at %.15g %.15g: %s.", srid, line.points[0].x, line.points[0].y,
                            complaint),
                   "Check that spatial_ref_sys has the SRID, and that the coordinates belong to it.");
    }
    check_points(input, column, world, srid != SRID_NONE);
    return world;
}
