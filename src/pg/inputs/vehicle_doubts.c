/* Each threshold lies between what is usual in seconds or metres and what is usual in the larger unit. */
#include "pg/inputs/vehicle_doubts.h"

#include "pg/cells/cell.h"
#include "pg/problem/stated.h"

static const double BRIEF_SERVICE = 60;
static const double LONGEST_IN_MINUTES = 240;         /* of a service */
static const double LONG_SERVICE = 5 * SECS_PER_HOUR; /* "10:00" may be minutes and seconds */
static const double BRIEF_LOADING = 90;
static const double BRIEF_BREAK = 120;
static const double BRIEF_ROUTE = 14 * 60; /* a long day's work, in minutes */
static const double SHORT_ROUTE = 1000;
static const double LEAST_PER_KM = 0.05;
static const double MOST_PER_KM = 20;
static const double LEAST_PER_HOUR = 5;
static const double LEAST_PER_MINUTE = 0.1;
static const double DRIVING_SPEED = 12; /* metres a second, at which time and distance would cost alike */
static const double LEAST_WORTH = 2000; /* metres, of driving that costs as much as a vehicle */
static const double FIRST_MINUTE = 300; /* 5:00 as minutes, and 3:00 as 300 */
static const double LAST_HHMM = 2400;

void doubt_service(UnitDoubts *doubts, const Input *input, int column, double seconds, bool has_unit)
{
    const char *text = has_unit && seconds >= LONG_SERVICE && is_text_type(input->bindings[column].type)
                           ? cell_text(input, column)
                           : "";
    if (strchr(text, ':') && strchr(text, ':') == strrchr(text, ':'))
        note_doubt(&doubts->long_service, input, column);
    if (has_unit || seconds == 0)
        return;
    doubts->bare_services++;
    doubts->longest_bare_service = larger(doubts->longest_bare_service, seconds);
    if (seconds < BRIEF_SERVICE)
        note_doubt(&doubts->brief_service, input, column);
}

void doubt_loading(UnitDoubts *doubts, const Input *input, int column, double seconds)
{
    if (seconds > 0 && seconds <= BRIEF_LOADING)
        note_doubt(&doubts->loading, input, column);
}

void doubt_break(UnitDoubts *doubts, const Input *input, int column, double seconds)
{
    if (seconds > 0 && seconds <= BRIEF_BREAK)
        note_doubt(&doubts->brief_break, input, column);
}

void doubt_max_duration(UnitDoubts *doubts, const Input *input, int column, double seconds)
{
    if (seconds > 0 && seconds <= BRIEF_ROUTE)
        note_doubt(seconds <= HOURS_PER_DAY ? &doubts->max_hours : &doubts->max_minutes, input, column);
}

void doubt_max_distance(UnitDoubts *doubts, const Input *input, int column, double metres)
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

void doubt_rates(UnitDoubts *doubts, const Input *input, int distance_column, int time_column,
                 const Vehicle *vehicle)
{
    bool has_distance_rate = cell_is_given(input, distance_column);
    bool is_per_distance = has_distance_rate && cell_states_unit(input, distance_column);
    bool is_per_time = vehicle->cost_per_time > 0 && cell_states_unit(input, time_column);
    if (is_per_distance)
        note_doubt(&doubts->in_metres, input, distance_column);
    else if (has_distance_rate && looks_per_km(vehicle, is_per_time))
        note_doubt(&doubts->distance_rate, input, distance_column);
    else if (!has_distance_rate && is_per_time)
        note_doubt(&doubts->default_distance_rate, input, time_column);
    if (!is_per_time && vehicle->cost_per_time >= (is_per_distance ? LEAST_PER_MINUTE : LEAST_PER_HOUR) &&
        vehicle->cost_per_time > DRIVING_SPEED * vehicle->cost_per_distance)
        note_doubt(&doubts->time_rate, input, time_column);
}

static void warn_of_unit(const Doubt *doubt, const char *looks, const char *taken, const char *header)
{
    warn_of_doubt(doubt, psprintf("looks like %s, but is taken as %s", looks, taken),
                  psprintf("If so, name the column \"%s\".", header));
}

static void warn_of_durations(const UnitDoubts *doubts)
{
    double share = doubts->longest_bare_service <= LONGEST_IN_MINUTES ? 0.25 : 0.5;
    if ((double)doubts->brief_service.count >= share * (double)doubts->bare_services)
        warn_of_unit(&doubts->brief_service, "minutes", "seconds", "service_time (min)");
    warn_of_doubt(&doubts->long_service, "may be minutes and seconds, but is taken as hours and minutes",
                  "Write it as 10 min, 0:10:00 or 10 h.");
    warn_of_unit(&doubts->loading, "minutes", "seconds", "service_time (min)");
    warn_of_unit(&doubts->brief_break, "minutes", "seconds", "duration (min)");
    warn_of_unit(&doubts->max_hours, "hours", "seconds", "max_duration (h)");
    warn_of_unit(&doubts->max_minutes, "minutes", "seconds", "max_duration (min)");
    warn_of_unit(&doubts->time_rate, "a cost per hour", "per second", "cost per hour");
}

