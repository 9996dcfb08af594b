/* Snapping, matrices and paths against slow and plain methods. */
#include "roads/components.h"
#include "roads/some_legs.h"
#include "roads/sphere.h"
#include "runtime/random.h"
#include "support/expect.h"
#include "support/streets.h"

enum { MANY_SEARCHES = 1000000, PLACES = 14 };

static Job *new_job(void)
{
    return job_create((size_t)1 << 30);
}

static double part_of(const RoadEdge *edge, int direction, double share)
{
    return share == 0 ? 0 : edge->legs[direction].duration * share;
}

/* Bellman and Ford's method, from a point on an edge to every vertex. */
static double *times_to_vertices(Job *job, const RoadMap *map, Snap from)
{
    double *times = JOB_NEW(job, double, map->vertex_count);
    for (int32_t vertex = 0; vertex < map->vertex_count; vertex++)
        times[vertex] = INFINITY;
    const RoadEdge *first = &map->edges[from.edge];
    times[first->ends[FORWARD]] = part_of(first, BACKWARD, from.share);
    times[first->ends[BACKWARD]] =
        fmin(times[first->ends[BACKWARD]], part_of(first, FORWARD, 1 - from.share));
    for (bool improved = true; improved;) {
        improved = false;
        for (int32_t i = 0; i < 2 * map->edge_count; i++) {
            const RoadEdge *edge = &map->edges[i / 2];
            double time = times[edge->ends[i % 2]] + edge->legs[i % 2].duration;
            if (time < times[edge->ends[1 - i % 2]]) {
                times[edge->ends[1 - i % 2]] = time;
                improved = true;
            }
        }
    }
    return times;
}

static double time_to_place(const RoadMap *map, const double *times, Snap from, Snap to)
{
    const RoadEdge *last = &map->edges[to.edge];
    double time = fmin(times[last->ends[FORWARD]] + part_of(last, FORWARD, to.share),
                       times[last->ends[BACKWARD]] + part_of(last, BACKWARD, 1 - to.share));
    if (from.edge != to.edge)
        return time;
    return fmin(time, part_of(last, to.share > from.share ? FORWARD : BACKWARD, fabs(to.share - from.share)));
}

static void expect_quickest_durations(Job *job, const Survey *survey)
{
    for (int32_t from = 0; from < PLACES; from++) {
        Snap start = survey->snaps[from];
        const double *times = start.edge == NONE ? NULL : times_to_vertices(job, &survey->map, start);
        for (int32_t to = 0; to < PLACES; to++) {
            double expected = from == to ? 0 : INFINITY;
            if (times && survey->snaps[to].edge != NONE)
                expected = time_to_place(&survey->map, times, start, survey->snaps[to]);
            if (isinf(expected))
                EXPECT(isinf(survey->matrix.travel.durations[from * PLACES + to]) &&
                       isinf(survey->matrix.travel.distances[from * PLACES + to]));
            else
                EXPECT_NEAR(survey->matrix.travel.durations[from * PLACES + to], expected, 1e-9);
        }
    }
}

static void expect_lines_of_the_distances(const Survey *survey)
{
    bool on_globe = survey->map.on_globe;
    for (const RoadPath *path = survey->paths; path < survey->paths + PLACES; path++) {
        double distance = survey->matrix.travel.distances[path->from.place * PLACES + path->to.place];
        Line line = buffered_line(&path->line);
        if (!EXPECT(isinf(distance) ? line.count == 0 : line.count >= 2) || line.count == 0)
            continue;
        EXPECT_NEAR(line_length(on_globe, line), distance, 1e-3);
        EXPECT_NEAR(point_gap(on_globe, line.points[0], survey->snaps[path->from.place].point), 0, 1e-3);
        EXPECT_NEAR(point_gap(on_globe, line.points[line.count - 1], survey->snaps[path->to.place].point), 0,
                    1e-3);
    }
}

static void ways_are_quickest_with_and_without_shortcuts(uint64_t seed)
{
    Job *job = new_job();
    int32_t side = 1 + (int32_t)(seed % 12);
    Streets streets = random_streets(job, seed, side, PLACES);
    for (int32_t searches = 0; searches <= MANY_SEARCHES; searches += MANY_SEARCHES) {
        const Survey *survey = survey_streets(job, &streets, 1, searches);
        if (side > 8)
            EXPECT((survey->network->shortcuts.count > 0) == (searches > 0));
        expect_quickest_durations(job, survey);
        expect_lines_of_the_distances(survey);
    }
    job_destroy(job);
}

