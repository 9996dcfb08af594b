/*
 * Nearest points through a binary tree of boxes over the arranged edges. On the globe, each query measures on
 * a plane that is true to scale at its place, which is exact to centimetres over a snapping distance.
 */
#include "roads/nearest.h"

enum {
    LEAF_EDGES = 8,  /* the tree takes an eighth of the memory, and a leaf is still quick to scan */
    TREE_DEPTH = 32, /* more than any tree of int32_t nodes has */
};

/* A place this near a junction is at it, and may leave by any street: transforms are not exact. */
static const double JUNCTION_METRES = 1e-3;
static const double JUNCTION_SHARE = 1e-9;
/* Lets the flat measure overstate a distance that is within the limit. */
static const double FLAT_SLACK = 1.5;
/* The step over which a degree's length is measured. */
static const double SMALL_DEGREES = 1e-4;

typedef struct Query {
    MapPoint place;      /* on the globe, it is tried a whole turn to either side too */
    MapPoint scale;      /* length of a unit along each axis */
    const bool *allowed; /* by component; NULL for any edge */

    /* The best so far. */
    double squared_gap;
    int32_t edge, segment;
    double along;  /* share of the segment */
    MapPoint foot; /* that point, as seen from the place */
} Query;

static bool holds_edge(const EdgeTree *tree, int32_t edge)
{
    return !tree->for_stops || !tree->map->edges[edge].no_stopping;
}

bool edge_tree_build(Job *job, EdgeTree *tree, const RoadMap *map, const Components *components,
                     bool for_stops)
{
    int32_t first_leaf = 1;
    while (first_leaf * LEAF_EDGES < map->edge_count)
        first_leaf *= 2;
    MapBox *boxes = JOB_NEW(job, MapBox, 2 * first_leaf);
    if (!boxes)
        return false;

    *tree = (EdgeTree){job, map, components, for_stops, boxes, first_leaf};
    for (int32_t leaf = 0; leaf < first_leaf; leaf++)
        boxes[first_leaf + leaf] = box_empty();
    for (int32_t edge = 0; edge < map->edge_count && !job_aborted(job); edge++) {
        MapBox *box = &boxes[first_leaf + edge / LEAF_EDGES];
        if (holds_edge(tree, edge))
            *box = box_join(*box, line_box(edge_line(map, &map->edges[edge])));
    }
    for (size_t node = (size_t)first_leaf - 1; node > 0; node--)
        boxes[node] = box_join(boxes[2 * node], boxes[2 * node + 1]);
    return !job_aborted(job);
}

static MapPoint seen_from_place(const Query *query, MapPoint point)
{
    return (MapPoint){(point.x - query->place.x) * query->scale.x,
                      (point.y - query->place.y) * query->scale.y};
}

static double squared_gap_to_box(const Query *query, MapBox box)
{
    MapPoint low = seen_from_place(query, box.low);
    MapPoint high = seen_from_place(query, box.high);
    double x = fmax(0, fmax(low.x, -high.x));
    double y = fmax(0, fmax(low.y, -high.y));
    return x * x + y * y;
}

static void try_edge(Query *query, int32_t edge, Line line)
{
    for (int32_t segment = 0; segment + 1 < line.count; segment++) {
        MapPoint a = seen_from_place(query, line.points[segment]);
        MapPoint b = seen_from_place(query, line.points[segment + 1]);
        MapPoint run = {b.x - a.x, b.y - a.y};
        double squared_run = run.x * run.x + run.y * run.y;
        double along = squared_run > 0 ? fmin(1, fmax(0, -(a.x * run.x + a.y * run.y) / squared_run)) : 0;
        MapPoint foot = point_between(a, b, along);
        double squared_gap = foot.x * foot.x + foot.y * foot.y;
        if (squared_gap < query->squared_gap) {
            query->squared_gap = squared_gap;
            query->edge = edge;
            query->segment = segment;
            query->along = along;
            query->foot = foot;
        }
    }
}

static void try_leaf(const EdgeTree *tree, Query *query, int32_t leaf)
{
    const RoadMap *map = tree->map;
    for (int32_t edge = leaf * LEAF_EDGES; edge < (leaf + 1) * LEAF_EDGES && edge < map->edge_count; edge++) {
        int32_t component = tree->components->of_edge[edge];
        bool is_allowed = !query->allowed || (component != NONE && query->allowed[component]);
        if (is_allowed && holds_edge(tree, edge))
            try_edge(query, edge, edge_line(map, &map->edges[edge]));
    }
}

