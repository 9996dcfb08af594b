/* The one checker: every rule, in the input's own figures. */
#ifndef CVRPTW_MODEL_CHECK_H
#define CVRPTW_MODEL_CHECK_H

#include "model/timetable.h"

/* A route's totals, and how far it is beyond each limit: 0 where it keeps it. */
typedef struct RouteMeasure {
    RouteTimes times;
    double value;                       /* by objective_rates */
    double excess_load[MAX_DIMENSIONS]; /* at the fullest point of each trip, summed; [dimensions] are set */
    double excess_duration, excess_distance;
    int32_t excess_stops, excess_trips;
    int32_t barred_stops; /* customers that this vehicle may not serve */
    bool valid;
} RouteMeasure;

/* Allocates nothing. A route without stops is valid and costs nothing. */
void route_measure(const Problem *problem, Route route, RouteMeasure *measure);
bool route_is_valid(const Problem *problem, Route route);

/* What is on board on leaving the start, then each stop: (stop_count + 1) * dimensions figures. */
void route_loads(const Problem *problem, Route route, double *loads);

typedef enum Rule {
    RULE_CAPACITY,    /* at the fullest point of a trip; `index` is the dimension */
    RULE_TIME_WINDOW, /* a customer's */
    RULE_DEPOT_HOURS,
    RULE_SHIFT,
    RULE_BREAK, /* `index` is the break */
    RULE_FORBIDDEN_LEG,
    RULE_SKILLS,
    RULE_OWN_VEHICLE,
    RULE_MAX_DURATION,
    RULE_MAX_DISTANCE,
    RULE_MAX_STOPS,
    RULE_MAX_TRIPS,
    RULE_FLEET,     /* on each route beyond its vehicle's count */
    RULE_DUPLICATE, /* on each visit after the first */
    RULE_UNSERVED,  /* a required customer */
} Rule;

typedef struct Violation {
    Rule rule;
    int32_t route;    /* NONE for RULE_UNSERVED */
    int32_t position; /* as in Visit; stop_count for a rule of the whole route */
    int32_t customer; /* or NONE */
    int32_t index;
    double value, limit; /* broken by value - limit; 1 and 0 where a rule has no measure */
} Violation;

typedef void (*ViolationSink)(void *argument, const Violation *violation);

/* Report each broken rule, and return false only if the job is aborted. */
bool check_route(Job *job, const Problem *problem, Route route, int32_t route_index, ViolationSink sink,
                 void *argument);
bool check_plan(Job *job, const Problem *problem, const RoutePlan *plan, ViolationSink sink, void *argument);

#endif
