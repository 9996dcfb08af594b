/*
 * PostGIS, through its SQL functions, in whatever schema it lives. A user's geometry is only ever taken
 * apart: GEOS crashes on some with empty parts. All else is done on points and lines that we have put
 * together.
 */
#ifndef CVRPTW_PG_VALUES_POSTGIS_H
#define CVRPTW_PG_VALUES_POSTGIS_H

#include "postgres.h"

#include "pg/call/call.h"
#include "pg/values/shape.h"

enum { SRID_NONE = 0, SRID_WGS84 = 4326 };
enum { SEGMENTS_IN_A_QUARTER = 32 }; /* of a circle */

/*
 * PostGIS 3.3's handler of a cancel writes to thread-local storage. If that is its first use, it calls
 * malloc, and a backend that has had threads hangs for good if it was inside malloc. This loads it so that
 * that cannot happen.
 */
void load_postgis(Call *call);

bool is_spatial_type(Call *call, Oid type);
bool is_geography_type(Call *call, Oid type);

/* False if it is of a type that a later PostGIS has added. */
bool geometry_shape(Call *call, Datum geometry, Shape *shape);
Datum geometry_from_geography(Call *call, Datum geography);
/* A point if there is one, else a line. */
Datum geometry_from_points(Call *call, Line line, int32 srid);

/* The points are finite, and there is an odd number from three. */
Line arcs_to_line(Call *call, Line arcs);
/* Joins lines that meet end to end. They are finite and have two points or more. */
Shape lines_merged(Call *call, const Shape *lines);

/*
 * These two return NULL, or else what PostGIS had against it. The transaction is then beyond repair, so the
 * caller must raise an error.
 */
const char *try_parse_geometry(Call *call, const char *text, Datum *geometry);
const char *try_transform(Call *call, Line *line, int32 from, int32 to);

#endif
