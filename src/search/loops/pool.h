/* Valid routes that annealing has passed through: the best for each kind of vehicle and set of customers. */
#ifndef CVRPTW_SEARCH_LOOPS_POOL_H
#define CVRPTW_SEARCH_LOOPS_POOL_H

#include "search/moves/subproblem.h"

/* A pooled stop is a customer's number, with this bit if a reload comes before it. */
enum { POOLED_RELOAD = 1 << 15 };
enum { LONGEST_POOLED = 255 }; /* stops */

static inline int32_t pooled_customer(uint16_t stop)
{
    return stop & (POOLED_RELOAD - 1);
}

typedef struct PooledRoute {
    uint64_t key; /* a hash of the kind and the set */
    double value;
    int32_t first; /* in `stops` */
    int16_t kind, count;
} PooledRoute;

typedef struct RoutePool {
    int32_t count, room, stop_count, stop_room;
    PooledRoute *routes;
    uint16_t *stops;
    int32_t *slots; /* twice `room`: an index into `routes`, plus one */
} RoutePool;

/* Customers and kinds must be fewer than POOLED_RELOAD, and `room` a power of two. A full pool takes no more.
 * False if the job failed. */
bool pool_init(RoutePool *pool, Job *job, int32_t room);
/* The share of its room for routes or for stops, whichever is larger. */
double pool_fullness(const RoutePool *pool);

typedef struct Candidate {
    int32_t kind;
    double value;
    int32_t stop_count; /* reloads too; up to LONGEST_POOLED */
    const int32_t *stops;
} Candidate;

/* Unless `known`, which may be NULL, has the route as cheaply. */
void pool_add(RoutePool *pool, const RoutePool *known, Candidate route);
/* The same for the valid routes that a move has touched. */
void pool_add_touched(RoutePool *pool, const RoutePool *known, const SubProblem *sub);
/* Empties one pool into another. */
void pool_pour(RoutePool *from, RoutePool *to);
/* Keeps the routes whose figure is below the limit, in their order. */
void pool_thin(RoutePool *pool, const float *figures, float limit);

/* Writes a route's stops, reloads too, and returns their number. */
int32_t pool_stops(const RoutePool *pool, int32_t index, int32_t *stops);

#endif
