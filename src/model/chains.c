/* Dijkstra's algorithm over a full matrix, with customers as the only places that a route passes through. */
#include "model/chains.h"

static double driving_time(const Problem *problem, int32_t inner, int32_t outer, Heading heading)
{
    const Travel *travel = &problem->travel;
    return (heading == HEADING_OUT ? travel_leg(travel, inner, outer) : travel_leg(travel, outer, inner))
        .duration;
}

/* Tries every way through one stop, and returns the nearest customer that is not settled yet, or NONE. */
static int32_t extend(const Problem *problem, Link *links, int32_t via, int32_t place, Heading heading)
{
    double so_far = via == NONE ? 0 : links[via].duration + problem->customers[via].service_time;
    double least = INFINITY;
    int32_t nearest = NONE;
    for (int32_t customer = 0; customer < problem->customer_count; customer++) {
        Link *link = &links[customer];
        if (link->settled)
            continue;
        double duration = so_far + driving_time(problem, place, problem->customers[customer].place, heading);
        if (via == NONE || duration < link->duration)
            *link = (Link){.duration = duration, .via = via};
        if (link->duration < least) {
            least = link->duration;
            nearest = customer;
        }
    }
    return nearest;
}

Link *chains_find(Job *job, const Problem *problem, int32_t depot, Heading heading)
{
    Link *links = JOB_NEW(job, Link, problem->customer_count);
    if (!links)
        return NULL;
    int32_t next = extend(problem, links, NONE, problem->depots[depot].place, heading);
    while (next != NONE) {
        if (job_aborted(job))
            return NULL;
        links[next].settled = true;
        next = extend(problem, links, next, problem->customers[next].place, heading);
    }
    return links;
}

static bool contains(const int32_t *stops, int32_t count, int32_t stop)
{
    for (int32_t i = 0; i < count; i++)
        if (stops[i] == stop)
            return true;
    return false;
}

int32_t chains_join(const Link *out, const Link *back, int32_t customer, int32_t *stops)
{
    int32_t outward = 0;
    for (int32_t stop = customer; stop != NONE; stop = out[stop].via)
        if (++outward > MAX_CHAIN)
            return 0;
    int32_t position = outward;
    for (int32_t stop = customer; stop != NONE; stop = out[stop].via)
        stops[--position] = stop;

    int32_t count = outward;
    for (int32_t stop = back ? back[customer].via : NONE; stop != NONE; stop = back[stop].via) {
        if (count == MAX_CHAIN || contains(stops, outward, stop))
            return 0;
        stops[count++] = stop;
    }
    return count;
}
