/* The lines of chosen legs: a search for each, whose shortcuts are unfolded into pieces of edges. */
#include "roads/paths.h"

#include "roads/dijkstra.h"

typedef struct Tracer {
    Job *job;
    const RoadNetwork *network;
    RoadPath *paths;
    Dijkstra *dijkstras;
} Tracer;

/* Lines are put together from their end, since that is where a search's parents lead from. */
static bool append_link_backwards(const Tracer *tracer, LineBuffer *line, int32_t link)
{
    const RoadNetwork *network = tracer->network;
    const Shortcuts *shortcuts = &network->shortcuts;
    int32_t stack[MAX_CONTRACTION_ROUNDS + 1] = {link};
    for (int32_t height = 1; height > 0;) {
        int32_t top = stack[--height];
        if (top >= shortcuts->first_link) {
            stack[height++] = shortcuts->entries[top - shortcuts->first_link].first;
            stack[height++] = shortcuts->entries[top - shortcuts->first_link].second;
            continue;
        }
        const Piece *piece = &network->pieces[top / 2];
        int direction = top % 2;
        Line edge = edge_line(network->map, &network->map->edges[piece->edge]);
        if (job_aborted(tracer->job) ||
            !line_append_part(tracer->job, line, network->map->on_globe, edge, piece->shares[!direction],
                              piece->shares[direction]))
            return false;
    }
    return true;
}

/* Keeps two points of a line that has no length. */
static void drop_repeated_points(LineBuffer *line)
{
    int32_t kept = 1;
    for (int32_t i = 1; i < line->count; i++)
        if (!same_point(line->points[i], line->points[kept - 1]))
            line->points[kept++] = line->points[i];
    line->count = kept > 1 ? kept : 2;
}

static bool reach(const Job *job, Dijkstra *dijkstra, int32_t origin, int32_t goal)
{
    dijkstra_start(dijkstra, origin);
    int32_t vertex = dijkstra_next(dijkstra);
    while (vertex != goal && vertex != NONE && !job_aborted(job))
        vertex = dijkstra_next(dijkstra);
    return vertex == goal;
}

static void trace_path(void *argument, int item, int worker)
{
    const Tracer *tracer = argument;
    RoadPath *path = &tracer->paths[item];
    Dijkstra *dijkstra = &tracer->dijkstras[worker];
    int32_t origin = tracer->network->terminals[path->from];
    int32_t goal = tracer->network->terminals[path->to];
    if (origin == NONE || goal == NONE || !reach(tracer->job, dijkstra, origin, goal))
        return;

    for (int32_t vertex = goal; vertex != origin; vertex = dijkstra->labels[vertex].parent)
        if (!append_link_backwards(tracer, &path->line, dijkstra->labels[vertex].link))
            return;
    while (path->line.count < 2)
        if (!line_append(tracer->job, &path->line, tracer->network->snaps[path->from].point))
            return;
    drop_repeated_points(&path->line);
    reverse_points(path->line.points, path->line.count);
}

bool road_paths_trace(Job *job, int threads, const RoadNetwork *network, RoadPath *paths, int32_t count)
{
    Tracer tracer = {job, network, paths, dijkstras_create(job, &network->graph, threads)};
    if (!tracer.dijkstras || !job_parallel(job, threads, count, trace_path, &tracer))
        return false;
    dijkstras_free(job, tracer.dijkstras, threads);
    return !job_aborted(job);
}
