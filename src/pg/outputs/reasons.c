/* The details of an unassigned row. */
#include "pg/outputs/reasons.h"

#include "pg/outputs/details.h"
#include "pg/outputs/figures.h"
#include "pg/outputs/violations.h"

static const char *fleet_sentence(const Diagnosis *why, bool by_search)
{
    if (!by_search && why->value < why->limit)
        return "it is not in the plan, though a vehicle that could serve it is free";
    if (why->value < why->limit)
        return "the time ran out before it was placed";
    if (why->limit == 1)
        return "the one vehicle that could serve it is taken";
    return psprintf("all %.0f vehicles that could serve it are taken", why->limit);
}

static const char *time_sentence(const StatedProblem *stated, int32 customer, const Diagnosis *why)
{
    const char *time = clock_text(&stated->units.clock, why->value);
    const char *limit = clock_text(&stated->units.clock, why->limit);
    switch (why->cause) {
    case CAUSE_LATE_START:
        return psprintf("%s %s, the last start of a route is %s",
                        stated->problem.customers[customer].release_time == why->value
                            ? "goods are released"
                            : "the earliest start is",
                        time, limit);
    case CAUSE_LATE_ARRIVAL:
        return psprintf("earliest arrival %s, window closes %s", time, limit);
    case CAUSE_DEPOT_CLOSED:
        return psprintf("earliest return %s, depot closes %s", time, limit);
    case CAUSE_SHIFT_OVER:
        return psprintf("earliest end of the route %s, shift ends %s", time, limit);
    default:
        return psprintf("earliest start of a break %s, its window closes %s", time, limit);
    }
}

/* When the vehicle would reach a customer that it drives to first, starting at `start`. */
static double direct_arrival(const Problem *problem, const Vehicle *vehicle, const Customer *customer,
                             double start)
{
    const Depot *depot = &problem->depots[vehicle->depot];
    return start + depot->service_time + travel_leg(&problem->travel, depot->place, customer->place).duration;
}

/* The rule without which the vehicle would be in time, if there is one, as the end of a sentence. */
static const char *delay_text(const StatedProblem *stated, int32 customer, const Diagnosis *why)
{
    const Problem *problem = &stated->problem;
    const Clock *clock = &stated->units.clock;
    const Vehicle *vehicle = &problem->vehicles[why->vehicle];
    if (why->index != NONE && why->cause != CAUSE_BREAK)
        return psprintf(", because of the break of %s that must start by %s",
                        duration_text(&stated->units, vehicle->breaks[why->index].duration),
                        clock_text(clock, vehicle->breaks[why->index].window.close));
    if (why->cause != CAUSE_LATE_ARRIVAL && why->cause != CAUSE_DEPOT_CLOSED &&
        why->cause != CAUSE_SHIFT_OVER)
        return "";
    const Customer *order = &problem->customers[customer];
    double opening = vehicle_start_window(problem, vehicle).open;
    double start = larger(opening, order->release_time);
    double arrival = direct_arrival(problem, vehicle, order, start);
    const TimeWindow *window = order->windows;
    while (window < order->windows + order->window_count - 1 && exceeds(arrival, window->close))
        window++;
    double delay = why->value - why->limit;
    if (window->open > arrival)
        return exceeds(delay, window->open - arrival)
                   ? ""
                   : psprintf(", because its window opens %s", clock_text(clock, window->open));
    if (!exceeds(delay, start - opening))
        return psprintf(", because its goods are released %s", clock_text(clock, start));
    double depot_opens = problem->depots[vehicle->depot].hours.open;
    if (start == vehicle->shift.open &&
        !exceeds(delay, start - larger(isfinite(depot_opens) ? depot_opens : 0, order->release_time)))
        return psprintf(", because the shift begins %s", clock_text(clock, start));
    return "";
}

static const char *no_vehicle_sentence(const StatedProblem *stated, int32 customer)
{
    const Problem *problem = &stated->problem;
    int32 own = problem->customers[customer].vehicle;
    if (own != NONE)
        return psprintf("its own vehicle has a %s of 0",
                        problem->vehicles[own].count == 0 ? "count" : "max_stops");
    int32 without_count = 0;
    for (int32 i = 0; i < problem->vehicle_count; i++)
        without_count += problem->vehicles[i].count == 0;
    if (without_count == problem->vehicle_count)
        return "there are no vehicles";
    return without_count == 0 ? "every vehicle has a max_stops of 0"
                              : "every vehicle has a count or max_stops of 0";
}

static bool travels_by_road(const StatedProblem *stated)
{
    return stated->roads.network && !stated->units.has_matrix;
}

/* What it is about the roads that keeps a vehicle from a customer, as the end of a sentence. */
static const char *road_fault(const StatedProblem *stated, int32 customer, int32 vehicle)
{
    const Problem *problem = &stated->problem;
    if (!travels_by_road(stated) || vehicle == NONE)
        return "";
    int32 depot = problem->depots[problem->vehicles[vehicle].depot].place;
    int32 place = problem->customers[customer].place;
    bool there = isfinite(travel_leg(&problem->travel, depot, place).duration);
    bool back = isfinite(travel_leg(&problem->travel, place, depot).duration);
    if (there && back)
        return ": no road leads on to the depot where the route ends";
    if (there || back)
        return there ? ": the roads between them are one-way, towards it"
                     : ": the roads between them are one-way, away from it";
    return ": its road is not connected to the depot's";
}

