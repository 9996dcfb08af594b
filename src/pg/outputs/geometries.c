/* Points and lines in the SRID of the results. On the Earth, each segment goes the short way round. */
#include "pg/outputs/geometries.h"

#include "roads/sphere.h"

Drawing drawing_of(const Scenario *scenario)
{
    MapBox box = box_empty();
    for (int32 i = 0; i < site_count(scenario); i++)
        box = box_join(box, line_box((Line){&site_at(scenario, i)->location.world, 1}));
    if (box.high.x > 180)
        return (Drawing){scenario, 180};
    return (Drawing){scenario, box.low.x < -180 ? -180 : 0};
}

/* From longitude and latitude, if the call has those. `site` is what it is at or leads to. */
static Line in_frame(const Scenario *scenario, Line line, int32 site, const char *fault)
{
    Frame frame = scenario->frame;
    const char *complaint =
        frame.geographic ? try_transform(scenario->call, &line, SRID_WGS84, frame.srid) : NULL;
    if (complaint)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, site_origin(scenario, site, "geom"),
               psprintf("%s SRID %d", fault, frame.srid),
               psprintf("The results have the SRID of the first customer: %s.", complaint),
               "Check the place, or give the customers in SRID 4326.");
    return line;
}

static MapPoint site_point(const Scenario *scenario, int32 site)
{
    const Location *location = &site_at(scenario, site)->location;
    if (location->srid == scenario->frame.srid)
        return location->given;
    return in_frame(scenario, (Line){&location->world, 1}, site, "lies outside").points[0];
}

/* `points` are ours to change. */
static Line way_in_frame(const Drawing *drawing, MapPoint *points, int32 count, int32 site)
{
    for (int32 i = 0; i < count && drawing->scenario->frame.geographic; i++)
        points[i].x = longitude_near(points[i].x, drawing->middle_longitude);
    return in_frame(drawing->scenario, (Line){points, count}, site, "is reached by a way that leaves");
}

static Line road_line(const Drawing *drawing, const Stretch *stretch)
{
    Call *call = drawing->scenario->call;
    LineBuffer part = {0};
    if (!line_append_part(call->job, &part, drawing->scenario->frame.geographic, stretch->road,
                          stretch->shares[0], stretch->shares[1]))
        call_check(call);
    size_t size = sizeof(MapPoint) * part.count;
    MapPoint *points = memcpy(palloc(size), part.points, size);
    job_free(call->job, part.points);
    return way_in_frame(drawing, points, part.count, stretch->to);
}

static MapPoint point_on_straight_leg(const Drawing *drawing, const Stretch *stretch, double share)
{
    const Scenario *scenario = drawing->scenario;
    if (share <= 0 || share >= 1)
        return site_point(scenario, share <= 0 ? stretch->from : stretch->to);
    MapPoint from = site_at(scenario, stretch->from)->location.world;
    MapPoint to = site_at(scenario, stretch->to)->location.world;
    if (!scenario->frame.geographic || fabs(to.x - from.x) <= STRAIGHT_DEGREES)
        return point_between(site_point(scenario, stretch->from), site_point(scenario, stretch->to), share);
    MapPoint point = point_on_great_circle(from, to, share);
    return way_in_frame(drawing, &point, 1, stretch->to).points[0];
}

static void put_line(ResultRow *row, const Scenario *scenario, Line line)
{
    put_datum(row, line.count > 0 ? geometry_from_points(row->call, line, scenario->frame.srid) : 0,
              line.count > 0);
}

void put_geometries(ResultRow *row, const Drawing *drawing, const Stretch *stretch, bool is_stop)
{
    const Scenario *scenario = drawing->scenario;
    bool located = site_at(scenario, stretch->to)->location.known;
    bool drawn = located && stretch->from != NONE && site_at(scenario, stretch->from)->location.known;
    MapPoint point = located && is_stop ? site_point(scenario, stretch->to) : (MapPoint){0, 0};
    MapPoint ends[2];
    Line line = {NULL, 0};
    if (drawn && stretch->road.count > 0) {
        line = road_line(drawing, stretch);
    } else if (drawn) {
        for (int end = 0; end < 2; end++)
            ends[end] = point_on_straight_leg(drawing, stretch, stretch->shares[end]);
        line = (Line){ends, 2};
    }
    if (drawn && !is_stop)
        point = line.points[line.count - 1];
    put_line(row, scenario, (Line){&point, is_stop ? located : drawn});
    put_line(row, scenario, line);
}
