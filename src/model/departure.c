/* Sweeps a route's start from corner to corner. */
#include "model/departure.h"

#include "model/drive.h"
#include "model/itinerary.h"
#include "model/rules/breaks.h"

enum {
    MOST_CORNERS = 64, /* in a row; a longer way is sampled, and swept again around the best */
    SAMPLES = 32,
    MOST_RETREATS = 6,
    MOST_ADVANCES = 30,
    MOST_STAGES = 100, /* that a sweep keeps, and can time backwards */
};

static const double NUDGE = 1e-6; /* of a route's duration: how near its start must come to the latest */

/* The earliest schedule from one start, without breaks. */
typedef struct Probe {
    double start, time; /* that is where it has come to, and at last its end */
    double time_warp, lateness_cost;
    double slope; /* of the time, against the start */
    double step;  /* to the next corner */
    bool is_held; /* any later start would be later somewhere than it may be */
} Probe;

/* A leg and its stop. */
typedef struct Stage {
    Drive drive;
    Appointment stop;
    double limit; /* of a service that is no later than it has to be */
} Stage;

typedef struct Sweep {
    const Problem *problem;
    Route route;
    const Vehicle *vehicle;
    Probe first;
    double lateness_rate;
    double horizon; /* no later start can be on time, or have anything new */
    double effort;
    int32_t stage_count; /* 0 if the route has too many to keep */
    Stage stages[MOST_STAGES];
} Sweep;

/* A corner that has been reached is stepped over. */
static inline void mind_corner(Probe *probe, double corner)
{
    const double gap = corner - probe->time;
    if (!(gap < probe->step * probe->slope))
        return;
    const double tolerance = tolerance_at(probe->time);
    if (probe->slope > 0 && gap > -tolerance)
        probe->step = smaller(probe->step, (gap > tolerance ? gap : 4 * tolerance) / probe->slope);
}

/* A period that is about to end counts as over. */
static inline void probe_leg(Probe *probe, const Drive *drive, Spell *spell)
{
    probe->time += drive->length - drive->rolling;
    if (!drive->curve)
        return;
    if (spell->curve != drive->curve)
        *spell = spell_of(drive->curve, (Period){0, 0});
    spell_find(spell, probe->time + tolerance_at(probe->time));
    const double pace = spell->pace;
    const double arrival = probe->time + drive->rolling / drive->curve->speeds[spell->period.index];
    if (probe->time >= spell->start && exceeds(spell->end, arrival)) {
        probe->time = arrival;
    } else {
        mind_corner(probe, spell->end);
        probe->time = arrival_after(drive->curve, probe->time, drive->rolling);
        spell_find(spell, probe->time + tolerance_at(probe->time));
        probe->slope *= spell->pace / pace;
    }
    mind_corner(probe, spell->end);
}

/* Returns the latest service that is no later than this one has to be. */
static inline double probe_stop(Probe *probe, const Appointment *stop)
{
    const TimeWindow window = first_open_window(stop, probe->time);
    if (exceeds(window.open, probe->time)) {
        mind_corner(probe, window.open);
        probe->slope = 0;
    }
    probe->time = larger(probe->time, window.open);
    if (exceeds(probe->time, window.close)) {
        probe->time_warp += probe->time - window.close;
        probe->time = window.close;
        probe->slope = 0;
    }
    mind_corner(probe, window.close);
    probe->is_held |=
        probe->slope > 0 && !exceeds(appointment_window(stop, stop->window_count - 1).close, probe->time);
    double limit = window.close;
    if (stop->cost_per_lateness > 0) {
        limit = smaller(limit, larger(stop->soft_close, probe->time));
        probe->lateness_cost += stop->cost_per_lateness * excess_over(probe->time, stop->soft_close);
        mind_corner(probe, stop->soft_close);
    }
    probe->time += stop->service_time;
    return limit;
}

