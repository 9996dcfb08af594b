/* Points and lines in the SRID of the results. On the Earth, each segment goes the short way round. */
#include "pg/outputs/geometries.h"

#include "pg/values/postgis.h"
#include "roads/sphere.h"

Drawing drawing_of(Call *call, const Sites *sites, Frame frame)
{
    MapBox box = sites_box(sites);
    double middle = box.high.x > 180 ? 180 : box.low.x < -180 ? -180 : 0;
    return (Drawing){call, sites, frame, middle};
}

/* From longitude and latitude, if the call has those. `site` is what it is at or leads to. */
static Line in_frame(const Drawing *drawing, Line line, int32 site, const char *fault)
{
    Frame frame = drawing->frame;
    const char *complaint =
        frame.geographic ? try_transform(drawing->call, &line, SRID_WGS84, frame.srid) : NULL;
    if (complaint)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, site_origin(drawing->sites, site, "geom"),
               psprintf("%s SRID %d", fault, frame.srid),
               psprintf("The results have the SRID of the first customer: %s.", complaint),
               "Check the place, or give the customers in SRID 4326.");
    return line;
}

static MapPoint site_point(const Drawing *drawing, int32 site)
{
    const Location *location = &site_at(drawing->sites, site)->location;
    if (location->srid == drawing->frame.srid)
        return location->given;
    return in_frame(drawing, (Line){&location->world, 1}, site, "lies outside").points[0];
}

/* `points` are ours to change. */
static Line way_in_frame(const Drawing *drawing, MapPoint *points, int32 count, int32 site)
{
    for (int32 i = 0; i < count && drawing->frame.geographic; i++)
        points[i].x = longitude_near(points[i].x, drawing->middle_longitude);
    return in_frame(drawing, (Line){points, count}, site, "is reached by a way that leaves");
}

static Line road_line(const Drawing *drawing, const LegPart *leg_part)
{
    Call *call = drawing->call;
    LineBuffer part = {0};
    if (!line_append_part(call->job, &part, drawing->frame.geographic, leg_part->road, leg_part->shares[0],
                          leg_part->shares[1]))
        call_check(call);
    size_t size = sizeof(MapPoint) * part.count;
    MapPoint *points = memcpy(palloc(size), part.points, size);
    job_free(call->job, part.points);
    return way_in_frame(drawing, points, part.count, leg_part->to);
}

static MapPoint point_on_straight_leg(const Drawing *drawing, const LegPart *leg_part, double share)
{
    if (share <= 0 || share >= 1)
        return site_point(drawing, share <= 0 ? leg_part->from : leg_part->to);
    MapPoint from = site_at(drawing->sites, leg_part->from)->location.world;
    MapPoint to = site_at(drawing->sites, leg_part->to)->location.world;
    if (!drawing->frame.geographic || fabs(to.x - from.x) <= STRAIGHT_DEGREES)
        return point_between(site_point(drawing, leg_part->from), site_point(drawing, leg_part->to), share);
    MapPoint point = point_on_great_circle(from, to, share);
    return way_in_frame(drawing, &point, 1, leg_part->to).points[0];
}

static void put_line(ResultRow *row, const Drawing *drawing, Line line)
{
    put_datum(row, line.count > 0 ? geometry_from_points(row->call, line, drawing->frame.srid) : 0,
              line.count > 0);
}

void put_geometries(ResultRow *row, const Drawing *drawing, const LegPart *leg_part, bool is_stop)
{
    bool located = site_at(drawing->sites, leg_part->to)->location.known;
    bool drawn = located && leg_part->from != NONE && site_at(drawing->sites, leg_part->from)->location.known;
    MapPoint point = located && is_stop ? site_point(drawing, leg_part->to) : (MapPoint){0, 0};
    MapPoint ends[2];
    Line line = {NULL, 0};
    if (drawn && leg_part->road.count > 0) {
        line = road_line(drawing, leg_part);
    } else if (drawn) {
        for (int end = 0; end < 2; end++)
            ends[end] = point_on_straight_leg(drawing, leg_part, leg_part->shares[end]);
        line = (Line){ends, 2};
    }
    if (drawn && !is_stop)
        point = line.points[line.count - 1];
    put_line(row, drawing, (Line){&point, is_stop ? located : drawn});
    put_line(row, drawing, line);
}
