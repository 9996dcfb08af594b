/* Copies the routes' stops. */
#include "search/loops/result.h"

#include <string.h>

bool result_init(Result *result, Job *job, int32_t customer_room, int32_t route_room)
{
    *result = (Result){.stops = JOB_NEW(job, NodeId, 2 * customer_room + route_room),
                       .ends = JOB_NEW(job, int32_t, route_room),
                       .missed = JOB_NEW(job, int32_t, customer_room)};
    return !job_aborted(job);
}

void result_begin_from(Result *result, const SubProblem *sub)
{
    result->kept = false;
    result->routes = sub->routes.used;
    memcpy(result->missed, sub->unrouted.missed, sizeof *result->missed * sub->unrouted.rank_count);
}

void result_keep(Result *result, const SubProblem *sub)
{
    result_begin_from(result, sub);
    result->kept = true;
    for (int32_t i = 0, end = 0; i < sub->routes.count; i++) {
        const SearchRoute *route = &sub->routes.items[i];
        memcpy(result->stops + end, nodes_of(route) + 1, sizeof *result->stops * (route->size - 2));
        result->ends[i] = end += route->size - 2;
    }
}
