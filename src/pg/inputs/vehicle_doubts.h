/* Vehicles' limits and rates that are probably in another unit than the one that they are taken in. */
#ifndef CVRPTW_PG_INPUTS_VEHICLE_DOUBTS_H
#define CVRPTW_PG_INPUTS_VEHICLE_DOUBTS_H

#include "postgres.h"

#include "pg/common/working_time.h"

/* Noted row by row, and warned of once it is known whether the call is in seconds and metres. */
typedef struct VehicleDoubts {
    WorkDoubts max_duration, regular_duration;
    Doubt max_distance, speed_factor;
    Doubt distance_rate, time_rate, overtime_rate, default_distance_rate;
    Doubt lone_overtime_rate, lone_regular_duration;
    Doubt unreached_overtime, regular_as_time;
    bool reaches_overtime;                 /* in any row */
    bool has_distance_rate, has_rate_unit; /* in any row */
    Doubt in_metres;                       /* converted to them */
} VehicleDoubts;

void doubt_max_distance(VehicleDoubts *doubts, const Input *input, int column, double metres);
/* For a regular_duration of 16:00, which may mean "until 16:00". */
void doubt_clock_time(Doubt *doubt, const Input *input, int column, double seconds);
void doubt_rates(VehicleDoubts *doubts, const Input *input, int distance_column, int time_column,
                 const Vehicle *vehicle);
void doubt_overtime_rate(VehicleDoubts *doubts, const Input *input, int distance_column, int time_column,
                         int overtime_column, const Vehicle *vehicle);

/* Of a rate without its threshold, and the reverse, and of a threshold that is out of reach. */
void warn_of_overtime(const VehicleDoubts *doubts);
/* For a call that is in seconds. */
void warn_of_vehicle_durations(const VehicleDoubts *doubts);
/* `pays_for_lateness` if customers have a rate with a unit. */
void warn_of_vehicle_distances(const VehicleDoubts *doubts, const Units *units, bool pays_for_lateness);

#endif
