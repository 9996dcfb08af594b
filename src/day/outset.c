/* A vehicle that has left a stop finishes that leg, unless it says where it is. */
#include "day/outset.h"

/* The leg that a route's last row lies on or begins. */
typedef struct CurrentLeg {
    const Entry *stop, *last; /* where it began; and that, or the last break on it */
    Leg driven;               /* until `last` */
    int32_t end;              /* the pending entry that it leads to, or their count for the route's end */
    int32_t site;             /* of that, or NONE */
    Leg planned;              /* from `last` to there, by the plan's rows; may be NaN */
    Hop hop;
    bool is_diverted;
    bool is_planned; /* the plan's rows for it follow the last that has begun */
} CurrentLeg;

static Leg joined(Leg a, Leg b)
{
    return (Leg){a.distance + b.distance, a.duration + b.duration};
}

/* Where the place of a cancelled stop is unknown, the vehicle goes on from there to the next. */
static CurrentLeg find_current_leg(const Day *day, const Vehicle *vehicle, const History *history)
{
    CurrentLeg leg = {.last = last_entry(history)};
    for (leg.stop = leg.last; leg.stop->kind == VISIT_BREAK; leg.stop--)
        leg.driven = joined(leg.driven, leg.stop->leg);
    for (; leg.end < history->pending_count; leg.end++) {
        const Entry *entry = &history->pending[leg.end];
        leg.planned = joined(leg.planned, entry->leg);
        leg.is_diverted |= entry->is_diverted;
        leg.site = entry->site;
        if (entry->kind != VISIT_BREAK && day_place(day, entry->site) != NONE)
            return leg;
        leg.is_diverted |= entry->kind != VISIT_BREAK;
    }
    leg.site = leg.stop->kind == VISIT_END ? NONE : vehicle->end_depot;
    return leg;
}

/* By the problem's travel, which may be newer than the plan. Only the plan knows of a diversion, and in which
 * ways it passes its places. */
static LegAhead left_of(const Day *day, const CurrentLeg *leg)
{
    const bool is_known = is_known_hop(leg->hop);
    const Leg planned = leg->planned;
    if ((!is_known || leg->is_diverted || (leg->hop.travel->ways && leg->is_planned)) &&
        !isnan(planned.distance + planned.duration))
        return (LegAhead){.left = planned};
    const Leg whole = is_known ? hop_leg(leg->hop) : (Leg){0, 0};
    LegAhead ahead = {drive_of(day->problem, leg->hop, whole.duration),
                      .left = {larger(whole.distance - leg->driven.distance, 0), whole.duration}};
    for (const Entry *pause = leg->stop + 1; pause <= leg->last; pause++)
        ahead.left.duration = larger(
            left_after(&ahead.drive, pause[-1].departure, ahead.left.duration, pause->leg.duration), 0);
    return ahead;
}

/* Nothing has happened since the plan put breaks into this leg. */
static bool breaks_stand(const Day *day, const History *history, const CurrentLeg *leg, const Outset *outset)
{
    const Entry *pending = history->pending;
    if (leg->end == 0 || leg->end == history->pending_count)
        return false;
    const double gap = fabs(outset->driver.time + pending->leg.duration - pending->arrival);
    bool stand = gap < 1e-5 + 10 * tolerance_at(outset->driver.time);
    for (const Entry *pause = pending; pause < pending + leg->end; pause++)
        stand &= pause->kind == VISIT_BREAK && pause->planned_start >= larger(day->now, pause->arrival) &&
                 pause[1].arrival - pause[1].leg.duration >= pause->planned_start;
    return stand;
}

/* Those at the leg's end are left to the scheduler. */
static bool keep_breaks(Job *job, const History *history, const CurrentLeg *leg, Outset *outset)
{
    int32_t count = leg->end;
    while (count > 0 && history->pending[count].leg.duration == 0)
        count--;
    for (const Entry *pause = history->pending; pause < history->pending + count; pause++) {
        const double end = pause[1].arrival - pause[1].leg.duration;
        if (!driver_pause_on(job, &outset->driver, &outset->leg, pause->leg.duration,
                             (TimeWindow){pause->planned_start,
                                          fabs(pause->departure - end) < 1e-5 ? pause->departure : end}))
            return false;
    }
    return true;
}

static int32_t stop_at(const History *history, int32_t index)
{
    const Entry *entry = index < history->pending_count ? &history->pending[index] : NULL;
    if (entry && entry->kind == VISIT_RELOAD)
        return RELOAD;
    return entry && entry->customer != NONE ? entry->customer : NO_STOP;
}

static bool finish_leg(Job *job, const Day *day, const History *history, const CurrentLeg *leg,
                       Outset *outset)
{
    DriverLog *driver = &outset->driver;
    const Entry *next = history->pending;
    if (history->pending_count > 0 && next->is_diverted && next->arrival - next->leg.duration > driver->time)
        driver->time = next->arrival - next->leg.duration; /* it stood still on the way */
    if (leg->last->kind == VISIT_END)
        driver_rest(driver, driver->time - leg->last->departure);
    outset->site = leg->site;
    outset->leg = left_of(day, leg);
    outset->is_diverted = leg->is_diverted;
    outset->next = stop_at(history, leg->end);
    if ((breaks_stand(day, history, leg, outset) && !keep_breaks(job, history, leg, outset)) ||
        !driver_finish(job, driver, &outset->leg, day->now))
        return false;
    outset->where = is_after(driver->time, day->now) ? WHERE_ON_THE_WAY : WHERE_WAITING;
    return true;
}

