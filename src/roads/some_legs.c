/*
 * A search from each place, which stops once it has its wanted legs. The legs to a place that many want, such
 * as a new customer, come from one search against the direction of travel.
 */
#include "roads/some_legs.h"

enum { BACKWARD_ADVANTAGE = 4 }; /* so many times as many legs pay for a further search */

typedef struct Searcher {
    Job *job;
    const RoadNetwork *network;
    const bool *wanted;
    RoadMatrix *matrix;
    const LegTable *table;
    Passing *passings;           /* of its rows, and of its columns */
    int32_t *leaving, *arriving; /* the wanted legs of each place */

    /* For the direction at hand. */
    Expedition expedition;
    Dijkstra *dijkstras;
    ArcBreakdowns arcs;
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
            searcher->leaving[from] += searcher->wanted[cell];
            searcher->arriving[to] += searcher->wanted[cell];
        }
    }
    for (int32_t row = 0; row < searcher->table->size && !job_aborted(searcher->job); row++)
        clear_row(searcher->table, row);
}

/* Whether the search from one place is to find the leg between it and another. */
static bool is_sought(const Searcher *searcher, int32_t place, int32_t other)
{
    const bool backward = searcher->expedition.direction == BACKWARD;
    const int32_t from = backward ? other : place;
    const int32_t to = backward ? place : other;
    return searcher->wanted[(size_t)from * (size_t)searcher->network->place_count + (size_t)to] &&
           backward == (searcher->arriving[to] > (int64_t)BACKWARD_ADVANTAGE * searcher->leaving[from]);
}

static void reach_goals(const Searcher *searcher, Dijkstra *dijkstra, const int32_t *members)
{
    const Expedition *expedition = &searcher->expedition;
    double horizon = 0;
    for (int lane = 0; lane < dijkstra->lane_count; lane++) {
        const int32_t place = expedition->departures[members[lane]].place;
        for (const Passing *goal = searcher->passings; goal < searcher->passings + searcher->table->size;
             goal++)
            while (is_sought(searcher, place, goal->place) &&
                   !is_settled(expedition, *goal, best_arrival(dijkstra, lane, expedition, *goal), horizon))
                horizon = dijkstra_advance(dijkstra, VISITS_BETWEEN_LOOKS);
    }
    searcher->matrix->visits += dijkstra->visits;
}

static void search_bundle(void *argument, int bundle, int worker)
{
    const Searcher *searcher = argument;
    const Expedition *expedition = &searcher->expedition;
    const size_t size = (size_t)searcher->table->size;
    Dijkstra *dijkstra = &searcher->dijkstras[worker];
    const int32_t *members = set_out(dijkstra, expedition, bundle);
    reach_goals(searcher, dijkstra, members);
    LegBreakdowns legs;
    if (job_aborted(searcher->job) || !leg_breakdowns_begin(&legs, &searcher->arcs, dijkstra))
        return;
    for (int lane = 0; lane < dijkstra->lane_count; lane++) {
        const Passing departure = expedition->departures[members[lane]];
        const size_t own = (size_t)(departure.way == NONE ? departure.place : departure.way);
        for (size_t other = 0; other < size; other++) {
            if (!is_sought(searcher, departure.place, searcher->passings[other].place))
                continue;
            const Arrival arrival = best_arrival(dijkstra, lane, expedition, searcher->passings[other]);
            put_leg(searcher->table,
                    expedition->direction == FORWARD ? own * size + other : other * size + own, arrival.leg,
                    break_down_leg(&legs, lane, arrival));
        }
        searcher->matrix->rows_done += expedition->direction == FORWARD;
    }
    leg_breakdowns_end(&legs);
}

static int32_t list_departures(const Searcher *searcher, Passing *departures)
{
    int32_t count = 0;
    for (int32_t row = 0; row < searcher->table->size && !job_aborted(searcher->job); row++) {
        bool seeks = false;
        for (int32_t other = 0; other < searcher->network->place_count && !seeks; other++)
            seeks = is_sought(searcher, searcher->passings[row].place, other);
        if (seeks)
            departures[count++] = searcher->passings[row];
    }
    return count;
}

static bool search_all(Searcher *searcher, int threads, const Graph *graph, int direction)
{
    Job *job = searcher->job;
    const LegTable *table = searcher->table;
    const JobMark mark = job_mark(job);
    Passing *departures = JOB_NEW(job, Passing, table->size);
    searcher->expedition = (Expedition){searcher->network, direction, .departures = departures};
    searcher->dijkstras = dijkstras_create(job, graph, threads);
    const bool done =
        !job_aborted(job) &&
        bundle_departures(job, &searcher->expedition, list_departures(searcher, departures)) &&
        break_down_arcs(job, searcher->network, graph, table->turn_times, table->classes, &searcher->arcs) &&
        job_parallel(job, threads, searcher->expedition.bundles.count, search_bundle, searcher);
    job_release(job, mark);
    return done;
}

bool road_matrix_fill_some(Job *job, int threads, const RoadNetwork *network, const bool *wanted,
                           RoadMatrix *matrix)
{
    const JobMark mark = job_mark(job);
    Searcher searcher = {job,
                         network,
                         wanted,
                         matrix,
                         searched_table(matrix),
                         list_passings(job, network, matrix),
                         JOB_NEW(job, int32_t, network->place_count),
                         .arriving = JOB_NEW(job, int32_t, network->place_count)};
    Graph reversed;
    if (!job_aborted(job) && reverse_graph(job, &network->graph, &reversed)) {
        count_and_forbid(&searcher);
        if (search_all(&searcher, threads, &reversed, BACKWARD) &&
            search_all(&searcher, threads, &network->graph, FORWARD))
            sum_up_ways(job, threads, network, searcher.passings, matrix);
    }
    job_release(job, mark);
    return !job_aborted(job);
}
