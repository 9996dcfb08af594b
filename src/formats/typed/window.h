/* Times in every form, and windows that are typed into one cell. */
#ifndef CVRPTW_FORMATS_TYPED_WINDOW_H
#define CVRPTW_FORMATS_TYPED_WINDOW_H

#include "formats/typed/time.h"

typedef enum TimeForm {
    TIME_NONE,   /* no bound */
    TIME_CLOCK,  /* "8:30" */
    TIME_DOTTED, /* "8.30", which is a number too */
    TIME_DIGITS, /* "0830", "830" or "8", likewise */
    TIME_NUMBER,
    TIME_SPAN, /* "25 h" */
    TIME_STAMP,
} TimeForm;

typedef struct TypedTime {
    TimeForm form;
    double seconds; /* after midnight */
    double number;
    int digits;      /* that it begins with */
    bool is_padded;  /* with a zero */
    bool may_be_pm;  /* "5:00", but not "05:00" or "5 am" */
    bool has_suffix; /* am or pm */
    Reading reading;
    TypedTimestamp stamp;
} TypedTime;

typedef struct TypedWindow {
    TypedTime open, close;
} TypedWindow;

/* Each takes trimmed text, in UTF-8. "-" and "any" are TIME_NONE. */
bool read_time(const char *text, TypedTime *time);

/*
 * "8:00-12:00", "9am to 5pm", "before 12:00", "8-12, 14-17". Gives their number, which is 0 for "all day", or
 * -1 if the text is something else or has more than `most`.
 */
int read_windows_text(const char *text, TypedWindow *windows, int most);

static inline bool is_time_of_day(const TypedTime *time)
{
    return time->form == TIME_CLOCK || time->form == TIME_DOTTED || time->form == TIME_DIGITS;
}

#endif
