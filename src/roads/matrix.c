/* The matrix between a network's places or ways: a search from each, which stops once it has all it can. */
#include "roads/matrix.h"

typedef struct Filler {
    Job *job;
    const RoadNetwork *network;
    RoadMatrix *matrix;
    const LegTable *table;
    Passing *passings; /* of its rows, and of its columns */
    Expedition expedition;
    Dijkstra *dijkstras;
    ArcBreakdowns arcs;
    bool *is_goal;                 /* by terminal: an arc leads to it */
    _Atomic int32_t *out_of_reach; /* from each row, at least so many goals are */
} Filler;

static bool has_reached(const Dijkstra *dijkstra, int lane, int32_t vertex)
{
    return dijkstra_leg(dijkstra, lane, vertex).duration < INFINITY;
}

/* Whether a lane that has run out has reached every goal that a search from this terminal could. */
static bool has_covered(const Filler *filler, const Dijkstra *dijkstra, int lane, int32_t terminal)
{
    if (terminal == NONE || has_reached(dijkstra, lane, terminal))
        return true;
    const Graph *graph = &filler->network->graph;
    bool covered = !filler->is_goal[terminal];
    for (const Arc *arc = arcs_begin(graph, terminal); covered && arc < arcs_end(graph, terminal); arc++)
        covered = has_reached(dijkstra, lane, arc->head);
    return covered;
}

/*
 * One place on an island would send every search over the whole map. But what a search could not reach, none
 * from a place that it did reach can either, so those may stop that much sooner.
 */
static void tell_out_of_reach(const Filler *filler, const Dijkstra *dijkstra, int lane, int32_t count)
{
    for (int32_t row = 0; row < filler->table->size; row++) {
        const WayRange ways = ways_of(filler->network, filler->passings[row]);
        bool covered = filler->out_of_reach[row] < count;
        for (const Way *way = ways.begin; covered && way < ways.end; way++)
            covered = has_covered(filler, dijkstra, lane, way->terminal) &&
                      has_covered(filler, dijkstra, lane, way->turned);
        if (covered)
            filler->out_of_reach[row] = count;
    }
}

static void count_missing_goals(const Filler *filler, const Dijkstra *dijkstra, double horizon,
                                int32_t *missing)
{
    for (int lane = 0; lane < SEARCH_LANES; lane++)
        missing[lane] = 0;
    for (int32_t terminal = 0; terminal < filler->network->terminals.count; terminal++) {
        const double *durations = dijkstra->durations[dijkstra->label_of[terminal]];
        for (int lane = 0; lane < SEARCH_LANES && filler->is_goal[terminal]; lane++)
            missing[lane] += durations[lane] >= horizon;
    }
}

static void reach_goals(const Filler *filler, Dijkstra *dijkstra, const int32_t *rows)
{
    for (bool is_done = false; !is_done && !job_aborted(filler->job);) {
        /* So many visits take far longer than the count after them. */
        const double horizon = dijkstra_advance(dijkstra, filler->network->terminals.count);
        int32_t missing[SEARCH_LANES];
        count_missing_goals(filler, dijkstra, horizon, missing);
        is_done = true;
        for (int lane = 0; lane < dijkstra->lane_count; lane++) {
            if (missing[lane] <= filler->out_of_reach[rows[lane]])
                continue;
            if (horizon == INFINITY)
                tell_out_of_reach(filler, dijkstra, lane, missing[lane]);
            else
                is_done = false;
        }
    }
    filler->matrix->visits += dijkstra->visits;
}

static void fill_bundle(void *argument, int bundle, int worker)
{
    const Filler *filler = argument;
    const LegTable *table = filler->table;
    Dijkstra *dijkstra = &filler->dijkstras[worker];
    const int32_t *rows = set_out(dijkstra, &filler->expedition, bundle);
    reach_goals(filler, dijkstra, rows);
    LegBreakdowns legs;
    if (!leg_breakdowns_begin(&legs, &filler->arcs, dijkstra))
        return;
    for (int lane = 0; lane < dijkstra->lane_count && !job_aborted(filler->job); lane++) {
        for (int32_t column = 0; column < table->size; column++) {
            const Arrival arrival =
                best_arrival(dijkstra, lane, &filler->expedition, filler->passings[column]);
            put_leg(table, (size_t)rows[lane] * table->size + column, arrival.leg,
                    break_down_leg(&legs, lane, arrival));
        }
        filler->matrix->rows_done++;
    }
    leg_breakdowns_end(&legs);
}

static void mark_goals(const Filler *filler)
{
    const Graph *graph = &filler->network->graph;
    for (int32_t arc = 0; arc < graph->first_arc[graph->vertex_count]; arc++)
        if (graph->arcs[arc].head < filler->network->terminals.count)
            filler->is_goal[graph->arcs[arc].head] = true;
}

bool road_matrix_fill(Job *job, int threads, const RoadNetwork *network, RoadMatrix *matrix)
{
    const JobMark mark = job_mark(job);
    const LegTable *table = searched_table(matrix);
    Filler filler = {job,
                     network,
                     matrix,
                     table,
                     list_passings(job, network, matrix),
                     .dijkstras = dijkstras_create(job, &network->graph, threads),
                     .is_goal = JOB_NEW(job, bool, network->terminals.count),
                     .out_of_reach = JOB_NEW(job, _Atomic int32_t, table->size)};
    filler.expedition = (Expedition){network, FORWARD, .departures = filler.passings};
    if (job_aborted(job) || !bundle_departures(job, &filler.expedition, table->size) ||
        !break_down_arcs(job, network, &network->graph, table->turn_times, table->classes, &filler.arcs))
        return false;
    mark_goals(&filler);
    for (int32_t row = 0; row < table->size && !job_aborted(job); row++)
        if (network->snaps[filler.passings[row].place].edge == NONE)
            clear_row(table, row);
    const bool filled = job_parallel(job, threads, filler.expedition.bundles.count, fill_bundle, &filler) &&
                        sum_up_ways(job, threads, network, filler.passings, matrix);
    job_release(job, mark);
    return filled;
}
