/* The state of a sub-problem that is to go back into the solution. */
#ifndef CVRPTW_SEARCH_LOOPS_RESULT_H
#define CVRPTW_SEARCH_LOOPS_RESULT_H

#include "search/moves/subproblem.h"

typedef struct Result {
    bool kept;
    NodeId *stops;
    int32_t *ends;   /* of each route in `stops` */
    int32_t *missed; /* for each rank */
    int32_t routes;
} Result;

/* False if the job failed. */
bool result_init(Result *result, Job *job, int32_t customer_room, int32_t route_room);
/* Between moves. */
void result_keep(Result *result, const SubProblem *sub);
/* Notes what later states are compared with, without keeping anything. */
void result_begin_from(Result *result, const SubProblem *sub);

#endif
