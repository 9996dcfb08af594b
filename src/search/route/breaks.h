/*
 * Breaks with windows. A route is timed once for each state that it can be in: a set of breaks taken. Within
 * a state it is a plain route, whose every service has to lie between the last break and the next. It may
 * pass to a later state on any leg, which then takes longer by the breaks between the two.
 */
#ifndef CVRPTW_SEARCH_ROUTE_BREAKS_H
#define CVRPTW_SEARCH_ROUTE_BREAKS_H

#include "model/rules/breaks.h"

enum { MAX_BREAK_STATES = 32 };

typedef struct BreakState {
    double floor;            /* the earliest that its breaks can be over */
    double ceiling;          /* by when the next one must begin, or the route end */
    double rest;             /* the duration of its breaks */
    uint32_t earlier, later; /* a bit for each state that is one break away */
} BreakState;

/* Earlier states come first. */
typedef struct BreakStates {
    int32_t count;
    bool exact; /* otherwise a route that they call on time may not be, in some rare corner */
    BreakState items[MAX_BREAK_STATES];
} BreakStates;

void break_states_find(const Problem *problem, const Vehicle *vehicle, BreakStates *states);

/* The time that breaks take, for a route that would leave by `start` and cannot end before `end`. */
typedef struct BreakTime {
    double excused; /* by its start, at most */
    double due;     /* at least */
} BreakTime;

static inline BreakTime break_time_between(const Vehicle *vehicle, double opening, double start, double end)
{
    BreakTime rest = {0, 0};
    for (const Break *pause = vehicle->breaks; pause < vehicle->breaks + vehicle->break_count; pause++) {
        if (exceeds(opening, pause->window.close))
            continue;
        if (!exceeds(break_is_over_at(pause), start))
            rest.excused += pause->duration;
        else if (exceeds(end, pause->window.close))
            rest.due += pause->duration;
    }
    return rest;
}

#endif
