/* The details of an unassigned row. */
#include "pg/outputs/wording.h"

#include "utils/json.h"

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

static const char *time_sentence(const Scenario *scenario, int32 customer, const Diagnosis *why)
{
    const char *time = clock_text(&scenario->clock, why->value);
    const char *limit = clock_text(&scenario->clock, why->limit);
    switch (why->cause) {
    case CAUSE_LATE_START:
        return psprintf("%s %s, the last start of a route is %s",
                        scenario->problem.customers[customer].release_time == why->value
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

static const char *sentence(const Scenario *scenario, int32 customer, const Diagnosis *why, bool by_search)
{
    bool tied = scenario->problem.customers[customer].vehicle != NONE;
    switch (why->cause) {
    case CAUSE_NO_VEHICLE:
        return tied ? "its own vehicle has a count or max_stops of 0" : "there are no vehicles";
    case CAUSE_SKILLS:
        return psprintf(tied ? "its own vehicle lacks %s"
                             : "no vehicle has all its skills: the closest lacks %s",
                        missing_skills_text(scenario, customer, why->vehicle));
    case CAUSE_DEMAND:
    case CAUSE_PICKUP:
        return psprintf("%s %s%s exceeds %s, %s", why->cause == CAUSE_DEMAND ? "demand" : "pickup",
                        amount_text(why->value), dimension_text(scenario, why->index),
                        tied                         ? "its own vehicle"
                        : scenario->skills.count > 0 ? "the largest vehicle with its skills"
                                                     : "the largest vehicle",
                        amount_text(why->limit));
    case CAUSE_NO_WAY_THERE:
        return "no way leads to it from a depot";
    case CAUSE_NO_WAY_BACK:
        return "no way leads from it back to a depot";
    case CAUSE_NO_CHAIN:
        return "it can be reached only by way of other customers, and no route fits them all";
    case CAUSE_MAX_DURATION:
        return psprintf("a route to it alone takes %s, max_duration is %s",
                        duration_text(scenario, why->value), duration_text(scenario, why->limit));
    case CAUSE_MAX_DISTANCE:
        return psprintf("a route to it alone is %s long, max_distance is %s",
                        distance_text(scenario, why->value), distance_text(scenario, why->limit));
    case CAUSE_FLEET:
        return fleet_sentence(why, by_search);
    case CAUSE_PRIZE:
        if (why->own_route && scenario->problem.objective == OBJECTIVE_VEHICLES)
            return "it needs a further vehicle, which the objective vehicles never adds for a prize";
        return psprintf("serving it adds %s, its prize is %s", amount_text(why->value),
                        amount_text(why->limit));
    default:
        return time_sentence(scenario, customer, why);
    }
}

const char *reason_details(const Scenario *scenario, int32 customer, const Diagnosis *diagnosis,
                           bool by_search)
{
    Diagnosis why = *diagnosis;
    const char *message = sentence(scenario, customer, &why, by_search);
    bool unreachable = strcmp(cause_reason(why.cause), "unreachable") == 0;
    bool has_figures = !unreachable && why.cause != CAUSE_NO_VEHICLE && why.cause != CAUSE_SKILLS;
    const Snap *snap = unreachable && !scenario->arguments.matrix && scenario->network
                           ? &scenario->network->snaps[customer_site(scenario, customer)->station]
                           : NULL;
    if (snap && snap->edge == NONE) {
        why =
            (Diagnosis){.vehicle = NONE, .value = snap->gap, .limit = scenario->arguments.max_snap_distance};
        message = psprintf("the nearest road is %s away, max_snap_distance is %s",
                           distance_text(scenario, why.value), distance_text(scenario, why.limit));
        has_figures = true;
    }
    StringInfoData json;
    initStringInfo(&json);
    appendStringInfoString(&json, "{\"message\": ");
    escape_json(&json, message);
    if (has_figures && isfinite(why.value) && isfinite(why.limit))
        appendStringInfo(&json, ", \"value\": %.15g, \"limit\": %.15g", why.value, why.limit);
    if (key_text(vehicle_key(scenario, why.vehicle))) {
        appendStringInfoString(&json, ", \"vehicle\": ");
        escape_json(&json, key_text(vehicle_key(scenario, why.vehicle)));
    }
    appendStringInfoChar(&json, '}');
    return json.data;
}
