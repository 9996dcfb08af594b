/* A hash table with open addressing. Two sets with one key would cost a candidate, never a plan's validity.
 */
#include "search/loops/pool.h"

#include <string.h>

enum { STOPS_FOR_A_ROUTE = 16 };

bool pool_init(RoutePool *pool, Job *job, int32_t room)
{
    *pool = (RoutePool){.room = room,
                        .stop_room = STOPS_FOR_A_ROUTE * room,
                        .routes = JOB_NEW(job, PooledRoute, room),
                        .stops = JOB_NEW(job, uint16_t, STOPS_FOR_A_ROUTE * room),
                        .slots = JOB_NEW(job, int32_t, 2 * room)};
    return !job_aborted(job);
}

double pool_fullness(const RoutePool *pool)
{
    return larger((double)pool->count / pool->room, (double)pool->stop_count / pool->stop_room);
}

static uint64_t scatter(int32_t item)
{
    return random_bits(&(Random){(uint64_t)item});
}

static int32_t *find_slot(const RoutePool *pool, uint64_t key)
{
    const uint64_t mask = 2 * (uint64_t)pool->room - 1;
    uint64_t at = key & mask;
    while (pool->slots[at] != 0 && pool->routes[pool->slots[at] - 1].key != key)
        at = (at + 1) & mask;
    return &pool->slots[at];
}

static void add(RoutePool *pool, PooledRoute route, const uint16_t *stops)
{
    int32_t *slot = find_slot(pool, route.key);
    if (*slot == 0) {
        if (pool->count == pool->room || pool->stop_count + route.count > pool->stop_room)
            return;
        route.first = pool->stop_count;
        pool->stop_count += route.count;
        *slot = ++pool->count;
    } else {
        const PooledRoute *held = &pool->routes[*slot - 1];
        if (route.value >= held->value || route.count != held->count)
            return;
        route.first = held->first;
    }
    pool->routes[*slot - 1] = route;
    memmove(pool->stops + route.first, stops, sizeof *stops * (size_t)route.count);
}

void pool_add(RoutePool *pool, const RoutePool *known, Candidate route)
{
    uint16_t stops[LONGEST_POOLED];
    int16_t count = 0;
    uint64_t key = scatter(-1 - route.kind);
    for (int32_t i = 0; i < route.stop_count; i++) {
        if (route.stops[i] == RELOAD)
            continue;
        const bool reloads = i > 0 && route.stops[i - 1] == RELOAD;
        stops[count++] = (uint16_t)(route.stops[i] | (reloads ? POOLED_RELOAD : 0));
        key += scatter(route.stops[i]);
    }
    const int32_t slot = known ? *find_slot(known, key) : 0;
    if (slot == 0 || route.value < known->routes[slot - 1].value)
        add(pool, (PooledRoute){key, route.value, 0, (int16_t)route.kind, count}, stops);
}

void pool_add_touched(RoutePool *pool, const RoutePool *known, const SubProblem *sub)
{
    int32_t stops[LONGEST_POOLED];
    for (int32_t i = 0; i < sub->routes.touched_count && pool->count < pool->room; i++) {
        const SearchRoute *route = &sub->routes.items[sub->routes.touched[i]];
        const int32_t count = route->size - 2;
        if (route->empty || is_broken(&route->cost) || is_cut(route->terms) || count > LONGEST_POOLED)
            continue;
        for (int32_t at = 0; at < count; at++)
            stops[at] = sub->nodes.items[nodes_of(route)[at + 1]].stop;
        pool_add(pool, known, (Candidate){route->terms->kind, route->cost.value, count, stops});
    }
}

/* Returns how many routes there were. They and their stops can still be read, in order, while it refills. */
static int32_t forget(RoutePool *pool)
{
    const int32_t count = pool->count;
    if (count > 0)
        memset(pool->slots, 0, sizeof *pool->slots * 2 * (size_t)pool->room);
    pool->count = pool->stop_count = 0;
    return count;
}

void pool_pour(RoutePool *from, RoutePool *to)
{
    for (int32_t i = 0, count = forget(from); i < count; i++)
        add(to, from->routes[i], from->stops + from->routes[i].first);
}

void pool_thin(RoutePool *pool, const float *figures, float limit)
{
    for (int32_t i = 0, count = forget(pool); i < count; i++)
        if (figures[i] < limit)
            add(pool, pool->routes[i], pool->stops + pool->routes[i].first);
}

int32_t pool_stops(const RoutePool *pool, int32_t index, int32_t *stops)
{
    const PooledRoute *route = &pool->routes[index];
    int32_t count = 0;
    for (const uint16_t *stop = pool->stops + route->first, *end = stop + route->count; stop < end; stop++) {
        if (*stop & POOLED_RELOAD)
            stops[count++] = RELOAD;
        stops[count++] = pooled_customer(*stop);
    }
    return count;
}