static Stage next_stage(const Sweep *sweep, Hops *hops, int32_t position)
{
    const Appointment stop = appointment_at(sweep->problem, sweep->route, position);
    const Hop hop = position < 0 ? NO_HOP : next_hop(hops, stop.place);
    const double length = hop_leg(hop).duration;
    return (Stage){drive_of(sweep->problem, hop, length < INFINITY ? length : 0), stop, 0};
}

/* It leaves each stage's limit as this schedule has it. */
static Probe probe_from(Sweep *sweep, double start)
{
    Probe probe = {start, start, .slope = 1, .step = INFINITY};
    Spell spell = {.curve = NULL};
    Hops hops;
    if (sweep->stage_count == 0)
        hops_begin(&hops, sweep->problem, sweep->route);
    for (int32_t position = -1; position <= sweep->route.stop_count; position++) {
        Stage *stage = sweep->stage_count > 0 ? &sweep->stages[position + 1] : sweep->stages;
        if (sweep->stage_count == 0)
            *stage = next_stage(sweep, &hops, position);
        probe_leg(&probe, &stage->drive, &spell);
        stage->limit = probe_stop(&probe, &stage->stop);
    }
    sweep->effort += sweep->route.stop_count + 1;
    return probe;
}

static void begin_sweep(Sweep *sweep, const Problem *problem, Route route)
{
    sweep->problem = problem;
    sweep->route = route;
    sweep->vehicle = &problem->vehicles[route.vehicle];
    sweep->lateness_rate = sweep->effort = 0;
    sweep->horizon = INFINITY;
    sweep->stage_count = route.stop_count + 2 <= MOST_STAGES ? route.stop_count + 2 : 0;
    Hops hops;
    hops_begin(&hops, problem, route);
    double last_opening = -INFINITY;
    for (int32_t position = -1; position <= route.stop_count; position++) {
        Stage *stage = &sweep->stages[sweep->stage_count > 0 ? position + 1 : 0];
        *stage = next_stage(sweep, &hops, position);
        const TimeWindow last = appointment_window(&stage->stop, stage->stop.window_count - 1);
        sweep->lateness_rate += stage->stop.cost_per_lateness;
        sweep->horizon = smaller(sweep->horizon, last.close);
        last_opening = larger(last_opening, last.open);
    }
    double settled = last_opening;
    for (const SpeedCurve *curve = problem->traffic; curve < problem->traffic + problem->class_count; curve++)
        settled =
            larger(settled, curve->cycle > 0 ? last_opening + curve->cycle : curve->starts[curve->count - 1]);
    sweep->horizon = smaller(sweep->horizon, settled);
}

static bool is_later(const Sweep *sweep, const Probe *probe)
{
    const double tolerance = tolerance_at(probe->time);
    return probe->time_warp > sweep->first.time_warp + (sweep->first.time_warp > 0 ? tolerance : 0) ||
           probe->lateness_cost > sweep->first.lateness_cost + 0.5 * sweep->lateness_rate * tolerance;
}

static bool ends_as_early(const Sweep *sweep, const Probe *probe)
{
    return !is_later(sweep, probe) && !exceeds(probe->time, sweep->first.time);
}

/* Sets the first probe, and returns one that ends as early. With one window at each stop, it is the latest.
 */
static Probe probe_there_and_back(Sweep *sweep)
{
    sweep->first = probe_from(sweep, appointment_at(sweep->problem, sweep->route, -1).hours.open);
    if (sweep->stage_count == 0 || sweep->first.slope > 0 || sweep->first.time_warp > 0)
        return sweep->first;
    double time = sweep->first.time;
    for (const Stage *stage = sweep->stages + sweep->stage_count; stage-- > sweep->stages;) {
        time = smaller(time - stage->stop.service_time, stage->limit);
        if (stage->drive.curve)
            time = departure_before(stage->drive.curve, time, stage->drive.rolling) -
                   (stage->drive.length - stage->drive.rolling);
    }
    const Probe latest = probe_from(sweep, larger(time, sweep->first.start));
    return ends_as_early(sweep, &latest) ? latest : sweep->first;
}

