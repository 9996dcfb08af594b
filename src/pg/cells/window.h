/* The current row's times and windows. */
#ifndef CVRPTW_PG_CELLS_WINDOW_H
#define CVRPTW_PG_CELLS_WINDOW_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/values/clock.h"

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

/* A lone opening, and a lone close. Missing if there is no bound. */
Moment cell_moment(Clock *clock, const Input *input, int column);
Moment cell_deadline(Clock *clock, const Input *input, int column);
/*
 * From the columns of WINDOW_COLUMNS, which begin at `open_column`. Gives their number, which is 0 if the row
 * states none. They last as long as the row.
 */
int cell_windows(Clock *clock, const Input *input, int open_column, Hours **windows);
/* The same where one is required. An infinite bound is given, though it binds nothing, and so is "all day".
 */
int cell_required_windows(Clock *clock, const Input *input, int open_column, Hours **windows);
/* One window: several are taken from the first opening to the last close, with a warning. */
Hours cell_hours(Clock *clock, const Input *input, int open_column);

/* Notes what the times in this column show. True if reading them has to wait for the other rows. */
bool survey_times(const Input *input, int column, bool *is_readable);

#endif
