/* Strongly connected components by Tarjan's method (1972), with a stack of its own in place of recursion. */
#include "roads/components.h"

#include "roads/graph.h"

typedef struct Mark {
    int32_t order;     /* in which it was met, from 1 */
    int32_t lowest;    /* the least order that it is known to reach among the vertices still waiting */
    int32_t parent;    /* on the depth-first path */
    int32_t next_arc;  /* to follow */
    int32_t below;     /* on the stack of vertices waiting for a component */
    int32_t component; /* the first vertex met of its component; NONE while it waits */
} Mark;

typedef struct Walk {
    const Graph *graph;
    Mark *marks;
    int32_t met;
    int32_t waiting; /* the top of the stack */
} Walk;

static int32_t enter(Walk *walk, int32_t vertex, int32_t parent)
{
    walk->met++;
    walk->marks[vertex] =
        (Mark){walk->met, walk->met, parent, walk->graph->first_arc[vertex], walk->waiting, NONE};
    walk->waiting = vertex;
    return vertex;
}

static int32_t leave(Walk *walk, int32_t vertex)
{
    Mark *mark = &walk->marks[vertex];
    if (mark->lowest == mark->order) {
        while (mark->component == NONE) {
            walk->marks[walk->waiting].component = vertex;
            walk->waiting = walk->marks[walk->waiting].below;
        }
    } else if (mark->lowest < walk->marks[mark->parent].lowest) {
        walk->marks[mark->parent].lowest = mark->lowest;
    }
    return mark->parent;
}

/* Follows one arc or steps back, and returns the vertex that the walk is then at. */
static int32_t step(Walk *walk, int32_t vertex)
{
    Mark *mark = &walk->marks[vertex];
    if (mark->next_arc == walk->graph->first_arc[vertex + 1])
        return leave(walk, vertex);
    int32_t head = walk->graph->arcs[mark->next_arc++].head;
    const Mark *ahead = &walk->marks[head];
    if (!ahead->order)
        return enter(walk, head, vertex);
    if (ahead->component == NONE && ahead->order < mark->lowest)
        mark->lowest = ahead->order;
    return vertex;
}

static bool build_whole_graph(Job *job, Graph *graph, const RoadMap *map)
{
    Piece *pieces = JOB_NEW(job, Piece, map->edge_count);
    if (!pieces)
        return false;
    for (int32_t edge = 0; edge < map->edge_count && !job_aborted(job); edge++)
        pieces[edge] = whole_edge(map, edge);
    bool built = graph_build(job, graph, map, pieces, map->edge_count, map->vertex_count);
    job_free(job, pieces);
    return built;
}

static Mark *mark_components(Job *job, const RoadMap *map)
{
    Graph graph;
    if (!build_whole_graph(job, &graph, map))
        return NULL;
    Walk walk = {&graph, JOB_NEW(job, Mark, map->vertex_count), 0, NONE};
    for (int32_t root = 0; walk.marks && root < map->vertex_count && !job_aborted(job); root++) {
        int32_t vertex = walk.marks[root].order ? NONE : enter(&walk, root, NONE);
        while (vertex != NONE && !job_aborted(job))
            vertex = step(&walk, vertex);
    }
    graph_free(job, &graph);
    return job_aborted(job) ? NULL : walk.marks;
}

/* NONE for an edge that leads from one component to another. */
static int32_t edge_component(const Mark *marks, const RoadEdge *edge)
{
    int32_t component = marks[edge->ends[FORWARD]].component;
    return component == marks[edge->ends[BACKWARD]].component ? component : NONE;
}

bool find_components(Job *job, const RoadMap *map, Components *components)
{
    Mark *marks = mark_components(job, map);
    int32_t *sizes = JOB_NEW(job, int32_t, map->vertex_count);
    *components =
        (Components){JOB_NEW(job, int32_t, map->edge_count), JOB_NEW(job, bool, map->vertex_count), 0};
    if (!marks || !sizes || !components->of_edge || !components->is_main)
        return false;

    int32_t largest = 0;
    for (int32_t edge = 0; edge < map->edge_count && !job_aborted(job); edge++) {
        int32_t component = components->of_edge[edge] = edge_component(marks, &map->edges[edge]);
        components->edges_between += component == NONE;
        if (component != NONE && ++sizes[component] > largest)
            largest = sizes[component];
    }
    for (int32_t component = 0; component < map->vertex_count; component++)
        components->is_main[component] = sizes[component] == largest || sizes[component] >= TOWN_EDGES;
    job_free(job, marks);
    job_free(job, sizes);
    return !job_aborted(job);
}

void components_free(Job *job, Components *components)
{
    job_free(job, components->of_edge);
    job_free(job, components->is_main);
}
