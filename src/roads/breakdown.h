/* What the duration of a leg is spent on: turning, and driving on each class of road. */
#ifndef CVRPTW_ROADS_BREAKDOWN_H
#define CVRPTW_ROADS_BREAKDOWN_H

#include "roads/departures.h"

/* A breakdown is `width` durations: that of the turns, then one for each class from 0, if any is wanted. */
typedef struct ArcBreakdowns {
    int32_t width;   /* 0 if nothing is wanted */
    double *figures; /* by arc */
} ArcBreakdowns;

/* Of the network's graph, or its reverse. False if the job was aborted. */
bool break_down_arcs(Job *job, const RoadNetwork *network, const Graph *graph, bool with_turns,
                     bool with_classes, ArcBreakdowns *arcs);

/* For the legs of a finished search, one lane after another. Legs that begin alike are summed up once. */
typedef struct LegBreakdowns {
    const ArcBreakdowns *arcs;
    const Dijkstra *dijkstra;
    double *figures; /* by label */
    uint8_t *lanes;  /* by label: the one that its figures are for, plus 1 */
    int32_t *stack;
} LegBreakdowns;

/* False if the job failed. */
bool leg_breakdowns_begin(LegBreakdowns *legs, const ArcBreakdowns *arcs, const Dijkstra *dijkstra);
void leg_breakdowns_end(LegBreakdowns *legs);

typedef struct Breakdown {
    double turn_time;
    uint8_t road_class; /* that takes longest; of equals, the lowest */
} Breakdown;

Breakdown break_down_leg(const LegBreakdowns *legs, int lane, Arrival arrival);

#endif
