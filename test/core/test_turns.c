/* Turns, kerbs and restrictions, against a search that remembers every edge it has just driven. */
#include "model/ways.h"
#include "roads/some_legs.h"
#include "support/expect.h"
#include "support/generate.h"
#include "support/walks.h"

enum { MANY_SEARCHES = 1000000, PLACES = 9, MOST_CALLS = 5 };

#define LINE(...) ((Line){(MapPoint[]){__VA_ARGS__}, sizeof(MapPoint[]){__VA_ARGS__} / sizeof(MapPoint)})

static void expect_duration(double duration, double expected)
{
    if (isinf(expected))
        EXPECT(isinf(duration));
    else
        EXPECT_NEAR(duration, expected, 1e-9);
}

/* Its duration, by the model. Each leg's line must be as long as the leg. */
static double drive_through(Job *job, const Survey *survey, const int32_t *places, int32_t count)
{
    Sample *sample = sample_blank(PLACES, 1, 1);
    for (int32_t i = 0; i < PLACES; i++)
        sample->customers[i].place = i;
    sample->depots[0].place = places[0];
    sample->vehicles[0].end_depot = NONE;
    sample->problem.travel = survey->matrix.travel;
    Hops hops;
    hops_begin(&hops, &sample->problem, (Route){0, count - 1, places + 1});
    double duration = 0;
    for (int32_t i = 1; i < count; i++) {
        const Hop hop = next_hop(&hops, places[i]);
        duration += hop_leg(hop).duration;
        RoadPath path = {.from = {places[i - 1], hops.ways ? hop.from : NONE},
                         .to = {places[i], hops.ways ? hop.to : NONE}};
        if (isfinite(duration) && EXPECT(road_paths_trace(job, 1, survey->network, &path, 1)))
            EXPECT_NEAR(line_length(survey->map.on_globe, buffered_line(&path.line)), hop_leg(hop).distance,
                        1e-3);
    }
    sample_free(sample);
    return duration;
}

static Streets streets_with_turns(Job *job, uint64_t seed)
{
    Streets streets = random_streets(job, seed, 2 + (int32_t)(seed % 3), PLACES);
    streets.snap_limit = INFINITY;
    add_random_turn_rules(job, seed, &streets);
    return streets;
}

static void routes_take_the_quickest_walk(uint64_t seed)
{
    Job *job = job_create((size_t)1 << 30);
    const Streets streets = streets_with_turns(job, seed);
    const Survey *survey = survey_streets(job, &streets, 1, seed % 2 ? MANY_SEARCHES : 0);
    Random random = {seed};
    for (int32_t count = 2; count <= MOST_CALLS && survey->map.edge_count > 0; count++) {
        int32_t places[MOST_CALLS] = {random_below(&random, PLACES)};
        for (int32_t i = 1; i < count; i++) /* places that follow each other are often neighbours */
            places[i] = (places[i - 1] + random_below(&random, i % 2 ? PLACES : 2)) % PLACES;
        expect_duration(drive_through(job, survey, places, count),
                        quickest_walk(job, survey, &streets.rules, places, count));
    }
    job_destroy(job);
}

static void a_leg_on_its_own_is_the_least_over_the_ways(uint64_t seed)
{
    Job *job = job_create((size_t)1 << 30);
    Streets streets = streets_with_turns(job, seed);
    const Survey *joined = survey_streets(job, &streets, 1, 0);
    streets.wants.routes = false;
    const Survey *alone = survey_streets(job, &streets, 1, MANY_SEARCHES);
    EXPECT(!alone->matrix.travel.ways);
    for (int32_t cell = 0; cell < PLACES * PLACES; cell++) {
        expect_duration(joined->matrix.travel.durations[cell], alone->matrix.travel.durations[cell]);
        EXPECT(joined->matrix.travel.distances[cell] <= alone->matrix.travel.distances[cell] + 1e-9);
    }
    job_destroy(job);
}