static void warn_of_clock_times(const Clock *clock)
{
    const char *hint = "Write 14:00 or 2 PM for the afternoon, and 2 AM for the night.";
    warn_of_doubt(&clock->afternoon, "is taken to be in the afternoon, as other windows close then", hint);
    warn_of_doubt(&clock->early_hours, "may be in the afternoon, but is taken to be at night", hint);
    warn_of_doubt(&clock->long_window, "may close in the afternoon, but is taken to close on the next day",
                  hint);
}

/* All within a month of each other, and not all one whole number. */
static bool are_serial_dates(const Clock *clock)
{
    return may_be_serial_date(clock->least_number) &&
           clock->greatest_number < clock->least_number + DAYS_PER_MONTH &&
           clock->greatest_number > floor(clock->least_number);
}

static void warn_of_plain_times(const Clock *clock, bool is_in_seconds)
{
    const char *hint =
        "Give every window as clock times, such as 08:00, or name the unit: \"tw_open (min)\".";
    if (clock->like_clock.count > 0 && (is_in_seconds || clock->leaning >= LEANS_TO_SECONDS))
        warn_of_doubt(&clock->like_clock, "looks like a clock time, but is taken as a number", hint);
    else if (clock->scaled.count > 0)
        warn_of_doubt(&clock->numbers, "has no unit, and is taken as seconds beside times that have one",
                      hint);
    else if (is_in_seconds && (clock->serial_dates.count > 0 || are_serial_dates(clock)))
        warn_of_doubt(
            clock->serial_dates.count > 0 ? &clock->serial_dates : &clock->numbers,
            "looks like a spreadsheet's serial date, but is taken as seconds",
            "Format the cells as dates and times, or give timestamp '1899-12-30' + it * interval '1 day'.");
    else if (is_in_seconds && clock->greatest_number < 1)
        warn_of_doubt(&clock->numbers, "looks like a fraction of a day, but is taken as seconds",
                      "Format the cells as times, or name the unit: \"tw_open (days)\".");
    else if (is_in_seconds && clock->greatest_number <= HOURS_PER_DAY)
        warn_of_doubt(&clock->numbers, "looks like hours, but is taken as seconds", hint);
    else if (is_in_seconds && clock->greatest_number <= LAST_HHMM && clock->least_number >= FIRST_MINUTE &&
             clock->least_number < clock->greatest_number)
        warn_of_doubt(&clock->numbers, "looks like minutes or a clock time, but is taken as seconds", hint);
}

/* Against the straight line, over the legs from the first depot. */
static void warn_of_matrix(const StatedProblem *stated)
{
    const Travel *travel = &stated->problem.travel;
    const Site *depot = site_at(stated, 0);
    double straight = 0;
    Leg driven = {0};
    Key first = {.kind = KEY_MISSING};
    for (int32 i = 0; i < stated->customers.count && depot->location.known; i++) {
        const Site *site = customer_site(stated, i);
        Leg leg = travel_leg(travel, depot->place, site->place);
        if (!site->location.known || isinf(leg.duration) || leg.duration == 0)
            continue;
        first = first.kind == KEY_MISSING ? site->id : first;
        straight += point_gap(true, depot->location.world, site->location.world);
        driven.distance += leg.distance;
        driven.duration += leg.duration;
    }
    double km = straight / 1000;
    bool is_km =
        travel->distances && !stated->has_metres && driven.distance >= km && driven.distance < 3 * km;
    /* From 10 to 100 km/h. */
    bool is_minutes = travel->durations && driven.duration > 0.6 * km && driven.duration < 6 * km;
    for (int i = 0; i < 2; i++)
        if (i == 0 ? is_minutes : is_km)
            ereport(WARNING,
                    errmsg(i == 0 ? "matrix.duration looks like minutes, but is taken as seconds"
                                  : "matrix.distance looks like kilometres, but is taken as metres"),
                    errdetail("See the leg from depot %s to customer %s.", key_label(depot->id),
                              key_label(first)),
                    errhint("If so, name the column \"%s\".", i == 0 ? "duration (min)" : "distance (km)"));
}

void warn_of_units(const StatedProblem *stated)
{
    const Clock *clock = &stated->clock;
    const UnitDoubts *doubts = &stated->doubts;
    bool has_matrix = stated->arguments.matrix;
    /* A matrix may be in any unit, as long as the other figures are in it too. */
    bool is_in_seconds = clock->tells_time || clock->has_units || (stated->frame.geographic && !has_matrix);
    if (is_in_seconds)
        warn_of_durations(doubts);
    if (clock->tells_time)
        warn_of_clock_times(clock);
    else
        warn_of_plain_times(clock, is_in_seconds);
    if (has_matrix && stated->frame.geographic && (is_in_seconds || doubts->in_metres.count > 0))
        warn_of_matrix(stated);
    if (stated->has_metres || (stated->frame.geographic && !has_matrix)) {
        warn_of_unit(&doubts->max_distance, "kilometres", "metres", "max_distance (km)");
        warn_of_unit(&doubts->distance_rate, "a cost per kilometre", "per metre", "cost per km");
    }
    if (!is_in_metres(stated))
        warn_of_doubt(&doubts->in_metres, "has a unit, so distances without one are taken as metres",
                      "Name their unit too, as in \"distance (m)\" or \"x (m)\".");
    else if (doubts->default_distance_rate.count > 0)
        ereport(NOTICE,
                errmsg("vehicles have a cost for time but none for distance, which is then 1 for each metre"),
                errhint("Give a column \"cost per km\", which may be 0."));
}
