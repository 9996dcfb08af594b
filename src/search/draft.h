/* A plan that can change a route at a time, at a cost that does not grow with the problem. */
#ifndef CVRPTW_SEARCH_DRAFT_H
#define CVRPTW_SEARCH_DRAFT_H

#include "search/survey.h"

typedef struct DraftRoute {
    int32_t vehicle;    /* NONE: this entry is free */
    int32_t first;      /* a customer, or the next free entry */
    int32_t stop_count; /* reloads too */
    int32_t pinned;     /* stops at its head that nothing may come before */
    bool broken;        /* its locks allow no valid route, so it is left alone */
    double value;       /* by objective_rates */
    double distance;
    double room; /* no greater demand, in the first dimension, can be added */
} DraftRoute;

typedef struct DraftStop {
    int32_t route; /* NONE if unassigned */
    int32_t next;  /* the next customer, or NONE */
    bool reload_before;
} DraftStop;

typedef struct Draft {
    const Survey *survey;
    DraftStop *stops; /* for each customer */
    DraftRoute *routes;
    int32_t *in_use;   /* for each vehicles row */
    int32_t route_end; /* no entry from here on is in use */
    int32_t first_free;
    int32_t route_count;
    int32_t served;
    int32_t *required;      /* customers served that are not optional, for each rank */
    double value, distance; /* of the routes */
    double forgone;         /* prizes */
} Draft;

/* Empty. NULL if the job failed. */
Draft *draft_create(const Survey *survey);
void draft_copy(Draft *to, const Draft *from);

/* The route has stops, no empty trip, and only unassigned customers. Returns its entry. */
int32_t draft_add(Draft *draft, Route route, int32_t pinned);
void draft_remove(Draft *draft, int32_t route);
/* Writes the stops to `stops`, and returns a view of them. */
Route draft_route(const Draft *draft, int32_t route, int32_t *stops);
/* Without a score. */
void draft_to_plan(const Draft *draft, RoutePlan *plan);

static inline int32_t draft_idle(const Draft *draft, int32_t vehicle)
{
    return draft->survey->problem->vehicles[vehicle].count - draft->in_use[vehicle];
}

/* The objective's last measure, up to rounding. */
static inline double draft_value(const Draft *draft)
{
    bool product = draft->survey->problem->objective == OBJECTIVE_PRODUCT;
    return draft->value * (product ? draft->route_count : 1) + draft->forgone;
}

/* By the objective. */
bool draft_better(const Draft *a, const Draft *b);

/* An idle vehicle of the kind, or NONE. */
int32_t draft_idle_of_kind(const Draft *draft, int32_t kind);

/* Drops reloads that begin or end a route or follow another, and returns the new count. */
int32_t drop_empty_trips(int32_t *stops, int32_t count);

#endif
