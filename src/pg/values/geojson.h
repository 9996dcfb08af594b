/* PostGIS crashes on some GeoJSON whose arrays nest wrongly, and reads a null coordinate as 0. */
#ifndef CVRPTW_PG_VALUES_GEOJSON_H
#define CVRPTW_PG_VALUES_GEOJSON_H

#include "postgres.h"

#include "utils/jsonb.h"

/* Whether it is a geometry object whose coordinates nest as its type says. */
bool is_sound_geojson(Jsonb *json);

#endif
