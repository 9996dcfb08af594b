/* The matrix between a network's places: a search from each, which stops once it has reached all it can. */
#include "roads/matrix.h"

#include "roads/dijkstra.h"

typedef struct Filler {
    const Job *job;
    const RoadNetwork *network;
    RoadMatrix *matrix;
    Dijkstra *dijkstras;
    _Atomic int32_t *out_of_reach; /* from each terminal, at least so many terminals are */
} Filler;

/*
 * One place on an island would send every search over the whole map. But what a search could not reach, none
 * from a terminal that it did reach can either, so those may stop that much sooner.
 */
static void tell_out_of_reach(const Filler *filler, const Dijkstra *dijkstra, int32_t count)
{
    for (int32_t terminal = 0; terminal < filler->network->terminal_count; terminal++)
        if (dijkstra_settled(dijkstra, terminal) && filler->out_of_reach[terminal] < count)
            filler->out_of_reach[terminal] = count;
}

static void reach_terminals(const Filler *filler, Dijkstra *dijkstra, int32_t origin)
{
    int32_t terminal_count = filler->network->terminal_count;
    int32_t out_of_reach = filler->out_of_reach[origin];
    int32_t missing = terminal_count;
    int64_t settled = 0;
    dijkstra_start(dijkstra, origin);
    for (; missing > out_of_reach && !job_aborted(filler->job); settled++) {
        int32_t vertex = dijkstra_next(dijkstra);
        if (vertex == NONE) {
            tell_out_of_reach(filler, dijkstra, missing);
            break;
        }
        missing -= vertex < terminal_count;
    }
    filler->matrix->settled += settled;
}

static void fill_row(void *argument, int from, int worker)
{
    const Filler *filler = argument;
    const RoadNetwork *network = filler->network;
    Dijkstra *dijkstra = &filler->dijkstras[worker];
    int32_t origin = network->terminals[from];
    if (origin != NONE)
        reach_terminals(filler, dijkstra, origin);

    size_t row = (size_t)from * (size_t)network->place_count;
    for (int32_t to = 0; to < network->place_count; to++) {
        int32_t terminal = network->terminals[to];
        Leg leg = to == from ? (Leg){0, 0} : NO_LEG;
        if (origin != NONE && terminal != NONE && dijkstra_settled(dijkstra, terminal))
            leg = dijkstra->labels[terminal].leg;
        filler->matrix->distances[row + (size_t)to] = leg.distance;
        filler->matrix->durations[row + (size_t)to] = leg.duration;
    }
    filler->matrix->rows_done++;
}

bool road_matrix_fill(Job *job, int threads, const RoadNetwork *network, RoadMatrix *matrix)
{
    Filler filler = {job, network, matrix, dijkstras_create(job, &network->graph, threads),
                     JOB_NEW(job, _Atomic int32_t, network->terminal_count)};
    if (!filler.dijkstras || !filler.out_of_reach ||
        !job_parallel(job, threads, network->place_count, fill_row, &filler))
        return false;
    dijkstras_free(job, filler.dijkstras, threads);
    job_free(job, (void *)filler.out_of_reach);
    return !job_aborted(job);
}
