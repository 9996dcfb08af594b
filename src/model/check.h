/* The one checker: every rule, in the input's own figures. */
#ifndef CVRPTW_MODEL_CHECK_H
#define CVRPTW_MODEL_CHECK_H

#include "model/plan.h"
#include "model/violation.h"

typedef struct RouteMeasure {
    RouteTimes times;
    double value;              /* by objective_rates */
    double workload;           /* by the problem's balance */
    double excess[RULE_COUNT]; /* the sum for each rule; all time warp counts for RULE_TIME_WINDOW */
    bool valid;
} RouteMeasure;

/* Allocates nothing. A route without stops is valid and costs nothing. */
void route_measure(const Problem *problem, Route route, RouteMeasure *measure);
bool route_is_valid(const Problem *problem, Route route);
/* A change to a route harms neither the balance nor the makespan. */
bool keeps_pace(const Problem *problem, const RouteMeasure *before, const RouteMeasure *after);

/* Report each broken rule, and return false only if the job is aborted. */
bool check_route(Job *job, const Problem *problem, Route route, int32_t route_index, ViolationSink sink,
                 void *argument);
bool check_plan(Job *job, const Problem *problem, const RoutePlan *plan, ViolationSink sink, void *argument);

#endif
