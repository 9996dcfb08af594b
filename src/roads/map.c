/* Collecting a map's edges, and arranging them along a space-filling curve. */
#include "roads/map.h"

#include "roads/orient.h"
#include "roads/sort_keys.h"

enum {
    CELL_BITS = 20, /* of each axis: cells of 40 m even on a map of the world */
    HASH_BITS = 64 - 2 * CELL_BITS,
};

static Leg open_leg(double cost, double length)
{
    return cost >= 0 && isfinite(cost) ? (Leg){length, cost} : NO_LEG;
}

/* A line that crosses the 180th meridian carries on beyond it, so that it stays short. */
static void unwrap_longitudes(MapPoint *points, int32_t count)
{
    for (int32_t i = 1; i < count; i++)
        points[i].x = longitude_near(points[i].x, points[i - 1].x);
}

bool road_map_add(Job *job, RoadMap *map, const Road *road)
{
    if (isinf(open_leg(road->cost, 0).duration) && isinf(open_leg(road->reverse_cost, 0).duration))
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
    map->edge_count++;
    return true;
}

static uint64_t cell_along(double value, double low, double high)
{
    return high > low ? (uint64_t)((value - low) / (high - low) * ((1 << CELL_BITS) - 1)) : 0;
}

/* The Z-order of the edge's first point, then a hash of its ends and line. */
static uint64_t edge_key(const RoadMap *map, const RoadEdge *edge, MapBox extent)
{
    Line line = edge_line(map, edge);
    uint64_t column = cell_along(line.points[0].x, extent.low.x, extent.high.x);
    uint64_t row = cell_along(line.points[0].y, extent.low.y, extent.high.y);
    uint64_t cell = 0;
    for (int bit = CELL_BITS - 1; bit >= 0; bit--)
        cell = cell << 2 | (column >> bit & 1) << 1 | (row >> bit & 1);

    uint64_t hash = scramble(scramble((uint64_t)edge->ends[FORWARD]) ^ (uint64_t)edge->ends[BACKWARD]);
    for (int32_t i = 0; i < line.count; i++)
        hash = scramble(scramble(hash ^ bits_of(line.points[i].x)) ^ bits_of(line.points[i].y));
    return cell << HASH_BITS | hash >> (64 - HASH_BITS);
}

static SortEntry *sorted_edges(Job *job, const RoadMap *map)
{
    SortEntry *order = JOB_NEW(job, SortEntry, map->edge_count);
    if (!order)
        return NULL;
    MapBox extent = box_empty();
    for (int32_t i = 0; i < map->edge_count && !job_aborted(job); i++)
        extent = box_join(extent, line_box(edge_line(map, &map->edges[i])));
    for (int32_t i = 0; i < map->edge_count && !job_aborted(job); i++)
        order[i] = (SortEntry){edge_key(map, &map->edges[i], extent), i};
    return radix_sort(job, order, map->edge_count) ? order : NULL;
}

static bool same_street(const RoadMap *map, const RoadEdge *a, const RoadEdge *b)
{
    return a->ends[FORWARD] == b->ends[FORWARD] && a->ends[BACKWARD] == b->ends[BACKWARD] &&
           same_line(edge_line(map, a), edge_line(map, b));
}

static bool sort_and_merge_edges(Job *job, RoadMap *map)
{
    SortEntry *order = sorted_edges(job, map);
    RoadEdge *edges = order ? JOB_NEW(job, RoadEdge, map->edge_count) : NULL;
    if (!edges)
        return false;

    int32_t count = 0;
    for (int32_t i = 0; i < map->edge_count && !job_aborted(job); i++) {
        const RoadEdge *edge = &map->edges[order[i].item];
        if (count == 0 || !same_street(map, &edges[count - 1], edge)) {
            edges[count++] = *edge;
            continue;
        }
        for (int direction = FORWARD; direction <= BACKWARD; direction++)
            if (leg_beats(edge->legs[direction], edges[count - 1].legs[direction]))
                edges[count - 1].legs[direction] = edge->legs[direction];
    }
    job_free(job, order);
    job_free(job, map->edges);
    map->edges = edges;
    map->edge_count = map->edge_room = count;
    return !job_aborted(job);
}

/* Numbers the vertices as the edges meet them, through a hash table that is at most two thirds full. */
static bool number_vertices(Job *job, RoadMap *map)
{
    size_t slot_count = 3 * (size_t)map->edge_count + 1;
    int32_t *slots = JOB_NEW(job, int32_t, slot_count); /* a vertex's number plus 1 */
    int64_t *ids = JOB_NEW(job, int64_t, 2 * (size_t)map->edge_count);
    if (!slots || !ids)
        return false;

    map->vertex_count = 0;
    for (int32_t i = 0; i < 2 * map->edge_count && !job_aborted(job); i++) {
        int64_t *end = &map->edges[i / 2].ends[i % 2];
        size_t slot = scramble((uint64_t)*end) % slot_count;
        while (slots[slot] && ids[slots[slot] - 1] != *end)
            slot = (slot + 1) % slot_count;
        if (!slots[slot]) {
            ids[map->vertex_count++] = *end;
            slots[slot] = map->vertex_count;
        }
        *end = slots[slot] - 1;
    }
    job_free(job, slots);
    job_free(job, ids);
    return !job_aborted(job);
}

bool road_map_arrange(Job *job, RoadMap *map)
{
    if (!sort_and_merge_edges(job, map) || !number_vertices(job, map))
        return false;
    if (turn_backward_lines(job, map)) /* more rows may now be one street */
        return sort_and_merge_edges(job, map) && number_vertices(job, map);
    return !job_aborted(job);
}

void road_map_free(Job *job, RoadMap *map)
{
    job_free(job, map->edges);
    job_free(job, map->points.points);
    *map = (RoadMap){.on_globe = map->on_globe};
}
