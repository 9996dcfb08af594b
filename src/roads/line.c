/* Measuring and cutting polylines. */
#include "roads/line.h"

#include "model/problem.h"
#include "runtime/array.h"

MapBox box_empty(void)
{
    return (MapBox){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}

MapBox box_join(MapBox a, MapBox b)
{
    return (MapBox){{smaller(a.low.x, b.low.x), smaller(a.low.y, b.low.y)},
                    {larger(a.high.x, b.high.x), larger(a.high.y, b.high.y)}};
}

MapBox line_box(Line line)
{
    MapBox box = box_empty();
    for (int32_t i = 0; i < line.count; i++)
        box = box_join(box, (MapBox){line.points[i], line.points[i]});
    return box;
}

static Position position_of(bool on_globe, MapPoint point)
{
    return on_globe ? position_on_globe(point.x, point.y) : (Position){point.x, point.y, 0};
}

static double way_between(bool on_globe, Position a, Position b)
{
    return on_globe ? arc_over_chord(position_gap(a, b)) : position_gap(a, b);
}

double point_gap(bool on_globe, MapPoint a, MapPoint b)
{
    return way_between(on_globe, position_of(on_globe, a), position_of(on_globe, b));
}

double line_length(bool on_globe, Line line)
{
    double length = 0;
    Position behind = {0};
    for (int32_t i = 0; i < line.count; i++) {
        Position here = position_of(on_globe, line.points[i]);
        length += i > 0 ? way_between(on_globe, behind, here) : 0;
        behind = here;
    }
    return length;
}

MapPoint point_between(MapPoint a, MapPoint b, double share)
{
    if (share >= 1)
        return b;
    return (MapPoint){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

bool same_line(Line a, Line b)
{
    for (int32_t i = 0; i < a.count && i < b.count; i++)
        if (!same_point(a.points[i], b.points[i]))
            return false;
    return a.count == b.count;
}

void reverse_points(MapPoint *points, int32_t count)
{
    for (int32_t low = 0, high = count - 1; low < high; low++, high--) {
        MapPoint held = points[low];
        points[low] = points[high];
        points[high] = held;
    }
}

bool line_append(Job *job, LineBuffer *buffer, MapPoint point)
{
    MapPoint *points = array_with_room(job, buffer->points, buffer->count, &buffer->room, sizeof(MapPoint));
    if (!points)
        return false;
    buffer->points = points;
    points[buffer->count++] = point;
    return true;
}

/* A point on a line, and the index of the line's first point beyond it. */
typedef struct LinePosition {
    MapPoint point;
    int32_t next;
} LinePosition;

static LinePosition locate(bool on_globe, Line line, double share)
{
    if (share <= 0)
        return (LinePosition){line.points[0], 1};
    if (share < 1) {
        double ahead = share * line_length(on_globe, line);
        for (int32_t i = 1; i < line.count; i++) {
            MapPoint from = line.points[i - 1];
            MapPoint to = line.points[i];
            double step = point_gap(on_globe, from, to);
            to.x = on_globe ? longitude_near(to.x, from.x) : to.x;
            if (ahead < step)
                return (LinePosition){point_between(from, to, ahead / step), i};
            ahead -= step;
        }
    }
    return (LinePosition){line.points[line.count - 1], line.count - 1};
}

Line segment_at(bool on_globe, Line line, double share)
{
    return (Line){line.points + locate(on_globe, line, share).next - 1, 2};
}

bool line_append_part(Job *job, LineBuffer *buffer, bool on_globe, Line line, double from, double to)
{
    LinePosition first = locate(on_globe, line, smaller(from, to));
    LinePosition last = locate(on_globe, line, larger(from, to));
    int32_t start = buffer->count;

    if (!line_append(job, buffer, first.point))
        return false;
    for (int32_t i = first.next; i < last.next; i++)
        if (!line_append(job, buffer, line.points[i]))
            return false;
    if (!line_append(job, buffer, last.point))
        return false;
    if (from > to)
        reverse_points(buffer->points + start, buffer->count - start);
    return true;
}