/* A metre takes a second in one class and two in the other, so a leg's figures tell its time in each. */
static void legs_know_their_turn_time_and_class(uint64_t seed)
{
    Job *job = job_create((size_t)1 << 30);
    Streets streets = random_streets(job, seed, 6, PLACES);
    for (int32_t i = 0; i < streets.road_count; i++) {
        Road *road = &streets.roads[i];
        road->road_class = i % 3 ? 0 : 7;
        const double cost = line_length(streets.on_globe, road->line) * (road->road_class ? 2 : 1);
        road->cost = road->cost < 0 ? -1 : cost;
        road->reverse_cost = road->reverse_cost < 0 ? -1 : cost;
    }
    if (seed % 4)
        add_random_turn_rules(job, seed, &streets);
    streets.wants.classes = true;
    Survey *survey = survey_streets(job, &streets, 1, seed % 2 ? MANY_SEARCHES : 0);
    bool wanted[PLACES * PLACES];
    for (int32_t cell = 0; cell < PLACES * PLACES; cell++)
        wanted[cell] = cell % PLACES == 0; /* so they are searched backwards */
    if (seed % 3 == 0)
        EXPECT(road_matrix_fill_some(job, 1, survey->network, wanted, &survey->matrix));
    const Travel *travel = &survey->matrix.travel;
    EXPECT(seed % 4 || (!travel->turn_times && !travel->ways));
    travel = travel->ways ? &travel->ways->between : travel;
    for (int32_t cell = 0; cell < travel->place_count * travel->place_count; cell++) {
        if (isinf(travel->durations[cell]))
            continue;
        const double driving = travel->durations[cell] - (travel->turn_times ? travel->turn_times[cell] : 0);
        const double slow = 2 * (driving - travel->distances[cell]);
        EXPECT(slow > -1e-6 && slow < driving + 1e-6);
        if (fabs(slow - driving / 2) > 1e-6)
            EXPECT_EQUAL(travel->classes[cell], slow > driving / 2 ? 7 : 0);
    }
    job_destroy(job);
}

static void a_place_beyond_a_sharp_bend_is_on_its_outer_side(void)
{
    Job *job = job_create((size_t)1 << 30);
    Road road = {1, 2, 10, 10, -1, .line = LINE({0, 0}, {100, 0}, {100, 0}, {0, 20})};
    const Streets streets = {false, &road, 1, LINE({105, 4}, {102, -8}, {50, 3}, {50, -3}, {50, 0}, {-5, -5}),
                             .snap_limit = 50};
    const Side sides[] = {SIDE_RIGHT, SIDE_RIGHT, SIDE_LEFT, SIDE_RIGHT, SIDE_NONE, SIDE_NONE};
    const Snap *snaps = survey_streets(job, &streets, 1, 0)->snaps;
    for (int32_t i = 0; i < streets.places.count; i++)
        EXPECT_EQUAL(snaps[i].side, sides[i]);
    job_destroy(job);
}

static void a_restriction_on_one_row_of_a_street_leaves_the_other_alone(void)
{
    Job *job = job_create((size_t)1 << 30);
    Road roads[] = {{2, 1, 10, -1, -1, LINE({0, 0}, {100, 0}), .name = 1},
                    {1, 2, 10, -1, -1, LINE({0, 0}, {100, 0}), .name = 2},
                    {2, 3, 10, 10, -1, LINE({100, 0}, {200, 0}), .name = 3}};
    const Restriction rules[] = {{(int32_t[]){2, 3}, 2, 5}, {(int32_t[]){3, 2}, 2, 100}};
    const Streets streets = {false,
                             roads,
                             3,
                             LINE({50, 1}, {150, 1}),
                             .snap_limit = 50,
                             .rules = {.restrictions = rules, .restriction_count = 2}};
    const Survey *survey = survey_streets(job, &streets, 1, 0);
    EXPECT_EQUAL(survey->map.edge_count, 2);
    EXPECT_EQUAL(survey->matrix.travel.durations[1], 15);
    EXPECT_EQUAL(survey->matrix.travel.durations[2], 10);
    job_destroy(job);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(routes_take_the_quickest_walk, 300);
    RUN_SEEDS(a_leg_on_its_own_is_the_least_over_the_ways, 100);
    RUN_SEEDS(legs_know_their_turn_time_and_class, 60);
    RUN(a_place_beyond_a_sharp_bend_is_on_its_outer_side);
    RUN(a_restriction_on_one_row_of_a_street_leaves_the_other_alone);
    return test_end();
}
