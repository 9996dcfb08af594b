/* What the plan gives is kept as it is. What it lacks is worked out from the problem. */
#include "day/history.h"

#include "model/rules/load.h"

TimeCheck history_check(const DayRoute *route, double now)
{
    const Entry *begun = NULL;
    const Entry *coming = NULL;
    for (const Entry *entry = route->entries; entry < route->entries + route->entry_count; entry++) {
        if (!has_begun(entry, now)) {
            if (!coming && !isnan(entry->service_start) && entry->kind != VISIT_BREAK)
                coming = entry;
            continue;
        }
        if (coming)
            return (TimeCheck){TIMES_AFTER_NOW, coming, entry};
        if (is_after(entry->service_start, entry->departure))
            return (TimeCheck){TIMES_LEAVES_EARLY, entry, entry};
        if (begun && is_after(fmax(begun->service_start, begun->departure), entry->service_start))
            return (TimeCheck){TIMES_BEGINS_EARLY, entry, begun};
        begun = entry;
    }
    return (TimeCheck){TIMES_IN_ORDER, NULL, NULL};
}

/* Of the break whose window is nearest, or else of the shortest rest. */
static double usual_break(const Vehicle *vehicle, double start)
{
    double duration = vehicle->rest_count > 0 ? vehicle->rests[0].duration : 0;
    double least = vehicle->rest_count > 0 ? 0 : INFINITY;
    for (int i = 0; i < vehicle->break_count; i++) {
        const Break *pause = &vehicle->breaks[i];
        const double miss = larger(pause->window.open - start, start - pause->window.close);
        duration = miss <= least ? pause->duration : duration;
        least = smaller(least, miss);
    }
    return duration;
}

/* `stop` is the one before it, or NULL. */
static double usual_duration(const Day *day, int32_t row, const Entry *entry, const Entry *stop)
{
    const Problem *problem = day->problem;
    if (entry->customer != NONE) {
        const Customer *customer = &problem->customers[entry->customer];
        const bool is_set_up =
            stop && stop->kind == VISIT_CUSTOMER && day_place(day, stop->site) == customer->place;
        return customer->service_time + (is_set_up ? 0 : customer->setup_time);
    }
    if (row == NONE)
        return 0;
    const Vehicle *vehicle = &problem->vehicles[row];
    if (entry->kind == VISIT_BREAK)
        return usual_break(vehicle, entry->service_start);
    const bool loads = entry->kind == VISIT_RELOAD || (entry->kind == VISIT_START && vehicle->home == NONE);
    return loads ? problem->depots[vehicle->depot].service_time : 0;
}

static void complete_leg(const Day *day, int32_t vehicle, Entry *entry, const Entry *stop, Leg driven)
{
    const Leg whole =
        stop && entry->kind != VISIT_BREAK
            ? hop_leg_at(day->problem, day_hop(day, vehicle, stop->site, entry->site), stop->departure)
            : driven;
    if (isnan(entry->leg.distance))
        entry->leg.distance = larger(whole.distance - driven.distance, 0);
    if (isnan(entry->leg.duration))
        entry->leg.duration = larger(whole.duration - driven.duration, 0);
}

static void complete_times(const Day *day, int32_t vehicle, History *history)
{
    const Entry *stop = NULL;
    Leg driven = {0, 0};
    for (int32_t i = 0; i < history->past_count; i++) {
        Entry *entry = &history->past[i];
        const double start = entry->service_start;
        complete_leg(day, vehicle, entry, stop, driven);
        const double left = i > 0 ? entry[-1].departure : -INFINITY;
        if (isnan(entry->arrival) || is_after(left, entry->arrival) || is_after(entry->arrival, start) ||
            (i == 0 && is_after(start, entry->planned_start)))
            entry->arrival = i > 0 ? smaller(left + entry->leg.duration, start) : start;
        if (isnan(entry->departure))
            entry->departure = smaller(start + usual_duration(day, vehicle, entry, stop),
                                       i + 1 < history->past_count ? entry[1].service_start : INFINITY);
        driven = (Leg){driven.distance + entry->leg.distance, driven.duration + entry->leg.duration};
        if (entry->kind != VISIT_BREAK) {
            stop = entry;
            driven = (Leg){0, 0};
        }
    }
}

/* Just in time for the first row. */
static Entry start_before(const Day *day, int32_t row, const Entry *first)
{
    Entry start = {.row = NONE,
                   .kind = VISIT_START,
                   .customer = NONE,
                   .site = start_depot(&day->problem->vehicles[row])};
    const Hop hop = day_hop(day, row, start.site, first->site);
    start.departure = first->service_start - hop_leg_at(day->problem, hop, first->service_start).duration;
    start.arrival = start.planned_start = start.service_start =
        start.departure - usual_duration(day, row, &start, NULL);
    return start;
}