/* Many waits make many corners, so it also halves the way. */
static Probe find_unhurried(Sweep *sweep)
{
    Probe last = probe_there_and_back(sweep);
    double too_late = last.time;
    for (int tries = 0; last.slope == 0 && last.step < INFINITY && !last.is_held && tries < MOST_CORNERS;
         tries++) {
        const bool halves = tries > 4 && tries % 2;
        const Probe next = probe_from(sweep, halves ? (last.start + too_late) / 2 : last.start + last.step);
        if (ends_as_early(sweep, &next))
            last = next;
        else if (halves)
            too_late = next.start;
        else
            break;
    }
    return last;
}

static bool is_shorter(double start, double end, double other_start, double other_end)
{
    return exceeds(end + (other_end - other_start), end + (end - start));
}

/* With a stride of 0, from corner to corner. Returns the last start that was on time, or INFINITY at the end.
 */
static double sweep_on(Sweep *sweep, Probe last, double stride, double until, Probe *best)
{
    for (int tries = 0; tries < MOST_CORNERS; tries++) {
        const double start = last.start + larger(last.step, stride);
        if (start > until || last.is_held)
            return INFINITY;
        last = probe_from(sweep, start);
        if (is_later(sweep, &last))
            return INFINITY;
        if (is_shorter(last.start, last.time, best->start, best->time))
            *best = last;
    }
    return last.start;
}

static Probe find_shortest(Sweep *sweep, Probe unhurried)
{
    Probe best = unhurried;
    const double until = sweep->horizon + tolerance_at(sweep->horizon);
    const double reached = sweep_on(sweep, unhurried, 0, until, &best);
    if (reached == INFINITY)
        return best;
    const double stride = (sweep->horizon - reached) / SAMPLES;
    sweep_on(sweep, probe_from(sweep, reached), stride, until, &best);
    if (best.start >= reached)
        sweep_on(sweep, probe_from(sweep, larger(best.start - stride, reached)), 0,
                 smaller(best.start + stride, until), &best);
    return best;
}

static bool is_too_long(const Sweep *sweep, double start, double end)
{
    return exceeds(end, start + sweep->vehicle->max_duration);
}

/* The same with breaks. */
typedef struct Contest {
    Sweep *sweep;
    DepartureTrial trial;
    const void *argument;
    Departure departure; /* the best so far */
    RouteTimes best;
    bool by_duration;
} Contest;

static RouteTimes try_start(Contest *contest, double from)
{
    const RouteTimes times =
        contest->trial(contest->argument, (Departure){from, contest->departure.unhurried, 0});
    contest->sweep->effort += times.effort;
    return times;
}

/* Negative if it is less late than the best. */
static int compare_lateness(const Contest *contest, const RouteTimes *times)
{
    const RouteTimes *best = &contest->best;
    const double tolerance = tolerance_at(best->end);
    const double warp = times->time_warp + times->overwork - (best->time_warp + best->overwork);
    if (fabs(warp) > (best->time_warp > 0 && times->time_warp > 0 ? tolerance : 0))
        return warp < 0 ? -1 : 1;
    const double cost = times->lateness_cost - best->lateness_cost;
    return fabs(cost) > 0.5 * contest->sweep->lateness_rate * tolerance ? (cost < 0 ? -1 : 1) : 0;
}

static bool enter(Contest *contest, double from, const RouteTimes *times)
{
    const RouteTimes *best = &contest->best;
    const int order = compare_lateness(contest, times);
    const bool wins = contest->by_duration
                          ? is_shorter(times->start, times->end, best->start, best->end)
                          : exceeds(best->end, times->end) ||
                                (!exceeds(times->end, best->end) && times->start > best->start);
    if (order > 0 || (order == 0 && !wins))
        return false;
    contest->best = *times;
    contest->departure.from = from;
    return true;
}

/* How much later than the best it is, at its windows or, unless only the duration counts, at its end. */
static double delay_of(const Contest *contest, const RouteTimes *times)
{
    return larger(times->time_warp - contest->best.time_warp,
                  contest->by_duration ? 0 : times->end - contest->best.end);
}

