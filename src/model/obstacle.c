/* Tries one vehicle on one customer. */
#include "model/obstacle.h"

#include "model/check.h"

static Diagnosis obstacle(Cause cause, int32_t vehicle, double value, double limit)
{
    return (Diagnosis){.cause = cause, .vehicle = vehicle, .index = NONE, .value = value, .limit = limit};
}

/* Causes of one stage are told apart by their figures alone. */
static Cause stage_of(Cause cause)
{
    if (cause == CAUSE_PICKUP)
        return CAUSE_DEMAND;
    return cause == CAUSE_SHIFT_OVER ? CAUSE_DEPOT_CLOSED : cause;
}

/* Loads miss by a share, since their dimensions have different units. */
static double miss(Diagnosis diagnosis)
{
    double excess = diagnosis.value - diagnosis.limit;
    return stage_of(diagnosis.cause) == CAUSE_DEMAND ? excess / diagnosis.value : excess;
}

bool comes_closer(Diagnosis a, Diagnosis b)
{
    return stage_of(a.cause) != stage_of(b.cause) ? a.cause > b.cause : miss(a) < miss(b);
}

Diagnosis obstacle_at_depot(const Problem *problem, int32_t vehicle, int32_t customer)
{
    const Vehicle *carrier = &problem->vehicles[vehicle];
    const Customer *order = &problem->customers[customer];
    int lacking = 0;
    for (int32_t word = 0; word < problem->skill_words; word++)
        lacking += __builtin_popcountll(order->skills[word] & ~carrier->skills[word]);
    if (lacking > 0)
        return obstacle(CAUSE_SKILLS, vehicle, lacking, 0);

    Diagnosis worst = obstacle(CAUSE_FLEET, vehicle, 0, 0);
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++) {
        double load = larger(order->demand[dimension], order->pickup[dimension]);
        if (!exceeds(load, carrier->capacity[dimension]))
            continue;
        Diagnosis excess = obstacle(load == order->demand[dimension] ? CAUSE_DEMAND : CAUSE_PICKUP, vehicle,
                                    load, carrier->capacity[dimension]);
        excess.index = dimension;
        if (comes_closer(worst, excess))
            worst = excess;
    }
    return worst;
}

static Cause cause_of_late_end(const Vehicle *vehicle, double close)
{
    return close == vehicle->shift.close ? CAUSE_SHIFT_OVER : CAUSE_DEPOT_CLOSED;
}

Diagnosis obstacle_estimate(const Problem *problem, int32_t vehicle, int32_t customer, Leg there, Leg back)
{
    const Vehicle *carrier = &problem->vehicles[vehicle];
    const Customer *order = &problem->customers[customer];
    if (there.duration == INFINITY || back.duration == INFINITY)
        return obstacle(there.duration == INFINITY ? CAUSE_NO_WAY_THERE : CAUSE_NO_WAY_BACK, vehicle, 0, 0);

    TimeWindow hours = vehicle_start_window(problem, carrier);
    double start = larger(hours.open, order->release_time);
    if (exceeds(start, hours.close))
        return obstacle(CAUSE_LATE_START, vehicle, start, hours.close);

    double outward = problem->depots[carrier->depot].service_time + there.duration;
    const TimeWindow *window = order->windows;
    while (window < order->windows + order->window_count - 1 && exceeds(start + outward, window->close))
        window++;
    if (exceeds(start + outward, window->close))
        return obstacle(CAUSE_LATE_ARRIVAL, vehicle, start + outward, window->close);

    double homeward = order->service_time + back.duration;
    double end = larger(start + outward, window->open) + homeward;
    double close = vehicle_end_window(problem, carrier).close;
    if (exceeds(end, close))
        return obstacle(cause_of_late_end(carrier, close), vehicle, end, close);
    /* At the scale of the clock, whose rounding the checker forgives. */
    if (exceeds(end + outward + homeward, end + carrier->max_duration))
        return obstacle(CAUSE_MAX_DURATION, vehicle, outward + homeward, carrier->max_duration);
    if (exceeds(there.distance + back.distance, carrier->max_distance))
        return obstacle(CAUSE_MAX_DISTANCE, vehicle, there.distance + back.distance, carrier->max_distance);
    return obstacle(CAUSE_FLEET, vehicle, 0, 0);
}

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
    default:
        return CAUSE_FLEET;
    }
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
