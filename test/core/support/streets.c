#include "support/streets.h"

#include "runtime/random.h"

enum { BLOCK = 100, ROADS_AT_A_JUNCTION = 5 };

typedef struct Town {
    Job *job;
    Random random;
    Streets streets;
    int32_t side;
    bool whole_costs; /* so that many ways tie */
} Town;

static bool one_in(Town *town, int32_t chances)
{
    return random_below(&town->random, chances) == 0;
}

static MapPoint on_map(const Town *town, double x, double y)
{
    return town->streets.on_globe ? (MapPoint){11 + x / 70000, 50 + y / 111000} : (MapPoint){x, y};
}

static MapPoint junction_point(const Town *town, int32_t junction)
{
    int32_t row = junction / town->side;
    return on_map(town, junction % town->side * BLOCK, row * BLOCK);
}

static MapPoint near_point(Town *town, MapPoint point)
{
    MapPoint origin = on_map(town, 0, 0);
    double x = 40 * random_unit(&town->random) - 20;
    MapPoint moved = on_map(town, x, 40 * random_unit(&town->random) - 20);
    return (MapPoint){point.x + moved.x - origin.x, point.y + moved.y - origin.y};
}

static double random_cost(Town *town)
{
    if (one_in(town, 6))
        return -1;
    if (one_in(town, 30))
        return 0;
    return town->whole_costs ? 10 + 10 * random_below(&town->random, 2) : 5 + 20 * random_unit(&town->random);
}

/* Ids are far apart and in no order. An id beyond the grid's is a second vertex at the same junction. */
static int64_t vertex_id(int32_t vertex)
{
    Random random = {(uint64_t)vertex};
    return (int64_t)(random_bits(&random) >> 1) - INT64_MAX / 2;
}

static void add_road(Town *town, int32_t source, int32_t target, int32_t bends)
{
    int32_t junctions = town->side * town->side;
    MapPoint *points = JOB_NEW(town->job, MapPoint, bends + 2);
    points[0] = junction_point(town, source % junctions);
    points[bends + 1] = junction_point(town, target % junctions);
    for (int32_t i = 1; i <= bends; i++)
        points[i] = near_point(town, point_between(points[0], points[bends + 1], i / (bends + 1.0)));
    double cost = random_cost(town);
    town->streets.roads[town->streets.road_count++] = (Road){
        vertex_id(source), vertex_id(target), cost, random_cost(town), -1, .line = {points, bends + 2}};
}

static void add_roads_at(Town *town, int32_t junction)
{
    int32_t side = town->side;
    if (junction % side + 1 < side && !one_in(town, 10)) {
        add_road(town, junction, junction + 1, random_below(&town->random, 3));
        if (one_in(town, 10))
            add_road(town, junction + 1, junction, 1);
    }
    int32_t start = junction;
    if (one_in(town, 15)) {
        start += side * side;
        add_road(town, junction, start, 0);
    }
    if (junction / side + 1 < side && !one_in(town, 10))
        add_road(town, junction + side, start, random_below(&town->random, 3));
    if (one_in(town, 15))
        add_road(town, junction, junction, 2);
}

static MapPoint random_place(Town *town, const MapPoint *places, int32_t count)
{
    if (one_in(town, 20))
        return on_map(town, -20 * BLOCK, 0);
    if (one_in(town, 6))
        return junction_point(town, random_below(&town->random, town->side * town->side));
    if (count > 0 && one_in(town, 4))
        return one_in(town, 3) ? places[count - 1] : near_point(town, places[count - 1]);
    double x = town->side * BLOCK * random_unit(&town->random);
    return on_map(town, x, town->side * BLOCK * random_unit(&town->random));
}

Streets random_streets(Job *job, uint64_t seed, int32_t side, int32_t place_count)
{
    Town town = {.job = job, .random = {seed}, .side = side};
    town.streets = (Streets){.on_globe = one_in(&town, 2), .snap_limit = 5 * BLOCK};
    town.whole_costs = one_in(&town, 2);
    town.streets.roads = JOB_NEW(job, Road, ROADS_AT_A_JUNCTION * side * side);
    for (int32_t junction = 0; junction < side * side; junction++)
        add_roads_at(&town, junction);
    MapPoint *places = JOB_NEW(job, MapPoint, place_count);
    for (int32_t i = 0; i < place_count; i++)
        places[i] = random_place(&town, places, i);
    town.streets.places = (Line){places, place_count};
    return town.streets;
}

