/* Great circles, for where a straight line in longitude and latitude is far from the shortest way. */
#ifndef CVRPTW_ROADS_SPHERE_H
#define CVRPTW_ROADS_SPHERE_H

#include "model/travel.h"
#include "roads/line.h"

/* Over no more degrees of longitude than this, the two are at most 120 m apart, and as a rule far less. */
#define STRAIGHT_DEGREES 1.0

/* Its longitude is from -180 to 180. */
MapPoint point_on_great_circle(MapPoint a, MapPoint b, double share);

/* Appends `to`, after points on the great circle from the buffer's last point. False if the job failed. */
bool line_append_great_circle(Job *job, LineBuffer *buffer, MapPoint to);

/* The view from the Earth's centre, in which great circles are straight. */
typedef struct Gnomonic {
    Position middle, east, north;
} Gnomonic;

Gnomonic gnomonic_around(Line line);
/* False if the point is at or beyond the horizon. */
bool gnomonic_project(const Gnomonic *view, MapPoint point, MapPoint *seen);
MapPoint gnomonic_unproject(const Gnomonic *view, MapPoint seen);

#endif
