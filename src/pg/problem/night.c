/* Each shift counts within the hours of the place where it starts. */
#include "pg/problem/night.h"

#include "miscadmin.h"

#include "pg/inputs/depots.h"
#include "pg/inputs/pairs.h"
#include "pg/values/key_search.h"

/* An unknown depot is refused later. */
static const Site *depot_of(const Sites *sites, Key depot)
{
    return site_at(sites, depot.kind == KEY_MISSING ? 0 : Max(find_key(&sites->depots, depot), 0));
}

/* The hours of its home stand in for a bound that the shift lacks, and then those of its depot. */
static TimeWindow working_hours(const Clock *clock, const Sites *sites, VehicleRow *row)
{
    const Site *depot = depot_of(sites, row->depot);
    const Site *home = row->start_depot.kind == KEY_MISSING ? depot : depot_of(sites, row->start_depot);
    const Site *by_night = runs_past_midnight(clock, home->hours) ? home : depot;
    if (runs_past_midnight(clock, by_night->hours))
        row->shift = hours_within(clock, row->shift, depot_hours(clock, by_night));
    TimeWindow shift = clock_window(clock, row->shift, "vehicles", "id", row->id);
    TimeWindow at_home = depot_hours(clock, home);
    TimeWindow at_depot = depot_hours(clock, depot);
    double open = larger(shift.open, at_home.open);
    double close = isinf(shift.close) ? at_home.close : shift.close;
    return (TimeWindow){isinf(open) ? at_depot.open : open, isinf(close) ? at_depot.close : close};
}

/* It has no close to lie before the shifts, so it stays on the first day, where it binds nothing. */
static void warn_of_lone_opening(const Clock *clock, const Sites *sites)
{
    for (int32 i = 0; i < sites->customers.count; i++) {
        const Site *site = customer_site(sites, i);
        if (site->hours.close.kind != MOMENT_MISSING || !is_daily(clock, site->hours.open))
            continue;
        double open = clock_figure(clock, site->hours.open, 0);
        if (open > 0 && clock_point(clock, site->hours.open, 0) > open) {
            ereport(WARNING,
                    errmsg("customers.tw_open is before the night's shifts for id %s", key_label(site->id)),
                    errdetail("Without a close, %s is on the day that they begin.", clock_text(clock, open)),
                    errhint("Give a tw_close too, if it is meant for that night."));
            return;
        }
    }
}

static void add_work(Clock *clock, TimeWindow hours)
{
    clock->work = (TimeWindow){smaller(clock->work.open, hours.open), larger(clock->work.close, hours.close)};
    if (isfinite(hours.close) && (hours.close > clock->night.close ||
                                  (hours.close == clock->night.close && hours.open > clock->night.open)))
        clock->night = hours;
}

void find_work(Clock *clock, const Sites *sites, VehicleTable *fleet)
{
    if (!clock->tells_time)
        return;
    VehicleRow *vehicles = fleet->rows.items;
    bool has_night = false;
    clock->work = clock->night = (TimeWindow){INFINITY, -INFINITY};
    for (int32 i = 0; i < sites->depots.count; i++) {
        CHECK_FOR_INTERRUPTS();
        has_night |= runs_past_midnight(clock, site_at(sites, i)->hours);
        if (!fleet->is_given)
            add_work(clock, depot_hours(clock, site_at(sites, i)));
    }
    for (int32 i = 0; i < fleet->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        if (vehicles[i].plain.count == 0)
            continue;
        has_night |= runs_past_midnight(clock, vehicles[i].shift);
        vehicles[i].work = working_hours(clock, sites, &vehicles[i]);
        add_work(clock, vehicles[i].work);
    }
    clock->has_night = has_night;
    if (has_night)
        warn_of_lone_opening(clock, sites);
}

/* NULL if it is for any vehicle. An unknown one is refused later. */
static const VehicleRow *vehicle_named(const VehicleTable *fleet, Key id)
{
    int32 vehicle = id.kind == KEY_MISSING ? NONE : find_key(&fleet->rows, id);
    return vehicle == NONE ? NULL : row_at(&fleet->rows, vehicle);
}

static Hours hours_for(const Clock *clock, const VehicleRow *vehicle, Hours hours)
{
    bool works_at_night = clock->has_night && vehicle && isfinite(vehicle->work.close) &&
                          vehicle->work.close > next_midnight(clock);
    return works_at_night ? hours_within(clock, hours, vehicle->work) : hours;
}

static Moment moment_for(const Clock *clock, const VehicleRow *vehicle, Moment moment)
{
    return hours_for(clock, vehicle, (Hours){.open = moment, .close = moment}).open;
}

/* It lies in the last hours of the night shift, but another shift keeps it on the first day. */
static bool misses_night(const Clock *clock, Hours hours)
{
    if (!clock->has_night || !are_daily(clock, hours))
        return false;
    double close = window_figures(clock, hours).close;
    return close >= clock->work.open && close < clock->night.open &&
           window_figures(clock, hours_later(clock, hours, SECS_PER_DAY)).close <= clock->night.close;
}

static void warn_of_missed_night(const Clock *clock, Hours hours, const char *what, const char *row)
{
    ereport(WARNING, errmsg("%s is over before the night shift begins, for %s", what, row),
            errdetail(
                "It closes at %s on the plan's date, since another shift has begun by then. The night shift "
                "begins at %s.",
                clock_text(clock, window_figures(clock, hours).close), clock_text(clock, clock->night.open)),
            errhint("If it is meant for that night, give it the vehicle_id of that shift, or timestamps."));
}