/* A walk that ignores one-way signs, and may turn back. */
static Restriction random_restriction(Town *town, const Streets *streets)
{
    const int32_t length = one_in(town, 20) ? 1 : 2 + random_below(&town->random, 3);
    int32_t *path = JOB_NEW(town->job, int32_t, length);
    const Road *road = &streets->roads[random_below(&town->random, streets->road_count)];
    int64_t vertex = one_in(town, 2) ? road->source : road->target;
    for (int32_t i = 0; i < length; i++) {
        path[i] = road->name;
        vertex = road->source == vertex ? road->target : road->source;
        do
            road = &streets->roads[random_below(&town->random, streets->road_count)];
        while (road->source != vertex && road->target != vertex);
    }
    return (Restriction){path, length, one_in(town, 2) ? INFINITY : random_below(&town->random, 30)};
}

void add_random_turn_rules(Job *job, uint64_t seed, Streets *streets)
{
    Town town = {.job = job, .random = {~seed}};
    for (int32_t i = 0; i < streets->road_count; i++)
        streets->roads[i].name = i + 1;
    const int32_t count = one_in(&town, 4) ? 0 : random_below(&town.random, 2 * streets->road_count + 1);
    Restriction *restrictions = JOB_NEW(job, Restriction, count);
    for (int32_t i = 0; i < count; i++)
        restrictions[i] = random_restriction(&town, streets);
    const Side curb = (Side)random_below(&town.random, SIDE_LEFT + 1);
    streets->rules =
        (TurnRules){one_in(&town, 3) ? 0 : 1 + random_below(&town.random, 60), curb, restrictions, count};
    streets->wants.routes = true;
}

Survey *survey_streets(Job *job, const Streets *streets, int threads, int32_t searches)
{
    int32_t count = streets->places.count;
    Survey *survey = JOB_NEW(job, Survey, 1);
    if (!survey)
        return NULL;
    survey->map.on_globe = streets->on_globe;
    for (int32_t i = 0; i < streets->road_count; i++)
        if (!road_map_add(job, &survey->map, &streets->roads[i]))
            return NULL;
    if (!road_map_arrange(job, &survey->map))
        return NULL;
    Snapping snapping;
    if (!snap_places(job, threads, &survey->map, streets->places, streets->roles, streets->snap_limit,
                     &snapping))
        return NULL;
    survey->snaps = snapping.snaps;
    RoadNetwork *network = road_network_create(job, &survey->map, survey->snaps, count, &streets->rules);
    survey->network = network;
    survey->paths = JOB_NEW(job, RoadPath, count);
    if (job_aborted(job) || !road_matrix_reserve(job, network, streets->wants, &survey->matrix) ||
        !road_network_prepare(job, threads, network, searches))
        return NULL;

    for (int32_t i = 0; i < count; i++)
        survey->paths[i] = (RoadPath){.from = {i, NONE}, .to = {(i + 1) % count, NONE}};
    bool done = road_matrix_fill(job, threads, network, &survey->matrix) &&
                road_paths_trace(job, threads, network, survey->paths, count);
    return done ? survey : NULL;
}

static bool same_tables(const LegTable *a, const LegTable *b)
{
    bool same = a->size == b->size;
    for (int32_t cell = 0; same && cell < a->size * a->size; cell++)
        same = a->durations[cell] == b->durations[cell] && a->distances[cell] == b->distances[cell] &&
               (!a->turn_times || a->turn_times[cell] == b->turn_times[cell]);
    return same;
}

bool same_surveys(const Survey *a, const Survey *b, int32_t place_count)
{
    if (!same_tables(&a->matrix.places, &b->matrix.places) || !same_tables(&a->matrix.ways, &b->matrix.ways))
        return false;
    for (int32_t i = 0; i < place_count; i++)
        if (!same_line(buffered_line(&a->paths[i].line), buffered_line(&b->paths[i].line)))
            return false;
    return true;
}
