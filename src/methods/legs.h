/* What the simplest moves do to the distance, from their legs alone. Stops that swap are not adjacent. */
#ifndef CVRPTW_METHODS_LEGS_H
#define CVRPTW_METHODS_LEGS_H

#include "methods/tours.h"

static inline double distance_via(const Ground *ground, const Mark *last, int32_t stop, const Mark *next)
{
    return distance_between(ground, last->stop, stop) + distance_between(ground, stop, next->stop);
}

static inline double distance_along(const Mark *from, const Mark *to)
{
    return to->distance - from->distance;
}

static inline double saved_without(const Ground *ground, const Mark *s)
{
    return distance_along(s - 1, s + 1) - distance_between(ground, s[-1].stop, s[1].stop);
}

static inline double added_after(const Ground *ground, const Mark *last, int32_t stop)
{
    return distance_via(ground, last, stop, last + 1) - distance_along(last, last + 1);
}

static inline double added_by_swap(const Ground *ground, const Mark *s, const Mark *t)
{
    return distance_via(ground, t - 1, s->stop, t + 1) + distance_via(ground, s - 1, t->stop, s + 1) -
           distance_along(s - 1, s + 1) - distance_along(t - 1, t + 1);
}

/* If what follows s and what follows t change places. */
static inline double added_by_tails(const Ground *ground, const Mark *s, const Mark *t)
{
    return distance_between(ground, s->stop, t[1].stop) + distance_between(ground, t->stop, s[1].stop) -
           distance_along(s, s + 1) - distance_along(t, t + 1);
}

#endif
