/* Points as directions from the centre of a sphere, as PostGIS's geography has its edges. */
#include "roads/sphere.h"

static const double RADIANS = 3.14159265358979323846 / 180; /* in a degree */
static const double HORIZON = 1e-6;                         /* the cosine at which a point is out of view */
static const double SHORTEST_SEGMENT = 1;                   /* metres; only at a pole does it come to that */

static Position direction_of(MapPoint point)
{
    double from_axis = cos(point.y * RADIANS);
    return (Position){from_axis * cos(point.x * RADIANS), from_axis * sin(point.x * RADIANS),
                      sin(point.y * RADIANS)};
}

static MapPoint point_of(Position direction)
{
    return (MapPoint){atan2(direction.y, direction.x) / RADIANS,
                      atan2(direction.z, hypot(direction.x, direction.y)) / RADIANS};
}

static double dot(Position a, Position b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Position plus(Position a, double times, Position b)
{
    return (Position){a.x + times * b.x, a.y + times * b.y, a.z + times * b.z};
}

static Gnomonic gnomonic_at(MapPoint middle)
{
    return (Gnomonic){direction_of(middle), direction_of((MapPoint){middle.x + 90, 0}),
                      direction_of((MapPoint){middle.x, middle.y + 90})};
}

MapPoint point_on_great_circle(MapPoint a, MapPoint b, double share)
{
    Gnomonic view = gnomonic_at(a);
    Position goal = direction_of(b);
    double east = dot(goal, view.east);
    double north = dot(goal, view.north);
    double bearing = atan2(east, north);
    double angle = share * atan2(hypot(east, north), dot(goal, view.middle));
    Position reached = plus((Position){0, 0, 0}, cos(angle), view.middle);
    reached = plus(reached, sin(angle) * sin(bearing), view.east);
    return point_of(plus(reached, sin(angle) * cos(bearing), view.north));
}

bool line_append_great_circle(Job *job, LineBuffer *buffer, MapPoint to)
{
    for (MapPoint next = to;;) {
        MapPoint last = buffer->points[buffer->count - 1];
        if (fabs(longitude_near(next.x, last.x) - last.x) > STRAIGHT_DEGREES &&
            point_gap(true, last, next) > SHORTEST_SEGMENT) {
            next = point_on_great_circle(last, next, 0.5);
            continue;
        }
        if (!line_append(job, buffer, next))
            return false;
        if (same_point(next, to))
            return true;
        next = to;
    }
}

Gnomonic gnomonic_around(Line line)
{
    Position sum = {0, 0, 0};
    for (int32_t i = 0; i < line.count; i++)
        sum = plus(sum, 1, direction_of(line.points[i]));
    return gnomonic_at(point_of(sum));
}

bool gnomonic_project(const Gnomonic *view, MapPoint point, MapPoint *seen)
{
    Position direction = direction_of(point);
    double depth = dot(direction, view->middle);
    if (depth < HORIZON)
        return false;
    *seen = (MapPoint){dot(direction, view->east) / depth, dot(direction, view->north) / depth};
    return true;
}

MapPoint gnomonic_unproject(const Gnomonic *view, MapPoint seen)
{
    return point_of(plus(plus(view->middle, seen.x, view->east), seen.y, view->north));
}
