/* A plan that can change a route at a time, at a cost that does not grow with the problem. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_SOLUTION_H
#define CVRPTW_SEARCH_DECOMPOSITION_SOLUTION_H

#include "model/check.h"
#include "search/info.h"

typedef struct SolutionRoute {
    int32_t vehicle;    /* NONE: this entry is free */
    int32_t first;      /* a customer, or the next free entry */
    int32_t stop_count; /* reloads too */
    int32_t pinned;     /* stops at its head that nothing may come before */
    bool broken;        /* it breaks a rule */
    bool frozen;        /* its locks allow no valid route, so it is left alone */
    double value;       /* by objective_rates */
    double distance, workload;
    double room; /* no greater demand, in the first dimension, can be added */
} SolutionRoute;

typedef struct SolutionStop {
    int32_t route; /* NONE if unassigned */
    int32_t next;  /* the next customer, or NONE */
    bool reload_before;
} SolutionStop;

typedef struct Solution {
    const ProblemInfo *info;
    SolutionStop *stops; /* for each customer */
    SolutionRoute *routes;
    int32_t *in_use;   /* for each vehicles row */
    int32_t route_end; /* no entry from here on is in use */
    int32_t first_free;
    int32_t route_count;
    int32_t broken; /* routes, other than frozen ones */
    int32_t served;
    int32_t *required;      /* customers served that are not optional, for each rank */
    double value, distance; /* of the routes */
    double imbalance;       /* as in RoutePlan */
    double forgone;         /* prizes */
} Solution;

/* Empty. NULL if the job failed. */
Solution *solution_create(const ProblemInfo *info);
void solution_copy(Solution *to, const Solution *from);

/* The route has stops, no empty trip, and only unassigned customers. Returns its entry. */
int32_t solution_add(Solution *solution, Route route, int32_t pinned, const RouteMeasure *measure);
/* The same for one without locks, which it measures. */
void solution_add_measured(Solution *solution, Route route);
/* Its locks are to blame for what a broken route breaks. */
void solution_freeze(Solution *solution, int32_t route);
void solution_remove(Solution *solution, int32_t route);
/* Writes the stops to `stops`, and returns a view of them. */
Route solution_route(const Solution *solution, int32_t route, int32_t *stops);
/* Without a score. */
void solution_to_plan(const Solution *solution, RoutePlan *plan);

static inline int32_t solution_idle(const Solution *solution, int32_t vehicle)
{
    return solution->info->problem->vehicles[vehicle].count - solution->in_use[vehicle];
}

/* The objective's last measure, up to rounding. */
static inline double solution_value(const Solution *solution)
{
    bool product = solution->info->problem->objective == OBJECTIVE_PRODUCT;
    return solution->value + (product ? solution->distance * (solution->route_count - 1) : 0) +
           solution->forgone;
}

/* By the objective, and before that by being valid. */
bool solution_better(const Solution *a, const Solution *b);

/* An idle vehicle of the kind, or NONE. */
int32_t solution_idle_of_kind(const Solution *solution, int32_t kind);

#endif
