/* The details of an unassigned row. */
#include "pg/outputs/reasons.h"

#include "model/trips.h"
#include "pg/outputs/delays.h"
#include "pg/outputs/details.h"
#include "pg/outputs/figures.h"
#include "pg/outputs/marks.h"
#include "pg/outputs/violations.h"
#include "pg/problem/day.h"

/* The other end of its pair, or else itself. */
static const Customer *partner_or_self(const Problem *problem, int32 customer)
{
    const Customer *order = &problem->customers[customer];
    return order->end == PAIR_NONE ? order : &problem->customers[order->partner];
}

static int32 own_vehicle(const Problem *problem, int32 customer)
{
    int32 own = problem->customers[customer].vehicle;
    return own != NONE ? own : partner_or_self(problem, customer)->vehicle;
}

static const char *fleet_sentence(const Diagnosis *why, bool by_search)
{
    if (!by_search && why->value < why->limit)
        return "it is not in the plan, though a vehicle that could serve it is free";
    if (why->value < why->limit)
        return "the search ended before it was placed, though a vehicle that could serve it is free";
    if (why->limit == 1)
        return "the one vehicle that could serve it is taken";
    return psprintf("all %.0f vehicles that could serve it are taken", why->limit);
}

static bool misses_first_call(const Problem *problem, int32 customer, const Diagnosis *why)
{
    const Vehicle *vehicle = &problem->vehicles[why->vehicle];
    return vehicle->home != NONE && needs_loading(problem, customer) &&
           why->limit == problem->depots[vehicle->depot].hours.close;
}

