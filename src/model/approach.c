/*
 * A break with a window is taken as early as it may, which leaves the start most freedom. A rest is taken
 * when it falls due, or on arrival, where it may fill a wait: any moment between those only leaves more work
 * after it. With traffic a break is also tried where the speed changes, so that it can sit out a jam.
 */
#include "model/approach.h"

#include "model/rules/rests.h"
#include "runtime/array.h"

enum { MOST_CHANGES = 6 }; /* of speed, that a break is tried at on one leg */

/* The pauses so far on this leg, the last first. */
typedef struct Pauses {
    const struct Pauses *previous;
    Pause pause;
} Pauses;

static void log_pauses(PauseLog *log, Timing *timing, const Pauses *pauses)
{
    if (!pauses)
        return;
    log_pauses(log, timing, pauses->previous);
    struct LoggedPause *items = array_with_room(log->job, log->items, log->count, &log->room, sizeof *items);
    if (!items)
        return;
    log->items = items;
    items[log->count] = (struct LoggedPause){pauses->pause, timing->last_pause};
    timing->last_pause = log->count++;
}

static inline void work(const Vehicle *vehicle, Timing *timing, double duration)
{
    timing_spend(timing, duration);
    for (int i = 0; i < vehicle->rest_count; i++)
        timing->worked[i] += duration;
}

static inline void pause_for(const Vehicle *vehicle, Timing *timing, double duration)
{
    timing_spend(timing, duration);
    timing->break_count++;
    for (int i = 0; i < vehicle->rest_count && vehicle->rests[i].duration <= duration; i++)
        timing->worked[i] = 0;
}

static void serve_in_each_window(const Approach *way, const Timing *arrived, const Pauses *pauses)
{
    const Appointment *stop = &way->stop;
    for (int32_t i = 0; i < stop->window_count; i++) {
        TimeWindow window = appointment_window(stop, i);
        if (i + 1 < stop->window_count && exceeds(arrived->ready, window.close))
            continue;
        Timing served = *arrived;
        timing_begin_within(&served, window);
        if (stop->cost_per_lateness > 0)
            timing_mind_soft_close(&served, stop->soft_close, stop->cost_per_lateness);
        work(way->vehicle, &served, stop->service_time);
        Timing *kept = timings_keep(way->served, &served);
        if (kept && way->log)
            log_pauses(way->log, kept, pauses);
        if (served.latest == arrived->latest)
            return; /* a later window allows no later start */
    }
}

void approach_serve(const Approach *way, const Timing *arrived)
{
    serve_in_each_window(way, arrived, NULL);
}

static inline void take_break(const Approach *way, Timing *timing, int index)
{
    const Break *pause = &way->vehicle->breaks[index];
    timing->taken |= 1U << index;
    timing->behind |= 1U << index;
    timing->rests_at_once |= way->position < 0;
    timing_begin_within(timing, pause->window);
    pause_for(way->vehicle, timing, pause->duration);
}

static inline bool is_overdue(const Approach *way, const Timing *timing)
{
    return exceeds(timing->ready, break_deadline(way->vehicle, timing->behind));
}

static inline bool may_take(const Approach *way, const Timing *timing, int index)
{
    return !(timing->behind >> index & 1) && break_may_go_first(way->vehicle, timing->behind, index);
}

/*
 * Drives a leg with none, one, two... of the coming breaks in it; the wait for a break is spent driving.
 * `unhindered` is the arrival if no break had to be waited for.
 */
static void drive_with_breaks(Approach *way, const Timing *rested, double unhindered, bool in_turn,
                              const Pauses *pauses)
{
    const Vehicle *vehicle = way->vehicle;
    if (way->position < 0 || !is_overdue(way, rested)) {
        Timing arrived = *rested;
        arrived.busy += way->drive.length;
        arrived.ready = larger(rested->ready, unhindered);
        serve_in_each_window(way, &arrived, pauses);
    }
    const int next = next_break(rested->behind);
    for (int i = next; i < vehicle->break_count; i++) {
        bool stays_in_turn = in_turn && i == next;
        if (!may_take(way, rested, i))
            continue;
        Timing after = *rested;
        take_break(way, &after, i);
        bool misses_one = after.time_warp > rested->time_warp || is_overdue(way, &after);
        if ((i > next && misses_one) || (!stays_in_turn && --way->tries_left < 0))
            continue;
        drive_with_breaks(way, &after,
                          unhindered + vehicle->breaks[i].duration - (after.time_warp - rested->time_warp),
                          stays_in_turn, &(Pauses){pauses, {way->position, (int8_t)i, false, NAN}});
    }
}

static bool has_strength_for(const Vehicle *vehicle, const Timing *timing, double service)
{
    for (int i = 0; i < vehicle->rest_count; i++)
        if (timing->worked[i] > 0 && exceeds(timing->worked[i] + service, vehicle->rests[i].max_work))
            return false;
    return true;
}

static void serve_with_or_without_rest(const Approach *way, const Timing *arrived, const Pauses *pauses)
{
    const Vehicle *vehicle = way->vehicle;
    for (int i = NONE; i < (way->is_end ? 0 : vehicle->rest_count); i++) {
        if (i != NONE && arrived->worked[i] == 0)
            continue;
        Timing rested = *arrived;
        if (i != NONE)
            pause_for(vehicle, &rested, vehicle->rests[i].duration);
        const Pauses with_rest = {pauses, {way->position, (int8_t)i, true, way->drive.length}};
        if ((way->is_end || has_strength_for(vehicle, &rested, way->stop.service_time)) &&
            (way->position < 0 || !is_overdue(way, &rested)))
            serve_in_each_window(way, &rested, i == NONE ? pauses : &with_rest);
    }
}

