/* Tries one vehicle on one customer. */
#include "model/obstacle.h"

#include "model/check.h"
#include "model/punctuality.h"
#include "model/rules/families.h"
#include "model/trips.h"

typedef struct Trial {
    const Problem *problem;
    Route route;
    Diagnosis first;
} Trial;

static Cause cause_of(const Violation *violation, Route route)
{
    const bool at_end = violation->position == route.stop_count;
    switch (violation->rule) {
    case RULE_CAPACITY:
        return CAUSE_PICKUP;
    case RULE_MAX_WORK:
        return CAUSE_MAX_WORK;
    case RULE_FORBIDDEN_LEG:
        return at_end ? CAUSE_NO_WAY_BACK : CAUSE_NO_WAY_THERE;
    case RULE_TIME_WINDOW:
        return CAUSE_LATE_ARRIVAL;
    case RULE_DEPOT_HOURS:
        return at_end ? CAUSE_DEPOT_CLOSED : CAUSE_LATE_START;
    case RULE_SHIFT:
        return at_end ? CAUSE_SHIFT_OVER : CAUSE_LATE_START;
    case RULE_BREAK:
        return CAUSE_BREAK;
    case RULE_MAX_DURATION:
        return CAUSE_MAX_DURATION;
    case RULE_MAX_DISTANCE:
        return CAUSE_MAX_DISTANCE;
    case RULE_MAX_STOPS:
        return CAUSE_MAX_STOPS;
    case RULE_SKILLS: /* these are ruled out by their families' `explain`, or bind no lone route */
    case RULE_OWN_VEHICLE:
    case RULE_OWN_DEPOT:
    case RULE_PAIR:
    case RULE_NOT_LOADED:
    case RULE_ON_BOARD:
    case RULE_MAX_TRIPS:
    case RULE_FLEET:
    case RULE_DUPLICATE:
    case RULE_UNSERVED:
    case RULE_COUNT:
        break;
    }
    return CAUSE_FLEET;
}

static void keep_first_obstacle(void *argument, const Violation *violation)
{
    Trial *trial = argument;
    const Cause cause = cause_of(violation, trial->route);
    if (cause >= trial->first.cause)
        return;
    trial->first = obstacle(cause, trial->first.vehicle, violation->value, violation->limit);
    trial->first.index = violation->index;
    const bool on_the_way_back =
        cause == CAUSE_NO_WAY_BACK || cause == CAUSE_DEPOT_CLOSED || cause == CAUSE_SHIFT_OVER;
    const int32_t blamed =
        on_the_way_back ? trial->route.stops[trial->route.stop_count - 1] : violation->customer;
    trial->first.end = blamed == NONE ? PAIR_NONE : trial->problem->customers[blamed].end;
}

/* For a vehicle like this one, but with just the first so many of its breaks, and perhaps no rests. */
static Diagnosis first_obstacle(Job *job, const Problem *problem, int32_t vehicle, int32_t customer,
                                int32_t break_count, bool rests)
{
    Vehicle carrier = problem->vehicles[vehicle];
    carrier.break_count = break_count;
    carrier.rest_count = rests ? carrier.rest_count : 0;
    Problem with_carrier = *problem;
    with_carrier.vehicles = &carrier;
    int32_t stops[MAX_LONE_STOPS];
    Trial trial = {problem, lone_route(&with_carrier, 0, customer, stops),
                   obstacle(CAUSE_FLEET, vehicle, 0, 0)};
    check_route(job, &with_carrier, trial.route, NONE, keep_first_obstacle, &trial);
    trial.first.for_punctuality = trial.first.cause == CAUSE_MAX_DURATION &&
                                  punctuality_makes_too_long(job, &with_carrier, trial.route);
    return trial.first;
}

Diagnosis obstacle_on_the_way(Job *job, const Problem *problem, int32_t vehicle, int32_t customer)
{
    const int32_t breaks = problem->vehicles[vehicle].break_count;
    const bool rests = problem->vehicles[vehicle].rest_count > 0;
    Diagnosis found = first_obstacle(job, problem, vehicle, customer, breaks, rests);
    if (found.cause == CAUSE_FLEET || found.cause <= CAUSE_NO_WAY_BACK || (breaks == 0 && !rests))
        return found;
    Diagnosis tireless = first_obstacle(job, problem, vehicle, customer, 0, false);
    if (tireless.cause != CAUSE_FLEET)
        return tireless;
    Diagnosis rested = rests ? first_obstacle(job, problem, vehicle, customer, 0, true) : tireless;
    rested.for_rests = true;
    if (rested.cause != CAUSE_FLEET || breaks == 0)
        return rested;
    /* The break to blame is the first that the route cannot take besides the earlier ones. */
    for (int32_t count = 1; found.index == NONE; count++)
        if (count == breaks ||
            first_obstacle(job, problem, vehicle, customer, count, rests).cause != CAUSE_FLEET)
            found.index = count - 1;
    return found;
}

Diagnosis obstacle_to_pair(Job *job, const Problem *problem, int32_t vehicle, int32_t pickup)
{
    const int32_t ends[] = {pickup, problem->customers[pickup].partner};
    Diagnosis first = obstacle(CAUSE_FLEET, vehicle, 0, 0);
    for (int i = 0; i < 2; i++) {
        Diagnosis found = obstacle_estimate(problem, (RoundTrip){.vehicle = vehicle, .customer = ends[i]});
        found.end = found.cause == CAUSE_DEMAND ? PAIR_NONE : problem->customers[ends[i]].end;
        if (found.cause < first.cause && found.cause < CAUSE_NO_WAY_THERE)
            first = found;
    }
    return first.cause == CAUSE_FLEET ? obstacle_on_the_way(job, problem, vehicle, pickup) : first;
}