/* The gap along a segment falls and then rises, so a third can be ruled out at a time. */
static double gap_to_line(bool on_globe, MapPoint place, Line line)
{
    double least = INFINITY;
    for (int32_t i = 1; i < line.count; i++) {
        MapPoint a = line.points[i - 1];
        MapPoint b = line.points[i];
        for (int step = 0; step < 30; step++) {
            MapPoint near_a = point_between(a, b, 1.0 / 3);
            MapPoint near_b = point_between(a, b, 2.0 / 3);
            if (point_gap(on_globe, place, near_a) < point_gap(on_globe, place, near_b))
                b = near_b;
            else
                a = near_a;
        }
        least = fmin(least, point_gap(on_globe, place, a));
    }
    return least;
}

static void places_snap_to_the_nearest_main_edge(uint64_t seed)
{
    Job *job = new_job();
    Streets streets = random_streets(job, seed, 6, PLACES);
    streets.snap_limit = 60;
    for (int32_t i = 0; i < streets.road_count; i++)
        streets.roads[i].no_stopping = seed % 2 && i % 3 == 0;
    streets.roles = (const uint8_t[PLACES]){0}; /* without a depot, no island works on its own */
    const Survey *survey = survey_streets(job, &streets, 1, 0);
    const RoadMap *map = &survey->map;
    Components components;
    EXPECT(find_components(job, map, &components));
    for (int32_t place = 0; place < PLACES; place++) {
        double to_main = INFINITY;
        double to_any = INFINITY;
        for (int32_t edge = 0; edge < map->edge_count; edge++) {
            if (map->edges[edge].no_stopping)
                continue;
            double gap =
                gap_to_line(map->on_globe, streets.places.points[place], edge_line(map, &map->edges[edge]));
            to_any = fmin(to_any, gap);
            to_main = is_main_edge(&components, edge) ? fmin(to_main, gap) : to_main;
        }
        EXPECT_NEAR(survey->snaps[place].gap, to_main <= streets.snap_limit ? to_main : to_any, 0.01);
        EXPECT((survey->snaps[place].edge == NONE) == (to_any > streets.snap_limit));
    }
    job_destroy(job);
}

static void order_of_rows_does_not_matter(uint64_t seed)
{
    Job *job = new_job();
    Streets streets = random_streets(job, seed, 8, PLACES);
    if (seed % 2)
        add_random_turn_rules(job, seed, &streets);
    const Survey *before = survey_streets(job, &streets, 1, MANY_SEARCHES);
    Random random = {seed};
    for (int32_t i = 1; i < streets.road_count; i++) {
        Road *other = &streets.roads[random_below(&random, i + 1)];
        Road held = *other;
        *other = streets.roads[i];
        streets.roads[i] = held;
    }
    EXPECT(same_surveys(before, survey_streets(job, &streets, 1, MANY_SEARCHES), PLACES));
    job_destroy(job);
}

#define LINE(...) ((Line){(MapPoint[]){__VA_ARGS__}, sizeof(MapPoint[]){__VA_ARGS__} / sizeof(MapPoint)})

static Survey *survey_of(Job *job, bool on_globe, Road *roads, int32_t count, Line places)
{
    return survey_streets(job, &(Streets){on_globe, roads, count, places, .snap_limit = 500}, 1, 0);
}

static void a_street_may_be_a_row_for_each_direction_drawn_either_way(void)
{
    Job *job = new_job();
    Road roads[] = {
        {1, 2, 10, -1, -1, .line = LINE({0, 0}, {100, 0})},
        {2, 1, 20, -1, -1, .line = LINE({0, 0}, {100, 0})},
        {2, 3, 10, -1, -1, .line = LINE({100, 0}, {100, 100})},
        {3, 2, 30, -1, -1, .line = LINE({100, 100}, {100, 0})},
    };
    const Survey *survey = survey_of(job, false, roads, 4, LINE({20, 5}, {105, 50}));
    EXPECT_EQUAL(survey->map.edge_count, 2);
    EXPECT_NEAR(survey->matrix.travel.durations[1], 8 + 5, 1e-12);
    EXPECT_NEAR(survey->matrix.travel.durations[2], 15 + 16, 1e-12);
    job_destroy(job);
}

