/* Tries one vehicle on one customer. */
#include "model/obstacle.h"

#include "model/check.h"

static Cause cause_of(const Violation *violation)
{
    switch (violation->rule) {
    case RULE_TIME_WINDOW:
        return CAUSE_LATE_ARRIVAL;
    case RULE_DEPOT_HOURS:
        return violation->position < 0 ? CAUSE_LATE_START : CAUSE_DEPOT_CLOSED;
    case RULE_SHIFT:
        return violation->position < 0 ? CAUSE_LATE_START : CAUSE_SHIFT_OVER;
    case RULE_BREAK:
        return CAUSE_BREAK;
    case RULE_MAX_DURATION:
        return CAUSE_MAX_DURATION;
    case RULE_MAX_DISTANCE:
        return CAUSE_MAX_DISTANCE;
    case RULE_CAPACITY: /* these are ruled out by their families' `explain`, or bind no single customer */
    case RULE_FORBIDDEN_LEG:
    case RULE_SKILLS:
    case RULE_OWN_VEHICLE:
    case RULE_MAX_STOPS:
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
    Diagnosis *first = argument;
    if (cause_of(violation) < first->cause) {
        *first = obstacle(cause_of(violation), first->vehicle, violation->value, violation->limit);
        first->index = violation->index;
    }
}

/* For a vehicle like this one, but with just the first so many of its breaks. */
static Diagnosis first_obstacle(Job *job, const Problem *problem, int32_t vehicle, int32_t customer,
                                int32_t break_count)
{
    Vehicle carrier = problem->vehicles[vehicle];
    carrier.break_count = break_count;
    Problem with_carrier = *problem;
    with_carrier.vehicles = &carrier;
    Diagnosis first = obstacle(CAUSE_FLEET, vehicle, 0, 0);
    check_route(job, &with_carrier, (Route){0, 1, &customer}, NONE, keep_first_obstacle, &first);
    return first;
}

Diagnosis obstacle_on_the_way(Job *job, const Problem *problem, int32_t vehicle, int32_t customer)
{
    const int32_t breaks = problem->vehicles[vehicle].break_count;
    Diagnosis found = first_obstacle(job, problem, vehicle, customer, breaks);
    if (found.cause == CAUSE_FLEET || breaks == 0)
        return found;
    Diagnosis tireless = first_obstacle(job, problem, vehicle, customer, 0);
    if (tireless.cause != CAUSE_FLEET)
        return tireless;
    /* The break to blame is the first that the route cannot take besides the earlier ones. */
    for (int32_t count = 1; found.index == NONE; count++)
        if (count == breaks || first_obstacle(job, problem, vehicle, customer, count).cause != CAUSE_FLEET)
            found.index = count - 1;
    return found;
}
