/* The cells that all cvrptw_stop rows fill alike. */
#ifndef CVRPTW_PG_OUTPUTS_STOP_CELLS_H
#define CVRPTW_PG_OUTPUTS_STOP_CELLS_H

#include "postgres.h"

#include "model/timetable.h"
#include "pg/outputs/geometries.h"

/* Of the rows written. */
typedef struct PlanTotals {
    int32 rows, routes, unassigned;
    double distance, cost;
} PlanTotals;

const char *stop_type_of(VisitKind kind);

/* From `arrival` to `leg_duration`. `start` is its service_start as written, and `wait` may be NaN. */
void put_times(ResultRow *row, const Clock *clock, const Visit *visit, double start, double wait);
/* A sum over so many stops. */
void put_load(ResultRow *row, const double *load, int32 dimensions, int32 stop_count);
/* `first` is the route's first visit, and `visit` that or one that follows another. */
double cost_of(const Problem *problem, const Vehicle *vehicle, const Visit *first, const Visit *visit);

/* All but its details. */
void put_unassigned(ResultRow *row, const Drawing *drawing, int32 customer, double prize, const char *reason,
                    PlanTotals *totals);

#endif
