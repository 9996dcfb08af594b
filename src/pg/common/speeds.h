/* Speed factors, and the classes of leg that traffic slows alike. */
#ifndef CVRPTW_PG_COMMON_SPEEDS_H
#define CVRPTW_PG_COMMON_SPEEDS_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/values/key.h"

#define SPEED_FACTOR_COLUMN(flags, mistakes)                                                                 \
    {                                                                                                        \
        "speed_factor", COLUMN_FIGURE | (flags), "speed_multiplier speed_ratio relative_speed " mistakes,    \
            NULL                                                                                             \
    }
#define TRAFFIC_CLASS_COLUMN(flags, mistakes)                                                                \
    {                                                                                                        \
        "traffic_class", flags, "traffic_category congestion_class " mistakes, NULL                          \
    }

/* NaN if it is not given. The first that is hardly a factor gets a warning. */
double cell_speed_factor(const Input *input, int column, Doubt *huge);

enum { NO_CLASS = 0, MAX_CLASSES = PG_UINT8_MAX };

/* Numbered from 1: those that traffic has rows for, and then those that only legs have. */
typedef struct TrafficClasses {
    Rows listed;   /* Keys, in order */
    Rows unlisted; /* Keys, as they were met */
    Doubt first_unlisted;
    bool has_legs[1 + MAX_CLASSES];
} TrafficClasses;

static inline int32 class_count(const TrafficClasses *classes)
{
    return 1 + classes->listed.count + classes->unlisted.count;
}

/* `classes`, if this column of matrix or roads is to be read, and else NULL. They are NULL without traffic.
 */
TrafficClasses *begin_classes(TrafficClasses *classes, const Input *input, int column);
/* Of the current row of matrix or roads. */
uint8 cell_class(TrafficClasses *classes, const Input *input, int column);
/* New numbers for the classes, which do not depend on the order that rows came in. */
void order_classes(const TrafficClasses *classes, uint8 numbers[1 + MAX_CLASSES]);

_Noreturn void reject_class_count(Origin origin);

#endif
