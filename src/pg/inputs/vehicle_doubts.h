/* Figures that are probably in another unit than the one that they are taken in. */
#ifndef CVRPTW_PG_INPUTS_VEHICLE_DOUBTS_H
#define CVRPTW_PG_INPUTS_VEHICLE_DOUBTS_H

#include "postgres.h"

#include "pg/call/messages.h"
#include "pg/cells/input.h"

/* Noted row by row, and warned of once it is known whether the call is in seconds and metres. */
typedef struct UnitDoubts {
    Doubt brief_service, long_service, loading, brief_break, max_hours, max_minutes, max_distance;
    Doubt distance_rate, time_rate, default_distance_rate;
    Doubt in_metres; /* converted to them */
    int64 bare_services;
    double longest_bare_service;
} UnitDoubts;

void doubt_service(UnitDoubts *doubts, const Input *input, int column, double seconds, bool has_unit);
/* These three are for figures without a unit. */
void doubt_loading(UnitDoubts *doubts, const Input *input, int column, double seconds);
void doubt_break(UnitDoubts *doubts, const Input *input, int column, double seconds);
void doubt_max_duration(UnitDoubts *doubts, const Input *input, int column, double seconds);
void doubt_max_distance(UnitDoubts *doubts, const Input *input, int column, double metres);
void doubt_rates(UnitDoubts *doubts, const Input *input, int distance_column, int time_column,
                 const Vehicle *vehicle);

#endif
