/* Each threshold lies between what is usual in seconds or metres and what is usual in the larger unit. */
#include "pg/inputs/vehicle_doubts.h"

#include "pg/cells/cell.h"

static const double SHORT_ROUTE = 1000;
static const double AFTERNOON = 13 * SECS_PER_HOUR; /* longer than a regular day */
static const double LEAST_PER_KM = 0.05;
static const double MOST_PER_KM = 20;
static const double LEAST_PER_HOUR = 5;
static const double DRIVING_SPEED = 12; /* metres a second, at which time and distance would cost alike */
static const double LEAST_WORTH = 2000; /* metres, of driving that costs as much as a vehicle */

void doubt_max_distance(VehicleDoubts *doubts, const Input *input, int column, double metres)
{
    if (isinf(metres))
        return;
    if (cell_states_unit(input, column))
        note_doubt(&doubts->in_metres, input, column);
    else if (metres > 0 && metres < SHORT_ROUTE)
        note_doubt(&doubts->max_distance, input, column);
}

void doubt_clock_time(Doubt *doubt, const Input *input, int column, double seconds)
{
    Oid type = input->bindings[column].type;
    if (seconds >= AFTERNOON && seconds < SECS_PER_DAY &&
        (type == TIMEOID || (is_text_type(type) && strchr(cell_text(input, column), ':'))))
        note_doubt(doubt, input, column);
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

/* Of a rate without a unit. */
static bool looks_per_hour(double rate, const Vehicle *vehicle, bool others_have_unit)
{
    return rate >= (others_have_unit ? LEAST_RATE_PER_MINUTE : LEAST_PER_HOUR) &&
           rate > DRIVING_SPEED * vehicle->cost_per_distance;
}

void doubt_rates(VehicleDoubts *doubts, const Input *input, int distance_column, int time_column,
                 const Vehicle *vehicle)
{
    bool has_distance_rate = cell_is_given(input, distance_column);
    bool is_per_distance = has_distance_rate && cell_states_unit(input, distance_column);
    bool is_per_time = vehicle->cost_per_time > 0 && cell_states_unit(input, time_column);
    doubts->has_distance_rate |= has_distance_rate;
    doubts->has_rate_unit |= is_per_distance || is_per_time;
    if (is_per_distance)
        note_doubt(&doubts->in_metres, input, distance_column);
    else if (has_distance_rate && looks_per_km(vehicle, is_per_time))
        note_doubt(&doubts->distance_rate, input, distance_column);
    else if (!has_distance_rate && vehicle->cost_per_time > 0 && (is_per_time || vehicle->cost_per_time < 1))
        note_doubt(&doubts->default_distance_rate, input, time_column);
    if (!is_per_time && looks_per_hour(vehicle->cost_per_time, vehicle, is_per_distance))
        note_doubt(&doubts->time_rate, input, time_column);
}

void doubt_overtime_rate(VehicleDoubts *doubts, const Input *input, int distance_column, int time_column,
                         int overtime_column, const Vehicle *vehicle)
{
    if (vehicle->cost_per_overtime == 0)
        return;
    bool others_have_unit = cell_states_unit(input, distance_column) || cell_states_unit(input, time_column);
    if (!cell_states_unit(input, overtime_column)) {
        if (looks_per_hour(vehicle->cost_per_overtime, vehicle, others_have_unit))
            note_doubt(&doubts->overtime_rate, input, overtime_column);
    } else if (!cell_is_given(input, distance_column)) {
        note_doubt(&doubts->default_distance_rate, input, overtime_column);
    }
}

void warn_of_overtime(const VehicleDoubts *doubts)
{
    warn_of_doubt(&doubts->lone_overtime_rate, "is ignored where there is no regular_duration",
                  "Give the duration after which overtime begins as regular_duration.");
    warn_of_doubt(&doubts->lone_regular_duration, "is ignored where there is no cost_per_overtime",
                  "Give the price of working longer as cost_per_overtime, or a hard limit as max_duration.");
    warn_of_doubt(&doubts->regular_as_time, "looks like a time of day, but is taken as a duration",
                  "Give how long a regular day lasts, as in 8 h.");
    if (!doubts->reaches_overtime)
        warn_of_doubt(&doubts->unreached_overtime, "is above max_duration, so there is never any overtime",
                      "Overtime begins after regular_duration, and max_duration is the limit with it.");
}

void warn_of_vehicle_durations(const VehicleDoubts *doubts)
{
    warn_of_working_time(&doubts->max_duration, "max_duration");
    warn_of_working_time(&doubts->regular_duration, "regular_duration");
    warn_of_unit(&doubts->time_rate, "a cost per hour", "per second", "cost per hour");
    warn_of_unit(&doubts->overtime_rate, "a cost per hour", "per second", "cost_per_overtime (per h)");
}

void warn_of_vehicle_distances(const VehicleDoubts *doubts, const Units *units, bool pays_for_lateness)
{
    if (units->has_metres || (units->frame.geographic && !units->has_matrix)) {
        warn_of_unit(&doubts->max_distance, "kilometres", "metres", "max_distance (km)");
        warn_of_unit(&doubts->distance_rate, "a cost per kilometre", "per metre", "cost per km");
    }
    if (!is_in_metres(units))
        warn_of_doubt(&doubts->in_metres, "has a unit, so distances without one are taken as metres",
                      "Name their unit too, as in \"distance (m)\" or \"x (m)\".");
    else if (doubts->default_distance_rate.count > 0 || (pays_for_lateness && !doubts->has_distance_rate))
        ereport(NOTICE,
                errmsg("%s but none for distance, which is then 1 for each metre",
                       doubts->default_distance_rate.count > 0 ? "vehicles have a cost for time"
                                                               : "there is a cost for lateness"),
                errhint("Give %sa column \"cost per km\", which may be 0.",
                        doubts->default_distance_rate.count > 0 ? "" : "vehicles "));
}