/* A leg that has been driven in part. One way on from it is in turn, and so always tried. */
typedef struct Progress {
    const Timing *timing;
    double left; /* as in Drive */
    bool in_turn;
    const Pauses *pauses;
    int pause_count;
    double time_left; /* to drive it from here without a pause */
} Progress;

static void drive_with_rests(Approach *way, Progress at);

/* Drives on for so long, and takes a break or a rest. */
static void go_on_after(Approach *way, Progress at, double driving, int index, bool is_rest, bool in_turn)
{
    if (!(at.in_turn && in_turn) && --way->tries_left < 0)
        return;
    Timing after = *at.timing;
    work(way->vehicle, &after, driving);
    if (is_rest)
        pause_for(way->vehicle, &after, way->vehicle->rests[index].duration);
    else
        take_break(way, &after, index);
    const bool misses_one = after.time_warp > at.timing->time_warp || is_overdue(way, &after);
    const double left =
        driving < at.time_left ? left_after(&way->drive, at.timing->ready, at.left, driving) : 0;
    if (in_turn || !misses_one || (!is_rest && index == next_break(at.timing->behind)))
        drive_with_rests(
            way, (Progress){
                     &after, left, at.in_turn && in_turn,
                     &(Pauses){at.pauses, {way->position, (int8_t)index, is_rest, way->drive.length - left}},
                     at.pause_count + 1, 0});
}

/* After so much driving as lies between `early` and `late`, it begins or ends as the speed changes. */
static void go_on_after_changes(Approach *way, Progress at, int index, double early, double late)
{
    const SpeedCurve *curve = way->drive.curve;
    const double now = at.timing->ready;
    const double duration = way->vehicle->breaks[index].duration;
    double change = now + early;
    for (int i = 0; i < MOST_CHANGES; i++) {
        change = period_end(curve, period_at(curve, change + tolerance_at(change)));
        if (change - duration >= now + late)
            return;
        if (change < now + late)
            go_on_after(way, at, change - now, index, false, false);
        if (change - duration > now + early)
            go_on_after(way, at, change - duration - now, index, false, false);
    }
}

/* A break counts as a rest, and so is best late for that; early, it lets the route start later. */
static void go_on_after_breaks(Approach *way, Progress at, double reach, bool in_turn)
{
    const Vehicle *vehicle = way->vehicle;
    const Timing *timing = at.timing;
    const int next = next_break(timing->behind);
    for (int i = next; i < vehicle->break_count; i++) {
        if (!may_take(way, timing, i))
            continue;
        const TimeWindow window = vehicle->breaks[i].window;
        const double late = smaller(reach, larger(window.close - timing->ready, 0));
        const double early = smaller(late, larger(window.open - timing->ready, 0));
        go_on_after(way, at, late, i, false, in_turn && i == next);
        if (early < late)
            go_on_after(way, at, early, i, false, false);
        if (early < late && way->drive.curve)
            go_on_after_changes(way, at, i, early, late);
    }
    /* A longer rest may fill the wait for the next break, or have to be over before that closes. */
    for (int i = 0; i < vehicle->rest_count && next < vehicle->break_count; i++) {
        const Break *pause = &vehicle->breaks[next];
        const double duration = vehicle->rests[i].duration;
        const double driving = smaller(reach, pause->window.close - duration - timing->ready);
        if (duration > pause->duration && driving >= 0 && timing->worked[i] + driving > 0 &&
            (driving < reach || timing->ready + driving < pause->window.open))
            go_on_after(way, at, driving, i, true, false);
    }
}

static void drive_with_rests(Approach *way, Progress at)
{
    const Vehicle *vehicle = way->vehicle;
    int due = NONE;
    at.time_left = drive_time(&way->drive, at.timing->ready, at.left, 0);
    double reach = at.time_left; /* without a rest */
    for (int i = 0; i < vehicle->rest_count; i++) {
        const double limit = vehicle->rests[i].max_work;
        const double room = larger(limit - at.timing->worked[i], 0);
        if (room <= reach && at.left > 0 && exceeds(at.timing->worked[i] + at.time_left, limit)) {
            due = i;
            reach = room;
        }
    }
    /* Only a jam can make a leg that is within longest_leg need so many. */
    if (due != NONE && at.pause_count > 2 * MOST_RESTS_ON_A_LEG) {
        Timing arrived = *at.timing;
        arrived.overwork += at.time_left;
        timing_spend(&arrived, at.time_left);
        at.timing = &arrived;
        at.left = 0;
        drive_with_rests(way, at);
        return;
    }
    if (due == NONE) {
        Timing arrived = *at.timing;
        work(vehicle, &arrived, at.time_left);
        serve_with_or_without_rest(way, &arrived, at.pauses);
        go_on_after_breaks(way, at, reach, true);
        return;
    }
    const bool rests_first = !exceeds(at.timing->ready + reach + vehicle->rests[due].duration,
                                      break_deadline(vehicle, at.timing->behind));
    for (int i = due; i < vehicle->rest_count; i++)
        go_on_after(way, at, reach, i, true, rests_first && i == due);
    go_on_after_breaks(way, at, reach, !rests_first);
}

void approach_stop(Approach *way, const Timing *departed)
{
    if (way->vehicle->rest_count == 0 && !way->drive.curve) {
        drive_with_breaks(way, departed, departed->ready + way->drive.length, true, NULL);
        return;
    }
    const double restless = overlong_driving(way->vehicle, way->drive.length);
    Timing timing = *departed;
    timing_spend(&timing, restless);
    drive_with_rests(
        way, (Progress){&timing, smaller(way->drive.length, longest_leg(way->vehicle)), true, NULL, 0, 0});
}