static void of_equally_quick_ways_the_shorter_counts(void)
{
    Job *job = new_job();
    Road roads[] = {
        {1, 2, 10, 10, 300, .line = LINE({0, 0}, {50, 9}, {100, 0})},
        {1, 2, 10, 11, 200, .line = LINE({0, 0}, {100, 0})},
    };
    const Survey *survey = survey_of(job, false, roads, 2, LINE({0, 0}, {100, 0}));
    EXPECT_EQUAL(survey->matrix.travel.distances[1], 200);
    EXPECT_EQUAL(survey->matrix.travel.distances[2], 300);
    job_destroy(job);
}

static void roads_cross_the_180th_meridian(void)
{
    Job *job = new_job();
    Road roads[] = {
        {1, 2, 20, 20, -1, .line = LINE({179.999, 0}, {-179.999, 0})},
        {2, 3, 20, 20, -1, .line = LINE({-179.999, 0}, {-179.997, 0})},
    };
    const Survey *survey = survey_of(job, true, roads, 2, LINE({-179.9995, 0.0001}, {-179.998, 0}));
    EXPECT_NEAR(survey->snaps[0].gap, 11.06, 0.01);
    EXPECT_NEAR(survey->matrix.travel.durations[1], 15, 1e-6);
    EXPECT_NEAR(survey->matrix.travel.distances[1], 166.98, 0.01);
    EXPECT_NEAR(line_length(true, buffered_line(&survey->paths[0].line)), 166.98, 0.01);
    job_destroy(job);
}

static void parallel_edges_on_their_own_agree_in_direction(void)
{
    Job *job = new_job();
    Road roads[] = {
        {1, 2, 10, -1, -1, .line = LINE({0, 0}, {100, 0})},
        {2, 1, 10, -1, -1, .line = LINE({0, 0}, {100, 0})},
    };
    const Survey *survey = survey_of(job, false, roads, 2, LINE({20, 0}, {50, 0}));
    EXPECT_NEAR(survey->matrix.travel.durations[1], 3, 1e-12);
    EXPECT_NEAR(survey->matrix.travel.durations[2], 3, 1e-12);
    job_destroy(job);
}

/* The great circle between two points at one latitude rises to atan(tan(latitude) / cos(half the way)). */
static void great_circles_bow_towards_the_pole(void)
{
    MapPoint top = point_on_great_circle((MapPoint){130, 45}, (MapPoint){-110, 45}, 0.5);
    EXPECT_NEAR(top.x, -170, 1e-9);
    EXPECT_NEAR(top.y, 63.434948822922, 1e-9);

    Job *job = new_job();
    const MapPoint ways[][2] = {{{0, 89}, {180, 89}}, {{10, 90}, {-100, 88}}, {{0, 0}, {180, 0}}};
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        LineBuffer line = {0};
        EXPECT(line_append(job, &line, ways[i][0]) && line_append_great_circle(job, &line, ways[i][1]));
        EXPECT(line.count > 2 && line.count < 1000 && same_point(line.points[line.count - 1], ways[i][1]));
        EXPECT_NEAR(line_length(true, buffered_line(&line)) / point_gap(true, ways[i][0], ways[i][1]), 1,
                    0.04);
    }
    job_destroy(job);
}

/* A place on an island of its own may cost one search of the whole map, and no more. */
static void searches_stay_near_the_places(void)
{
    enum { SIDE = 100, COUNT = 40 };
    Job *job = new_job();
    Streets streets = random_streets(job, 3, SIDE, 0);
    MapPoint places[COUNT];
    for (int32_t i = 0; i < COUNT; i++)
        places[i] = streets.roads[i / 8].line.points[0];
    streets.places = (Line){places, COUNT};
    EXPECT(survey_streets(job, &streets, 1, 0)->matrix.visits < SIDE * SIDE / 2);

    Line island = LINE({-179, -80}, {-179, -80.001});
    streets.roads[streets.road_count++] = (Road){1, 2, 1, 1, -1, .line = island};
    places[COUNT - 1] = island.points[0];
    streets.snap_limit = 50;
    const Survey *survey = survey_streets(job, &streets, 1, 0);
    EXPECT(isinf(survey->matrix.travel.durations[COUNT - 1]));
    EXPECT(survey->matrix.visits < 2 * SIDE * SIDE);
    job_destroy(job);
}

