/* Each shift counts within the hours of its depot. */
#include "pg/problem/night.h"

#include "miscadmin.h"

#include "pg/inputs/depots.h"
#include "pg/values/key_search.h"

/* An unknown depot is refused later. */
static const Site *depot_of(const Sites *sites, Key depot)
{
    return site_at(sites, depot.kind == KEY_MISSING ? 0 : Max(find_key(&sites->depots, depot), 0));
}

/* The depot's hours stand in for a bound that the shift lacks. */
static TimeWindow working_hours(const Clock *clock, const Sites *sites, VehicleRow *row)
{
    const Site *depot = depot_of(sites, row->depot);
    TimeWindow hours = depot_hours(clock, depot);
    if (runs_past_midnight(clock, depot->hours))
        row->shift = hours_within(clock, row->shift, hours);
    TimeWindow shift = clock_window(clock, row->shift, "vehicles", "id", row->id);
    return (TimeWindow){larger(shift.open, hours.open), isinf(shift.close) ? hours.close : shift.close};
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

void find_night(Clock *clock, const Sites *sites, VehicleTable *fleet)
{
    VehicleRow *vehicles = fleet->rows.items;
    bool has_night = false;
    for (int32 i = 0; i < sites->depots.count && clock->tells_time; i++)
        has_night |= runs_past_midnight(clock, site_at(sites, i)->hours);
    for (int32 i = 0; i < fleet->rows.count && clock->tells_time; i++)
        has_night |= vehicles[i].plain.count > 0 && runs_past_midnight(clock, vehicles[i].shift);
    if (!has_night)
        return;
    clock->work = (TimeWindow){INFINITY, -INFINITY};
    bool has_fleet = fleet->is_given;
    for (int32 i = 0; i < (has_fleet ? fleet->rows.count : sites->depots.count); i++) {
        CHECK_FOR_INTERRUPTS();
        if (has_fleet && vehicles[i].plain.count == 0)
            continue;
        TimeWindow hours =
            has_fleet ? working_hours(clock, sites, &vehicles[i]) : depot_hours(clock, site_at(sites, i));
        clock->work =
            (TimeWindow){smaller(clock->work.open, hours.open), larger(clock->work.close, hours.close)};
    }
    clock->has_night = true;
    warn_of_lone_opening(clock, sites);
}
