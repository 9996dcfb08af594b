/* Choices that move many stops at once, at the default budget. */
#include "search/search.h"
#include "support/expect.h"
#include "support/plant.h"
#include "support/solve.h"

static const double CLEARLY = 1.05;

static const RoutePlan *solve(const Sample *sample, uint64_t seed)
{
    Run *run = run_for(sample, NONE, 1, seed);
    EXPECT(search_solve(run));
    EXPECT_EQUAL(count_violations(sample, run->best), 0);
    return run->best;
}

static double draw_between(Random *random, double low, double high)
{
    return low + (high - low) * random_unit(random);
}

static void scatter(Sample *sample, Random *random, int32_t first, int32_t end, Position centre, double width)
{
    for (int32_t i = first; i < end; i++)
        sample->positions[sample->customers[i].place] =
            (Position){centre.x + width * random_unit(random), centre.y + width * random_unit(random), 0};
}

static void a_planted_day_is_served_whole(uint64_t seed)
{
    Random random = {seed};
    FeatureSet features = ALL_FEATURES & ~(uint32_t)FEATURE_PRIZES;
    for (int32_t thinnings = random_below(&random, 3); thinnings > 0; thinnings--)
        features &= (uint32_t)random_bits(&random);
    RoutePlan *planted;
    Sample *sample = sample_planted(3 + random_below(&random, 10), 6 + random_below(&random, 10), features,
                                    seed, &planted);
    EXPECT_EQUAL(count_violations(sample, planted), 0);
    EXPECT_EQUAL(solve(sample, seed)->unassigned, 0);
    sample_free(sample);
}

/* Without closing times or limits, only the objective keeps one vehicle from doing it all. */
static void the_makespan_of_a_planted_day_is_reached(uint64_t seed)
{
    const FeatureSet rules =
        FEATURE_PAIRS | FEATURE_HOMES | FEATURE_SETUP | FEATURE_RESTS | FEATURE_OPEN_ROUTES;
    RoutePlan *planted;
    Sample *sample = sample_planted(4 + (int32_t)(seed % 4), 10,
                                    rules & (uint32_t)random_bits(&(Random){seed}), seed, &planted);
    sample->problem.objective = OBJECTIVE_MAKESPAN;
    for (int32_t i = 0; i < sample->problem.vehicle_count; i++)
        sample->vehicles[i].capacity = SAMPLE_ARRAY(sample, double, INFINITY);
    plan_score(&sample->problem, planted);
    const RoutePlan *plan = solve(sample, seed);
    EXPECT(plan->unassigned == 0 && plan->end <= planted->end);
    sample_free(sample);
}

/* The cheapest plan fills some vans and leaves one short, though the town is so far that it hardly matters.
 */
static void a_distant_town_is_shared_out_evenly(uint64_t seed)
{
    Random random = {seed};
    const int32_t vans = 3 + random_below(&random, 4);
    const int32_t count = vans * (vans + 1);
    Sample *sample = sample_blank(count, 1, 1);
    scatter(sample, &random, 0, count, (Position){500, 0, 0}, 20);
    for (int32_t i = 0; i < count; i++) {
        sample->customers[i].demand = SAMPLE_ARRAY(sample, double, 1);
        sample->customers[i].service_time = 200;
    }
    sample->vehicles->count = count;
    sample->vehicles->capacity = SAMPLE_ARRAY(sample, double, vans + 2);
    sample->problem.balance = (Balance[]){BALANCE_DURATION, BALANCE_STOPS, BALANCE_LOAD}[seed % 3];
    sample->problem.balance_slack = 0.05;
    const RoutePlan *plan = solve(sample, seed);
    EXPECT_EQUAL(plan->route_count, vans);
    for (int32_t i = 0; i < plan->route_count; i++)
        EXPECT_EQUAL(plan->routes[i].stop_count, vans + 1);
    sample_free(sample);
}

/* A town far from the depot, and vans and lorries of which either may be the cheaper. */
static void another_kind_of_vehicle_does_no_harm(uint64_t seed)
{
    Random random = {seed};
    const int32_t count = 40 + random_below(&random, 120);
    const double van = 5 + random_below(&random, 10);
    const double lorry = ceil(count / draw_between(&random, 1, 3));
    Sample *sample = sample_blank(count, 1, 2);
    scatter(sample, &random, 0, count, (Position){100, 0, 0}, draw_between(&random, 5, 30));
    for (int32_t i = 0; i < count; i++)
        sample->customers[i].demand = SAMPLE_ARRAY(sample, double, 1);
    sample->problem.objective = OBJECTIVE_COST;
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, van);
    sample->vehicles[1].capacity = SAMPLE_ARRAY(sample, double, lorry);
    sample->vehicles[0].fixed_cost = 50;
    sample->vehicles[1].fixed_cost = 250 * lorry / van * draw_between(&random, 0.3, 1.3);
    double alone = INFINITY;
    for (int32_t only = 0; only < 2; only++) {
        sample->vehicles[only].count = count;
        sample->vehicles[1 - only].count = 0;
        alone = smaller(alone, solve(sample, seed)->value);
    }
    sample->vehicles[0].count = count;
    EXPECT(solve(sample, seed)->value <= CLEARLY * alone);
    sample_free(sample);
}

