/* Numbers, times and durations as people type them into a spreadsheet. */
#ifndef CVRPTW_FORMATS_TYPED_H
#define CVRPTW_FORMATS_TYPED_H

#include <stdbool.h>

typedef enum Reading {
    READ_NOTHING,
    READ_CLEAR,
    READ_AMBIGUOUS, /* the value is one reading: 1.2 for "1,200", and day first for "03/04/2027" */
} Reading;

/* Cuts spaces, no-break ones too, off both ends, in place. */
char *trim_spaces(char *text);

/* Each takes trimmed text. */
Reading read_number(const char *text, double *number);
/* "8:00", "2:30 PM", "8h30", "25:10": seconds after midnight. */
bool read_clock(const char *text, double *seconds);
/* "08.30", which is a number too. */
bool read_dotted_clock(const char *text, double *seconds);
/* "15 min", "1 h 30 min", "0:15": seconds. */
bool read_duration(const char *text, double *seconds);
bool read_flag(const char *text, bool *flag);

typedef struct TypedTimestamp {
    int year, month, day;
    double seconds;
    bool has_zone;
    int zone; /* seconds east of Greenwich */
} TypedTimestamp;

/* A date, year first or last, and perhaps a clock time and an offset. */
Reading read_timestamp(const char *text, TypedTimestamp *timestamp);

#endif
