/* A plan given as an input: `initial`, or that of cvrptw_check and cvrptw_evaluate. */
#ifndef CVRPTW_PG_INPUTS_PLAN_H
#define CVRPTW_PG_INPUTS_PLAN_H

#include "postgres.h"

#include "model/plan.h"
#include "pg/common/sites.h"
#include "pg/inputs/plan_times.h"
#include "pg/inputs/vehicles.h"

typedef struct PlanRow {
    int32 route_id;
    double stop_seq;
    int32 stop; /* a customer, RELOAD, or one of these */
    Key customer, vehicle, depot;
    bool locked;
    bool by_customer_key, by_vehicle_key; /* as opposed to the _id columns */
    int32 site;                           /* or NONE */
    RowTimes *times;                      /* NULL for PLAN_ORDER */
} PlanRow;

enum {
    STOP_START = -2,
    STOP_END = -3,
    STOP_UNKNOWN = -4,
    STOP_BREAK = -5,    /* these three only with options.now */
    STOP_PAST = -6,     /* history, or stranded */
    STOP_REPEATED = -7, /* a customer that the history has served */
};

typedef struct GivenPlan {
    const char *name;
    Rows rows;         /* by route and stop_seq */
    RoutePlan *plan;   /* unknown customers are left out; a vehicle that is unknown or not given is NONE */
    int32 *stop_rows;  /* the row of each of the plan's stops */
    int32 *route_rows; /* the first row of each of its routes */
    Key *vehicles;     /* as each route names it */
    bool *locked;      /* for each customer; NULL if none is */

    /* With PLAN_TIMES, for each customer; NULL if no row names one. */
    bool *stranded;
    Jsonb **details;
} GivenPlan;

GivenPlan read_plan(Call *call, const char *name, const char *source, const Problem *problem,
                    const Sites *sites, const VehicleTable *vehicles);

/* How much of its rows is read. */
typedef enum PlanScope { PLAN_ORDER, PLAN_DATE, PLAN_TIMES } PlanScope;

/* The same in two steps, for a plan that has a say in the problem. A day under way keeps the routes without
 * customers. */
GivenPlan read_plan_rows(Call *call, const char *name, const char *source, const Sites *sites,
                         const VehicleTable *vehicles, PlanScope scope);
void build_plan_routes(Call *call, const Problem *problem, const Sites *sites, const VehicleTable *vehicles,
                       bool keeps_empty, GivenPlan *given);

static inline const PlanRow *plan_row(const GivenPlan *given, int32 index)
{
    return row_at(&given->rows, index);
}

/* NULL after a route's last row. */
static inline const PlanRow *next_on_route(const GivenPlan *given, int32 index)
{
    const PlanRow *row = plan_row(given, index);
    return index + 1 < given->rows.count && row[1].route_id == row->route_id ? row + 1 : NULL;
}

/* For customer_id and vehicle_id, it names the _key column if the row's id came from there. */
Origin plan_origin(const GivenPlan *given, const PlanRow *row, const char *column);

#endif
