/* What the scheduler could not keep, breaks included. */
#include "model/rules/windows.h"

#include "model/timetable.h"
#include "model/trips.h"

static void list_features(const Problem *problem, FeatureList *list)
{
    bool closes = false;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        const Customer *customer = &problem->customers[i];
        closes |= customer->windows[0].close < INFINITY;
        note_feature(list, customer->window_count > 1, FEATURE_SEVERAL_WINDOWS,
                     "several time windows for a customer");
        note_feature(list, customer->release_time > -INFINITY, FEATURE_RELEASE_TIMES, "release_time");
        note_feature(list, customer->setup_time > 0, FEATURE_SETUP, "setup_time");
        note_feature(list, customer->cost_per_lateness > 0, FEATURE_SOFT_WINDOWS, "cost_per_lateness");
    }
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        closes |= vehicle_start_window(problem, vehicle).close < INFINITY ||
                  problem->depots[vehicle->depot].hours.close < INFINITY ||
                  vehicle_end_window(problem, vehicle).close < INFINITY;
        note_feature(list, problem->depots[vehicle->depot].service_time > 0, FEATURE_LOADING_TIME,
                     "a depot's service_time");
    }
    note_feature(list, closes, FEATURE_WINDOWS, "time windows");
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    (void)problem;
    hash_figure(hash, vehicle->shift.open);
    hash_figure(hash, vehicle->shift.close);
}

static Rule rule_of_late(const Vehicle *vehicle, const Visit *visit)
{
    if (visit->kind == VISIT_CUSTOMER)
        return RULE_TIME_WINDOW;
    if (visit->kind == VISIT_BREAK)
        return RULE_BREAK;
    return visit->kind != VISIT_RELOAD && visit->close == vehicle->shift.close ? RULE_SHIFT
                                                                               : RULE_DEPOT_HOURS;
}

static void report_visits(const RouteCheck *of)
{
    int32_t count;
    Visit *visits = schedule_visits(of->job, of->problem, of->route, &count);
    const Vehicle *vehicle = &of->problem->vehicles[of->route.vehicle];
    for (int32_t i = 0; i < count; i++) {
        const Visit *visit = &visits[i];
        if (visit->forbidden)
            report_violation(of, RULE_FORBIDDEN_LEG, visit->position, NONE, 1, 0);
        if (visit->late > 0 && of->times.time_warp > 0)
            report_violation(of, rule_of_late(vehicle, visit), visit->position,
                             visit->kind == VISIT_BREAK ? visit->index : NONE, visit->service_start,
                             visit->close);
    }
    if (count > 0 && vehicle->end_depot == NONE && of->times.time_warp > 0 &&
        exceeds(visits[count - 1].departure, vehicle->shift.close))
        report_violation(of, RULE_SHIFT, of->route.stop_count, NONE, visits[count - 1].departure,
                         vehicle->shift.close);
    job_free(of->job, visits);
}

static void check(const RouteCheck *of)
{
    if (of->times.time_warp == 0 && of->times.forbidden_legs == 0)
        return;
    if (of->job) {
        report_visits(of);
        return;
    }
    report_violation(of, RULE_TIME_WINDOW, of->route.stop_count, NONE, of->times.time_warp, 0);
    report_violation(of, RULE_FORBIDDEN_LEG, of->route.stop_count, NONE, of->times.forbidden_legs, 0);
}

static Diagnosis explain(const Problem *problem, const RoundTrip *round_trip)
{
    const int32_t vehicle = round_trip->vehicle;
    const Vehicle *carrier = &problem->vehicles[vehicle];
    const Customer *order = &problem->customers[round_trip->customer];
    const Leg there = round_trip->there;
    const Leg back = round_trip->back;
    if (there.duration == INFINITY || back.duration == INFINITY)
        return obstacle(there.duration == INFINITY ? CAUSE_NO_WAY_THERE : CAUSE_NO_WAY_BACK, vehicle, 0, 0);

    TimeWindow hours = vehicle_start_window(problem, carrier);
    const bool loads = loads_for(problem, vehicle, round_trip->customer);
    if (loads && carrier->home != NONE)
        hours.close = problem->depots[carrier->depot].hours.close;
    double start = larger(hours.open, order->release_time);
    if (exceeds(start, hours.close))
        return obstacle(CAUSE_LATE_START, vehicle, start, hours.close);

    double outward = (loads ? problem->depots[carrier->depot].service_time : 0) + there.duration;
    const TimeWindow *window = order->windows;
    while (window < order->windows + order->window_count - 1 && exceeds(start + outward, window->close))
        window++;
    if (exceeds(start + outward, window->close))
        return obstacle(CAUSE_LATE_ARRIVAL, vehicle, start + outward, window->close);

    double homeward = order->service_time + back.duration;
    double end = larger(start + outward, window->open) + homeward;
    double close = vehicle_end_window(problem, carrier).close;
    if (exceeds(end, close))
        return obstacle(close == carrier->shift.close ? CAUSE_SHIFT_OVER : CAUSE_DEPOT_CLOSED, vehicle, end,
                        close);
    return obstacle(CAUSE_FLEET, vehicle, 0, 0);
}

const RuleFamily WINDOW_RULES = {list_features, identify, check, explain, NULL};
