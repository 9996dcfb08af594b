/* The engine's quality at fixed iterations, on problems whose best plan is known by construction. */
#include "search/search.h"
#include "support/expect.h"
#include "support/solve.h"

enum { RAYS = 12, STOPS_ON_A_RAY = 14 };

/*
 * Customers lie along rays from the depot, and each ray fills a vehicle exactly. The windows leave no time to
 * go from the end of one ray to the end of another, so the best plan drives each ray out and back.
 */
static Sample *star(void)
{
    Sample *sample = sample_blank(RAYS * STOPS_ON_A_RAY, 1, 1);
    for (int32_t i = 0; i < RAYS * STOPS_ON_A_RAY; i++) {
        double angle = 0.5 * (i % RAYS);
        int32_t step = 1 + i / RAYS;
        sample->positions[i + 1] = (Position){step * cos(angle), step * sin(angle), 0};
        sample->customers[i].demand = SAMPLE_ARRAY(sample, double, 1);
        sample->customers[i].windows = SAMPLE_ARRAY(sample, TimeWindow, {0, step + 0.5});
    }
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, STOPS_ON_A_RAY);
    sample->vehicles[0].count = INT32_MAX;
    return sample;
}

static void finds_the_rays_of_a_star(uint64_t seed)
{
    Sample *sample = star();
    sample->problem.objective = seed % 2 ? OBJECTIVE_VEHICLES : OBJECTIVE_DISTANCE;
    Run *run = run_for(sample, 10000, 1, seed);
    EXPECT(search_solve(run));
    EXPECT_EQUAL(run->best->route_count, RAYS);
    EXPECT_NEAR(run->best->distance, 2 * RAYS * STOPS_ON_A_RAY, 1e-6);
    sample_free(sample);
}

/* A grid with an even side has a tour of unit steps. This one is long enough to be cut into pieces. */
static void comes_close_to_the_tour_of_a_grid(void)
{
    enum { SIDE = 20 };
    Sample *sample = sample_blank(SIDE * SIDE - 1, 1, 1);
    for (int32_t i = 0; i < SIDE * SIDE; i++)
        sample->positions[i] = (Position){i % SIDE, floor((double)i / SIDE), 0};
    Run *run = run_for(sample, 20000, 1, 1);
    EXPECT(search_solve(run));
    EXPECT_NEAR(run->best->distance, SIDE * SIDE, 0.025 * SIDE * SIDE);
    sample_free(sample);
}

static void a_stray_customer_does_not_spoil_the_rest(void)
{
    enum { SIDE = 10, FAR_AWAY = 1000000 };
    Sample *sample = sample_blank(SIDE * SIDE, 1, 1);
    for (int32_t i = 0; i < SIDE * SIDE; i++)
        sample->positions[i] = (Position){i % SIDE, floor((double)i / SIDE), 0};
    sample->positions[SIDE * SIDE] = (Position){-FAR_AWAY, 0, 0};
    Run *run = run_for(sample, 10000, 1, 1);
    EXPECT(search_solve(run));
    EXPECT_NEAR(run->best->distance, 2 * FAR_AWAY + SIDE * SIDE, 3);
    sample_free(sample);
}

/* No vehicle has room, so a move either breaks a rule or is an exchange. */
static void a_brief_search_improves_a_full_fleet(uint64_t seed)
{
    enum { COUNT = 90 };
    Sample *sample = sample_blank(COUNT, 1, 1);
    sample->positions[0] = (Position){50, 48, 0};
    for (int32_t i = 1; i <= COUNT; i++) {
        sample->positions[i] = (Position){i * 37 % 101, i * i * 53 % 97, 0};
        sample->customers[i - 1].demand = SAMPLE_ARRAY(sample, double, 1);
    }
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, 3);
    sample->vehicles[0].count = COUNT;
    sample->problem.objective = OBJECTIVE_VEHICLES;
    Run *brief = run_for(sample, 300, 1, seed), *longer = run_for(sample, 3000, 1, seed);
    EXPECT(search_solve(brief) && search_solve(longer));
    EXPECT(brief->best->distance < 1.1 * longer->best->distance);
    sample_free(sample);
}

static void a_first_plan_fills_its_vehicles_at_one_address(void)
{
    enum { COUNT = 4000, EACH = 1010 };
    Sample *sample = sample_blank(COUNT, 1, 1);
    for (int32_t i = 0; i < COUNT; i++) {
        sample->positions[i + 1] = (Position){10, 0, 0};
        sample->customers[i].service_time = 1;
    }
    sample->vehicles[0].max_duration = EACH + 20;
    sample->vehicles[0].count = COUNT;
    Run *run = run_for(sample, 0, 1, 1);
    EXPECT(search_solve(run));
    EXPECT_EQUAL(run->best->route_count, 4);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(finds_the_rays_of_a_star, 2);
    RUN(comes_close_to_the_tour_of_a_grid);
    RUN(a_stray_customer_does_not_spoil_the_rest);
    RUN_SEEDS(a_brief_search_improves_a_full_fleet, 3);
    RUN(a_first_plan_fills_its_vehicles_at_one_address);
    return test_end();
}