static bool lacks_start(const Day *day, const DayRoute *route)
{
    for (const Entry *entry = route->entries; entry < route->entries + route->entry_count; entry++)
        if (has_begun(entry, day->now) && entry->kind != VISIT_BREAK)
            return entry->kind != VISIT_START && route->vehicle != NONE;
    return false;
}

/* Returns the number of entries up to the last that has begun. */
static int32_t list_past(const Day *day, const DayRoute *route, History *history)
{
    int32_t end = 0;
    for (int32_t i = 0; i < route->entry_count; i++) {
        const Entry *entry = &route->entries[i];
        if (!has_begun(entry, day->now))
            continue;
        if (end == 0 && lacks_start(day, route))
            history->past[history->past_count++] = start_before(day, route->vehicle, entry);
        Entry *past = &history->past[history->past_count++];
        *past = *entry;
        if (end < i && entry[-1].kind != VISIT_START) /* its leg was for another way */
            past->leg = (Leg){NAN, NAN};
        end = i + 1;
    }
    return end;
}

/* A vehicle whose row is gone may have started from home, but then calls before it serves any goods. */
static bool has_loaded(const Day *day, const DayRoute *route, const History *history)
{
    for (int32_t i = history->past_count - 1; i >= 0; i--) {
        const VisitKind kind = history->past[i].kind;
        if (is_at_depot(&history->past[i]))
            return kind == VISIT_RELOAD ||
                   (kind == VISIT_START &&
                    (route->vehicle == NONE || day->problem->vehicles[route->vehicle].home == NONE));
    }
    return history->past_count > 0 && history->past[history->past_count - 1].kind == VISIT_CUSTOMER;
}

static void add_pending(History *history, const Entry *entry, bool is_loaded)
{
    history->is_loaded[history->pending_count] = is_loaded;
    history->pending[history->pending_count++] = *entry;
}

/* A call at a depot takes the goods of those that were passed over back. */
static void list_pending(const Day *day, const DayRoute *route, int32_t begun, History *history)
{
    const Entry *entries = route->entries;
    const bool loaded = has_loaded(day, route, history);
    int32_t trip = begun;
    while (trip > 0 && !(is_at_depot(&entries[trip - 1]) && has_begun(&entries[trip - 1], day->now)))
        trip--;
    int32_t next = begun;
    for (; next < route->entry_count && !is_at_depot(&entries[next]); next++)
        add_pending(history, &entries[next], loaded);
    for (int32_t i = 0; i < begun; i++)
        if (entries[i].kind == VISIT_CUSTOMER && !has_begun(&entries[i], day->now))
            add_pending(history, &entries[i], loaded && i >= trip);
    for (; next < route->entry_count; next++)
        add_pending(history, &entries[next], false);
}

static int32_t add_stop(const Entry *entry, int32_t *stops, int32_t count)
{
    if (entry->customer != NONE || entry->kind == VISIT_RELOAD || entry->kind == VISIT_END)
        stops[count++] = entry->customer != NONE ? entry->customer : RELOAD;
    return count;
}

/* By the customers that the problem still has. */
static void complete_loads(Job *job, const Problem *problem, History *history)
{
    static const double NOTHING[MAX_DIMENSIONS];
    const size_t room = (size_t)history->past_count + history->pending_count + 1;
    int32_t *stops = JOB_NEW(job, int32_t, room);
    double *loads = JOB_NEW(job, double, room * problem->dimensions);
    if (!stops || !loads)
        return;
    int32_t count = 0;
    bool has_started = false;
    for (Entry *entry = history->past; entry < history->past + history->past_count; entry++) {
        count = add_stop(entry, stops, count);
        has_started |= entry->kind != VISIT_BREAK;
        if (!entry->load)
            entry->load = has_started && entry->kind != VISIT_END
                              ? loads + (size_t)count * problem->dimensions
                              : NOTHING;
    }
    for (int32_t i = 0; i < history->pending_count; i++)
        count = add_stop(&history->pending[i], stops, count);
    route_loads(problem, (Route){NONE, count, stops}, loads);
    job_free(job, stops);
}

bool history_find(Job *job, const Day *day, const DayRoute *route, History *history)
{
    *history = (History){.past = JOB_NEW(job, Entry, route->entry_count + 1),
                         .is_loaded = JOB_NEW(job, bool, route->entry_count)};
    if (job_aborted(job))
        return false;
    const int32_t begun = list_past(day, route, history);
    history->pending = history->past + history->past_count;
    list_pending(day, route, begun, history);
    complete_times(day, route->vehicle, history);
    for (int32_t i = 0; i < history->past_count; i++)
        history->lacks_loads |= !history->past[i].load;
    if (history->lacks_loads)
        complete_loads(job, day->problem, history);
    return !job_aborted(job);
}
