/* What a call's figures are in. Each input adds what it shows, and all must agree. */
#ifndef CVRPTW_PG_COMMON_UNITS_H
#define CVRPTW_PG_COMMON_UNITS_H

#include "postgres.h"

#include "pg/cells/location.h"
#include "pg/common/loads.h"
#include "pg/values/clock.h"

/* Of the first column that names one. */
typedef struct Currency {
    const Unit *unit;
    const char *input, *column;
} Currency;

/* Zero it, and set the first three. */
typedef struct Units {
    bool has_matrix, has_roads, has_speed; /* the call's arguments */
    Frame frame;
    bool has_metres;     /* without an SRID, the headers of x and y or of a matrix say so */
    bool has_geometries; /* places come in a column geom */
    Clock clock;
    LoadUnits loads;
    Currency currency;
} Units;

static inline bool is_in_metres(const Units *units)
{
    return units->frame.geographic || units->has_metres;
}

/* A matrix may be in any unit, as long as the other figures are in it too. */
static inline bool is_in_seconds(const Units *units)
{
    return units->clock.tells_time || units->clock.has_units ||
           (units->frame.geographic && !units->has_matrix);
}

/* Refuses a column whose currency is not that of the others. */
void check_currency(Units *units, const Input *input, int column);
/* Goes on without the columns whose header has a unit that cannot be compared with x and y. */
void forgo_units(const Units *units, Input *input, const Location *place);

/* A cost for time that is this high may be meant for a minute or an hour, where others name their units. */
#define LEAST_RATE_PER_MINUTE 0.1

/* "looks like minutes, but is taken as seconds", and the header that would say so. */
void warn_of_unit(const Doubt *doubt, const char *looks, const char *taken, const char *header);
/* About times that may have been meant otherwise. */
void warn_of_times(const Units *units);

const char *distance_text(const Units *units, double distance);
const char *duration_text(const Units *units, double duration);

#endif
