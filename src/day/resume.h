/* The visits of a remainder's route, as they go on from its history. */
#ifndef CVRPTW_DAY_RESUME_H
#define CVRPTW_DAY_RESUME_H

#include "day/remainder.h"

typedef struct Resumption {
    /* After a history, the first stands for all that: it begins with the route, and ends with its last row.
     */
    Visit *visits;
    int32_t count;
    bool has_history;
    int32_t diverted_count; /* so many after that are diverted, as in Entry */
} Resumption;

/*
 * `eased` is the remainder's problem, or one with wider limits by which the route is timed. A visit's `close`
 * and `late` are by the former. The visits are allocated from the job; NULL if that failed.
 */
Resumption resume_route(Job *job, const Remainder *remainder, const Problem *eased, Route route);

#endif
