/* The input options.traffic: how fast each class of leg is driven, from which time on. */
#ifndef CVRPTW_PG_INPUTS_TRAFFIC_H
#define CVRPTW_PG_INPUTS_TRAFFIC_H

#include "postgres.h"

#include "pg/common/speeds.h"
#include "pg/values/clock.h"

typedef struct TrafficRow {
    Key class_name;
    Moment from; /* missing for '-infinity' */
    double speed_factor;
    int64 row_number;
} TrafficRow;

typedef struct TrafficTable {
    Rows rows; /* in the order of their classes */
    TrafficClasses classes;
    int32 first_rows[2 + MAX_CLASSES]; /* for each listed class and NO_CLASS, and then their end */
    bool has_instant;
    TimestampTz earliest;
} TrafficTable;

/* NULL if `source` is. */
TrafficTable *read_traffic(Call *call, const char *source, Clock *clock);

/* Just before the clock is set. A forecast may begin days early, so it gives the date only if nothing else
 * does. */
void offer_traffic_date(const TrafficTable *table, Clock *clock);

Origin traffic_origin(const TrafficRow *row, const char *column);

/* Of classes that only traffic has, or only the legs. */
void warn_of_classes(const TrafficTable *table, bool has_matrix);

#endif
