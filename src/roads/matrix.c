/* The matrix between a network's places or ways: a search from each, which stops once it has all it can. */
#include "roads/matrix.h"

#include "model/ways.h"
#include "roads/breakdown.h"
#include "roads/departures.h"

typedef struct Filler {
    Job *job;
    const RoadNetwork *network;
    RoadMatrix *matrix;
    const LegTable *table;
    Passing *passings; /* of its rows, and of its columns */
    Bundles bundles;
    Dijkstra *dijkstras;
    ArcBreakdowns arcs;            /* of no width if neither turn times nor classes are wanted */
    bool *is_goal;                 /* by terminal: an arc leads to it */
    _Atomic int32_t *out_of_reach; /* from each row, at least so many goals are */
} Filler;

static double table_bytes(int32_t size, bool turn_times, bool classes)
{
    return (double)size * size * ((2.0 + turn_times) * sizeof(double) + classes);
}

static LegTable new_table(Job *job, int32_t size, bool turn_times, bool classes)
{
    const size_t cells = (size_t)size * (size_t)size;
    return (LegTable){size, JOB_NEW(job, double, cells), JOB_NEW(job, double, cells),
                      turn_times ? JOB_NEW(job, double, cells) : NULL,
                      classes ? JOB_NEW(job, uint8_t, cells) : NULL};
}

static Travel travel_over(const LegTable *table)
{
    return (Travel){TRAVEL_MATRIX,
                    table->size,
                    .distances = table->distances,
                    .durations = table->durations,
                    .speed = 1,
                    .turn_times = table->turn_times,
                    .classes = table->classes};
}

static bool turns_take_time(const RoadNetwork *network)
{
    bool found = network->u_turn_time > 0;
    for (int32_t link = 0; network->steps && !found && link < network->shortcuts.first_link; link++)
        found = network->steps[link].turn_time > 0;
    return found;
}

bool road_matrix_reserve(Job *job, const RoadNetwork *network, MatrixWants wants, RoadMatrix *matrix)
{
    const int32_t places = network->place_count;
    const int32_t ways = wants.routes && way_count(network) > places ? way_count(network) : 0;
    const bool turn_times = wants.routes && turns_take_time(network);
    if (!job_afford(job, table_bytes(places, turn_times, wants.classes) +
                             table_bytes(ways, turn_times, wants.classes)))
        return false;
    matrix->places = new_table(job, places, turn_times, wants.classes);
    matrix->travel = travel_over(&matrix->places);
    matrix->row_count = ways > 0 ? ways : places;
    Ways *kept = ways > 0 ? JOB_NEW(job, Ways, 1) : NULL;
    if (kept) {
        matrix->ways = new_table(job, ways, turn_times, wants.classes);
        *kept = (Ways){network->terminals.first_way, travel_over(&matrix->ways)};
        matrix->travel.ways = kept;
    }
    return !job_aborted(job);
}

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

static void put_leg(const LegTable *table, size_t cell, Leg leg, Breakdown breakdown)
{
    table->distances[cell] = leg.distance;
    table->durations[cell] = leg.duration;
    if (table->turn_times)
        table->turn_times[cell] = breakdown.turn_time;
    if (table->classes)
        table->classes[cell] = breakdown.road_class;
}

/* Between stops at one point a vehicle stays as it is, or a turn there and back would shed a restriction. */
static void forbid_moves_on_the_spot(const Filler *filler, int32_t row)
{
    const Terminals *terminals = &filler->network->terminals;
    const size_t size = (size_t)filler->table->size;
    for (int32_t same = 0; same < filler->table->size; same++) {
        if (terminals->ways[same].terminal != terminals->ways[row].terminal)
            continue;
        const int32_t *first = &terminals->first_way[filler->passings[same].place];
        for (int32_t other = first[0]; other < first[1]; other++)
            if (other != same)
                put_leg(filler->table, row * size + other, NO_LEG, (Breakdown){0});
    }
}

static void fill_row(const Filler *filler, const Dijkstra *dijkstra, int lane, int32_t row,
                     const LegBreakdowns *legs)
{
    const LegTable *table = filler->table;
    for (int32_t column = 0; column < table->size; column++) {
        const int32_t terminal = best_arrival(dijkstra, lane, filler->network, filler->passings[column]);
        put_leg(table, (size_t)row * table->size + column,
                terminal == NONE ? NO_LEG : dijkstra_leg(dijkstra, lane, terminal),
                terminal != NONE && legs ? break_down_leg(legs, lane, terminal) : (Breakdown){0});
    }
    if (filler->matrix->travel.ways)
        forbid_moves_on_the_spot(filler, row);
    filler->matrix->rows_done++;
}