static const char *time_sentence(const StatedProblem *stated, int32 customer, const Diagnosis *why)
{
    const char *time = clock_text(&stated->units.clock, why->value);
    const char *limit = clock_text(&stated->units.clock, why->limit);
    switch (why->cause) {
    case CAUSE_LATE_START:
        if (misses_first_call(&stated->problem, customer, why))
            return psprintf("earliest loading %s, depot closes %s", time, limit);
        return psprintf("%s %s, the last start of a route is %s",
                        stated->problem.customers[customer].release_time == why->value ||
                                partner_or_self(&stated->problem, customer)->release_time == why->value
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

static const char *no_vehicle_sentence(const StatedProblem *stated, int32 customer)
{
    const Problem *problem = &stated->problem;
    int32 own = own_vehicle(problem, customer);
    if (stated->day && stated->day->remainder->day->route_count > 0)
        return own != NONE ? "its own vehicle is not at work" : "no vehicle is at work";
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
    return stated->roads && !stated->units.has_matrix;
}

static bool misses_delivery(const Diagnosis *why)
{
    return why->cause == CAUSE_NO_WAY_THERE && why->end == PAIR_DELIVERY;
}

/* What it is about the roads that keeps a vehicle from a customer, as the end of a sentence. */
static const char *road_fault(const StatedProblem *stated, int32 customer, const Diagnosis *why)
{
    const Problem *problem = &stated->problem;
    if (!travels_by_road(stated) || why->vehicle == NONE)
        return "";
    if (stated->roads->forbids_turns)
        return ": the roads are not connected, are one-way, or need a turn that restrictions forbid";
    int32 origin = misses_delivery(why) ? partner_or_self(problem, customer)->place
                                        : problem->depots[problem->vehicles[why->vehicle].depot].place;
    int32 place = problem->customers[customer].place;
    const Travel *travel = vehicle_travel(problem, &problem->vehicles[why->vehicle]);
    bool there = isfinite(travel_leg(travel, origin, place).duration);
    bool back = isfinite(travel_leg(travel, place, origin).duration);
    if (there && back)
        return why->cause == CAUSE_NO_WAY_THERE ? ": no road leads from the depot where the route starts"
                                                : ": no road leads on to the depot where the route ends";
    if (there || back)
        return there ? ": the roads between them are one-way, towards it"
                     : ": the roads between them are one-way, away from it";
    return psprintf(": its road is not connected to the %s's", misses_delivery(why) ? "pickup" : "depot");
}

static const char *own_depot_sentence(const StatedProblem *stated, int32 customer)
{
    const Problem *problem = &stated->problem;
    int32 depot = problem->customers[customer].depot;
    int32 partners = partner_or_self(problem, customer)->depot;
    if (depot != NONE && partners != NONE && depot != partners)
        return "its two ends are tied to different depots";
    return psprintf("its goods are at depot %s, where %s",
                    key_label(key_at(&stated->sites.depots, depot != NONE ? depot : partners)),
                    own_vehicle(problem, customer) != NONE ? "its own vehicle does not load"
                                                           : "no vehicle loads");
}

static const char *skills_sentence(const StatedProblem *stated, int32 customer, const Diagnosis *why)
{
    const Problem *problem = &stated->problem;
    uint64_t *skills = palloc(sizeof *skills * problem->skill_words);
    for (int32 i = 0; i < problem->skill_words; i++)
        skills[i] = problem->customers[customer].skills[i] | partner_or_self(problem, customer)->skills[i];
    return psprintf(own_vehicle(problem, customer) != NONE
                        ? "its own vehicle lacks %s"
                        : "no vehicle has all its skills: the closest lacks %s",
                    missing_skills_text(&stated->skills, &(Customer){.skills = skills},
                                        &problem->vehicles[why->vehicle]));
}

/* Those that its demand is held against. */
static const char *largest_vehicle_text(const StatedProblem *stated, int32 customer)
{
    const Problem *problem = &stated->problem;
    if (own_vehicle(problem, customer) != NONE)
        return "its own vehicle";
    bool has_depot =
        problem->customers[customer].depot != NONE || partner_or_self(problem, customer)->depot != NONE;
    return psprintf("the largest vehicle%s%s", has_depot ? " at its depot" : "",
                    stated->skills.names.count > 0 ? " with its skills" : "");
}

static const char *sentence(const StatedProblem *stated, int32 customer, const Diagnosis *why, bool by_search)
{
    switch (why->cause) {
    case CAUSE_NO_VEHICLE:
        return no_vehicle_sentence(stated, customer);
    case CAUSE_TWO_VEHICLES:
        return "its two ends are tied to different vehicles";
    case CAUSE_HAS_LEFT:
        return "its goods are at the depot, and no vehicle that could take them has a trip left";
    case CAUSE_OWN_DEPOT:
        return own_depot_sentence(stated, customer);
    case CAUSE_SKILLS:
        return skills_sentence(stated, customer, why);
    case CAUSE_DEMAND:
    case CAUSE_PICKUP:
        return psprintf("%s %s%s exceeds %s, %s",
                        why->cause == CAUSE_DEMAND                             ? "demand"
                        : stated->problem.customers[customer].end == PAIR_NONE ? "pickup"
                                                                               : "load",
                        amount_text(why->value), dimension_text(&stated->units.loads, why->index),
                        largest_vehicle_text(stated, customer), amount_text(why->limit));
    case CAUSE_NO_WAY_THERE:
        return psprintf("no way leads to it from %s%s", misses_delivery(why) ? "its pickup" : "a depot",
                        road_fault(stated, customer, why));
    case CAUSE_NO_WAY_BACK:
        return psprintf("no way leads from it back to a depot%s", road_fault(stated, customer, why));
    case CAUSE_NO_CHAIN:
        return "it can be reached only by way of other customers, and no route fits them all";
    case CAUSE_MAX_WORK:
        return overwork_text(stated, why->vehicle, why->value, why->limit);
    case CAUSE_MAX_DURATION:
        return psprintf("a route to it alone takes %s, max_duration is %s%s",
                        duration_text(&stated->units, why->value), duration_text(&stated->units, why->limit),
                        delay_text(stated, customer, why));
    case CAUSE_MAX_DISTANCE:
        return psprintf("a route to it alone is %s long, max_distance is %s",
                        distance_text(&stated->units, why->value), distance_text(&stated->units, why->limit));
    case CAUSE_MAX_STOPS:
        return psprintf("it has %.0f stops, max_stops is %.0f", why->value, why->limit);
    case CAUSE_FLEET:
        if (why->is_laden)
            return psprintf(
                "%s: its goods are at the depot, and %s has to deliver those on board before it reloads",
                fleet_sentence(why, by_search), vehicle_label(vehicle_key(&stated->vehicles, why->vehicle)));
        return psprintf(
            "%s%s", fleet_sentence(why, by_search),
            why->for_punctuality ? ", and a route with it would exceed max_duration" PUNCTUALITY_TEXT : "");
    case CAUSE_PRIZE:
        if (why->delays_end)
            return "it would delay the last route's end, which the objective makespan never does for a prize";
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
    bool is_endless_fleet = why->cause == CAUSE_FLEET && why->limit >= PG_INT32_MAX;
    if (!isfinite(why->value) || !isfinite(why->limit) || is_endless_fleet)
        return;
    double value = without_dust(why->value, TERMS, why->value);
    if (strcmp(cause_reason(why->cause), "time_window") == 0) {
        detail_time(details, "value", clock, value);
        detail_time(details, "limit", clock, why->limit);
    } else if (why->cause == CAUSE_MAX_DURATION || why->cause == CAUSE_MAX_WORK) {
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

/* NULL unless it is too far from the roads. */
static const Snap *failed_snap(const StatedProblem *stated, const Roads *roads, int32 customer)
{
    if (!travels_by_road(stated))
        return NULL;
    const Snap *snap = &roads->network->snaps[customer_site(&stated->sites, customer)->location_index];
    return snap->edge == NONE ? snap : NULL;
}

/* Both rows of a pair get one message, which names the two. */
static void detail_message(Details *details, const StatedProblem *stated, int32 customer, PairEnd at_fault,
                           const char *text)
{
    const Customer *order = &stated->problem.customers[customer];
    if (order->end == PAIR_NONE) {
        detail_text(details, "message", text);
        return;
    }
    Key own = key_at(&stated->sites.customers, customer);
    Key partner = key_at(&stated->sites.customers, order->partner);
    const char *end = at_fault == PAIR_NONE ? NULL : at_fault == PAIR_PICKUP ? "pickup" : "delivery";
    detail_text(details, "message",
                psprintf("from %s to %s%s: %s", key_label(order->end == PAIR_PICKUP ? own : partner),
                         key_label(order->end == PAIR_PICKUP ? partner : own),
                         end ? psprintf(", at the %s", end) : "", text));
    detail_text(details, "partner", key_text(partner));
    detail_text(details, "at_fault", end);
}

const char *reason_details(const StatedProblem *stated, int32 customer, const Diagnosis *diagnosis,
                           bool by_search)
{
    Details details = {0};
    if (stated->day)
        keep_note(&details, stated->day, stated->day->remainder->originals[customer]);
    const Customer *order = &stated->problem.customers[customer];
    /* So that both ends of a pair are told the same. */
    PairEnd told_of = diagnosis->end == PAIR_NONE ? PAIR_PICKUP : diagnosis->end;
    int32 subject = order->end == PAIR_NONE || order->end == told_of ? customer : order->partner;
    bool unreachable = strcmp(cause_reason(diagnosis->cause), "unreachable") == 0;
    const Roads *roads = vehicle_roads(stated, diagnosis->vehicle);
    const Snap *snap = unreachable ? failed_snap(stated, roads, subject) : NULL;
    if (snap) {
        double limit = roads->options.max_snap_distance;
        detail_message(&details, stated, customer, told_of,
                       psprintf("the %s is %s away, max_snap_distance is %s",
                                nearest_road_text(roads->network->map, roads->whose),
                                distance_text(&stated->units, snap->gap),
                                distance_text(&stated->units, limit)));
        detail_figure(&details, "value", snap->gap);
        detail_figure(&details, "limit", limit);
        return details_json(&details);
    }
    detail_message(&details, stated, customer, diagnosis->end,
                   sentence(stated, subject, diagnosis, by_search));
    if (!unreachable && diagnosis->cause > CAUSE_SKILLS && diagnosis->cause != CAUSE_HAS_LEFT &&
        !diagnosis->delays_end)
        detail_figures(&details, &stated->units.clock, diagnosis);
    detail_text(&details, "limited_by", rule_names(diagnosis->rules));
    detail_text(&details, "vehicle", key_text(vehicle_key(&stated->vehicles, diagnosis->vehicle)));
    return details_json(&details);
}
