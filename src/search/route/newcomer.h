/* A customer that is looking for a place, perhaps with a new reload beside it. */
#ifndef CVRPTW_SEARCH_ROUTE_NEWCOMER_H
#define CVRPTW_SEARCH_ROUTE_NEWCOMER_H

#include "search/route/nodes.h"

typedef enum Reloading { RELOAD_NEVER, RELOAD_BEFORE, RELOAD_AFTER } Reloading;

/* With a reload, the two count as one stop: `times` and the legs are of both. */
typedef struct Newcomer {
    int32_t node;
    int32_t first_node, last_node; /* one of them may be the reload */
    Reloading reloading;
    LegRow legs;
    NodeTimes times;
    int32_t window_count;
    const TimeWindow *windows;
    double inner_distance; /* between the customer and the reload */
    double delay;          /* from the start of both to that of the customer */
    double from_reload;    /* from the start of the reload to the end of both */
} Newcomer;

#endif
