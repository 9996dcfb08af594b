/* A call's Problem, with the ids, units and roads that its results are told in. */
#ifndef CVRPTW_PG_PROBLEM_STATED_H
#define CVRPTW_PG_PROBLEM_STATED_H

#include "postgres.h"

#include "pg/call/arguments.h"
#include "pg/inputs/plan.h"
#include "pg/inputs/roads.h"
#include "pg/inputs/time_windows.h"
#include "pg/inputs/vehicles.h"

typedef struct StatedDay StatedDay;

/* Rows are in the order of their ids, and the problem has the same order. */
typedef struct StatedProblem {
    Problem problem;
    Sites sites;
    VehicleTable vehicles;
    WindowTable windows;
    BreakTable breaks;
    Units units;
    Skills skills;
    const Roads *roads; /* for each profile; NULL if there are none */
    double travel_seconds;

    /* For a day under way: see day.h. */
    double now;      /* or -INFINITY */
    GivenPlan *plan; /* `initial` or `plan`, which it has had to read; else NULL */
    const StatedDay *day;
} StatedProblem;

/* NULL without roads. For NONE, those of any profile. */
static inline const Roads *vehicle_roads(const StatedProblem *stated, int32 vehicle)
{
    return stated->roads && vehicle != NONE ? &stated->roads[stated->problem.vehicles[vehicle].profile]
                                            : stated->roads;
}

/* Reads every input, but a plan only for a day under way or its date. Without customers or a history the
 * problem is left empty. */
const StatedProblem *read_problem(Call *call, const Arguments *arguments);
/* It has options.now, or options.change_cost and `initial`. */
bool is_day(const Arguments *arguments, const StatedProblem *stated);

#endif
