/* Figures with their units, and the rules that a plan can break. */
#include "pg/outputs/violations.h"

#include "lib/stringinfo.h"

const char *distance_text(const StatedProblem *stated, double distance)
{
    if (!is_in_metres(stated))
        return amount_text(distance);
    return distance < 10000 ? psprintf("%.0f m", distance) : psprintf("%.1f km", distance / 1000);
}

const char *duration_text(const StatedProblem *stated, double duration)
{
    if (!stated->clock.tells_time && !stated->clock.has_units && !stated->frame.geographic)
        return amount_text(duration);
    double seconds = rint(duration);
    const char *hours = seconds >= 3600 ? psprintf(" %.0f h", floor(seconds / 3600)) : "";
    const char *minutes =
        fmod(seconds, 3600) >= 60 ? psprintf(" %.0f min", floor(fmod(seconds, 3600) / 60)) : "";
    const char *rest = fmod(seconds, 60) > 0 || seconds == 0 ? psprintf(" %.0f s", fmod(seconds, 60)) : "";
    return psprintf("%s%s%s", hours, minutes, rest) + 1;
}

const char *dimension_text(const StatedProblem *stated, int32 dimension)
{
    const LoadUnits *units = &stated->load_units;
    if (units->count == stated->problem.dimensions && units->dimensions[dimension])
        return psprintf(" %s", units->dimensions[dimension]->symbol);
    return stated->problem.dimensions > 1 ? psprintf(" in dimension %d", dimension + 1) : "";
}

const char *missing_skills_text(const StatedProblem *stated, int32 customer, int32 vehicle)
{
    const uint64_t *needed = stated->problem.customers[customer].skills;
    const uint64_t *offered = stated->problem.vehicles[vehicle].skills;
    StringInfoData text;
    initStringInfo(&text);
    for (int32 i = 0; i < stated->skills.count; i++)
        if ((needed[i / 64] & ~offered[i / 64]) >> i % 64 & 1)
            appendStringInfo(&text, "%s%s", text.len > 0 ? ", " : "", key_text(key_at(&stated->skills, i)));
    return text.data;
}

const char *rule_name(Rule rule)
{
    static const char *const names[] = {[RULE_CAPACITY] = "capacity",
                                        [RULE_TIME_WINDOW] = "time_window",
                                        [RULE_DEPOT_HOURS] = "depot_hours",
                                        [RULE_SHIFT] = "shift",
                                        [RULE_BREAK] = "break",
                                        [RULE_FORBIDDEN_LEG] = "unreachable",
                                        [RULE_SKILLS] = "skills",
                                        [RULE_OWN_VEHICLE] = "vehicle_id",
                                        [RULE_MAX_DURATION] = "max_duration",
                                        [RULE_MAX_DISTANCE] = "max_distance",
                                        [RULE_MAX_STOPS] = "max_stops",
                                        [RULE_MAX_TRIPS] = "max_trips",
                                        [RULE_FLEET] = "fleet",
                                        [RULE_DUPLICATE] = "duplicate",
                                        [RULE_UNSERVED] = "unserved"};
    return names[rule];
}

const char *violation_text(const StatedProblem *stated, Route route, const Violation *violation)
{
    double value = violation->value;
    double limit = violation->limit;
    const char *time = clock_text(&stated->clock, value);
    const char *close = clock_text(&stated->clock, limit);
    switch (violation->rule) {
    case RULE_CAPACITY:
        return psprintf("load %s%s exceeds the capacity, %s", amount_text(value),
                        dimension_text(stated, violation->index), amount_text(limit));
    case RULE_TIME_WINDOW:
        return psprintf("service starts %s, window closes %s", time, close);
    case RULE_DEPOT_HOURS:
        return psprintf("at the depot %s, depot closes %s", time, close);
    case RULE_SHIFT:
        return psprintf("still at work %s, shift ends %s", time, close);
    case RULE_BREAK:
        return psprintf("break starts %s, its window closes %s", time, close);
    case RULE_FORBIDDEN_LEG:
        return "there is no way here from the stop before";
    case RULE_SKILLS:
        return psprintf("the vehicle lacks %s",
                        missing_skills_text(stated, violation->customer, route.vehicle));
    case RULE_OWN_VEHICLE:
        return psprintf(
            "only vehicle %s may serve it",
            key_label(vehicle_key(stated, stated->problem.customers[violation->customer].vehicle)));
    case RULE_MAX_DURATION:
        return psprintf("route takes %s, max_duration is %s", duration_text(stated, value),
                        duration_text(stated, limit));
    case RULE_MAX_DISTANCE:
        return psprintf("route is %s long, max_distance is %s", distance_text(stated, value),
                        distance_text(stated, limit));
    case RULE_MAX_STOPS:
        return psprintf("route has %.0f customers, max_stops is %.0f", value, limit);
    case RULE_MAX_TRIPS:
        return psprintf("route has %.0f trips, max_trips is %.0f", value, limit);
    case RULE_FLEET:
        return psprintf("this is route %.0f of a vehicle whose count is %.0f", value, limit);
    case RULE_DUPLICATE:
        return "the customer has been served already";
    default:
        return "the customer is on no route";
    }
}