/* Backs away from a start by as much as it is late, which is exact while speeds stay the same. */
static void retreat_from(Contest *contest, double from)
{
    for (int tries = 0; tries < MOST_RETREATS && exceeds(from, contest->best.start); tries++) {
        const RouteTimes times = try_start(contest, from);
        if (enter(contest, from, &times) || (contest->by_duration && compare_lateness(contest, &times) == 0))
            return;
        const double guess = from - delay_of(contest, &times);
        from = exceeds(from, guess) && exceeds(guess, contest->best.start) ? guess
                                                                           : (from + contest->best.start) / 2;
    }
}

/*
 * Moves the best start on as far as it ends no later. A retreat may have gone too far, since the speeds
 * differ or a rest falls due. The delays of the last two misses point at the place, or else the way is
 * halved.
 */
static void advance(Contest *contest)
{
    const double nudge =
        NUDGE * (contest->best.end - contest->best.start) + 4 * tolerance_at(contest->best.end);
    struct {
        double from, delay;
    } miss = {contest->best.end, NAN}, before = miss;
    contest->by_duration = false;
    bool may_be_there = true;
    for (int tries = 0; tries < MOST_ADVANCES && miss.from > contest->best.start + 2 * nudge; tries++) {
        const double guess = miss.from - miss.delay * (before.from - miss.from) / (before.delay - miss.delay);
        const bool guesses =
            !may_be_there && guess > contest->best.start + nudge && guess < miss.from - nudge;
        const double from = may_be_there ? contest->best.start + nudge
                            : guesses    ? guess
                                         : (contest->best.start + miss.from) / 2;
        const RouteTimes times = try_start(contest, from);
        may_be_there = enter(contest, from, &times) && guesses;
        if (contest->departure.from != from) {
            before = miss;
            miss.from = from;
            miss.delay = delay_of(contest, &times);
        }
    }
}

static Departure choose_with_breaks(Contest *contest, Probe unhurried, bool wants_shortest, bool takes_pains)
{
    Sweep *sweep = contest->sweep;
    const Vehicle *vehicle = sweep->vehicle;
    const double opening = vehicle_start_window(sweep->problem, vehicle).open;
    contest->departure = (Departure){opening, unhurried.start, 0};
    contest->best = try_start(contest, opening);
    for (int i = 0; i < vehicle->break_count; i++) {
        const double over = break_is_over_at(&vehicle->breaks[i]);
        if (over > opening && !exceeds(over, unhurried.start)) {
            const RouteTimes times = try_start(contest, over);
            enter(contest, over, &times);
        }
    }
    retreat_from(contest, unhurried.start + larger(contest->best.end - unhurried.time, 0));
    contest->by_duration = wants_shortest || is_too_long(sweep, contest->best.start, contest->best.end);
    if (contest->by_duration) {
        const Probe shortest = find_shortest(sweep, unhurried);
        const double pausing = (contest->best.end - contest->best.start) - (unhurried.time - unhurried.start);
        if (exceeds(shortest.start, unhurried.start))
            retreat_from(contest, shortest.start - larger(pausing, 0));
        retreat_from(contest, shortest.start);
    }
    if (takes_pains)
        advance(contest);
    contest->departure.effort = sweep->effort;
    return contest->departure;
}

Departure choose_departure(const Problem *problem, Route route, bool time_is_paid, bool takes_pains,
                           DepartureTrial trial, const void *argument)
{
    Sweep sweep;
    begin_sweep(&sweep, problem, route);
    const Probe unhurried = find_unhurried(&sweep);
    const bool wants_shortest = time_is_paid && problem->objective != OBJECTIVE_MAKESPAN;
    if (sweep.vehicle->break_count + sweep.vehicle->rest_count > 0)
        return choose_with_breaks(&(Contest){&sweep, trial, argument, .by_duration = false}, unhurried,
                                  wants_shortest, takes_pains);
    const double from = wants_shortest || is_too_long(&sweep, unhurried.start, unhurried.time)
                            ? find_shortest(&sweep, unhurried).start
                            : unhurried.start;
    return (Departure){from, unhurried.start, sweep.effort};
}