/* It is not at a stop, and the place is news. */
static bool goes_by_position(const Day *day, const DayRoute *route, const CurrentLeg *leg)
{
    const int32_t place = day_place(day, route->position);
    if (is_after(leg->last->departure, day->now) && leg->last == leg->stop)
        return false;
    const LegAhead ahead = left_of(day, leg);
    const double driving = drive_time(&ahead.drive, leg->last->departure, ahead.left.duration, 0);
    return place != day_place(day, leg->site) || is_after(leg->last->departure + driving, day->now);
}

/* All the time since its last row counts as driving. */
static void go_by_position(const Day *day, const DayRoute *route, const CurrentLeg *leg, Outset *outset)
{
    const Hop hop = day_hop(day, route->vehicle, leg->stop->site, route->position);
    const double distance = hop.to == NONE ? INFINITY : hop_leg(hop).distance;
    const double driving =
        distance > 0 && leg->last->kind != VISIT_END ? larger(day->now - outset->driver.time, 0) : 0;
    outset->site = route->position;
    outset->leg.left = (Leg){isfinite(distance) ? larger(distance - leg->driven.distance, 0) : 0, driving};
    outset->is_diverted = true;
    driver_work(&outset->driver, driving);
    outset->driver.time += driving;
}

static int32_t last_known_site(const Day *day, const Vehicle *vehicle, const History *history)
{
    for (int32_t i = history->past_count - 1; i >= 0; i--)
        if (history->past[i].kind != VISIT_BREAK && day_place(day, history->past[i].site) != NONE)
            return history->past[i].site;
    return start_depot(vehicle);
}

/* With a matrix, what a customer shared its place with goes with its row. Then the plan has to tell. */
static bool next_stop_shares_setup(const Day *day, const History *history, const CurrentLeg *leg)
{
    if (leg->stop->kind != VISIT_CUSTOMER || leg->stop->customer != NONE || stop_at(history, leg->end) < 0 ||
        joined(leg->driven, leg->planned).distance != 0)
        return false;
    const Entry *next = &history->pending[leg->end];
    const Customer *customer = &day->problem->customers[next->customer];
    return next->departure - next->planned_start < customer->service_time + customer->setup_time / 2;
}

static Usage usage_of(const Vehicle *vehicle, const History *history, const Outset *outset)
{
    Usage used = {outset->time - history->past->service_start, outset->leg.left.distance, 0, 1};
    bool may_call_freely = starts_from_home(vehicle);
    for (const Entry *entry = history->past; entry < history->past + history->past_count; entry++) {
        used.distance += entry->leg.distance;
        used.stops += entry->kind == VISIT_CUSTOMER;
        used.trips += entry->kind == VISIT_RELOAD && !may_call_freely;
        may_call_freely &= entry->kind != VISIT_CUSTOMER && entry->kind != VISIT_RELOAD;
    }
    for (int32_t i = 0; i < outset->leg.pause_count; i++)
        used.distance += outset->leg.pauses[i].leg.distance;
    used.trips -= may_call_freely;
    return used;
}

bool outset_find(Job *job, const Day *day, const DayRoute *route, const History *history, Outset *outset)
{
    const Vehicle *vehicle = &day->problem->vehicles[route->vehicle];
    CurrentLeg leg = find_current_leg(day, vehicle, history);
    leg.hop = day_hop(day, route->vehicle, leg.stop->site, leg.site);
    leg.is_planned = leg.end < history->pending_count && history->pending->row == leg.last->row + 1;
    const bool has_left = is_after(day->now, leg.last->departure) || leg.driven.duration > 0;
    *outset = (Outset){.site = leg.stop->site, .next = NO_STOP, .driver = driver_after(vehicle, history)};
    outset->is_cut_off = !is_known_hop(day_hop(day, route->vehicle, route->position, leg.site));
    if (leg.site == NONE) {
        outset->where = WHERE_FINISHED;
        outset->site = last_known_site(day, vehicle, history);
    } else if (!outset->is_cut_off && goes_by_position(day, route, &leg)) {
        go_by_position(day, route, &leg, outset);
    } else if ((has_left || day_place(day, leg.stop->site) == NONE) &&
               !finish_leg(job, day, history, &leg, outset)) {
        return false;
    }
    outset->arrival = outset->driver.time;
    outset->time =
        larger(is_after(day->now, outset->arrival) ? day->now : outset->arrival, vehicle->shift.open);
    if (leg.last->kind == VISIT_END && outset->leg.left.duration == 0)
        driver_rest(&outset->driver, outset->time - leg.last->departure);
    outset->is_set_up =
        leg.stop->kind == VISIT_CUSTOMER && day_place(day, leg.stop->site) == day_place(day, outset->site);
    if (!outset->is_diverted && next_stop_shares_setup(day, history, &leg)) {
        outset->site = leg.site;
        outset->is_set_up = true;
    }
    outset->used = usage_of(vehicle, history, outset);
    return true;
}
