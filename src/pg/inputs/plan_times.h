/* What a plan's rows say besides the order of stops. */
#ifndef CVRPTW_PG_INPUTS_PLAN_TIMES_H
#define CVRPTW_PG_INPUTS_PLAN_TIMES_H

#include "postgres.h"

#include "utils/jsonb.h"

#include "pg/cells/figure.h"
#include "pg/cells/location.h"
#include "pg/values/clock.h"

#define PLAN_TIME_COLUMNS                                                                                    \
    {.name = "arrival"}, {.name = "service_start"}, {.name = "departure"}, {.name = "arrival_at"},           \
        {.name = "service_start_at"}, {.name = "departure_at"}, {.name = "wait"}, {.name = "leg_distance"},  \
        {.name = "leg_duration"}, {.name = "load"}, {.name = "cost"}, {.name = "geom"},                      \
        {.name = "leg_geom"}, {.name = "details"},                                                           \
    {                                                                                                        \
        .name = "reason"                                                                                     \
    }

typedef enum RowTime { ROW_ARRIVAL, ROW_START, ROW_DEPARTURE, ROW_TIME_COUNT } RowTime;
/* Each time is there twice: as `arrival` is, and as `arrival_at`. */
typedef enum TimeSpelling { AS_NUMBER, AS_INSTANT, SPELLING_COUNT } TimeSpelling;

/* What is not given is NaN, or NULL. */
typedef struct RowTimes {
    Moment moments[SPELLING_COUNT][ROW_TIME_COUNT];
    double wait, cost;
    Leg leg;
    Amounts load;
    Location location; /* if it was asked for */
    struct varlena *geom, *leg_geom;
    Jsonb *details;
    bool has_details; /* the column */
    double moved_by;  /* what was added to its numbers, to count them from the call's midnight */

    /* Set by settle_times. */
    double times[ROW_TIME_COUNT];
    double planned_start;
    TimeSpelling start_spelling, departure_spelling;
} RowTimes;

/* These take the first of PLAN_TIME_COLUMNS. */
void require_times(const Input *input, int first);
RowTimes *read_row_times(const Input *input, int first, bool needs_location);
/* Only the times, and only in the types that cvrptw_solve gives them. */
RowTimes *read_row_dating(const Input *input, int first);
Jsonb *read_row_details(const Input *input, int first);
bool is_stranded_row(const Input *input, int first);

/* The name of the column that a time came from. */
const char *time_column(RowTime time, TimeSpelling spelling);

/* For each of a plan's columns, whether any row fills it. */
typedef struct FilledTimes {
    bool any[SPELLING_COUNT][ROW_TIME_COUNT];
} FilledTimes;

void note_filled(FilledTimes *filled, const RowTimes *row);
/* Where the two spellings differ, takes the one that has been overwritten. `next` is NULL on a route's last
 * row. Returns a column that has a clock time which the call cannot place, or NULL. */
const char *settle_times(const Clock *clock, const FilledTimes *filled, RowTimes *row, const RowTimes *next);

/* NULL if `details` is, or lacks the key. */
JsonbValue *given_detail(Jsonb *details, const char *key);
/* NaN unless its details have a number there, and 1 for true. */
double row_detail(const RowTimes *row, const char *key);

#endif
