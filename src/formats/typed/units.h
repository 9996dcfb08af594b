/* The units that headers and cells name, and how they convert. */
#ifndef CVRPTW_FORMATS_TYPED_UNITS_H
#define CVRPTW_FORMATS_TYPED_UNITS_H

#include <stdbool.h>

typedef enum UnitKind {
    UNIT_MASS,
    UNIT_VOLUME,
    UNIT_AREA,
    UNIT_COUNT, /* of pallets, boxes or seats, none of which converts to another */
    UNIT_TIME,
    UNIT_DISTANCE,
    UNIT_SPEED,
    UNIT_MONEY, /* nor does one currency */
    UNIT_ANGLE,
    UNIT_CLOCK, /* "hh:mm", which is a way of writing and has no factor */
} UnitKind;

/* There is one of each, so their addresses can be compared. */
typedef struct Unit {
    const char *symbol; /* ASCII, and read back as this unit */
    UnitKind kind;
    double factor; /* to kg, m3, m2, s, m, km/h or a whole unit of money */
    const char *spellings;
} Unit;

/* By a plain name in UTF-8, such as "kg" or "cubic_metres". NULL if there is none. */
const Unit *unit_named(const char *name);

/* The unit, if it is of that kind; else NULL. As a time, "m" is minutes, and as money, "pounds" are GBP. */
const Unit *unit_as(const Unit *unit, UnitKind kind);

/* Whether it can measure what a vehicle carries. */
bool unit_is_load(const Unit *unit);

/* How many of `to` make one `from`. NaN if they do not convert. */
double unit_ratio(const Unit *from, const Unit *to);

/* Their product, without the last bits' noise: 1.1 t are 1100 kg. */
double unit_scaled(double figure, double ratio);

#endif
