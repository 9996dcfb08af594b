/* Clock times, durations and timestamps as people type them. Each reader takes trimmed text, in UTF-8. */
#ifndef CVRPTW_FORMATS_TYPED_TIME_H
#define CVRPTW_FORMATS_TYPED_TIME_H

#include <stdbool.h>

#include "formats/typed/number.h"

/* "8:00", "2:30 PM", "8h30", "0800 hrs", "noon", "25:10": seconds after midnight. */
bool read_clock(const char *text, double *seconds);
/* "08.30", which is a number too. */
bool read_dotted_clock(const char *text, double *seconds);
/* "15 min", "1 h 30 min", "0:15": seconds. */
bool read_duration(const char *text, double *seconds);

typedef struct TypedTimestamp {
    int year, month, day;
    bool is_day_first, is_month_first; /* as "14/3/2027" and "3/14/2027" show */
    double seconds;
    bool has_zone;
    int zone; /* seconds east of Greenwich */
} TypedTimestamp;

/* A date, year first or last, and perhaps a clock time and an offset. */
Reading read_timestamp(const char *text, TypedTimestamp *timestamp);

#endif
