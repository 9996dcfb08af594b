/*
 * A search from each place, which stops once it has its wanted legs. The legs to a place that many want, such
 * as a new customer, come from one search against the direction of travel.
 */
#include "roads/some_legs.h"

#include "roads/dijkstra.h"

enum { BACKWARD_ADVANTAGE = 4 }; /* so many times as many legs pay for a further search */

typedef struct Searcher {
    Job *job;
    const RoadNetwork *network;
    const bool *wanted;
    RoadMatrix *matrix;
    int32_t *leaving, *arriving; /* the wanted legs of each place */
    int direction;
    Dijkstra *dijkstras;
} Searcher;

static bool reverse_graph(Job *job, const Graph *graph, Graph *reversed)
{
    const int32_t count = graph->vertex_count;
    *reversed = (Graph){count, JOB_NEW(job, int32_t, count + 1), JOB_NEW(job, Arc, graph->first_arc[count])};
    if (!reversed->first_arc || !reversed->arcs)
        return false;
    for (int32_t i = 0; i < graph->first_arc[count]; i++)
        reversed->first_arc[graph->arcs[i].head]++;
    for (int32_t vertex = 0; vertex < count; vertex++)
        reversed->first_arc[vertex + 1] += reversed->first_arc[vertex];
    for (int32_t tail = 0; tail < count && !job_aborted(job); tail++)
        for (const Arc *arc = arcs_begin(graph, tail); arc < arcs_end(graph, tail); arc++)
            reversed->arcs[--reversed->first_arc[arc->head]] = (Arc){tail, arc->link, arc->leg};
    return !job_aborted(job);
}

static void count_and_forbid(const Searcher *searcher)
{
    const int32_t count = searcher->network->place_count;
    size_t cell = 0;
    for (int32_t from = 0; from < count && !job_aborted(searcher->job); from++) {
        for (int32_t to = 0; to < count; to++, cell++) {
            searcher->matrix->distances[cell] = searcher->matrix->durations[cell] = to == from ? 0 : INFINITY;
            searcher->leaving[from] += searcher->wanted[cell];
            searcher->arriving[to] += searcher->wanted[cell];
        }
    }
}

static void search_from(void *argument, int place, int worker)
{
    const Searcher *searcher = argument;
    const RoadNetwork *network = searcher->network;
    Dijkstra *dijkstra = &searcher->dijkstras[worker];
    const bool backward = searcher->direction == BACKWARD;
    searcher->matrix->rows_done += !backward;
    if (network->terminals[place] == NONE)
        return;
    int64_t settled = 0;
    dijkstra_start(dijkstra, network->terminals[place]);
    for (int32_t other = 0; other < network->place_count; other++) {
        const int32_t from = backward ? other : place;
        const int32_t to = backward ? place : other;
        const size_t cell = (size_t)from * (size_t)network->place_count + (size_t)to;
        const int32_t goal = network->terminals[other];
        if (backward != (searcher->arriving[to] > (int64_t)BACKWARD_ADVANTAGE * searcher->leaving[from]) ||
            !searcher->wanted[cell] || goal == NONE)
            continue;
        while (!dijkstra_settled(dijkstra, goal) && !job_aborted(searcher->job) &&
               dijkstra_next(dijkstra) != NONE)
            settled++;
        if (dijkstra_settled(dijkstra, goal)) {
            searcher->matrix->distances[cell] = dijkstra->labels[goal].leg.distance;
            searcher->matrix->durations[cell] = dijkstra->labels[goal].leg.duration;
        }
    }
    searcher->matrix->settled += settled;
}

static bool search_all(Searcher *searcher, int threads, const Graph *graph, int direction)
{
    Job *job = searcher->job;
    searcher->direction = direction;
    searcher->dijkstras = dijkstras_create(job, graph, threads);
    if (!searcher->dijkstras ||
        !job_parallel(job, threads, searcher->network->place_count, search_from, searcher))
        return false;
    dijkstras_free(job, searcher->dijkstras, threads);
    return true;
}

bool road_matrix_fill_some(Job *job, int threads, const RoadNetwork *network, const bool *wanted,
                           RoadMatrix *matrix)
{
    const JobMark mark = job_mark(job);
    Searcher searcher = {job,
                         network,
                         wanted,
                         matrix,
                         JOB_NEW(job, int32_t, network->place_count),
                         .arriving = JOB_NEW(job, int32_t, network->place_count)};
    Graph reversed;
    if (searcher.leaving && searcher.arriving && reverse_graph(job, &network->graph, &reversed)) {
        count_and_forbid(&searcher);
        if (search_all(&searcher, threads, &reversed, BACKWARD))
            search_all(&searcher, threads, &network->graph, FORWARD);
    }
    job_release(job, mark);
    return !job_aborted(job);
}
