/* Times of any type, turned into the plain numbers that the model works with. */
#ifndef CVRPTW_PG_VALUES_CLOCK_H
#define CVRPTW_PG_VALUES_CLOCK_H

#include "postgres.h"

#include "utils/date.h"

#include "pg/values/cell.h"

typedef enum MomentKind {
    MOMENT_MISSING,
    MOMENT_NUMBER,
    MOMENT_TIME,     /* seconds on the wall clock */
    MOMENT_INTERVAL, /* the same, but it never means the next day */
    MOMENT_UTC_TIME, /* seconds after the plan date's midnight at Greenwich */
    MOMENT_INSTANT,
    MOMENT_DOTTED, /* text like 08.30: a time or a number, as the others are */
} MomentKind;

typedef struct Moment {
    MomentKind kind;
    int32 dotted_seconds;
    union {
        double figure;
        TimestampTz instant;
    };
} Moment;

typedef struct Hours {
    Moment open, close;
} Hours;

/* Zero it, read every moment, then set it. */
typedef struct Clock {
    Origin first_number, first_time; /* their `input` is NULL until one is met */
    bool has_instant, has_dotted, has_padded_dotted, has_units;
    TimestampTz earliest;

    bool tells_time; /* figures are seconds since `midnight` */
    bool is_dated;   /* that, or the call has a plan_date */
    DateADT date;
    TimestampTz midnight;
} Clock;

#define WINDOW_COLUMNS(flags)                                                                                \
    {"tw_open", flags,                                                                                       \
     "tw_start tw_early tw_from window_start ready_time ready earliest open opens open_time start_time "     \
     "shift_start time_from",                                                                                \
     NULL},                                                                                                  \
    {                                                                                                        \
        "tw_close", flags,                                                                                   \
            "tw_end tw_late tw_to window_end due_date due_time due latest close closes close_time end_time " \
            "shift_end time_to deadline",                                                                    \
            NULL                                                                                             \
    }

Moment cell_moment(Clock *clock, const Input *input, int column);
/* The close is in the column after the opening. */
Hours cell_hours(Clock *clock, const Input *input, int open_column);

/* `plan_date` may be NULL. */
void clock_set(Clock *clock, const DateADT *plan_date, bool geographic);

double clock_figure(const Clock *clock, Moment moment, double otherwise);
/* Refuses a window that closes before it opens. `id` goes after `row` in that message. */
TimeWindow clock_window(const Clock *clock, Hours hours, const char *input, const char *row, Key id);

void put_timestamp(ResultRow *row, const Clock *clock, double figure);
/* With no more digits than a person wants. */
const char *amount_text(double amount);
/* "09:42", or the number. */
const char *clock_text(const Clock *clock, double figure);

#endif
