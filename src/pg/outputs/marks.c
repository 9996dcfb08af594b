/* They are told by the whole day's problem, in which a pair that is half done is still a pair. */
#include "pg/outputs/marks.h"

static void mark_pair(Details *details, const StatedProblem *whole, int32 index)
{
    const Customer *customer = &whole->problem.customers[index];
    if (customer->end == PAIR_NONE)
        return;
    detail_text(details, "partner", key_text(key_at(&whole->sites.customers, customer->partner)));
    detail_text(details, "pair_end", customer->end == PAIR_PICKUP ? "pickup" : "delivery");
}

static void mark_home(Details *details, const Vehicle *vehicle, VisitKind kind)
{
    detail_flag(details, "home",
                starts_from_home(vehicle) &&
                    (kind == VISIT_START || (kind == VISIT_END && vehicle->end_depot == vehicle->home)));
}

void keep_note(Details *details, const StatedDay *day, int32 customer)
{
    const GivenPlan *plan = day->whole->plan;
    if (plan && plan->details)
        detail_json(details, "note", given_detail(plan->details[customer], "note"));
}

void mark_visit(Details *details, const StatedProblem *stated, int32 vehicle, const Visit *visit,
                bool is_first)
{
    const StatedProblem *whole = stated->day ? stated->day->whole : stated;
    const Vehicle *own = &stated->problem.vehicles[vehicle];
    if (visit->kind == VISIT_CUSTOMER)
        mark_pair(details, whole,
                  stated->day ? stated->day->remainder->originals[visit->index] : visit->index);
    if (visit->kind == VISIT_CUSTOMER && stated->day)
        keep_note(details, stated->day, stated->day->remainder->originals[visit->index]);
    mark_home(details, &whole->problem.vehicles[own->is_split ? own->split_from : vehicle], visit->kind);
    if (is_first)
        detail_time(details, "now", &whole->units.clock, whole->now);
}

/* Once it is fed back, only the mark shows that there was more to do. */
static bool is_cut_short(const StatedDay *day, const RouteState *state)
{
    const int32 row = last_entry(&state->history)->row;
    return state->stage == STAGE_STOPPED &&
           (state->history.pending_count > 0 ||
            (row != NONE && row_detail(plan_row(day->whole->plan, row)->times, "stopped") > 0));
}

const char *marked_history(const char *json, const StatedDay *day, int32 route, int32 at)
{
    static const char *const standing[] = {"now", "now_clock", "history", "stopped", NULL};
    const StatedProblem *whole = day->whole;
    const RouteState *state = &day->remainder->routes[route];
    const Entry *entry = &state->history.past[at];
    const int32 vehicle = day->remainder->day->routes[route].vehicle;
    Details details = details_without(json, standing);
    if (entry->customer != NONE)
        mark_pair(&details, whole, entry->customer);
    if (vehicle != NONE && entry->site == whole->problem.vehicles[vehicle].home)
        mark_home(&details, &whole->problem.vehicles[vehicle], entry->kind);
    if (at == 0)
        detail_time(&details, "now", &whole->units.clock, whole->now);
    detail_flag(&details, "history", true);
    detail_flag(&details, "stopped", entry == last_entry(&state->history) && is_cut_short(day, state));
    return details_json(&details);
}
