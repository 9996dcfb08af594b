/* Work that runs past midnight, in which a time without a date may be on the next day. */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/problem/stated.h"
#include "pg/values/key_search.h"

/* An unknown depot is refused later. */
static const Site *depot_of(const StatedProblem *stated, Key depot)
{
    return site_at(stated, depot.kind == KEY_MISSING ? 0 : Max(find_key(&stated->depots, depot), 0));
}

static TimeWindow depot_hours(const StatedProblem *stated, const Site *depot)
{
    return clock_window(&stated->clock, depot->hours, "depots", "id", depot->id);
}

/* The depot's hours stand in for a bound that the shift lacks. */
static TimeWindow working_hours(const StatedProblem *stated, VehicleRow *row)
{
    const Clock *clock = &stated->clock;
    const Site *depot = depot_of(stated, row->depot);
    TimeWindow hours = depot_hours(stated, depot);
    if (runs_past_midnight(clock, depot->hours))
        row->shift = hours_within(clock, row->shift, hours);
    TimeWindow shift = clock_window(clock, row->shift, "vehicles", "id", row->id);
    return (TimeWindow){larger(shift.open, hours.open), isinf(shift.close) ? hours.close : shift.close};
}

/* It has no close to lie before the shifts, so it stays on the first day, where it binds nothing. */
static void warn_of_lone_opening(const StatedProblem *stated)
{
    const Clock *clock = &stated->clock;
    for (int32 i = 0; i < stated->customers.count; i++) {
        const Site *site = customer_site(stated, i);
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

void find_night(StatedProblem *stated)
{
    Clock *clock = &stated->clock;
    VehicleRow *vehicles = stated->vehicles.items;
    bool has_night = false;
    for (int32 i = 0; i < stated->depots.count && clock->tells_time; i++)
        has_night |= runs_past_midnight(clock, site_at(stated, i)->hours);
    for (int32 i = 0; i < stated->vehicles.count && clock->tells_time; i++)
        has_night |= vehicles[i].plain.count > 0 && runs_past_midnight(clock, vehicles[i].shift);
    if (!has_night)
        return;
    clock->work = (TimeWindow){INFINITY, -INFINITY};
    bool has_fleet = stated->arguments.vehicles;
    for (int32 i = 0; i < (has_fleet ? stated->vehicles.count : stated->depots.count); i++) {
        CHECK_FOR_INTERRUPTS();
        if (has_fleet && vehicles[i].plain.count == 0)
            continue;
        TimeWindow hours =
            has_fleet ? working_hours(stated, &vehicles[i]) : depot_hours(stated, site_at(stated, i));
        clock->work =
            (TimeWindow){smaller(clock->work.open, hours.open), larger(clock->work.close, hours.close)};
    }
    clock->has_night = true;
    warn_of_lone_opening(stated);
}
