/* Dijkstra's algorithm over a full matrix, with customers as the only places that a route passes through. */
#include "model/chains.h"

#include "model/drive.h"

typedef struct Course {
    const Travel *travel;
    Heading heading;
    double speed; /* of the fastest vehicle at the best hour */
} Course;

static double driving_time(const Course *course, int32_t inner, int32_t outer)
{
    const bool out = course->heading == HEADING_OUT;
    return travel_leg(course->travel, out ? inner : outer, out ? outer : inner).duration / course->speed;
}

/* Tries every way through one stop, and returns the nearest customer that is not settled yet, or NONE. */
static int32_t extend(const Problem *problem, Link *links, int32_t via, int32_t place, const Course *course)
{
    double so_far = via == NONE ? 0 : links[via].duration + problem->customers[via].service_time;
    double least = INFINITY;
    int32_t nearest = NONE;
    for (int32_t customer = 0; customer < problem->customer_count; customer++) {
        Link *link = &links[customer];
        if (link->settled)
            continue;
        double duration = so_far + driving_time(course, place, problem->customers[customer].place);
        if (via == NONE || duration < link->duration)
            *link = (Link){.duration = duration, .via = via};
        if (link->duration < least) {
            least = link->duration;
            nearest = customer;
        }
    }
    return nearest;
}

Link *chains_find(Job *job, const Problem *problem, int32_t profile, int32_t depot, Heading heading)
{
    Course course = {profile_travel(problem, profile), heading, 0};
    for (const Vehicle *vehicle = problem->vehicles; vehicle < problem->vehicles + problem->vehicle_count;
         vehicle++)
        course.speed = larger(course.speed, vehicle->profile == profile ? top_speed(problem, vehicle) : 0);
    Link *links = JOB_NEW(job, Link, problem->customer_count);
    if (!links)
        return NULL;
    int32_t next = extend(problem, links, NONE, problem->depots[depot].place, &course);
    while (next != NONE) {
        if (job_aborted(job))
            return NULL;
        links[next].settled = true;
        next = extend(problem, links, next, problem->customers[next].place, &course);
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
