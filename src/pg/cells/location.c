/* Reads a place from a geometry, from lon and lat, or from x and y. */
#include "pg/cells/location.h"

#include "formats/typed/degrees.h"
#include "pg/cells/cell.h"
#include "pg/cells/figure.h"
#include "pg/cells/geometry.h"
#include "pg/values/interior.h"
#include "pg/values/postgis.h"

static const char *const PLACE_HINT = "A place is a column geom, or lon and lat, or x and y.";

void check_place_columns(const Input *input, int first, bool required)
{
    bool has_any = input_has(input, first + PLACE_GEOM);
    for (int x = first + PLACE_LON; x <= first + PLACE_X; x += 2)
        has_any |= input_has(input, x) && input_has(input, x + 1);
    if (required && !has_any)
        reject_missing_column(input, "place", PLACE_HINT);
}

/*
 * Longitude and latitude may have any SRID. It matters only if a line seems to go more than half way round
 * the world, and shows in that two points are as far apart in WGS 84 as they were.
 */
static bool is_in_degrees(const Input *input, int column, const Shape *shape)
{
    static const double PROBE = 60;
    MapBox box = line_box((Line){shape->points, shape->point_count});
    if (shape->srid == SRID_NONE || larger(-box.low.y, box.high.y) > 90 ||
        larger(-box.low.x, box.high.x) > 360)
        return false;
    if (shape->srid == SRID_WGS84 || is_geography_type(input->call, input->bindings[column].type))
        return true;
    if (box.high.x - box.low.x <= 180)
        return false;
    const MapPoint probes[] = {
        shape->points[0], {shape->points[0].x - copysign(PROBE, shape->points[0].x), shape->points[0].y}};
    Line world = world_line(input, column, (Line){probes, 2}, shape->srid);
    return fabs(fabs(remainder(world.points[1].x - world.points[0].x, 360)) - PROBE) < 1;
}

static Location location_of_shape(const Input *input, int column, Shape *shape)
{
    MapPoint point = shape->points[0];
    if (shape->point_count > 1) {
        Surface surface = SURFACE_PLANE;
        if (is_in_degrees(input, column, shape))
            surface = is_geography_type(input->call, input->bindings[column].type) ? SURFACE_SPHERE
                                                                                   : SURFACE_DEGREES;
        point = point_on_shape(shape, surface);
    }
    return (Location){world_line(input, column, (Line){&point, 1}, shape->srid).points[0], point, shape->srid,
                      true};
}

/* `hemispheres` are the letters that the column may have. */
static double cell_degrees(const Input *input, int column, const char *hemispheres)
{
    Degrees degrees;
    CellValue value = cell_value(input, column);
    if (!is_text_type(value.type) || !read_degrees(typed_text(value), &degrees))
        return value_figure(input, column, value, ALLOW_NEGATIVE | ALLOW_NO_THOUSANDS);
    if (!strchr(hemispheres, degrees.hemisphere))
        reject_unreadable(input, column, *hemispheres == 'n' ? "a latitude" : "a longitude",
                          "Longitude and latitude may be swapped.");
    return degrees.number + 0.0; /* no negative zero */
}

static MapPoint cell_point(const Input *input, int x, bool degrees)
{
    MapPoint point;
    point.x = degrees ? cell_degrees(input, x, "ew") : cell_figure(input, x, ALLOW_NEGATIVE);
    point.y = degrees ? cell_degrees(input, x + 1, "ns") : cell_figure(input, x + 1, ALLOW_NEGATIVE);
    return point;
}

Location cell_location(const Input *input, int first, bool required)
{
    Shape shape;
    Location location = {.known = false};
    if (cell_shape(input, first + PLACE_GEOM, &shape))
        location = location_of_shape(input, first + PLACE_GEOM, &shape);
    int lacking = input_has(input, first + PLACE_GEOM) ? first + PLACE_GEOM : NONE;
    /* The first form that the input has decides, so that one row's units never differ from the next one's. */
    for (int x = first + PLACE_LON; x <= first + PLACE_X && !location.known; x += 2) {
        bool degrees = x == first + PLACE_LON;
        if (!input_has(input, x) || !input_has(input, x + 1) || (lacking != NONE && !degrees))
            continue;
        MapPoint point = cell_point(input, x, degrees);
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
