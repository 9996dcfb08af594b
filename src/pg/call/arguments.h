/* The arguments that the SQL functions share, found by name. */
#ifndef CVRPTW_PG_CALL_ARGUMENTS_H
#define CVRPTW_PG_CALL_ARGUMENTS_H

#include "postgres.h"

#include "utils/date.h"

#include "pg/call/call.h"
#include "pg/call/options.h"

/* An argument that the function lacks counts as NULL. */
typedef struct Arguments {
    const char *plan, *customers, *depots, *vehicles, *time_windows, *matrix, *roads, *breaks, *initial,
        *places;
    double capacity, speed; /* NaN if not given */
    int objective;          /* NONE if not given */
    double time_limit;      /* seconds, or INFINITY */
    int64 iterations;       /* or -1 */
    int threads;
    int32 seed;
    const DateADT *plan_date;
    Options options;
    bool defers_road_legs; /* no argument: the function sets it, and calls search_deferred_legs */
    bool takes_plan_date;  /* nor this: plan_date defaults to that of `plan`, also without options.now */
} Arguments;

/* False if it is NULL. */
bool find_argument(const Call *call, const char *name, Datum *value);
Arguments read_arguments(Call *call);
void require_argument(const char *value, const char *name);

const char *objective_name(Objective objective);
const Method *find_method(const char *name);

#endif
