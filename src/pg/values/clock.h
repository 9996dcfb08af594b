/* Times of any type, turned into the plain numbers that the model works with. */
#ifndef CVRPTW_PG_VALUES_CLOCK_H
#define CVRPTW_PG_VALUES_CLOCK_H

#include "postgres.h"

#include "utils/date.h"

#include "model/problem.h"
#include "pg/values/key.h"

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
    bool may_be_pm; /* "1:00" to "2:00", in an input that leaves this to the shifts */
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
    bool has_zoned, has_local; /* times that bring their zone, and those that take the connection's */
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

    TimeWindow work;  /* if it tells time: the first opening of a shift, and the last closing */
    bool has_night;   /* a shift or a depot's hours run past midnight */
    TimeWindow night; /* then the shift that ends last, of those that end */
} Clock;

/* What a call's travel times show of its unit of time. */
typedef struct TravelTimes {
    bool geographic;
    bool are_given; /* by a matrix, roads or a speed */
    bool by_matrix; /* which may be in any unit */
} TravelTimes;

/* `plan_date` may be NULL. */
void clock_set(Clock *clock, const DateADT *plan_date, TravelTimes travel);

double clock_figure(const Clock *clock, Moment moment, double otherwise);
/* The same for a release, which in a night's work may be on the next day. */
double clock_point(const Clock *clock, Moment moment, double otherwise);
/* Refuses a window that closes before it opens. `id` goes after `row` in that message. */
TimeWindow clock_window(const Clock *clock, Hours hours, const char *input, const char *row, Key id);
/* The same for a customer or a depot. One that is open all day stays open through a night's work. */
TimeWindow opening_window(const Clock *clock, Hours hours, const char *input, const char *row, Key id);
/* On the plan's date, and unchecked. It ends on the next day if it closes before it opens. */
TimeWindow window_figures(const Clock *clock, Hours hours);

/* Whether it is a time without a date. */
bool is_daily(const Clock *clock, Moment moment);
double next_midnight(const Clock *clock);
bool runs_past_midnight(const Clock *clock, Hours hours);
/* Whether it closes at a time without a date, and opens at one or not at all. */
bool are_daily(const Clock *clock, Hours hours);
/* On the wall clock. Only times without a date move. */
Hours hours_later(const Clock *clock, Hours hours, double seconds);
/* A day later, if they are daily, close before `work` opens and would then open by its close. */
Hours hours_within(const Clock *clock, Hours hours, TimeWindow work);

/* The wall clock reads a figure plus `lead`, in seconds since the plan date's 00:00, until it is next
 * changed. */
typedef struct WallClock {
    double lead, until;
} WallClock;

WallClock wall_clock_at(const Clock *clock, double figure);
WallClock wall_clock_at_greenwich(const Clock *clock);
/* What one of those two reads at a time without a date. */
double wall_seconds(const Clock *clock, Moment moment);

/* A spreadsheet counts days from 1900. These are the years 2009 to 2064. */
static inline bool may_be_serial_date(double figure)
{
    return figure >= 40000 && figure <= 60000;
}

Timestamp wall_timestamp(DateADT date, double seconds);
TimestampTz in_own_zone(Timestamp wall);

void put_timestamp(ResultRow *row, const Clock *clock, double figure);
/* "09:42", or the number. */
const char *clock_text(const Clock *clock, double figure);

#endif
