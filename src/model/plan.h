/* A plan is the order of stops alone; times follow from the scheduler. */
#ifndef CVRPTW_MODEL_PLAN_H
#define CVRPTW_MODEL_PLAN_H

#include "model/route.h"
#include "runtime/job.h"

/* A customer that is on no route is unassigned. (PostgreSQL has taken the name Plan.) */
typedef struct RoutePlan {
    int32_t route_count, stop_count;
    Route *routes; /* their stops point into `stops` */
    int32_t *stops;
    int32_t route_room, stop_room;
    bool *served; /* plan_score's scratch space */

    /* Set by plan_score. */
    int32_t *missed;    /* required customers left out, for each rank */
    int32_t unassigned; /* optional ones too */
    double distance;
    double end;       /* of the last route; -INFINITY if there is none */
    double imbalance; /* the sum of the squares of the routes' workloads */
    double cost;      /* by the vehicles' costs, with prizes forgone, whatever the objective */
    double value;     /* the objective's last measure */
} RoutePlan;

/* With room for any plan that serves each customer at most once and has no empty trip. NULL on failure. */
RoutePlan *plan_create(Job *job, const Problem *problem);
/* For plans from outside, which may repeat customers. */
RoutePlan *plan_create_sized(Job *job, const Problem *problem, int32_t route_room, int32_t stop_room);
void plan_free(Job *job, RoutePlan *plan);

void plan_clear(RoutePlan *plan);
/* Copies the stops; a route with none is skipped. The plan must have room. */
void plan_add_route(RoutePlan *plan, Route route);
/* With the score. */
void plan_copy(const Problem *problem, RoutePlan *to, const RoutePlan *from);

/* For a plan that serves no customer twice. */
void plan_score(const Problem *problem, RoutePlan *plan);
/* Whether scored plan a is strictly better than b by the problem's objective. */
bool plan_better(const Problem *problem, const RoutePlan *a, const RoutePlan *b);

#endif
