/* Edges are arranged along a space-filling curve. */
#include "roads/arrange.h"

#include "roads/orient.h"
#include "roads/sort_keys.h"

enum {
    CELL_BITS = 20, /* of each axis: cells of 40 m even on a map of the world */
    HASH_BITS = 64 - 2 * CELL_BITS,
};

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

static void merge_edge(RoadEdge *street, const RoadEdge *edge)
{
    street->no_stopping |= edge->no_stopping;
    for (int direction = FORWARD; direction <= BACKWARD; direction++) {
        const Leg leg = edge->legs[direction];
        const Leg held = street->legs[direction];
        if (leg_beats(leg, held) ||
            (!leg_beats(held, leg) && edge->classes[direction] < street->classes[direction])) {
            street->legs[direction] = leg;
            street->classes[direction] = edge->classes[direction];
        }
    }
}

static bool sort_and_merge_edges(Job *job, RoadMap *map)
{
    SortEntry *order = sorted_edges(job, map);
    RoadEdge *edges = order ? JOB_NEW(job, RoadEdge, map->edge_count) : NULL;
    int32_t *numbers = JOB_NEW(job, int32_t, map->named_count > 0 ? map->edge_count : 0);
    if (!edges || !numbers)
        return false;

    int32_t count = 0;
    for (int32_t i = 0; i < map->edge_count && !job_aborted(job); i++) {
        const RoadEdge *edge = &map->edges[order[i].item];
        if (count > 0 && same_street(map, &edges[count - 1], edge))
            merge_edge(&edges[count - 1], edge);
        else
            edges[count++] = *edge;
        if (map->named_count > 0)
            numbers[order[i].item] = count - 1;
    }
    for (int32_t i = 0; i < map->named_count; i++)
        map->named[i].heading = 2 * numbers[map->named[i].heading / 2] + map->named[i].heading % 2;
    job_free(job, numbers);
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