/* There is time for one village. The last is the richest, and its prizes have to be won from afar. */
static void the_richest_village_is_chosen(uint64_t seed)
{
    Random random = {seed};
    const int32_t villages = 2 + random_below(&random, 3);
    const int32_t size = 10 + random_below(&random, 40);
    Sample *sample = sample_blank(villages * size, 1, 1);
    for (int32_t village = 0; village < villages; village++) {
        const bool richest = village == villages - 1;
        const double away = richest ? 200 : draw_between(&random, 20, 100);
        scatter(sample, &random, village * size, (village + 1) * size,
                (Position){away * cos(1.5 * village + 1), away * sin(1.5 * village + 1), 0}, 1);
        for (int32_t i = village * size; i < (village + 1) * size; i++) {
            sample->customers[i].optional = true;
            sample->customers[i].prize = (richest ? 1400.0 : 500 + 2 * away) / size;
            sample->customers[i].service_time = (480 - 2 * away) / size;
        }
    }
    sample->vehicles[0].shift.close = 500;
    const Route route = solve(sample, seed)->routes[0];
    EXPECT_EQUAL(route.stop_count, size);
    EXPECT(route.stops[0] >= (villages - 1) * size);
    sample_free(sample);
}

/* The plan for the lower prizes is still valid, and is the measure. */
static void higher_prizes_do_no_harm(uint64_t seed)
{
    Random random = {seed};
    const Recipe recipe = {.customers = 30 + random_below(&random, 60),
                           .vehicles = 1 + random_below(&random, 2),
                           .route_size = 5 + random_below(&random, 15),
                           .features = FEATURE_PRIZES | FEATURE_WINDOWS};
    Sample *sample = sample_create(recipe, seed);
    const RoutePlan *before = solve(sample, seed);
    for (int32_t i = 0; i < recipe.customers; i++)
        sample->customers[i].prize *= random_below(&random, 3) ? 1 : 5;
    RoutePlan *known = plan_create(sample->job, &sample->problem);
    plan_copy(&sample->problem, known, before);
    plan_score(&sample->problem, known);
    EXPECT(solve(sample, seed)->value <= CLEARLY * known->value);
    sample_free(sample);
}

/* Tours through the customers in a shuffled order, and a few legs that lead astray. */
static void the_tours_of_a_sparse_matrix_are_found(uint64_t seed)
{
    Random random = {seed};
    const int32_t tours = 1 + random_below(&random, 3);
    const int32_t length = 5 + random_below(&random, 80);
    const int32_t places = tours * length + 1;
    Sample *sample = sample_blank(places - 1, 1, 1);
    double *legs = JOB_NEW(sample->job, double, places *places);
    int32_t *order = JOB_NEW(sample->job, int32_t, places - 1);
    for (int32_t i = 0; i < places * places; i++)
        legs[i] = i % (places + 1) == 0 ? 0 : INFINITY;
    for (int32_t i = 0; i < places - 1; i++)
        order[i] = i + 1;
    random_shuffle(&random, order, places - 1);
    for (int32_t i = random_below(&random, places); i > 0; i--)
        legs[random_below(&random, places * places)] = draw_between(&random, 1, 10);
    for (int32_t i = 0; i < places - 1; i++) {
        legs[(i % length ? order[i - 1] : 0) * places + order[i]] = draw_between(&random, 1, 10);
        if (i % length == length - 1)
            legs[(size_t)order[i] * places] = draw_between(&random, 1, 10);
    }
    for (int32_t i = 0; i < places; i++)
        legs[i * places + i] = 0;
    sample->problem.travel =
        (Travel){.kind = TRAVEL_MATRIX, .place_count = places, .distances = legs, .speed = 1};
    sample->vehicles[0].count = tours;
    EXPECT_EQUAL(solve(sample, seed)->unassigned, 0);
    sample_free(sample);
}

/* Each knows two jobs, lives at the second, and has time for one. Only the first ones serve everyone. */
static void a_chain_of_swaps_employs_everyone(uint64_t seed)
{
    const int32_t count = 10 + (int32_t)(seed * 17 % 50);
    Sample *sample = sample_blank(count, count, count);
    sample->problem.skill_words = 1;
    for (int32_t i = 0; i < count; i++) {
        sample->positions[sample->customers[i].place].x = i;
        sample->customers[i].skills = SAMPLE_ARRAY(sample, uint64_t, UINT64_C(1) << i);
        sample->positions[i].x = i + 1;
        sample->vehicles[i].depot = sample->vehicles[i].end_depot = i;
        sample->vehicles[i].skills = SAMPLE_ARRAY(sample, uint64_t, UINT64_C(3) << i);
        sample->vehicles[i].max_stops = 1;
    }
    EXPECT_EQUAL(solve(sample, seed)->unassigned, 0);
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(a_planted_day_is_served_whole, 6);
    RUN_SEEDS(the_makespan_of_a_planted_day_is_reached, 2);
    RUN_SEEDS(a_distant_town_is_shared_out_evenly, 3);
    RUN_SEEDS(another_kind_of_vehicle_does_no_harm, 4);
    RUN_SEEDS(the_richest_village_is_chosen, 4);
    RUN_SEEDS(higher_prizes_do_no_harm, 4);
    RUN_SEEDS(the_tours_of_a_sparse_matrix_are_found, 4);
    RUN_SEEDS(a_chain_of_swaps_employs_everyone, 4);
    return test_end();
}
