/*
 * The rest of a day as an ordinary problem, with what is left of the plan. A vehicle that is under way has a
 * row of its own and an anchor, and the goods that it has loaded are on board (model/rules/under_way.h).
 */
#ifndef CVRPTW_DAY_REMAINDER_H
#define CVRPTW_DAY_REMAINDER_H

#include "day/cargo.h"
#include "day/outset.h"
#include "model/plan.h"
#include "model/violation.h"

typedef enum RouteStage {
    STAGE_PLANNED, /* it has no history */
    STAGE_RESTED,  /* it has only taken a break, before its start */
    STAGE_UNDER_WAY,
    STAGE_STOPPED, /* its vehicle is gone, or can do no more */
} RouteStage;

/* What has become of one of the day's routes. */
typedef struct RouteState {
    RouteStage stage;
    History history;
    Outset outset;     /* if it is under way */
    Shortage shortage; /* likewise */
    int32_t vehicle;   /* in the remainder's problem, or NONE */
} RouteState;

typedef enum CustomerStage { CUSTOMER_OPEN, CUSTOMER_SERVED, CUSTOMER_STRANDED } CustomerStage;

/* What has become of one of the day's customers. */
typedef struct CustomerState {
    CustomerStage stage;
    int32_t index; /* in the remainder's problem, if it is open; else NONE */
    int32_t route; /* that has served it, or has its goods; else NONE */
} CustomerState;

typedef struct Remainder {
    const Day *day;
    RouteState *routes;
    CustomerState *customers;

    /*
     * It has the day's depots and vehicles, and then further ones. Each vehicle that is under way has two
     * depots in a row: its home, and a copy of its end depot that nothing uses yet. Its customers are the
     * open ones in their order, and then the anchors.
     */
    Problem problem;
    int32_t *originals;      /* the day's customer for each; NONE for an anchor */
    int32_t *vehicle_routes; /* the day's route that each vehicle is for, or NONE */

    /* The stops to come, in the order given, whatever rules that breaks. */
    RoutePlan *plan;
    int32_t *plan_routes; /* the day's route for each of its routes */
    int32_t *plan_rows;   /* the Entry's row for each of its stops; an anchor has the last that has begun */
    bool *locked;         /* NULL if nobody is */
} Remainder;

/* For a day whose routes pass history_check. Allocated from the job; NULL if that is aborted. */
Remainder *remainder_build(Job *job, const Day *day);

/* NULL unless the vehicle is one that is under way. */
const Outset *remainder_outset(const Remainder *remainder, int32_t vehicle);

/* The customer after the anchor, if the vehicle is on its way there or waits there; else NONE. */
int32_t remainder_next_customer(const Remainder *remainder, Route route);

/* Makes a vehicle's figure for one of its limits, and the limit, those of the whole day. */
void remainder_restate(const Remainder *remainder, int32_t vehicle, Rule rule, double *value, double *limit);
/* It was broken by now, whatever is done from here on. */
bool remainder_excuses(const Remainder *remainder, Route route, const Violation *violation);

#endif
