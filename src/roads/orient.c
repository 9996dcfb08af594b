/* A vertex lies where the lines of two of its edges meet, and that tells which end of a line is which. */
#include "roads/orient.h"

/* Lines that miss each other by less were only drawn carelessly. In metres, or the plane's units. */
static const double LOOSE_GAP = 100;

typedef struct Junction {
    const RoadEdge *first; /* the first edge met there */
    int first_end;
    bool located;
    MapPoint point;
} Junction;

static MapPoint line_end(const RoadMap *map, const RoadEdge *edge, int end)
{
    return edge_line(map, edge).points[end == FORWARD ? 0 : edge->point_count - 1];
}

/* Good enough to tell a line's two ends apart. */
static double rough_gap(const RoadMap *map, MapPoint a, MapPoint b)
{
    double across = fabs(a.x - b.x);
    return (map->on_globe && across > 180 ? fabs(across - 360) : across) + fabs(a.y - b.y);
}

/* Of ends that are equally close, the stated ones win. */
static MapPoint meeting_point(const RoadMap *map, const Junction *junction, const RoadEdge *edge, int end)
{
    MapPoint best = line_end(map, edge, end);
    double least = INFINITY;
    for (int turns = 0; turns < 4 && least > 0; turns++) {
        MapPoint point = line_end(map, edge, end ^ (turns & 1));
        double gap =
            rough_gap(map, point, line_end(map, junction->first, junction->first_end ^ (turns >> 1)));
        if (gap < least) {
            least = gap;
            best = point;
        }
    }
    return best;
}

static void meet_edge(const RoadMap *map, Junction *junction, const RoadEdge *edge, int end)
{
    if (!junction->first) {
        junction->first = edge;
        junction->first_end = end;
    } else if (!junction->located && junction->first->ends[!junction->first_end] != edge->ends[!end]) {
        /* Parallel edges meet at both ends, and so tell nothing. */
        junction->point = meeting_point(map, junction, edge, end);
        junction->located = true;
    }
}

static bool is_backwards(const RoadMap *map, const Junction *junctions, const RoadEdge *edge)
{
    double as_drawn = 0;
    double turned = 0;
    /* Parallel edges that no other meets can only be made to agree with the first of them. */
    bool on_its_own = !junctions[edge->ends[FORWARD]].located && !junctions[edge->ends[BACKWARD]].located;
    for (int end = FORWARD; end <= BACKWARD; end++) {
        const Junction *junction = &junctions[edge->ends[end]];
        if (!junction->located && !on_its_own)
            continue;
        MapPoint point = on_its_own ? line_end(map, junction->first, junction->first_end) : junction->point;
        as_drawn += rough_gap(map, point, line_end(map, edge, end));
        turned += rough_gap(map, point, line_end(map, edge, !end));
    }
    return turned < as_drawn;
}

static void count_loose_ends(RoadMap *map, const Junction *junctions, const RoadEdge *edge)
{
    for (int end = FORWARD; end <= BACKWARD; end++) {
        const Junction *junction = &junctions[edge->ends[end]];
        MapPoint point = line_end(map, edge, end);
        if (!junction->located || same_point(point, junction->point) ||
            point_gap(map->on_globe, point, junction->point) <= LOOSE_GAP)
            continue;
        if (map->loose_end_count++ == 0) {
            map->loose_end[0] = point;
            map->loose_end[1] = junction->point;
        }
    }
}

bool turn_backward_lines(Job *job, RoadMap *map)
{
    Junction *junctions = JOB_NEW(job, Junction, map->vertex_count);
    if (!junctions)
        return false;
    for (int32_t i = 0; i < 2 * map->edge_count && !job_aborted(job); i++) {
        const RoadEdge *edge = &map->edges[i / 2];
        meet_edge(map, &junctions[edge->ends[i % 2]], edge, i % 2);
    }

    bool any_turned = false;
    for (int32_t i = 0; i < map->edge_count && !job_aborted(job); i++) {
        const RoadEdge *edge = &map->edges[i];
        if (is_backwards(map, junctions, edge)) {
            reverse_points(map->points.points + edge->first_point, edge->point_count);
            any_turned = true;
        }
        count_loose_ends(map, junctions, edge);
    }
    job_free(job, junctions);
    return any_turned;
}
