/* The published methods: their moves against the checker, their plans, and their order of merit. */
#include "methods/change.h"
#include "methods/ground.h"
#include "methods/nearest.h"
#include "model/check.h"
#include "support/expect.h"
#include "support/solve.h"

static Sample *plain_sample(uint64_t seed, int32_t most, bool mixed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, most);
    recipe.features &= FEATURE_WINDOWS | FEATURE_TIME_COST;
    recipe.depots = 1;
    recipe.vehicles = mixed ? 3 : 1;
    return sample_create(recipe, seed);
}

static void draw_change(Change *change, const Tours *tours, Random *random)
{
    Place a = random_customer(tours);
    Place b = random_customer(tours);
    int32_t size = tours->tours[a.tour].size;
    int32_t later = a.position + random_below(random, size - a.position + 1);
    switch (random_below(random, 6)) {
    case 0:
        change_relocate(change, tours, a, random_gap(tours));
        break;
    case 1:
        change_swap(change, tours, a, b);
        break;
    case 2:
        change_reverse(change, tours, a.tour, a.position, later);
        break;
    case 3:
        change_tails(change, tours, a, random_gap(tours));
        break;
    case 4:
        change_stretches(change, tours, a, later - a.position + 1, b, 1, random_below(random, 2));
        break;
    default:
        change->count = 0;
        if (later > a.position)
            change_three_opt(change, tours, a.tour, (int32_t[]){0, a.position, later},
                             1 + random_below(random, THREE_OPT_WAYS));
    }
}

static void changes_agree_with_the_checker(uint64_t seed)
{
    Sample *sample = plain_sample(seed, 30, false);
    Tours *tours = tours_begin(run_for(sample, 0, 1, seed));
    Tours *trial = tours_create(tours->ground);
    build_nearest(tours, 1);
    for (int i = 0; i < 300 && tours->served > 0; i++) {
        Change change;
        tours_copy(trial, tours);
        draw_change(&change, trial, &tours->ground->random);
        if (change.count == 0)
            continue;
        bool fits = change_fits(&change, trial);
        change_apply(&change, trial);
        bool valid = true;
        for (int32_t index = 0; index < trial->count; index++) {
            int32_t stops[30];
            const Tour *tour = &trial->tours[index];
            for (int32_t at = 0; at < tour->size; at++)
                stops[at] = tour->marks[at + 1].stop;
            valid &= route_is_valid(&sample->problem, (Route){0, tour->size, stops});
        }
        if (!EXPECT_EQUAL(fits, valid) || !fits)
            continue;
        EXPECT_EQUAL(trial->served, tours->served);
        EXPECT_EQUAL(trial->used, tours->used + change.tours);
        EXPECT_NEAR(trial->distance, tours->distance + change.distance, 1e-9 * tours->distance);
        tours_copy(tours, trial);
    }
    sample_free(sample);
}

static int64_t short_run(const Method *method)
{
    return method == &CWDTH_ILS || method == &CWDTH_SA || method == &THREE_PHASE ? 20 : 10000;
}

static void plans_are_valid_complete_and_repeatable(uint64_t seed)
{
    Sample *sample = plain_sample(seed, 30, seed % 4 == 0);
    for (const Method *const *method = METHODS + 1; *method; method++) {
        if (method_refusal(*method, &sample->problem))
            continue;
        Run *first = run_for(sample, short_run(*method), 1, seed);
        Run *second = run_for(sample, short_run(*method), 1, seed);
        EXPECT(solve_by(*method, first) && solve_by(*method, second));
        EXPECT_EQUAL(count_violations(sample, first->best), 0);
        EXPECT_EQUAL(find_insertable(sample, first->best), NONE);
        EXPECT(same_plan(first->best, second->best));
        EXPECT(first->iterations <= short_run(*method));
    }
    sample_free(sample);
}

static void each_search_beats_its_start(void)
{
    const Method *pairs[][2] = {{&VNS, &GREEDY},         {&SA_VNS, &GREEDY},    {&CWDTH_ILS, &CWDTH},
                                {&CWDTH_SA, &CWDTH},     {&THRESHOLD, &GREEDY}, {&THREE_PHASE, &GREEDY},
                                {&TWO_STAGE_SA, &GREEDY}};
    Sample *sample =
        sample_create((Recipe){.customers = 40, .route_size = 8, .objective = OBJECTIVE_DISTANCE}, 5);
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        Run *search = run_for(sample, 20 * short_run(pairs[i][0]), 1, 1);
        Run *start = run_for(sample, 0, 1, 1);
        EXPECT(solve_by(pairs[i][0], search) && solve_by(pairs[i][1], start));
        EXPECT(search->best->distance < 0.97 * start->best->distance);
    }
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(changes_agree_with_the_checker, 100);
    RUN_SEEDS(plans_are_valid_complete_and_repeatable, 50);
    RUN(each_search_beats_its_start);
    return test_end();
}
