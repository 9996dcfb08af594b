/* Points and polylines, on a plane or in degrees on the globe. */
#ifndef CVRPTW_ROADS_LINE_H
#define CVRPTW_ROADS_LINE_H

#include <math.h>

#include "runtime/job.h"

/* On the globe, longitude and latitude. (PostgreSQL has taken the name Point.) */
typedef struct MapPoint {
    double x, y;
} MapPoint;

typedef struct MapBox {
    MapPoint low, high;
} MapBox;

/* A view of points. */
typedef struct Line {
    const MapPoint *points;
    int32_t count;
} Line;

/* Points that grow at the end. Zero it to begin. */
typedef struct LineBuffer {
    MapPoint *points;
    int32_t count, room;
} LineBuffer;

/* Holds nothing, and is infinitely far from everything. */
MapBox box_empty(void);
MapBox box_join(MapBox a, MapBox b);
MapBox line_box(Line line);

/* In metres on the globe. */
double point_gap(bool on_globe, MapPoint a, MapPoint b);
double line_length(bool on_globe, Line line);
MapPoint point_between(MapPoint a, MapPoint b, double share);

/* The same meridian, within 180 degrees of `middle`. */
static inline double longitude_near(double longitude, double middle)
{
    return fabs(longitude - middle) > 180 ? longitude - 360 * round((longitude - middle) / 360) : longitude;
}

static inline bool same_point(MapPoint a, MapPoint b)
{
    return a.x == b.x && a.y == b.y;
}

static inline Line buffered_line(const LineBuffer *buffer)
{
    return (Line){buffer->points, buffer->count};
}

bool same_line(Line a, Line b);
void reverse_points(MapPoint *points, int32_t count);

/* The two points between which a share of the line's length lies. The line has two or more. */
Line segment_at(bool on_globe, Line line, double share);

/* These two return false if the job failed. */
bool line_append(Job *job, LineBuffer *buffer, MapPoint point);
/* Appends the stretch between two shares of a line's length, backwards if from > to: two points or more. */
bool line_append_part(Job *job, LineBuffer *buffer, bool on_globe, Line line, double from, double to);

#endif
