/* Reads a place from a geometry, from lon and lat, or from x and y. */
#include "pg/values/location.h"

#include "pg/values/cell.h"

static const char *const PLACE_HINT = "A place is a column geom, or lon and lat, or x and y.";

void check_place_columns(const Input *input, int first, bool required)
{
    bool has_any = input_has(input, first + PLACE_GEOM);
    for (int x = first + PLACE_LON; x <= first + PLACE_X; x += 2)
        has_any |= input_has(input, x) && input_has(input, x + 1);
    if (required && !has_any)
        reject_missing_column(input, "place", PLACE_HINT);
}

bool cell_geometry(const Input *input, int column, Datum *geometry)
{
    Oid type = input->bindings[column].type;
    if (!cell_datum(input, column, geometry) || is_blank(*geometry, type))
        return false;
    if (!is_text_type(type) && !is_spatial_type(input->call, type))
        reject_unreadable(input, column, "a geometry", "Give a PostGIS geometry or geography.");
    *geometry = as_geometry(input->call, *geometry, type);
    return true;
}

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

static Location location_of_geometry(const Input *input, int column, Datum geometry)
{
    Call *call = input->call;
    MapPoint *points;
    Shape shape = geometry_points(call, geometry, &points);
    if (shape.kind != SHAPE_POINT) {
        geometry = geometry_apply(call, POINT_ON_SURFACE, geometry_apply(call, CURVE_TO_LINE, geometry));
        shape = geometry_points(call, geometry, &points);
    }
    if (shape.point_count == 0)
        return (Location){.known = false};
    Location location = {points[0], points[0], shape.srid, true};
    check_point(input, column, column, location.given, shape.srid == SRID_WGS84);
    if (shape.srid != SRID_NONE && shape.srid != SRID_WGS84) {
        location.world = point_transform(call, location.given, shape.srid, SRID_WGS84);
        check_point(input, column, column, location.world, true);
    }
    return location;
}

Location cell_location(const Input *input, int first, bool required)
{
    Datum geometry;
    Location location = {.known = false};
    if (cell_geometry(input, first + PLACE_GEOM, &geometry))
        location = location_of_geometry(input, first + PLACE_GEOM, geometry);
    int lacking = input_has(input, first + PLACE_GEOM) ? first + PLACE_GEOM : NONE;
    /* The first form that the input has decides, so that one row's units never differ from the next one's. */
    for (int x = first + PLACE_LON; x <= first + PLACE_X && !location.known; x += 2) {
        bool degrees = x == first + PLACE_LON;
        if (!input_has(input, x) || !input_has(input, x + 1) || (lacking != NONE && !degrees))
            continue;
        int allowed = ALLOW_NEGATIVE | (degrees ? ALLOW_NO_THOUSANDS : 0);
        MapPoint point = {cell_figure(input, x, allowed), cell_figure(input, x + 1, allowed)};
        if (isnan(point.x) || isnan(point.y)) {
            lacking = isnan(point.x) ? x : x + 1;
            continue;
        }
        check_point(input, x, x + 1, point, degrees);
        location = (Location){point, point, degrees ? SRID_WGS84 : SRID_NONE, true};
    }
    if (required && !location.known)
        reject_not_given(input, lacking);
    return location;
}

MapPoint frame_point(Call *call, Frame frame, const Location *location)
{
    return location->srid == frame.srid ? location->given
                                        : point_transform(call, location->world, SRID_WGS84, frame.srid);
}
