/* What the engine works out about a problem once. */
#ifndef CVRPTW_SEARCH_SURVEY_H
#define CVRPTW_SEARCH_SURVEY_H

#include "model/run.h"
#include "search/scan.h"

typedef enum GaugeKind { GAUGE_DEMAND, GAUGE_PICKUP, GAUGE_STOPS } GaugeKind;

typedef struct Gauge {
    GaugeKind kind;
    int32_t dimension;
} Gauge;

typedef struct Survey {
    Job *job;
    const Problem *problem;
    const bool *locked; /* or NULL */
    Scan scan;
    uint32_t features;
    bool symmetric; /* false if not known */
    bool has_forbidden_legs;
    bool *stranded; /* for each place: no leg leads there */

    /* Vehicles rows of one kind can stand in for each other. */
    int32_t kind_count;
    int32_t *kind_of;    /* for each row */
    int32_t *kind_rows;  /* the rows, kind by kind */
    int32_t *kind_start; /* in kind_rows, and one for the end */

    int32_t gauge_count;
    Gauge gauges[MAX_GAUGES];
    double load_scale[MAX_DIMENSIONS]; /* turns a load into so many typical customers */
    double time_origin;                /* keeps the scan's floats small */
    double time_margin;                /* more than their rounding, near the origin and before it */
} Survey;

/* False if the job failed. */
bool survey_problem(Survey *survey, const Run *run, Scan scan);

static inline bool is_locked(const Survey *survey, int32_t stop)
{
    return survey->locked && stop != RELOAD && survey->locked[stop];
}

static inline double gauge_amount(Gauge gauge, const Customer *customer)
{
    if (gauge.kind == GAUGE_STOPS)
        return 1;
    return (gauge.kind == GAUGE_DEMAND ? customer->demand : customer->pickup)[gauge.dimension];
}

/* How many stops at the head of a route nothing may come before. */
int32_t locked_beginning(const Survey *survey, Route route);

#endif
