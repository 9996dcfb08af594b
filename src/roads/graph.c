/* Building the graph from pieces of edges. */
#include "roads/graph.h"

#include "runtime/array.h"

static bool is_arc(const RoadMap *map, const Piece *piece, int direction)
{
    return piece->ends[FORWARD] != piece->ends[BACKWARD] &&
           isfinite(map->edges[piece->edge].legs[direction].duration);
}

bool graph_build(Job *job, Graph *graph, const RoadMap *map, const Piece *pieces, int32_t piece_count,
                 int32_t vertex_count)
{
    int32_t *first_arc =
        array_fits(job, 2 * (int64_t)piece_count) ? JOB_NEW(job, int32_t, vertex_count + 1) : NULL;
    if (!first_arc)
        return false;

    /* Each entry first marks where its vertex's arcs end, and moves back as they are filled in. */
    for (int32_t link = 0; link < 2 * piece_count && !job_aborted(job); link++)
        first_arc[pieces[link / 2].ends[link % 2]] += is_arc(map, &pieces[link / 2], link % 2);
    for (int32_t vertex = 0; vertex < vertex_count; vertex++)
        first_arc[vertex + 1] += first_arc[vertex];
    Arc *arcs = JOB_NEW(job, Arc, first_arc[vertex_count]);
    if (!arcs)
        return false;

    for (int32_t link = 0; link < 2 * piece_count && !job_aborted(job); link++) {
        const Piece *piece = &pieces[link / 2];
        int direction = link % 2;
        if (!is_arc(map, piece, direction))
            continue;
        arcs[--first_arc[piece->ends[direction]]] =
            (Arc){piece->ends[!direction], link, piece_leg(map, piece, direction)};
    }
    *graph = (Graph){vertex_count, first_arc, arcs};
    return !job_aborted(job);
}

void graph_free(Job *job, Graph *graph)
{
    job_free(job, graph->first_arc);
    job_free(job, graph->arcs);
    *graph = (Graph){0};
}
