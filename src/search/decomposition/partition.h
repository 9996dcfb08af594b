/*
 * Set partitioning over a pool of routes, relaxed: a share of each route, so that every customer is served
 * once in all. It is solved only roughly, since it has just to point at routes that fit well with others.
 */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_PARTITION_H
#define CVRPTW_SEARCH_DECOMPOSITION_PARTITION_H

#include "search/decomposition/solution.h"
#include "search/loops/pool.h"

typedef struct Constraint {
    double wanted, used; /* it is closed once nothing is wanted */
    double slack, slack_cost;
} Constraint;

/* There is a constraint for each customer, then for each kind of vehicle, then one for all routes. */
typedef struct Partition {
    const ProblemInfo *info;
    RoutePool *pool;
    Random random;
    bool warm;        /* it has been solved before */
    double stiffness; /* the weight of the squared residuals */
    int32_t row_count;
    Constraint *rows;
    double *prices; /* for each row; minus infinity once it is closed */
    float *shares;  /* for each route of the pool */

    int32_t seen;                /* of the pool's routes */
    int32_t *alive, alive_count; /* those of them that may meet no closed row */
    float *reduced;              /* for each of those, its reduced cost by the stiffness */
    int32_t *core, core_count;   /* those that have a share or may well get one */
} Partition;

/* False if the job failed. */
bool partition_init(Partition *partition, const ProblemInfo *info, RoutePool *pool);
/* It covers those that the solution serves, and the optional. `step` is the cost of a usual leg. */
void partition_begin(Partition *partition, const Solution *solution, double step);
void partition_copy(Partition *to, const Partition *from, uint64_t seed);

/* Goes on from where it was, with the routes that the pool has gained. */
void partition_solve(Partition *partition);
/* If the pool is nearly full, drops the routes that it has least use for. No copy may be in use. */
void partition_make_room(Partition *partition);

/* The sum of the shares. */
double partition_routes(const Partition *partition);
/* The routes beyond its limit, with those that the customers it leaves out would fill. */
double partition_shortfall(const Partition *partition);
void partition_limit_routes(Partition *partition, int32_t routes);

static inline bool partition_is_open(const Partition *partition, int32_t customer)
{
    return partition->rows[customer].wanted > 0;
}

void partition_close(Partition *partition, int32_t customer);
/* A route that is settled takes a vehicle of its kind. */
void partition_take_vehicle(Partition *partition, int32_t kind);
/* Settles one of the routes with the largest shares, and returns its index in the pool, or NONE. */
int32_t partition_settle(Partition *partition);

#endif
