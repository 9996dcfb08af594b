/* Each threshold lies between what is usual in seconds or metres and what is usual in the larger unit. */
#include "pg/inputs/vehicle_doubts.h"

#include "pg/cells/cell.h"

static const double BRIEF_ROUTE = 14 * 60; /* a long day's work, in minutes */
static const double SHORT_ROUTE = 1000;
static const double LEAST_PER_KM = 0.05;
static const double MOST_PER_KM = 20;
static const double LEAST_PER_HOUR = 5;
static const double LEAST_PER_MINUTE = 0.1;
static const double DRIVING_SPEED = 12; /* metres a second, at which time and distance would cost alike */
static const double LEAST_WORTH = 2000; /* metres, of driving that costs as much as a vehicle */

void doubt_max_duration(VehicleDoubts *doubts, const Input *input, int column, double seconds)
{
    if (seconds > 0 && seconds <= BRIEF_ROUTE)
        note_doubt(seconds <= HOURS_PER_DAY ? &doubts->max_hours : &doubts->max_minutes, input, column);
}

void doubt_max_distance(VehicleDoubts *doubts, const Input *input, int column, double metres)
{
    if (isinf(metres))
        return;
    if (cell_states_unit(input, column))
        note_doubt(&doubts->in_metres, input, column);
    else if (metres > 0 && metres < SHORT_ROUTE)
        note_doubt(&doubts->max_distance, input, column);
}

/* Rates may be weights and no money, so the vehicle's other costs have a say. */
static bool looks_per_km(const Vehicle *vehicle, bool has_hourly_rate)
{
    double rate = vehicle->cost_per_distance;
    bool is_whole = rate == floor(rate);
    if (rate < LEAST_PER_KM || rate > MOST_PER_KM)
        return false;
    if (has_hourly_rate)
        return true;
    if (vehicle->fixed_cost > 0)
        return vehicle->fixed_cost / rate <= (is_whole ? LEAST_WORTH / 4 : LEAST_WORTH);
    return !is_whole && (vehicle->cost_per_time == 0 || vehicle->cost_per_time > DRIVING_SPEED * rate);
}

void doubt_rates(VehicleDoubts *doubts, const Input *input, int distance_column, int time_column,
                 const Vehicle *vehicle)
{
    bool has_distance_rate = cell_is_given(input, distance_column);
    bool is_per_distance = has_distance_rate && cell_states_unit(input, distance_column);
    bool is_per_time = vehicle->cost_per_time > 0 && cell_states_unit(input, time_column);
    if (is_per_distance)
        note_doubt(&doubts->in_metres, input, distance_column);
    else if (has_distance_rate && looks_per_km(vehicle, is_per_time))
        note_doubt(&doubts->distance_rate, input, distance_column);
    else if (!has_distance_rate && vehicle->cost_per_time > 0 && (is_per_time || vehicle->cost_per_time < 1))
        note_doubt(&doubts->default_distance_rate, input, time_column);
    if (!is_per_time && vehicle->cost_per_time >= (is_per_distance ? LEAST_PER_MINUTE : LEAST_PER_HOUR) &&
        vehicle->cost_per_time > DRIVING_SPEED * vehicle->cost_per_distance)
        note_doubt(&doubts->time_rate, input, time_column);
}

void warn_of_vehicle_durations(const VehicleDoubts *doubts)
{
    warn_of_unit(&doubts->max_hours, "hours", "seconds", "max_duration (h)");
    warn_of_unit(&doubts->max_minutes, "minutes", "seconds", "max_duration (min)");
    warn_of_unit(&doubts->time_rate, "a cost per hour", "per second", "cost per hour");
}

void warn_of_vehicle_distances(const VehicleDoubts *doubts, const Units *units)
{
    if (units->has_metres || (units->frame.geographic && !units->has_matrix)) {
        warn_of_unit(&doubts->max_distance, "kilometres", "metres", "max_distance (km)");
        warn_of_unit(&doubts->distance_rate, "a cost per kilometre", "per metre", "cost per km");
    }
    if (!is_in_metres(units))
        warn_of_doubt(&doubts->in_metres, "has a unit, so distances without one are taken as metres",
                      "Name their unit too, as in \"distance (m)\" or \"x (m)\".");
    else if (doubts->default_distance_rate.count > 0)
        ereport(NOTICE,
                errmsg("vehicles have a cost for time but none for distance, which is then 1 for each metre"),
                errhint("Give a column \"cost per km\", which may be 0."));
}
