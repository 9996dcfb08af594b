/* Without ways, there is only the table of places. */
#include "roads/table.h"

#include "model/ways.h"

typedef struct Summary {
    const Terminals *terminals;
    const Passing *passings;
    const RoadMatrix *matrix;
} Summary;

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

Passing *list_passings(Job *job, const RoadNetwork *network, const RoadMatrix *matrix)
{
    const int32_t *first_way = network->terminals.first_way;
    Passing *passings = JOB_NEW(job, Passing, matrix->row_count);
    for (int32_t place = 0; passings && place < network->place_count; place++) {
        if (!matrix->travel.ways)
            passings[place] = (Passing){place, NONE};
        for (int32_t way = first_way[place]; matrix->travel.ways && way < first_way[place + 1]; way++)
            passings[way] = (Passing){place, way};
    }
    return passings;
}

void clear_row(const LegTable *table, int32_t row)
{
    for (int32_t column = 0; column < table->size; column++)
        put_leg(table, (size_t)row * table->size + column, row == column ? (Leg){0, 0} : NO_LEG,
                (Breakdown){0});
}

/* Between stops at one point a vehicle stays as it is, or a turn there and back would shed a restriction. */
static void forbid_moves_on_the_spot(const Summary *summary, int32_t row)
{
    const Terminals *terminals = summary->terminals;
    const LegTable *table = &summary->matrix->ways;
    const int32_t terminal = terminals->ways[row].terminal;
    for (int32_t same = 0; same < table->size; same++) {
        if (terminals->ways[same].terminal != terminal)
            continue;
        const int32_t *first = &terminals->first_way[summary->passings[same].place];
        for (int32_t other = first[0]; other < first[1]; other++)
            if (other != same)
                put_leg(table, (size_t)row * table->size + other, NO_LEG, (Breakdown){0});
    }
}

static void sum_up_row(void *argument, int from, int worker)
{
    (void)worker;
    const Summary *summary = argument;
    const RoadMatrix *matrix = summary->matrix;
    for (int32_t way = summary->terminals->first_way[from]; way < summary->terminals->first_way[from + 1];
         way++)
        forbid_moves_on_the_spot(summary, way);
    for (int32_t to = 0; to < matrix->places.size; to++) {
        const LeastLeg least = least_over_ways(matrix->travel.ways, from, to);
        put_leg(&matrix->places, (size_t)from * matrix->places.size + to, least.leg,
                (Breakdown){least.turn_time, least.road_class});
    }
}

bool sum_up_ways(Job *job, int threads, const RoadNetwork *network, const Passing *passings,
                 const RoadMatrix *matrix)
{
    return job_parallel(job, threads, matrix->travel.ways ? network->place_count : 0, sum_up_row,
                        &(Summary){&network->terminals, passings, matrix});
}