/* Depth first and the nearer child first, so that most boxes are ruled out unopened. */
static void search_tree(const EdgeTree *tree, Query *query)
{
    int32_t stack[TREE_DEPTH + 1] = {1};
    for (int32_t height = 1; height > 0 && !job_aborted(tree->job);) {
        int32_t node = stack[--height];
        if (squared_gap_to_box(query, tree->boxes[node]) >= query->squared_gap)
            continue;
        if (node >= tree->first_leaf) {
            try_leaf(tree, query, node - tree->first_leaf);
            continue;
        }
        int32_t left = 2 * node;
        bool right_first =
            squared_gap_to_box(query, tree->boxes[left + 1]) < squared_gap_to_box(query, tree->boxes[left]);
        stack[height++] = left + !right_first;
        stack[height++] = left + right_first;
    }
}

static MapPoint metres_in_a_degree(MapPoint place)
{
    MapPoint east = {place.x + SMALL_DEGREES, place.y};
    MapPoint inward = {place.x, place.y - copysign(SMALL_DEGREES, place.y)};
    double along_parallel = point_gap(true, place, east) / SMALL_DEGREES;
    /* It is 0 at a pole, and an empty box must stay infinitely far. */
    return (MapPoint){fmax(along_parallel, JUNCTION_METRES), point_gap(true, place, inward) / SMALL_DEGREES};
}

/* Of unit length, from `point` towards the first other point of the line from `index` on, in steps of `step`.
 */
static MapPoint bearing_from(const Query *query, MapPoint point, Line line, int32_t index, int step)
{
    while (index + step >= 0 && index + step < line.count && same_point(line.points[index], point))
        index += step;
    MapPoint run = {(line.points[index].x - point.x) * query->scale.x,
                    (line.points[index].y - point.y) * query->scale.y};
    double length = sqrt(run.x * run.x + run.y * run.y);
    return length > 0 ? (MapPoint){run.x / length, run.y / length} : run;
}

/* At a bend the road runs in the mean of its two directions: either alone can mislead if it is sharp. */
static Side side_of(const Query *query, Line line)
{
    MapPoint corner = line.points[query->segment + (query->along >= 1)];
    MapPoint ahead = bearing_from(query, corner, line, query->segment + 1, 1);
    MapPoint behind = {0, 0};
    if (query->along <= 0 || query->along >= 1)
        behind = bearing_from(query, corner, line, query->segment, -1);
    double leftwards = (ahead.y - behind.y) * query->foot.x - (ahead.x - behind.x) * query->foot.y;
    return leftwards > 0 ? SIDE_LEFT : leftwards < 0 ? SIDE_RIGHT : SIDE_NONE;
}

static Snap snap_of(const RoadMap *map, const Query *query, MapPoint place)
{
    Line line = edge_line(map, &map->edges[query->edge]);
    MapPoint a = line.points[query->segment];
    MapPoint b = line.points[query->segment + 1];
    MapPoint point = point_between(a, b, query->along);
    double gap = point_gap(map->on_globe, place, point);

    double length = line_length(map->on_globe, line);
    double behind = line_length(map->on_globe, (Line){line.points, query->segment + 1}) +
                    query->along * point_gap(map->on_globe, a, b);
    double tolerance = map->on_globe ? JUNCTION_METRES : JUNCTION_SHARE * length;
    if (fmin(behind, length - behind) > tolerance)
        return (Snap){query->edge, behind / length, point, gap,
                      gap > tolerance ? side_of(query, line) : SIDE_NONE};
    bool at_start = behind <= length - behind;
    return (Snap){query->edge, at_start ? 0 : 1, line.points[at_start ? 0 : line.count - 1], gap, SIDE_NONE};
}

Snap nearest_road(const EdgeTree *tree, MapPoint place, const bool *allowed, double reach)
{
    reach = reach * FLAT_SLACK + JUNCTION_METRES;
    if (tree->map->on_globe)
        place.x = longitude_near(place.x, 0);
    Query query = {
        .place = place, .scale = {1, 1}, .allowed = allowed, .squared_gap = reach * reach, .edge = NONE};
    if (tree->map->on_globe)
        query.scale = metres_in_a_degree(place);
    search_tree(tree, &query);

    /* The nearest road may be across the 180th meridian. */
    for (int turn = -1; tree->map->on_globe && turn <= 1; turn += 2) {
        query.place.x = place.x + 360 * turn;
        search_tree(tree, &query);
    }
    return query.edge == NONE ? (Snap){NONE, 0, place, INFINITY, SIDE_NONE}
                              : snap_of(tree->map, &query, place);
}
