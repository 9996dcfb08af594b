/* Places in any form and SRID. */
#ifndef CVRPTW_PG_CELLS_LOCATION_H
#define CVRPTW_PG_CELLS_LOCATION_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "roads/line.h"

typedef struct Location {
    MapPoint world; /* longitude and latitude, unless it has no SRID */
    MapPoint given;
    int32 srid;
    bool known;
} Location;

/* The coordinates that a call works in. */
typedef struct Frame {
    bool known;      /* some site has coordinates */
    bool geographic; /* they are on the Earth */
    int32 srid;      /* of the results */
} Frame;

/* Every input with places has these columns, in this order. */
typedef enum PlaceColumn {
    PLACE_GEOM,
    PLACE_LON,
    PLACE_LAT,
    PLACE_X,
    PLACE_Y,
    PLACE_COLUMN_COUNT
} PlaceColumn;
#define PLACE_COLUMNS                                                                                        \
    {"geom", COLUMN_SPATIAL, NULL, NULL}, {"lon", 0, NULL, "longitude lng long"},                            \
        {"lat", 0, NULL, "latitude"}, {"x", 0, NULL, NULL},                                                  \
    {                                                                                                        \
        "y", 0, NULL, NULL                                                                                   \
    }

void check_place_columns(const Input *input, int first_column, bool required);
Location cell_location(const Input *input, int first_column, bool required);

#endif
