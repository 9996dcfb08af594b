/* The lines of chosen legs: a search for each, whose shortcuts are unfolded into pieces of edges. */
#include "roads/paths.h"

typedef struct Tracer {
    Job *job;
    const RoadNetwork *network;
    RoadPath *paths;
    Expedition expedition;
    Dijkstra *dijkstras;
} Tracer;

/* Of the line's points from `first` on, which still run backwards. */
static bool note_no_stopping(Job *job, RoadPath *path, int32_t first)
{
    for (int32_t i = first + 1; i < path->line.count; i++)
        if (!line_append(job, &path->no_stopping, path->line.points[i]) ||
            !line_append(job, &path->no_stopping, path->line.points[i - 1]))
            return false;
    return true;
}

bool forbids_stopping(const RoadPath *path, Line segment)
{
    for (int32_t i = 0; i < path->no_stopping.count; i += 2)
        if (same_line((Line){path->no_stopping.points + i, 2}, segment))
            return true;
    return false;
}

/* Lines are put together from their end, since that is where a search's trails lead from. */
static bool append_link_backwards(const Tracer *tracer, RoadPath *path, int32_t link)
{
    const RoadNetwork *network = tracer->network;
    Unfolding unfolding;
    unfold(&unfolding, link);
    while ((link = next_unfolded(&network->shortcuts, &unfolding)) != NONE) {
        const Step step = step_of(network, link);
        const Piece *piece = &network->pieces[step.link / 2];
        int direction = step.link % 2;
        const RoadEdge *edge = &network->map->edges[piece->edge];
        const int32_t first = path->line.count;
        if (job_aborted(tracer->job) ||
            !line_append_part(tracer->job, &path->line, network->map->on_globe, edge_line(network->map, edge),
                              piece->shares[!direction], piece->shares[direction]) ||
            (edge->no_stopping && !note_no_stopping(tracer->job, path, first)))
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

static void trace_path(const Tracer *tracer, const Dijkstra *dijkstra, int lane, int32_t goal, RoadPath *path)
{
    Trail trail = dijkstra->labels[dijkstra->label_of[goal]].trails[lane];
    /* Ties within rounding could close a circle of arcs that take no time. */
    for (int32_t left = dijkstra->label_count; trail.arc != NONE && left > 0; left--) {
        if (!append_link_backwards(tracer, path, dijkstra->graph->arcs[trail.arc].link))
            return;
        trail = dijkstra->labels[trail.label].trails[lane];
    }
    while (path->line.count < 2)
        if (!line_append(tracer->job, &path->line, tracer->network->snaps[path->from.place].point))
            return;
    drop_repeated_points(&path->line);
    reverse_points(path->line.points, path->line.count);
}

static void trace_bundle(void *argument, int bundle, int worker)
{
    const Tracer *tracer = argument;
    Dijkstra *dijkstra = &tracer->dijkstras[worker];
    const int32_t *members = set_out(dijkstra, &tracer->expedition, bundle);
    for (unsigned waiting = (1U << dijkstra->lane_count) - 1; waiting && !job_aborted(tracer->job);) {
        const double horizon = dijkstra_advance(dijkstra, VISITS_BETWEEN_LOOKS);
        for (int lane = 0; lane < dijkstra->lane_count; lane++) {
            RoadPath *path = &tracer->paths[members[lane]];
            const Arrival arrival = best_arrival(dijkstra, lane, &tracer->expedition, path->to);
            if (!(waiting >> lane & 1) || !is_settled(&tracer->expedition, path->to, arrival, horizon))
                continue;
            if (arrival.terminal != NONE)
                trace_path(tracer, dijkstra, lane, arrival.terminal, path);
            waiting &= ~(1U << lane);
        }
    }
}

bool road_paths_trace(Job *job, int threads, const RoadNetwork *network, RoadPath *paths, int32_t count)
{
    Passing *departures = JOB_NEW(job, Passing, count);
    Tracer tracer = {job,
                     network,
                     paths,
                     {network, FORWARD, .departures = departures},
                     dijkstras_create(job, &network->graph, threads)};
    if (!departures || !tracer.dijkstras)
        return false;
    for (int32_t i = 0; i < count; i++)
        departures[i] = paths[i].from;
    if (!bundle_departures(job, &tracer.expedition, count) ||
        !job_parallel(job, threads, tracer.expedition.bundles.count, trace_bundle, &tracer))
        return false;
    dijkstras_free(tracer.dijkstras, threads);
    job_free(job, departures);
    job_free(job, tracer.expedition.bundles.members);
    return true;
}