static void fill_bundle(void *argument, int bundle, int worker)
{
    const Filler *filler = argument;
    Dijkstra *dijkstra = &filler->dijkstras[worker];
    const int32_t *rows = set_out(dijkstra, filler->network, filler->passings, &filler->bundles, bundle);
    reach_goals(filler, dijkstra, rows);
    const bool breaks_down = filler->arcs.width > 0;
    LegBreakdowns legs;
    if (breaks_down && !leg_breakdowns_begin(&legs, &filler->arcs, dijkstra))
        return;
    for (int lane = 0; lane < dijkstra->lane_count && !job_aborted(filler->job); lane++)
        fill_row(filler, dijkstra, lane, rows[lane], breaks_down ? &legs : NULL);
    if (breaks_down)
        leg_breakdowns_end(&legs);
}

static void fill_rows_off_the_roads(const Filler *filler)
{
    const int32_t size = filler->table->size;
    for (int32_t row = 0; row < size && !job_aborted(filler->job); row++) {
        if (filler->network->snaps[filler->passings[row].place].edge != NONE)
            continue;
        for (int32_t column = 0; column < size; column++)
            put_leg(filler->table, (size_t)row * size + column, row == column ? (Leg){0, 0} : NO_LEG,
                    (Breakdown){0});
        filler->matrix->rows_done++;
    }
}

static void fill_row_from_ways(void *argument, int from, int worker)
{
    (void)worker;
    const RoadMatrix *matrix = argument;
    for (int32_t to = 0; to < matrix->places.size; to++) {
        const LeastLeg least = least_over_ways(matrix->travel.ways, from, to);
        put_leg(&matrix->places, (size_t)from * matrix->places.size + to, least.leg,
                (Breakdown){least.turn_time, least.road_class});
    }
}

static bool list_passings_and_goals(Filler *filler)
{
    Job *job = filler->job;
    const RoadNetwork *network = filler->network;
    const Terminals *terminals = &network->terminals;
    filler->passings = JOB_NEW(job, Passing, filler->table->size);
    filler->is_goal = JOB_NEW(job, bool, terminals->count);
    filler->out_of_reach = JOB_NEW(job, _Atomic int32_t, filler->table->size);
    if (job_aborted(job))
        return false;
    for (int32_t place = 0; place < network->place_count; place++) {
        if (!filler->matrix->travel.ways)
            filler->passings[place] = (Passing){place, NONE};
        for (int32_t way = terminals->first_way[place];
             filler->matrix->travel.ways && way < terminals->first_way[place + 1]; way++)
            filler->passings[way] = (Passing){place, way};
    }
    const Graph *graph = &network->graph;
    for (int32_t arc = 0; arc < graph->first_arc[graph->vertex_count]; arc++)
        if (graph->arcs[arc].head < terminals->count)
            filler->is_goal[graph->arcs[arc].head] = true;
    return true;
}

bool road_matrix_fill(Job *job, int threads, const RoadNetwork *network, RoadMatrix *matrix)
{
    const LegTable *table = matrix->travel.ways ? &matrix->ways : &matrix->places;
    Filler filler = {.job = job, .network = network, .matrix = matrix, .table = table};
    filler.dijkstras = dijkstras_create(job, &network->graph, threads);
    if (!filler.dijkstras || !list_passings_and_goals(&filler) ||
        !bundle_departures(job, network, filler.passings, table->size, &filler.bundles))
        return false;
    if ((table->turn_times || table->classes) && !break_down_arcs(job, network, table->classes, &filler.arcs))
        return false;
    fill_rows_off_the_roads(&filler);
    if (!job_parallel(job, threads, filler.bundles.count, fill_bundle, &filler))
        return false;
    dijkstras_free(filler.dijkstras, threads);
    void *scratch[] = {filler.passings, filler.bundles.members, filler.arcs.figures, filler.is_goal,
                       (void *)filler.out_of_reach};
    for (size_t i = 0; i < sizeof scratch / sizeof *scratch; i++)
        job_free(job, scratch[i]);
    return !matrix->travel.ways ||
           job_parallel(job, threads, network->place_count, fill_row_from_ways, matrix);
}
