/* PostGIS, through its SQL functions, in whatever schema it lives. */
#ifndef CVRPTW_PG_VALUES_POSTGIS_H
#define CVRPTW_PG_VALUES_POSTGIS_H

#include "postgres.h"

#include "formats/wkb.h"
#include "pg/call/call.h"
#include "roads/line.h"

enum { SRID_NONE = 0, SRID_WGS84 = 4326 };

bool is_spatial_type(Call *call, Oid type);

/* From a geometry, a geography, or text in any form that PostGIS reads. */
Datum as_geometry(Call *call, Datum value, Oid type);

typedef enum Operation { POINT_ON_SURFACE, LINE_MERGE, CURVE_TO_LINE } Operation;
Datum geometry_apply(Call *call, Operation operation, Datum geometry);
Datum geometry_transform(Call *call, Datum geometry, int32 srid);

/* The points are allocated in the current memory context. */
Shape geometry_points(Call *call, Datum geometry, MapPoint **points);
/* A point if there is one, else a line. */
Datum geometry_from_points(Call *call, Line line, int32 srid);
MapPoint point_transform(Call *call, MapPoint point, int32 from, int32 to);

#endif