/* Every way is as quick as any other, so all depends on the order in which ties are visited. */
static void roads_that_take_no_time_are_not_searched_over_and_over(void)
{
    enum { SIDE = 40 };
    Job *job = new_job();
    Streets streets = random_streets(job, 3, SIDE, PLACES);
    for (Road *road = streets.roads; road < streets.roads + streets.road_count; road++)
        road->cost = road->reverse_cost = 0;
    const Survey *survey = survey_streets(job, &streets, 1, 0);
    EXPECT(survey->matrix.visits < 5 * PLACES * SIDE * SIDE);
    expect_lines_of_the_distances(survey);
    job_destroy(job);
}

/* Some places are wanted from all, and are searched backwards. */
static void some_legs_are_those_of_the_whole_matrix(uint64_t seed)
{
    enum { CELLS = PLACES * PLACES };
    Job *job = new_job();
    Random random = {seed};
    Streets streets = random_streets(job, seed, 1 + (int32_t)(seed % 12), PLACES);
    if (seed % 3)
        add_random_turn_rules(job, seed, &streets);
    const Survey *survey = survey_streets(job, &streets, 1, seed % 2 ? 0 : MANY_SEARCHES);
    bool wanted[CELLS];
    for (int32_t cell = 0; cell < CELLS; cell++)
        wanted[cell] = cell % PLACES == (int32_t)(seed % PLACES) || random_below(&random, 8) == 0;
    RoadMatrix some = {0};
    EXPECT(road_matrix_reserve(job, survey->network, streets.wants, &some));
    EXPECT(road_matrix_fill_some(job, 2, survey->network, wanted, &some));
    const LegTable *whole = searched_table(&survey->matrix);
    const LegTable *part = searched_table(&some);
    const Passing *passings = list_passings(job, survey->network, &some);
    for (int32_t cell = 0; cell < whole->size * whole->size; cell++) {
        const int32_t row = cell / whole->size;
        const int32_t column = cell % whole->size;
        if ((wanted[passings[row].place * PLACES + passings[column].place] || row == column) &&
            isfinite(whole->durations[cell])) {
            EXPECT_NEAR(part->durations[cell], whole->durations[cell], 1e-9);
            EXPECT_NEAR(part->distances[cell], whole->distances[cell], 1e-6);
        } else {
            EXPECT(isinf(part->durations[cell]) && isinf(part->distances[cell]));
        }
    }
    job_destroy(job);
}

static void the_legs_to_and_from_one_place_take_two_searches(void)
{
    enum { MANY = 60 };
    Job *job = new_job();
    Streets streets = random_streets(job, 1, 20, MANY);
    const Survey *survey = survey_streets(job, &streets, 1, 0);
    bool wanted[MANY * MANY];
    for (int32_t cell = 0; cell < MANY * MANY; cell++)
        wanted[cell] = cell % MANY == 0 || cell / MANY == 0;
    RoadMatrix some = {0};
    EXPECT(road_matrix_reserve(job, survey->network, streets.wants, &some));
    EXPECT(road_matrix_fill_some(job, 1, survey->network, wanted, &some));
    EXPECT(some.visits > 0 && some.visits <= 2 * survey->network->graph.vertex_count);
    job_destroy(job);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(ways_are_quickest_with_and_without_shortcuts, 300);
    RUN_SEEDS(places_snap_to_the_nearest_main_edge, 20);
    RUN_SEEDS(order_of_rows_does_not_matter, 30);
    RUN(a_street_may_be_a_row_for_each_direction_drawn_either_way);
    RUN(of_equally_quick_ways_the_shorter_counts);
    RUN(roads_cross_the_180th_meridian);
    RUN(parallel_edges_on_their_own_agree_in_direction);
    RUN(great_circles_bow_towards_the_pole);
    RUN(searches_stay_near_the_places);
    RUN(roads_that_take_no_time_are_not_searched_over_and_over);
    RUN_SEEDS(some_legs_are_those_of_the_whole_matrix, 100);
    RUN(the_legs_to_and_from_one_place_take_two_searches);
    return test_end();
}
