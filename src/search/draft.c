/* Routes as linked lists over the customers. */
#include "search/draft.h"

#include <string.h>

#include "model/schedule.h"

Draft *draft_create(const Survey *survey)
{
    const Problem *problem = survey->problem;
    Draft *draft = JOB_NEW(survey->job, Draft, 1);
    if (!draft)
        return NULL;
    *draft = (Draft){.survey = survey,
                     .stops = JOB_NEW(survey->job, DraftStop, problem->customer_count),
                     .routes = JOB_NEW(survey->job, DraftRoute, problem->customer_count),
                     .in_use = JOB_NEW(survey->job, int32_t, problem->vehicle_count),
                     .required = JOB_NEW(survey->job, int32_t, problem->rank_count),
                     .first_free = NONE};
    if (job_aborted(survey->job))
        return NULL;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        draft->stops[i] = (DraftStop){NONE, NONE, false};
        draft->forgone += problem->customers[i].prize;
    }
    return draft;
}

void draft_copy(Draft *to, const Draft *from)
{
    const Problem *problem = from->survey->problem;
    Draft copy = *from;
    copy.stops = memcpy(to->stops, from->stops, sizeof *to->stops * (size_t)problem->customer_count);
    copy.routes = memcpy(to->routes, from->routes, sizeof *to->routes * (size_t)from->route_end);
    copy.in_use = memcpy(to->in_use, from->in_use, sizeof *to->in_use * (size_t)problem->vehicle_count);
    copy.required = memcpy(to->required, from->required, sizeof *to->required * (size_t)problem->rank_count);
    *to = copy;
}

static void count_served(Draft *draft, int32_t customer, int change)
{
    const Customer *served = &draft->survey->problem->customers[customer];
    draft->served += change;
    draft->required[served->rank] += served->optional ? 0 : change;
    draft->forgone -= change * served->prize;
}

static double room_on(const Problem *problem, Route route)
{
    const Vehicle *vehicle = &problem->vehicles[route.vehicle];
    if (route.stop_count >= vehicle->max_stops && vehicle->max_trips == 1)
        return -1;
    double room = vehicle->capacity[0] * (1 + 1e-9) + 1e-9;
    for (int32_t i = 0; i < route.stop_count && vehicle->max_trips == 1; i++)
        room -= problem->customers[route.stops[i]].demand[0];
    return room;
}

int32_t draft_add(Draft *draft, Route route, int32_t pinned)
{
    const Problem *problem = draft->survey->problem;
    int32_t entry = draft->first_free;
    if (entry == NONE)
        entry = draft->route_end++;
    else
        draft->first_free = draft->routes[entry].first;

    int32_t next = NONE;
    for (int32_t i = route.stop_count - 1; i >= 0; i--) {
        if (route.stops[i] == RELOAD)
            continue;
        draft->stops[route.stops[i]] = (DraftStop){entry, next, i > 0 && route.stops[i - 1] == RELOAD};
        next = route.stops[i];
        count_served(draft, next, 1);
    }
    RouteTimes times = schedule_times(problem, route);
    double value = route_charge(objective_rates(problem, &problem->vehicles[route.vehicle]), &times);
    draft->routes[entry] = (DraftRoute){route.vehicle, next,  route.stop_count, pinned,
                                        false,         value, times.distance,   room_on(problem, route)};
    draft->distance += times.distance;
    draft->in_use[route.vehicle]++;
    draft->route_count++;
    draft->value += value;
    return entry;
}

void draft_remove(Draft *draft, int32_t route)
{
    DraftRoute *entry = &draft->routes[route];
    for (int32_t customer = entry->first; customer != NONE; customer = draft->stops[customer].next) {
        draft->stops[customer].route = NONE;
        count_served(draft, customer, -1);
    }
    draft->in_use[entry->vehicle]--;
    draft->route_count--;
    draft->value = draft->route_count > 0 ? larger(0, draft->value - entry->value) : 0;
    draft->distance -= entry->distance;
    *entry = (DraftRoute){.vehicle = NONE, .first = draft->first_free};
    draft->first_free = route;
}

Route draft_route(const Draft *draft, int32_t route, int32_t *stops)
{
    int32_t count = 0;
    for (int32_t at = draft->routes[route].first; at != NONE; at = draft->stops[at].next) {
        if (draft->stops[at].reload_before)
            stops[count++] = RELOAD;
        stops[count++] = at;
    }
    return (Route){draft->routes[route].vehicle, count, stops};
}

void draft_to_plan(const Draft *draft, RoutePlan *plan)
{
    plan_clear(plan);
    for (int32_t route = 0; route < draft->route_end; route++) {
        if (draft->routes[route].vehicle == NONE)
            continue;
        plan->routes[plan->route_count++] = draft_route(draft, route, plan->stops + plan->stop_count);
        plan->stop_count += draft->routes[route].stop_count;
    }
}

bool draft_better(const Draft *a, const Draft *b)
{
    const Problem *problem = a->survey->problem;
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        if (a->required[rank] != b->required[rank])
            return a->required[rank] > b->required[rank];
    if (problem->objective == OBJECTIVE_VEHICLES && a->route_count != b->route_count)
        return a->route_count < b->route_count;
    return draft_value(a) < draft_value(b);
}

int32_t draft_idle_of_kind(const Draft *draft, int32_t kind)
{
    const Survey *survey = draft->survey;
    for (int32_t i = survey->kind_start[kind]; i < survey->kind_start[kind + 1]; i++)
        if (draft_idle(draft, survey->kind_rows[i]) > 0)
            return survey->kind_rows[i];
    return NONE;
}

int32_t drop_empty_trips(int32_t *stops, int32_t count)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (stops[i] != RELOAD || (kept > 0 && stops[kept - 1] != RELOAD))
            stops[kept++] = stops[i];
    return kept > 0 && stops[kept - 1] == RELOAD ? kept - 1 : kept;
}