/* True if it has been warned of, now or before. */
static bool place_window(const Clock *clock, const VehicleTable *fleet, Key customer, Key vehicle,
                         Hours *hours, bool has_warned)
{
    CHECK_FOR_INTERRUPTS();
    *hours = hours_for(clock, vehicle_named(fleet, vehicle), *hours);
    if (has_warned || vehicle.kind != KEY_MISSING || !misses_night(clock, *hours))
        return has_warned;
    warn_of_missed_night(clock, *hours, "a window of customers", psprintf("id %s", key_label(customer)));
    return true;
}

void place_windows(const Clock *clock, const VehicleTable *fleet, CustomerTable *customers,
                   WindowTable *windows)
{
    bool has_warned = false;
    for (int32 i = 0; i < customers->rows.count && clock->has_night; i++) {
        CustomerRow *row = row_at(&customers->rows, i);
        Key vehicle = tied_vehicle(customers, row);
        has_warned = place_window(clock, fleet, row->site.id, vehicle, &row->site.hours, has_warned);
        row->release_time = moment_for(clock, vehicle_named(fleet, vehicle), row->release_time);
        row->soft_window.close = moment_for(clock, vehicle_named(fleet, vehicle), row->soft_window.close);
    }
    for (int32 i = 0; i < windows->rows.count && clock->has_night; i++) {
        WindowRow *row = row_at(&windows->rows, i);
        const CustomerRow *customer = row_at(&customers->rows, find_key(&customers->rows, row->customer));
        has_warned = place_window(clock, fleet, customer->site.id, tied_vehicle(customers, customer),
                                  &row->hours, has_warned);
    }
}

/* "1:00" to "2:00" is at lunchtime if nobody who is to take it works at night. */
static bool is_in_afternoon(const Clock *clock, Hours hours, TimeWindow work)
{
    if (!hours.may_be_pm || window_figures(clock, hours).close >= work.open ||
        (clock->has_night &&
         window_figures(clock, hours_later(clock, hours, SECS_PER_DAY)).open <= work.close))
        return false;
    TimeWindow afternoon = window_figures(clock, hours_later(clock, hours, SECS_PER_DAY / 2.0));
    return afternoon.close >= work.open && afternoon.open <= work.close;
}

void place_breaks(const Clock *clock, const VehicleTable *fleet, BreakTable *breaks)
{
    const BreakRow *moved = NULL;
    const BreakRow *missed = NULL;
    for (int32 i = 0; i < breaks->rows.count && clock->tells_time; i++) {
        CHECK_FOR_INTERRUPTS();
        BreakRow *row = row_at(&breaks->rows, i);
        const VehicleRow *vehicle = vehicle_named(fleet, row->vehicle);
        if (is_in_afternoon(clock, row->hours, vehicle ? vehicle->work : clock->work)) {
            row->hours = hours_later(clock, row->hours, SECS_PER_DAY / 2.0);
            moved = moved ? moved : row;
        }
        row->hours = hours_for(clock, vehicle, row->hours);
        if (!missed && !vehicle && misses_night(clock, row->hours))
            missed = row;
    }
    if (moved)
        ereport(WARNING,
                errmsg("a break is taken to be in the afternoon, for row " INT64_FORMAT, moved->row_number),
                errdetail("It opens at %s, since no shift is at work twelve hours earlier.",
                          clock_text(clock, window_figures(clock, moved->hours).open)),
                errhint("Write 14:00 or 2 PM for the afternoon, and 2 AM for the night."));
    if (missed)
        warn_of_missed_night(clock, missed->hours, "a break",
                             psprintf("row " INT64_FORMAT, missed->row_number));
}

/* One that would be due again before `end`, where the vehicle has no break as late as that; else NULL. */
static const BreakRow *break_due_again(const Clock *clock, BreakRows rows, const Vehicle *vehicle, double end)
{
    for (int32 i = 0; i < rows.count; i++) {
        Hours hours = rows.items[i].hours;
        if (!are_daily(clock, hours))
            continue;
        hours = clock->has_night ? hours_within(clock, hours, clock->work) : hours;
        TimeWindow again = window_figures(clock, hours_later(clock, hours, SECS_PER_DAY));
        if (again.close < end && vehicle->breaks[vehicle->break_count - 1].window.close < again.open)
            return &rows.items[i];
    }
    return NULL;
}

bool warn_of_single_break(const Clock *clock, const BreakTable *breaks, Key id, const Vehicle *vehicle,
                          double end)
{
    if (!clock->tells_time || vehicle->break_count == 0 || end < SECS_PER_DAY)
        return false;
    const BreakRow *row = break_due_again(clock, breaks_of(breaks, (Key){.kind = KEY_MISSING}), vehicle, end);
    row = row ? row : break_due_again(clock, breaks_of(breaks, id), vehicle, end);
    if (row)
        ereport(
            WARNING,
            errmsg("a break without a date is due on one day only, for row " INT64_FORMAT, row->row_number),
            errdetail("A route goes on until %s.", clock_text(clock, end)),
            errhint("Give breaks a row for each day, with timestamps."));
    return row;
}
