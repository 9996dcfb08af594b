/* Collecting a map's edges. */
#include "roads/map.h"

#include <string.h>

#include "runtime/array.h"

static Leg open_leg(double cost, double length)
{
    return is_open_cost(cost) ? (Leg){length, cost} : NO_LEG;
}

/* A line that crosses the 180th meridian carries on beyond it, so that it stays short. */
static void unwrap_longitudes(MapPoint *points, int32_t count)
{
    for (int32_t i = 1; i < count; i++)
        points[i].x = longitude_near(points[i].x, points[i - 1].x);
}

static bool name_headings(Job *job, RoadMap *map, int32_t edge, int32_t name)
{
    for (int direction = FORWARD; direction <= BACKWARD; direction++) {
        if (isinf(map->edges[edge].legs[direction].duration))
            continue;
        NamedHeading *named =
            array_with_room(job, map->named, map->named_count, &map->named_room, sizeof(NamedHeading));
        if (!named)
            return false;
        map->named = named;
        named[map->named_count++] = (NamedHeading){name, 2 * edge + direction};
    }
    return true;
}

bool road_map_add(Job *job, RoadMap *map, const Road *road)
{
    if (!is_open_cost(road->cost) && !is_open_cost(road->reverse_cost))
        return true;
    RoadEdge *edges = array_with_room(job, map->edges, map->edge_count, &map->edge_room, sizeof(RoadEdge));
    if (!edges)
        return false;
    map->edges = edges;

    RoadEdge *edge = &edges[map->edge_count];
    edge->first_point = map->points.count;
    if (!line_append_part(job, &map->points, map->on_globe, road->line, 0, 1))
        return false;
    edge->point_count = map->points.count - edge->first_point;

    /* Every edge runs from its lower vertex, so that the two rows of one street look alike. */
    MapPoint *points = map->points.points + edge->first_point;
    int along = road->source <= road->target ? FORWARD : BACKWARD;
    if (along == BACKWARD)
        reverse_points(points, edge->point_count);
    if (map->on_globe)
        unwrap_longitudes(points, edge->point_count);

    double length = road->length >= 0 ? road->length : line_length(map->on_globe, edge_line(map, edge));
    edge->ends[along] = road->source;
    edge->ends[!along] = road->target;
    edge->legs[along] = open_leg(road->cost, length);
    edge->legs[!along] = open_leg(road->reverse_cost, length);
    edge->classes[FORWARD] = edge->classes[BACKWARD] = road->road_class;
    edge->no_stopping = road->no_stopping;
    map->has_no_stopping |= road->no_stopping;
    map->edge_count++;
    return road->name == 0 || name_headings(job, map, map->edge_count - 1, road->name);
}

/* Both arrays in one, in place of the first. NULL if the job failed. */
static void *joined(Job *job, void *first, int32_t first_count, const void *second, int32_t second_count,
                    size_t size)
{
    const int64_t count = (int64_t)first_count + second_count;
    char *both = array_fits(job, count) ? job_alloc(job, (size_t)count, size) : NULL;
    if (!both)
        return NULL;
    if (first_count > 0)
        memcpy(both, first, first_count * size);
    if (second_count > 0)
        memcpy(both + first_count * size, second, second_count * size);
    job_free(job, first);
    return both;
}

bool road_map_join(Job *job, RoadMap *map, const RoadMap *other)
{
    LineBuffer *points = &map->points;
    map->edges = joined(job, map->edges, map->edge_count, other->edges, other->edge_count, sizeof(RoadEdge));
    map->named =
        joined(job, map->named, map->named_count, other->named, other->named_count, sizeof(NamedHeading));
    points->points = joined(job, points->points, points->count, other->points.points, other->points.count,
                            sizeof(MapPoint));
    if (!map->edges || !map->named || !points->points)
        return false;
    for (int32_t i = 0; i < other->edge_count; i++)
        map->edges[map->edge_count + i].first_point += points->count;
    for (int32_t i = 0; i < other->named_count; i++)
        map->named[map->named_count + i].heading += 2 * map->edge_count;
    map->edge_room = map->edge_count += other->edge_count;
    map->named_room = map->named_count += other->named_count;
    points->room = points->count += other->points.count;
    map->has_no_stopping |= other->has_no_stopping;
    return true;
}

void road_map_free(Job *job, RoadMap *map)
{
    job_free(job, map->edges);
    job_free(job, map->points.points);
    job_free(job, map->named);
    *map = (RoadMap){.on_globe = map->on_globe};
}
