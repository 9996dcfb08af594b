/* Times of any type, turned into the plain numbers that the model works with. */
#ifndef CVRPTW_PG_VALUES_CLOCK_H
#define CVRPTW_PG_VALUES_CLOCK_H

#include "postgres.h"

#include "utils/date.h"

#include "pg/cells/cell.h"
#include "pg/cells/column.h"

typedef enum MomentKind {
    MOMENT_MISSING,
    MOMENT_NUMBER,
    MOMENT_TIME,     /* seconds on the wall clock */
    MOMENT_INTERVAL, /* the same, but it never means the next day */
    MOMENT_UTC_TIME, /* seconds after the plan date's midnight at Greenwich */
    MOMENT_INSTANT,
    MOMENT_EITHER,  /* text like 08.30 or 0830: a time or a number, as the others are */
    MOMENT_SECONDS, /* under a header with a unit: likewise, with one figure for both */
} MomentKind;

typedef struct Moment {
    MomentKind kind;
    int32 clock_seconds; /* of MOMENT_EITHER */
    union {
        double figure;
        TimestampTz instant;
    };
} Moment;

typedef struct Hours {
    Moment open, close;
} Hours;

/* How strongly a cell that may be a number suggests a clock time. */
typedef enum Leaning {
    LEANS_NOWHERE,    /* 1200 */
    LEANS_ON_EARTH,   /* 8.30 or 8-12: it is one if the places are on the Earth */
    LEANS_TO_SECONDS, /* 0800: it is one if travel times can be seconds */
    LEANS_ALWAYS,     /* 08.30 */
} Leaning;

/* Zero it, read every moment, then set it. */
typedef struct Clock {
    Origin first_number, first_time; /* their `input` is NULL until one is met */
    bool has_instant, has_units;
    Leaning leaning;
    TimestampTz earliest;

    /* For warnings. */
    Doubt like_clock, scaled; /* "0800" or "8-12"; and under "(min)" */
    Doubt numbers;            /* other than 0, and as such or perhaps */
    Doubt serial_dates;       /* 46450.3 to 46450.4 */
    double least_number, greatest_number;
    Doubt afternoon, early_hours, long_window; /* "2:00" as 14:00; as 02:00; "09:00" to "05:00" */

    bool tells_time; /* figures are seconds since `midnight` */
    bool is_dated;   /* that, or the call has a plan_date */
    DateADT date;
    TimestampTz midnight;

    bool has_night;  /* a shift or a depot's hours run past midnight */
    TimeWindow work; /* then the first opening of a shift, and the last closing */
} Clock;

/* `aliases` and `mistakes` are those of the window in one cell. */
#define WINDOW_COLUMNS(flags, aliases, mistakes)                                                             \
    {"tw_open", COLUMN_TIME | (flags),                                                                       \
     "tw_start tw_early tw_from tw_begin *window_start *window_from *window_open *window_begin ready_time "  \
     "ready "                                                                                                \
     "earliest earliest_time earliest_arrival earliest_delivery earliest_start open opens opens_at opening " \
     "opening_time open_time open_from start start_time shift_start shift_from slot_start work_start "       \
     "break_start "                                                                                          \
     "time_from from from_time available_from deliver_from deliver_after delivery_from delivery_start "      \
     "not_before",                                                                                           \
     NULL},                                                                                                  \
        {"tw_close", COLUMN_TIME | (flags),                                                                  \
         "tw_end tw_late tw_to tw_until *window_end *window_to *window_close *window_until due_date "        \
         "due_time due "                                                                                     \
         "latest latest_time latest_arrival latest_delivery latest_start close closes closes_at closing "    \
         "closing_time "                                                                                     \
         "close_time open_until end end_time finish finish_time shift_end shift_to slot_end work_end "       \
         "time_to to to_time until "                                                                         \
         "deadline available_to available_until deliver_by deliver_before deliver_until delivery_by "        \
         "delivery_to "                                                                                      \
         "delivery_end delivery_deadline not_after",                                                         \
         NULL},                                                                                              \
    {                                                                                                        \
        "time_window", COLUMN_WINDOW, "*_window timeslot time_frame " mistakes,                              \
            "time_windows window tw " aliases                                                                \
    }

Moment cell_moment(Clock *clock, const Input *input, int column);
/*
 * From the columns of WINDOW_COLUMNS, which begin at `open_column`. Gives their number, which is 0 if the row
 * states none. They last as long as the row.
 */
int cell_windows(Clock *clock, const Input *input, int open_column, Hours **windows);
/* One window: several are taken from the first opening to the last close, with a warning. */
Hours cell_hours(Clock *clock, const Input *input, int open_column);

/* `plan_date` may be NULL. */
void clock_set(Clock *clock, const DateADT *plan_date, bool geographic, bool may_be_seconds);

double clock_figure(const Clock *clock, Moment moment, double otherwise);
/* The same for a release, which in a night's work may be on the next day. */
double clock_point(const Clock *clock, Moment moment, double otherwise);
/* Refuses a window that closes before it opens. `id` goes after `row` in that message. */
TimeWindow clock_window(const Clock *clock, Hours hours, const char *input, const char *row, Key id);

/* Whether it is a time without a date. */
bool is_daily(const Clock *clock, Moment moment);
bool runs_past_midnight(const Clock *clock, Hours hours);
/* A day later, if they are daily, close before `work` opens and would then open by its close. */
Hours hours_within(const Clock *clock, Hours hours, TimeWindow work);

/* A spreadsheet counts days from 1900. These are the years 2009 to 2064. */
static inline bool may_be_serial_date(double figure)
{
    return figure >= 40000 && figure <= 60000;
}

Timestamp wall_timestamp(DateADT date, double seconds);
TimestampTz in_own_zone(Timestamp wall);

void put_timestamp(ResultRow *row, const Clock *clock, double figure);
/* With no more digits than a person wants. */
const char *amount_text(double amount);
/* "09:42", or the number. */
const char *clock_text(const Clock *clock, double figure);

#endif
