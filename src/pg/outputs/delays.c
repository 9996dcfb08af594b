/* The route is driven without each rule in turn, and without breaks, to see what that gains. */
#include "pg/outputs/delays.h"

#include "model/drive.h"
#include "model/trips.h"

typedef struct Trial {
    const Problem *problem;
    Route route;
    int32 until;         /* the position whose arrival counts */
    double opening;      /* of the route */
    double release;      /* of its goods */
    int32 waived_window; /* a position, or NONE */
    bool waives_traffic;
} Trial;

static double first_opening(const Customer *customer, double arrival)
{
    const TimeWindow *window = customer->windows;
    while (window < customer->windows + customer->window_count - 1 && exceeds(arrival, window->close))
        window++;
    return window->open;
}

static double arrival_of(Trial trial)
{
    const Problem *problem = trial.problem;
    const Route route = trial.route;
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    const Depot *depot = &problem->depots[vehicle->depot];
    const bool calls = calls_first(problem, route) || vehicle->under_way;
    double time = calls ? trial.opening : larger(trial.opening, trial.release);
    time += vehicle->home == NONE ? depot->service_time : 0;
    Hops hops;
    hops_begin(&hops, problem, route);
    for (int32 i = 0;; i++) {
        const Hop hop = next_hop(&hops, route_place(problem, route, i));
        const double length = hop_leg(hop).duration;
        if (isinf(length))
            return INFINITY;
        const Drive drive = drive_of(problem, hop, length);
        time += trial.waives_traffic ? length : drive_time(&drive, time, length, 0);
        if (i == trial.until)
            return time;
        if (route.stops[i] == RELOAD) {
            time = larger(time, larger(depot->hours.open, trial.release)) + depot->service_time;
            continue;
        }
        if (i != trial.waived_window)
            time = larger(time, first_opening(&problem->customers[route.stops[i]], time));
        time += route_service_time(problem, route, i);
    }
}

static bool makes_up(Trial trial, Trial eased, double delay)
{
    double gain = arrival_of(trial) - arrival_of(eased);
    return gain > 0 && !exceeds(delay, gain);
}

static const char *wait_text(const StatedProblem *stated, Trial trial, int32 position)
{
    const Clock *clock = &stated->units.clock;
    trial.until = position;
    const Customer *customer = &stated->problem.customers[trial.route.stops[position]];
    const char *window = customer->end == PAIR_NONE     ? "its window"
                         : customer->end == PAIR_PICKUP ? "the pickup's window"
                                                        : "the delivery's window";
    return psprintf(", because %s opens %s", window,
                    clock_text(clock, first_opening(customer, arrival_of(trial))));
}

static const char *late_start_text(const StatedProblem *stated, int32 customer, const Diagnosis *why)
{
    const Problem *problem = &stated->problem;
    const Clock *clock = &stated->units.clock;
    const Vehicle *vehicle = &problem->vehicles[why->vehicle];
    int32 stops[MAX_LONE_STOPS];
    Route route = lone_route(problem, why->vehicle, customer, stops);
    Trial trial = {problem, route, route.stop_count, vehicle_start_window(problem, vehicle).open, -INFINITY,
                   NONE,    false};
    for (int32 i = 0; i < route.stop_count; i++) {
        if (stops[i] != RELOAD)
            trial.release = larger(trial.release, problem->customers[stops[i]].release_time);
        if (stops[i] == customer && why->cause == CAUSE_LATE_ARRIVAL)
            trial.until = i;
    }
    const double delay = why->value - why->limit;
    Trial eased = trial;
    for (eased.waived_window = 0; eased.waived_window < trial.until; eased.waived_window++)
        if (makes_up(trial, eased, delay))
            return wait_text(stated, trial, eased.waived_window);
    eased = trial;
    eased.release = -INFINITY;
    if (makes_up(trial, eased, delay))
        return psprintf(", because its goods are released %s", clock_text(clock, trial.release));
    eased = trial;
    if (vehicle->under_way)
        return psprintf(", because the vehicle is not free before %s", clock_text(clock, trial.opening));
    eased.opening = problem->depots[start_depot(vehicle)].hours.open;
    eased.opening = isfinite(eased.opening) ? eased.opening : 0;
    if (makes_up(trial, eased, delay))
        return psprintf(", because %s %s",
                        trial.opening == stated->now ? "it is already" : "the shift begins",
                        clock_text(clock, trial.opening));
    eased = trial;
    eased.waives_traffic = true;
    return makes_up(trial, eased, delay) ? ", because of traffic" : "";
}

const char *delay_text(const StatedProblem *stated, int32 customer, const Diagnosis *why)
{
    const Vehicle *vehicle = &stated->problem.vehicles[why->vehicle];
    if (why->for_punctuality)
        return PUNCTUALITY_TEXT;
    if (why->for_rests)
        return ", because of the breaks that max_work calls for";
    if (why->index != NONE && why->cause != CAUSE_BREAK)
        return psprintf(", because of the break of %s that must start by %s",
                        duration_text(&stated->units, vehicle->breaks[why->index].duration),
                        clock_text(&stated->units.clock, vehicle->breaks[why->index].window.close));
    bool is_late = why->cause == CAUSE_LATE_ARRIVAL || why->cause == CAUSE_DEPOT_CLOSED ||
                   why->cause == CAUSE_SHIFT_OVER;
    return is_late ? late_start_text(stated, customer, why) : "";
}
