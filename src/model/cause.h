/* Why a customer is left out, with the figures that tell a planner what to change. */
#ifndef CVRPTW_MODEL_CAUSE_H
#define CVRPTW_MODEL_CAUSE_H

#include "model/problem.h"

/*
 * Each vehicle meets these obstacles in order, and the one that gets furthest is reported; among equals, the
 * one that misses by least. Each comment gives the reason code, then what `value` and `limit` hold.
 */
typedef enum Cause {
    CAUSE_NONE,       /* the customer is served */
    CAUSE_NO_VEHICLE, /* fleet: all that it may use have count 0 or max_stops 0; `vehicle` is its own or NONE
                       */
    CAUSE_TWO_VEHICLES, /* vehicle_id: the ends of a pair are tied to different ones */
    CAUSE_OWN_DEPOT,    /* depot_id: `vehicle` does not load where its goods are */
    CAUSE_SKILLS,       /* skills: how many of its skills `vehicle` lacks; 0 */
    CAUSE_DEMAND,       /* capacity: its demand or freight in dimension `index`; the capacity */
    CAUSE_PICKUP,       /* capacity: its pickup in dimension `index`; the capacity */
    CAUSE_HAS_LEFT,     /* fleet: `vehicle` is under way, and has no trip left for which to load its goods */
    CAUSE_MAX_WORK, /* max_work: the work that no break may split; the limit of the vehicle's rest `index` */
    CAUSE_NO_WAY_THERE, /* unreachable: no legs lead to it, from the depot or from its pickup */
    CAUSE_NO_WAY_BACK,  /* unreachable: no legs lead from it to the end depot */
    CAUSE_LATE_START,   /* time_window: its release time, or else the opening; the latest start of a route */
    CAUSE_LATE_ARRIVAL, /* time_window: the earliest arrival; the close of its last window */
    CAUSE_DEPOT_CLOSED, /* time_window: the earliest end of the route; the close of the end depot */
    CAUSE_SHIFT_OVER,   /* time_window: the earliest end of the route; the close of the shift */
    CAUSE_BREAK,        /* time_window: the earliest start of the vehicle's break `index`; its close */
    CAUSE_MAX_DURATION, /* max_duration: the shortest route to it alone; the limit */
    CAUSE_MAX_DISTANCE, /* max_distance: the shortest route to it alone; the limit */
    CAUSE_MAX_STOPS,    /* max_stops: the 2 of a pair; the limit */
    CAUSE_NO_CHAIN, /* unreachable: only legs by way of others lead there or back, and the plan has none */
    CAUSE_FLEET,    /* fleet: how many vehicles that could serve it are in use; how many there are */
    CAUSE_PRIZE,    /* prize: the least that serving it was found to add to the objective; its prize */
} Cause;

typedef struct Diagnosis {
    Cause cause;
    int32_t vehicle; /* the one that comes closest, or NONE */
    int32_t index;   /* a dimension; or a break, without which there would be no obstacle; else NONE */
    double value, limit;
    PairEnd end;          /* both ends of a pair get one diagnosis: this is the one at fault, if either is */
    bool for_rests;       /* without the vehicle's rests there would be no obstacle */
    bool for_punctuality; /* max_duration would be no obstacle, were lateness free */
    bool needs_served;    /* CAUSE_FLEET: its way there or back is through a customer that is on a route */
    bool is_laden;        /* CAUSE_FLEET: `vehicle` could serve it, but for the goods that it has on board */
    bool delays_end; /* CAUSE_PRIZE: it would delay the last route's end, which OBJECTIVE_MAKESPAN refuses */
    bool own_route; /* CAUSE_PRIZE: it needs a further route, which OBJECTIVE_VEHICLES refuses at any prize */
    uint32_t rules; /* CAUSE_FLEET: a bit for each Rule that keeps it off the routes, if known */
} Diagnosis;

/* The reason code: "capacity", "skills", "unreachable", "time_window" and so on. NULL for CAUSE_NONE. */
const char *cause_reason(Cause cause);

static inline Diagnosis obstacle(Cause cause, int32_t vehicle, double value, double limit)
{
    return (Diagnosis){.cause = cause, .vehicle = vehicle, .index = NONE, .value = value, .limit = limit};
}

/* Whether a gets further than b, or as far and misses by less. */
bool comes_closer(Diagnosis a, Diagnosis b);

#endif
