/* Breaks with windows. */
#include "model/rules/breaks.h"

BreakSet breaks_never_due(const Vehicle *vehicle, double opening)
{
    BreakSet excused = 0;
    for (int i = 0; i < vehicle->break_count; i++) {
        double close = vehicle->breaks[i].window.close;
        excused |= (BreakSet)(close == INFINITY || exceeds(opening, close)) << i;
    }
    return excused;
}

BreakSet breaks_over_by(const Vehicle *vehicle, double start)
{
    BreakSet over = 0;
    for (int i = 0; i < vehicle->break_count; i++)
        over |= (BreakSet)!exceeds(break_is_over_at(&vehicle->breaks[i]), start) << i;
    return over;
}

bool break_may_go_first(const Vehicle *vehicle, BreakSet behind, int index)
{
    const Break *pause = &vehicle->breaks[index];
    for (int i = next_break(behind); i < index; i++) {
        const Break *sooner = &vehicle->breaks[i];
        bool can_stand_in = sooner->duration == pause->duration && sooner->window.open <= pause->window.open;
        if (!(behind >> i & 1) &&
            (can_stand_in || exceeds(pause->window.open + pause->duration, sooner->window.close)))
            return false;
    }
    return true;
}
