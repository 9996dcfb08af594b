/* The published methods: their moves against the checker, their plans, and their order of merit. */
#include <stdlib.h>

#include "methods/descent.h"
#include "methods/ground.h"
#include "methods/nearest.h"
#include "methods/relocations.h"
#include "methods/transformations.h"
#include "model/check.h"
#include "support/expect.h"
#include "support/solve.h"

static Sample *plain_sample(uint64_t seed, int32_t most, bool mixed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, most);
    recipe.features &= FEATURE_WINDOWS | FEATURE_TIME_COST;
    recipe.objective = (Objective)(seed % OBJECTIVE_MAKESPAN);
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

static void shuffle_tours(Tours *tours)
{
    for (int i = 0; i < 100; i++) {
        Change change;
        draw_change(&change, tours, &tours->ground->random);
        if (change_fits(&change, tours))
            change_apply(&change, tours);
    }
    tours_compact(tours);
}

static bool is_listed(const Proposal *proposals, int32_t count, Proposal wanted)
{
    for (int32_t i = 0; i < count; i++)
        if (proposals[i].partner == wanted.partner && proposals[i].transformation == wanted.transformation)
            return true;
    return false;
}

static void expect_good_moves_to_pass(const Tours *tours, const Screen *screen)
{
    Proposal proposals[MAX_PROPOSALS];
    int32_t count = screen_moves(tours, screen, proposals);
    /* Within a tour the screen relies on the triangle inequality, and leaves adjacent stops to T1. */
    bool metric = tours->ground->run->problem->travel.kind != TRAVEL_MATRIX;
    Place s = tours->places[screen->customer];
    for (int32_t i = 0; i < screen->partner_count * TRANSFORMATION_COUNT; i++) {
        Proposal proposal = {screen->partners[i / TRANSFORMATION_COUNT], i % TRANSFORMATION_COUNT};
        Place t = tours->places[proposal.partner];
        if (s.tour == t.tour &&
            (!metric || (proposal.transformation == SWAP && abs(s.position - t.position) == 1)))
            continue;
        Change change;
        change_by_proposal(&change, tours, screen->customer, proposal);
        bool exempt = s.tour != t.tour && (s.tour == screen->exempt || t.tour == screen->exempt);
        if ((exempt || change.distance < screen->allowed) && change_fits(&change, tours))
            EXPECT(is_listed(proposals, count, proposal));
    }
}

static void the_screen_loses_no_good_move(uint64_t seed)
{
    Sample *sample = plain_sample(seed, 30, false);
    Tours *tours = tours_begin(run_for(sample, 0, 1, seed));
    Ground *ground = tours->ground;
    build_nearest(tours, 1);
    if (tours->served > 0)
        shuffle_tours(tours);
    for (int32_t i = 0; i < tours->served; i++) {
        double allowed = random_unit(&ground->random) * tours->distance / tours->served;
        expect_good_moves_to_pass(tours, &(Screen){ground->wanted[i], ground->wanted, ground->wanted_count,
                                                   allowed, i % 2 ? 0 : NONE, true});
    }
    sample_free(sample);
}

/* Tries `holds` on each customer's place with each gap of a tour in use. */
static void expect_of_all_pairs(const Tours *tours, bool (*holds)(const Tours *, Place, Place))
{
    for (int32_t i = 0; i < tours->ground->depot; i++)
        for (Place b = {0, 0}; tours->places[i].tour != NONE && b.tour < tours->count; b.tour++)
            for (b.position = 0; tours->tours[b.tour].size > 0 && b.position <= tours->tours[b.tour].size;
                 b.position++)
                EXPECT(holds(tours, tours->places[i], b));
}

static bool no_relocation_lowers_the_product(const Tours *tours, Place a, Place b)
{
    Change change;
    change_relocate(&change, tours, a, b);
    return a.tour == b.tour || !change_fits(&change, tours) ||
           (tours->used + change.tours) * (tours->distance + change.distance) >=
               tours->used * tours->distance * (1 - 1e-9);
}

static bool no_move_shortens(const Tours *tours, Place a, Place b)
{
    bool later = a.tour == b.tour && b.position > a.position;
    Change changes[5] = {{0}};
    change_relocate(&changes[0], tours, a, b);
    change_tails(&changes[1], tours, a, b);
    if (b.position > 0)
        change_swap(&changes[2], tours, a, b);
    if (later) {
        change_reverse(&changes[3], tours, a.tour, a.position, b.position);
        change_three_opt(&changes[4], tours, a.tour,
                         (int32_t[]){a.position - 1, (a.position + b.position) / 2, b.position}, 4);
    }
    for (int i = 0; i < 5; i++)
        if (changes[i].distance < -1e-9 * tours->distance && change_fits(&changes[i], tours))
            return false;
    return true;
}

/* Both descents remember what they have searched, so each is tried again after a move. */
static void descents_end_at_local_optima(uint64_t seed)
{
    Sample *sample = plain_sample(seed, 30, false);
    Tours *tours = tours_begin(run_for(sample, 0, 1, seed));
    build_nearest(tours, 0);
    Relocations relocations;
    EXPECT(relocations_create(&relocations, tours));
    Descent descent = {tours, 0, (uint8_t[30]){0}};
    for (int32_t tour = 0; tour < tours->count; tour++)
        unsettle(&descent, tour);
    for (int round = 0; round < 10 && tours->served > 0; round++) {
        descend(&descent);
        expect_of_all_pairs(tours, no_move_shortens);
        Change change;
        draw_change(&change, tours, &tours->ground->random);
        if (change_fits(&change, tours))
            apply_and_unsettle(&descent, &change);

        descend_by_relocations(&relocations, (bool[30]){0});
        expect_of_all_pairs(relocations.tours, no_relocation_lowers_the_product);
        Place from = random_customer(relocations.tours);
        Place to = random_gap(relocations.tours);
        change_relocate(&change, relocations.tours, from, to);
        if (from.tour != to.tour && change_fits(&change, relocations.tours))
            relocate(&relocations, mark_at(relocations.tours, from)->stop, to);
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

/* With so few customers, these iterations make several rounds of both stages. */
static void two_stage_sa_matches_the_engine_on_small_days(uint64_t seed)
{
    Sample *sample = sample_create(
        (Recipe){
            .customers = 10, .route_size = 4, .features = FEATURE_WINDOWS, .objective = OBJECTIVE_VEHICLES},
        seed);
    Run *method = run_for(sample, 1000000, 1, seed);
    Run *engine = run_for(sample, 2000, 1, seed);
    EXPECT(solve_by(&TWO_STAGE_SA, method) && solve_by(METHODS[0], engine));
    EXPECT_EQUAL(method->iterations, 1000000);
    EXPECT_EQUAL(count_violations(sample, method->best), 0);
    EXPECT_EQUAL(method->best->route_count, engine->best->route_count);
    EXPECT(method->best->distance <= engine->best->distance * (1 + 1e-9));
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(changes_agree_with_the_checker, 100);
    RUN_SEEDS(the_screen_loses_no_good_move, 100);
    RUN_SEEDS(descents_end_at_local_optima, 60);
    RUN_SEEDS(plans_are_valid_complete_and_repeatable, 50);
    RUN(each_search_beats_its_start);
    RUN_SEEDS(two_stage_sa_matches_the_engine_on_small_days, 4);
    return test_end();
}
