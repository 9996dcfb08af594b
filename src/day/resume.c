/* The start and the anchor give way to the end of the leg that was being driven. */
#include "day/resume.h"

static void restore_window(const Problem *problem, Visit *visit)
{
    const Customer *customer = &problem->customers[visit->index];
    visit->close = smaller(visit->close, last_close(customer));
    visit->late = excess_over(visit->service_start, visit->close);
}

static bool is_outset(const Visit *visit)
{
    return visit->kind != VISIT_BREAK && visit->position <= 0;
}

/* The first leg now also has the way to the anchor. Returns the number of visits on it. */
static int32_t share_out_first_leg(Visit *visits, int32_t count)
{
    int32_t length = 0;
    double whole = 0;
    for (; length < count && visits[length].position <= 1; length++)
        whole += visits[length].leg.duration;
    double driven = 0;
    for (Visit *visit = visits; visit < visits + length; visit++) {
        driven += visit->leg.duration;
        visit->position = 1;
        visit->leg_share = visit->kind != VISIT_BREAK ? 1 : whole > 0 ? driven / whole : 0;
    }
    return length;
}

/* `drives_on`: its first stop is not where its anchor is. */
static void go_on_from(const Outset *outset, bool drives_on, const Visit *visits, int32_t count,
                       Resumption *resumption)
{
    Visit *resumed = resumption->visits;
    for (int32_t i = 0; i < outset->leg.pause_count; i++)
        resumed[resumption->count++] = outset->leg.pauses[i];
    Visit *next = &resumed[resumption->count];
    for (int32_t i = 0; i < count; i++)
        if (!is_outset(&visits[i]))
            resumed[resumption->count++] = visits[i];
    if (next == resumed + resumption->count) { /* an open route ends with its last customer */
        resumption->count = 1;
        return;
    }
    if (next->leg.duration == 0)
        next->arrival = smaller(outset->arrival, next->arrival);
    next->leg =
        (Leg){next->leg.distance + outset->leg.left.distance, next->leg.duration + outset->leg.left.duration};
    const int32_t length = share_out_first_leg(resumed + 1, resumption->count - 1);
    const bool has_moved = outset->where == WHERE_ON_THE_WAY || outset->where == WHERE_WAITING;
    if (outset->is_diverted || (drives_on && (has_moved || is_after(outset->time, outset->arrival))))
        resumption->diverted_count = length;
}

Resumption resume_route(Job *job, const Remainder *remainder, const Problem *eased, Route route)
{
    int32_t count = 0;
    Visit *visits = schedule_visits(job, eased, route, &count);
    for (int32_t i = 0; visits && i < count; i++)
        if (visits[i].kind == VISIT_CUSTOMER)
            restore_window(&remainder->problem, &visits[i]);
    const int32_t index = remainder->vehicle_routes[route.vehicle];
    const RouteState *state = index == NONE ? NULL : &remainder->routes[index];
    if (!visits || !state || state->history.past_count == 0)
        return (Resumption){visits, count, false, 0};

    const History *history = &state->history;
    Resumption resumption = {JOB_NEW(job, Visit, 1 + state->outset.leg.pause_count + count), 1, true, 0};
    if (!resumption.visits)
        return resumption;
    resumption.visits[0] = (Visit){.kind = VISIT_START,
                                   .position = -1,
                                   .service_start = history->past->service_start,
                                   .departure = last_entry(history)->departure};
    for (int32_t i = 0; state->stage == STAGE_RESTED && i < count; i++)
        resumption.visits[resumption.count++] = visits[i];
    if (state->stage == STAGE_UNDER_WAY && (route.stop_count > 1 || state->outset.where != WHERE_FINISHED))
        go_on_from(&state->outset, route_place(eased, route, 0) != route_place(eased, route, 1), visits,
                   count, &resumption);
    job_free(job, visits);
    return resumption;
}