static const char *sentence(const StatedProblem *stated, int32 customer, const Diagnosis *why, bool by_search)
{
    bool tied = stated->problem.customers[customer].vehicle != NONE;
    switch (why->cause) {
    case CAUSE_NO_VEHICLE:
        return no_vehicle_sentence(stated, customer);
    case CAUSE_SKILLS:
        return psprintf(tied ? "its own vehicle lacks %s"
                             : "no vehicle has all its skills: the closest lacks %s",
                        missing_skills_text(&stated->skills, &stated->problem.customers[customer],
                                            &stated->problem.vehicles[why->vehicle]));
    case CAUSE_DEMAND:
    case CAUSE_PICKUP:
        return psprintf("%s %s%s exceeds %s, %s", why->cause == CAUSE_DEMAND ? "demand" : "pickup",
                        amount_text(why->value), dimension_text(&stated->units.loads, why->index),
                        tied                             ? "its own vehicle"
                        : stated->skills.names.count > 0 ? "the largest vehicle with its skills"
                                                         : "the largest vehicle",
                        amount_text(why->limit));
    case CAUSE_NO_WAY_THERE:
        return psprintf("no way leads to it from a depot%s", road_fault(stated, customer, why->vehicle));
    case CAUSE_NO_WAY_BACK:
        return psprintf("no way leads from it back to a depot%s", road_fault(stated, customer, why->vehicle));
    case CAUSE_NO_CHAIN:
        return "it can be reached only by way of other customers, and no route fits them all";
    case CAUSE_MAX_DURATION:
        return psprintf("a route to it alone takes %s, max_duration is %s%s",
                        duration_text(&stated->units, why->value), duration_text(&stated->units, why->limit),
                        delay_text(stated, customer, why));
    case CAUSE_MAX_DISTANCE:
        return psprintf("a route to it alone is %s long, max_distance is %s",
                        distance_text(&stated->units, why->value), distance_text(&stated->units, why->limit));
    case CAUSE_FLEET:
        return fleet_sentence(why, by_search);
    case CAUSE_PRIZE:
        if (why->own_route && stated->problem.objective == OBJECTIVE_VEHICLES)
            return "it needs a further vehicle, which the objective vehicles never adds for a prize";
        return psprintf("serving it adds %s, its prize is %s", amount_text(why->value),
                        amount_text(why->limit));
    case CAUSE_LATE_START:
    case CAUSE_LATE_ARRIVAL:
    case CAUSE_DEPOT_CLOSED:
    case CAUSE_SHIFT_OVER:
    case CAUSE_BREAK:
        return psprintf("%s%s", time_sentence(stated, customer, why), delay_text(stated, customer, why));
    case CAUSE_NONE:
        break;
    }
    return NULL;
}

static void detail_figures(Details *details, const Clock *clock, const Diagnosis *why)
{
    enum { TERMS = 16 }; /* in the figure of a route to one customer, at most about */
    if (!isfinite(why->value) || !isfinite(why->limit))
        return;
    double value = without_dust(why->value, TERMS, why->value);
    if (strcmp(cause_reason(why->cause), "time_window") == 0) {
        detail_time(details, "value", clock, value);
        detail_time(details, "limit", clock, why->limit);
    } else if (why->cause == CAUSE_MAX_DURATION) {
        detail_duration(details, "value", clock, value);
        detail_duration(details, "limit", clock, why->limit);
    } else {
        detail_figure(details, "value", value);
        detail_figure(details, "limit", why->limit);
    }
}

/* NULL if there are none. */
static const char *rule_names(uint32 rules)
{
    const char *names = NULL;
    for (int rule = 0; rule < RULE_COUNT; rule++)
        if (rules >> rule & 1)
            names = names ? psprintf("%s, %s", names, rule_name((Rule)rule)) : rule_name((Rule)rule);
    return names;
}

const char *reason_details(const StatedProblem *stated, int32 customer, const Diagnosis *diagnosis,
                           bool by_search)
{
    Details details = {0};
    bool unreachable = strcmp(cause_reason(diagnosis->cause), "unreachable") == 0;
    const Snap *snap =
        unreachable && travels_by_road(stated)
            ? &stated->roads.network->snaps[customer_site(&stated->sites, customer)->location_index]
            : NULL;
    if (snap && snap->edge == NONE) {
        double limit = stated->roads.options.max_snap_distance;
        detail_text(&details, "message",
                    psprintf("the nearest road is %s away, max_snap_distance is %s",
                             distance_text(&stated->units, snap->gap), distance_text(&stated->units, limit)));
        detail_figure(&details, "value", snap->gap);
        detail_figure(&details, "limit", limit);
        return details_json(&details);
    }
    detail_text(&details, "message", sentence(stated, customer, diagnosis, by_search));
    if (!unreachable && diagnosis->cause != CAUSE_NO_VEHICLE && diagnosis->cause != CAUSE_SKILLS)
        detail_figures(&details, &stated->units.clock, diagnosis);
    detail_text(&details, "limited_by", rule_names(diagnosis->rules));
    detail_text(&details, "vehicle", key_text(vehicle_key(&stated->vehicles, diagnosis->vehicle)));
    return details_json(&details);
}
