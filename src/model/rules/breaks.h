/*
 * Which of a vehicle's breaks a route has to take, and in which orders it may.
 *
 * A break may interrupt driving or waiting, but never service or loading. It is excused if the route ends by
 * its close, if it closes before the vehicle may start, or if it is over by the time the route starts.
 */
#ifndef CVRPTW_MODEL_RULES_BREAKS_H
#define CVRPTW_MODEL_RULES_BREAKS_H

#include "model/rules/rule.h"

extern const RuleFamily BREAK_RULES;

/* A bit for each of a vehicle's breaks. */
typedef uint32_t BreakSet;

static inline BreakSet all_breaks(const Vehicle *vehicle)
{
    return (1U << vehicle->break_count) - 1;
}

/* The one that closes first among those that are not behind; break_count if all are. */
static inline int next_break(BreakSet behind)
{
    return __builtin_ctz(~behind);
}

/* By when a route must take its next break, or end. */
static inline double break_deadline(const Vehicle *vehicle, BreakSet behind)
{
    return behind == all_breaks(vehicle) ? INFINITY : vehicle->breaks[next_break(behind)].window.close;
}

/* A route that starts no earlier than this has missed the break, and its driver has had the rest. */
static inline double break_is_over_at(const Break *pause)
{
    return larger(pause->window.close, pause->window.open + pause->duration);
}

/* Those that no route has to take, if the vehicle may start at `opening`. */
BreakSet breaks_never_due(const Vehicle *vehicle, double opening);
BreakSet breaks_over_by(const Vehicle *vehicle, double start);

/* Whether taking a break before others that close sooner could be both allowed and of use. */
bool break_may_go_first(const Vehicle *vehicle, BreakSet behind, int index);

#endif
