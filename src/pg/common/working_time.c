/* Nobody works for a few hundred seconds. */
#include "pg/common/working_time.h"

#include "pg/cells/cell.h"

static const double LONG_DAY = 14 * 60; /* in minutes */

double cell_working_time(Clock *clock, const Input *input, int column, int allowed, WorkDoubts *doubts)
{
    bool has_unit = false;
    double seconds = cell_duration(input, column, allowed, &has_unit);
    clock->has_units |= has_unit;
    if (!has_unit && seconds > 0 && seconds <= LONG_DAY)
        note_doubt(seconds <= HOURS_PER_DAY ? &doubts->hours : &doubts->minutes, input, column);
    return seconds;
}

void warn_of_working_time(const WorkDoubts *doubts, const char *column)
{
    warn_of_unit(&doubts->hours, "hours", "seconds", psprintf("%s (h)", column));
    warn_of_unit(&doubts->minutes, "minutes", "seconds", psprintf("%s (min)", column));
}
