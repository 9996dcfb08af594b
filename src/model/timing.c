/* Keeps the timings that no other beats. */
#include "model/timing.h"

static inline bool beats(const Timings *timings, const Timing *a, const Timing *b)
{
    if (a->behind != b->behind)
        return false;
    if (a->time_warp != b->time_warp)
        return a->time_warp < b->time_warp;
    if (a->ready > b->ready || is_less_late(timings, b, a))
        return false;
    for (int i = 0; i < timings->rest_count; i++)
        if (a->worked[i] > b->worked[i])
            return false;
    return timings->any_start ||
           (a->busy <= b->busy && a->latest >= b->latest && a->rests_at_once <= b->rests_at_once) ||
           is_less_late(timings, a, b);
}

static bool has_earlier_twin(const Timings *timings, int index)
{
    const Timing *timing = &timings->items[index];
    for (int i = 0; i < timings->count; i++)
        if (i != index && timings->items[i].behind == timing->behind &&
            timings->items[i].ready <= timing->ready)
            return true;
    return false;
}

/* The latest that is not the earliest with its breaks behind; failing that, one that took them out of turn.
 */
static int least_needed(const Timings *timings)
{
    const Timing *items = timings->items;
    int found = NONE;
    for (int i = 0; i < timings->count; i++)
        if ((found == NONE || items[i].ready > items[found].ready) && has_earlier_twin(timings, i))
            found = i;
    if (found != NONE)
        return found;
    found = 0;
    for (int i = 1; i < timings->count; i++)
        if (items[i].behind >> next_break(items[i].behind) > items[found].behind >>
            next_break(items[found].behind))
            found = i;
    return found;
}

Timing *timings_keep(Timings *timings, const Timing *timing)
{
    for (int i = 0; i < timings->count; i++)
        if (beats(timings, &timings->items[i], timing))
            return NULL;
    int kept = 0;
    for (int i = 0; i < timings->count; i++)
        if (!beats(timings, timing, &timings->items[i]) && kept++ != i)
            timings->items[kept - 1] = timings->items[i];
    timings->items[kept] = *timing;
    timings->count = kept + 1;
    if (timings->count <= timings->room)
        return &timings->items[kept];
    const int dropped = least_needed(timings);
    timings->items[dropped] = timings->items[--timings->count];
    return dropped == kept ? NULL : &timings->items[dropped];
}
