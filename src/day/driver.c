/* A row does not say which break it is, and may have been overwritten with one that was taken out of turn. */
#include "day/driver.h"

#include "model/rules/rests.h"
#include "runtime/array.h"

void driver_work(DriverLog *driver, double duration)
{
    for (int i = 0; i < driver->vehicle->rest_count; i++)
        driver->worked[i] += duration;
}

void driver_rest(DriverLog *driver, double duration)
{
    for (int i = 0; i < driver->vehicle->rest_count; i++)
        if (!is_after(driver->vehicle->rests[i].duration, duration + tolerance_at(driver->time)))
            driver->worked[i] = 0;
}

static bool lasts(double start, double end, double duration)
{
    return !is_after(end, start + duration) && !is_after(start + duration, end);
}

/* How far from it a pause is; infinite if it cannot have been meant for it. */
static double misfit(const Vehicle *vehicle, const Break *pause, double start, double end)
{
    const bool is_within = !is_after(pause->window.open, start) && !is_after(start, pause->window.close);
    const bool is_long_enough = !is_after(start + pause->duration, end);
    const double surplus = lasts(start, end, pause->duration) ? 0 : fabs(end - start - pause->duration);
    if (is_within && is_long_enough)
        return surplus - MAX_FIGURE * (surplus == 0);
    for (int i = 0; i < vehicle->rest_count; i++)
        if (!is_after(fabs(end - start - vehicle->rests[i].duration), surplus)) /* it is more like that */
            return INFINITY;
    const double miss = larger(larger(pause->window.open - start, start - pause->window.close), 0);
    return miss <= pause->duration || (is_long_enough && vehicle->rest_count == 0) ? miss + surplus
                                                                                   : INFINITY;
}

void driver_pause(DriverLog *driver, double start, double end)
{
    const Vehicle *vehicle = driver->vehicle;
    BreakSet meant = 0;
    double least = INFINITY;
    for (int i = 0; i < vehicle->break_count; i++) {
        const double figure =
            driver->taken >> i & 1 ? INFINITY : misfit(vehicle, &vehicle->breaks[i], start, end);
        meant = figure < least ? 1U << i : meant;
        least = smaller(least, figure);
    }
    driver->taken |= meant;
    driver->time = end;
    driver_rest(driver, end - start);
}

DriverLog driver_after(const Vehicle *vehicle, const History *history)
{
    DriverLog driver = {.vehicle = vehicle, .taken = breaks_over_by(vehicle, history->past->service_start)};
    for (const Entry *entry = history->past; entry < history->past + history->past_count; entry++) {
        const bool is_first = entry == history->past;
        if (!is_first && entry[-1].kind == VISIT_END)
            driver_rest(&driver, entry->service_start - entry->leg.duration - driver.time);
        driver_work(&driver,
                    is_first || entry->is_diverted ? entry->leg.duration : entry->arrival - driver.time);
        if (entry->kind == VISIT_BREAK)
            driver_pause(&driver, entry->service_start, entry->departure);
        else
            driver_work(&driver, entry->departure - entry->service_start);
        driver.time = entry->departure;
    }
    return driver;
}

static double time_to_go(const DriverLog *driver, const LegAhead *leg)
{
    return drive_time(&leg->drive, driver->time, leg->left.duration, 0);
}

bool driver_pause_on(Job *job, DriverLog *driver, LegAhead *leg, double driving, TimeWindow pause)
{
    Visit *pauses = array_with_room(job, leg->pauses, leg->pause_count, &leg->room, sizeof *pauses);
    if (!pauses)
        return false;
    driving = smaller(driving, time_to_go(driver, leg));
    const double left = larger(left_after(&leg->drive, driver->time, leg->left.duration, driving), 0);
    const Leg driven = {driving > 0 ? leg->left.distance * (1 - left / leg->left.duration) : 0, driving};
    leg->left = (Leg){leg->left.distance - driven.distance, left};
    leg->pauses = pauses;
    pauses[leg->pause_count++] = (Visit){.kind = VISIT_BREAK,
                                         .arrival = smaller(driver->time + driving, pause.open),
                                         .service_start = pause.open,
                                         .departure = pause.close,
                                         .leg = driven};
    driver_work(driver, driving);
    driver_pause(driver, pause.open, pause.close);
    return true;
}

/* The longest rest that falls due first, or NONE. Cuts `reach` down to the driving until then. */
static int rest_due(const DriverLog *driver, double *reach)
{
    const Vehicle *vehicle = driver->vehicle;
    const double whole = *reach;
    int due = NONE;
    for (int i = 0; i < vehicle->rest_count; i++) {
        const double room = larger(vehicle->rests[i].max_work - driver->worked[i], 0);
        if (room <= *reach && exceeds(driver->worked[i] + whole, vehicle->rests[i].max_work)) {
            due = i;
            *reach = room;
        }
    }
    return due;
}

/* The next that can still be taken, or NULL. */
static const Break *break_ahead(const DriverLog *driver, double time)
{
    for (int i = 0; i < driver->vehicle->break_count; i++)
        if (!(driver->taken >> i & 1) && !exceeds(time, driver->vehicle->breaks[i].window.close))
            return &driver->vehicle->breaks[i];
    return NULL;
}

bool driver_finish(Job *job, DriverLog *driver, LegAhead *leg, double now)
{
    const Vehicle *vehicle = driver->vehicle;
    for (int pauses = 0; pauses < MAX_BREAKS + MOST_RESTS_ON_A_LEG; pauses++) {
        const double behind = larger(now - driver->time, 0);
        double driving = time_to_go(driver, leg);
        if (behind >= driving)
            break;
        const int rest = rest_due(driver, &driving);
        driving = larger(driving, behind);
        TimeWindow pause = {larger(driver->time + driving, now), 0};
        pause.close = pause.open + (rest == NONE ? 0 : vehicle->rests[rest].duration);
        const Break *next = break_ahead(driver, driver->time + behind);
        if (next && exceeds(pause.close, next->window.close)) {
            pause.open = larger(larger(driver->time, now), next->window.open);
            pause.close = pause.open + next->duration;
            driving = smaller(driving, pause.open - driver->time);
        } else if (rest == NONE) {
            break;
        }
        if (!driver_pause_on(job, driver, leg, driving, pause))
            return false;
    }
    leg->left.duration = time_to_go(driver, leg);
    driver_work(driver, leg->left.duration);
    driver->time += leg->left.duration;
    return true;
}
