/* The columns geom and leg_geom. */
#ifndef CVRPTW_PG_OUTPUTS_GEOMETRIES_H
#define CVRPTW_PG_OUTPUTS_GEOMETRIES_H

#include "postgres.h"

#include "pg/common/sites.h"

/* What all the rows of a plan share. */
typedef struct Drawing {
    Call *call;
    const Sites *sites;
    Frame frame;
    double middle_longitude; /* 0 if the places' longitudes are from -180 to 180, and 180 if from 0 to 360 */
} Drawing;

Drawing drawing_of(Call *call, const Sites *sites, Frame frame);

/* The stretch of a leg that ends at one visit: less than all of it if there is a break in the leg. */
typedef struct LegPart {
    int32 from, to; /* the leg's sites; `from` is NONE for a row that has no leg */
    Line road;      /* no points without roads */
    double shares[2];
} LegPart;

/* A stop is at the site `to`, and a break at the end of the stretch. */
void put_geometries(ResultRow *row, const Drawing *drawing, const LegPart *leg_part, bool is_stop);

#endif
