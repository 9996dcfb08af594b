/* Transplants a group of neighbouring routes from one draft into another. */
#include "search/cross.h"

#include "model/check.h"

enum { MOST_DONATED = MAX_PART / 3 }; /* customers; with their hosts they must fit one part */

bool crossing_init(Crossing *crossing, const Survey *survey)
{
    Job *job = survey->job;
    int32_t count = survey->problem->customer_count;
    *crossing = (Crossing){.donated = JOB_NEW(job, int64_t, count),
                           .route_stamps = JOB_NEW(job, int64_t, count),
                           .shared = JOB_NEW(job, int32_t, count),
                           .donor_routes = JOB_NEW(job, int32_t, count),
                           .stops = JOB_NEW(job, int32_t, 2 * count),
                           .hosts = JOB_NEW(job, Keyed, 2 * count),
                           .disturbed = JOB_NEW(job, int32_t, count)};
    return !job_aborted(job);
}

static int32_t choose_donor_routes(Crossing *crossing, Atlas *atlas, const Draft *donor, int32_t seed,
                                   int32_t wanted)
{
    int32_t count = 0;
    int32_t customers = 0;
    atlas_walk(atlas, seed);
    for (int32_t at = seed; at != NONE && count < wanted && customers < MOST_DONATED;
         at = atlas_next(atlas)) {
        int32_t route = donor->stops[at].route;
        if (route == NONE || crossing->route_stamps[route] == crossing->stamp)
            continue;
        crossing->route_stamps[route] = crossing->stamp;
        crossing->donor_routes[count++] = route;
        customers += donor->routes[route].stop_count;
    }
    return count;
}

/* The child's routes that have donated customers, those with the largest share of them first. */
static int32_t rank_hosts(Crossing *crossing, const Draft *child, const Draft *donor, int32_t routes)
{
    int32_t count = 0;
    for (int32_t i = 0; i < routes; i++) {
        for (int32_t at = donor->routes[crossing->donor_routes[i]].first; at != NONE;
             at = donor->stops[at].next) {
            crossing->donated[at] = crossing->stamp;
            int32_t host = child->stops[at].route;
            if (host != NONE && crossing->shared[host]++ == 0)
                crossing->hosts[count++].item = host;
        }
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t host = crossing->hosts[i].item;
        crossing->hosts[i].key = (float)(child->routes[host].stop_count - 2 * crossing->shared[host]);
        crossing->shared[host] = 0;
    }
    sort_keyed(crossing->hosts, crossing->hosts + count, count);
    return count;
}

static bool add_if_valid(Draft *draft, int32_t vehicle, int32_t *stops, int32_t count)
{
    Route route = {vehicle, drop_empty_trips(stops, count), stops};
    if (route.stop_count == 0)
        return true;
    if (draft_idle(draft, vehicle) <= 0)
        route.vehicle = draft_idle_of_kind(draft, draft->survey->kind_of[vehicle]);
    if (route.vehicle == NONE || !route_is_valid(draft->survey->problem, route))
        return false;
    draft_add(draft, route, 0);
    return true;
}

/* Takes the donated customers off a host, or, if it is to go, all of them. */
static bool strip_host(Crossing *crossing, Draft *child, int32_t host, bool goes)
{
    Route route = draft_route(child, host, crossing->stops);
    draft_remove(child, host);
    int32_t count = 0;
    for (int32_t i = 0; i < route.stop_count; i++) {
        int32_t stop = route.stops[i];
        if (stop != RELOAD && crossing->donated[stop] == crossing->stamp)
            continue;
        if (stop != RELOAD)
            crossing->disturbed[crossing->disturbed_count++] = stop;
        crossing->stops[count++] = stop;
    }
    return goes || add_if_valid(child, route.vehicle, crossing->stops, count);
}

/* Leaves out the customers that the child still serves. */
static bool transplant(Crossing *crossing, Draft *child, const Draft *donor, int32_t entry)
{
    Route route = draft_route(donor, entry, crossing->stops);
    int32_t count = 0;
    for (int32_t i = 0; i < route.stop_count; i++)
        if (route.stops[i] == RELOAD || child->stops[route.stops[i]].route == NONE)
            crossing->stops[count++] = route.stops[i];
    for (int32_t i = 0; i < count && count < route.stop_count; i++)
        if (crossing->stops[i] != RELOAD)
            crossing->disturbed[crossing->disturbed_count++] = crossing->stops[i];
    return add_if_valid(child, route.vehicle, crossing->stops, count);
}

bool cross(Crossing *crossing, Gatherer *gatherer, Draft *child, const Draft *donor, int32_t seed,
           int32_t routes)
{
    crossing->stamp++;
    crossing->disturbed_count = 0;
    routes = choose_donor_routes(crossing, &gatherer->atlas, donor, seed, routes);
    int32_t hosts = rank_hosts(crossing, child, donor, routes);
    bool counts_routes = child->survey->problem->objective == OBJECTIVE_VEHICLES;
    bool donor_prevails = random_below(&gatherer->random, 2);
    for (int32_t i = 0; i < hosts; i++) {
        bool goes = i < routes;
        (void)counts_routes;
        if ((goes || donor_prevails) && !strip_host(crossing, child, crossing->hosts[i].item, goes))
            return false;
    }
    for (int32_t i = 0; i < routes; i++)
        if (!transplant(crossing, child, donor, crossing->donor_routes[i]))
            return false;
    return true;
}
