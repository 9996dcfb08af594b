/* Takes what a history has used off a vehicle. */
#include "day/allowance.h"

/* Those that are still to be taken, and not before `time`. */
static void keep_breaks_ahead(Job *job, Vehicle *vehicle, BreakSet taken, double time)
{
    const int32_t count = vehicle->break_count;
    Break *breaks = count > 0 ? JOB_NEW(job, Break, count) : NULL;
    vehicle->break_count = 0;
    for (int i = 0; breaks && i < count; i++) {
        Break pause = vehicle->breaks[i];
        pause.window.open = larger(pause.window.open, smaller(time, pause.window.close));
        if (!(taken >> i & 1) && !exceeds(time, pause.window.close))
            breaks[vehicle->break_count++] = pause;
    }
    vehicle->breaks = breaks;
}

static double past_workload(const Problem *problem, const Vehicle *vehicle, const History *history,
                            const Outset *outset)
{
    const Usage *used = &outset->used;
    if (problem->balance == BALANCE_DURATION)
        return used->duration - idle_time(outset);
    if (problem->balance != BALANCE_LOAD)
        return problem->balance == BALANCE_STOPS ? used->stops - 1 : used->distance;
    double share = 0;
    for (int32_t i = 0; i < history->past_count; i++)
        for (int32_t dimension = 0; dimension < problem->dimensions; dimension++)
            if (vehicle->capacity[dimension] > 0)
                share = larger(share, history->past[i].load[dimension] / vehicle->capacity[dimension]);
    return share;
}

/* It is on its way to a reload, or is to make the first call from home, which uses up no trip. */
static bool calls_next(const History *history, const Outset *outset)
{
    int32_t next = 0;
    while (next < history->pending_count && history->pending[next].kind == VISIT_BREAK)
        next++;
    return outset->next == RELOAD || (outset->used.trips == 0 && next < history->pending_count &&
                                      history->pending[next].kind == VISIT_RELOAD);
}

static void leave_limits(Vehicle *vehicle, const History *history, const Outset *outset)
{
    const Usage *used = &outset->used;
    const bool must_call = calls_next(history, outset);
    const double trips = vehicle->max_trips + 1.0 - larger(used->trips, !must_call);
    vehicle->max_trips = (int32_t)smaller(larger(trips, 1), INT32_MAX);
    vehicle->must_call = must_call && vehicle->max_trips > 1;
    vehicle->max_duration -= used->duration;
    vehicle->max_distance -= used->distance;
    if (vehicle->max_stops < INT32_MAX)
        vehicle->max_stops = (int32_t)larger(vehicle->max_stops - used->stops, 0) + 1;
    for (int i = 0; i < vehicle->rest_count; i++)
        vehicle->worked[i] = smaller(outset->driver.worked[i], vehicle->rests[i].max_work);
}

static void leave_costs(const Problem *problem, Vehicle *vehicle, const History *history,
                        const Outset *outset)
{
    const double elapsed = outset->used.duration;
    vehicle->recall_cost = recall_charge(objective_rates(problem, vehicle), outset);
    vehicle->fixed_cost = 0;
    vehicle->regular_duration = larger(vehicle->regular_duration - elapsed, 0);
    vehicle->past_workload = past_workload(problem, vehicle, history, outset);
}

void leave_allowance(Job *job, const Problem *problem, const History *history, const Outset *outset,
                     Vehicle *vehicle)
{
    leave_limits(vehicle, history, outset);
    leave_costs(problem, vehicle, history, outset);
    keep_breaks_ahead(job, vehicle, outset->driver.taken, outset->time);
}

void leave_allowance_after_break(Job *job, const History *history, Vehicle *vehicle)
{
    const double began = history->past->service_start;
    vehicle->shift.open = larger(vehicle->shift.open, last_entry(history)->departure);
    vehicle->shift.close = smaller(vehicle->shift.close, began + vehicle->max_duration);
    vehicle->regular_duration = larger(vehicle->regular_duration - (vehicle->shift.open - began), 0);
    keep_breaks_ahead(job, vehicle, driver_after(vehicle, history).taken, vehicle->shift.open);
}
