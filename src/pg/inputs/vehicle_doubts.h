/* Vehicles' limits and rates that are probably in another unit than the one that they are taken in. */
#ifndef CVRPTW_PG_INPUTS_VEHICLE_DOUBTS_H
#define CVRPTW_PG_INPUTS_VEHICLE_DOUBTS_H

#include "postgres.h"

#include "pg/common/units.h"

/* Noted row by row, and warned of once it is known whether the call is in seconds and metres. */
typedef struct VehicleDoubts {
    Doubt max_hours, max_minutes, max_distance;
    Doubt distance_rate, time_rate, default_distance_rate;
    Doubt in_metres; /* converted to them */
} VehicleDoubts;

/* For a figure without a unit. */
void doubt_max_duration(VehicleDoubts *doubts, const Input *input, int column, double seconds);
void doubt_max_distance(VehicleDoubts *doubts, const Input *input, int column, double metres);
void doubt_rates(VehicleDoubts *doubts, const Input *input, int distance_column, int time_column,
                 const Vehicle *vehicle);

/* For a call that is in seconds. */
void warn_of_vehicle_durations(const VehicleDoubts *doubts);
void warn_of_vehicle_distances(const VehicleDoubts *doubts, const Units *units);

#endif
