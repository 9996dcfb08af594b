/* three_phase: Fathi and Saadi Mesgari, 2025. A start, then perturbation (VNS) and descent (VND) in turn. */
#include "methods/descent.h"
#include "methods/ground.h"
#include "methods/methods.h"
#include "methods/pace.h"
#include "methods/starts.h"

enum { START, STRENGTH, VEHICLE_WEIGHT };
enum { USUAL_ITERATIONS = 500, PERTURBATION_DRAWS = 2000, LONGEST_STRETCH = 3 };
/* The paper found little to gain beyond 500 iterations on 100 customers. */
enum { PATIENCE_FOR_A_CUSTOMER = 5 };

/* In the order that the paper tuned. */
typedef enum Shake {
    ONE_POINT_CROSSOVER,
    SWAP_TWO,
    RELOCATION,
    TWO_POINT_CROSSOVER,
    INVERTED_CROSSOVER,
    SHAKE_COUNT
} Shake;

static int32_t draw_length(const Tours *tours, Place place)
{
    int32_t room = tours->tours[place.tour].size - place.position + 1;
    return 1 + random_below(&tours->ground->random, room < LONGEST_STRETCH ? room : LONGEST_STRETCH);
}

static void draw_shake(Change *change, const Tours *tours, Shake shake)
{
    Place a = random_customer(tours);
    Place b =
        shake == ONE_POINT_CROSSOVER || shake == RELOCATION ? random_gap(tours) : random_customer(tours);
    if (shake == ONE_POINT_CROSSOVER) {
        change_tails(change, tours, a, b);
    } else if (shake == RELOCATION) {
        change_relocate(change, tours, a, b);
    } else if (shake == SWAP_TWO) {
        change_swap(change, tours, a, b);
    } else {
        int32_t length = draw_length(tours, a);
        change_stretches(change, tours, a, length, b, draw_length(tours, b), shake == INVERTED_CROSSOVER);
    }
}

static void perturb(Descent *descent, Shake shake, int strength)
{
    const Tours *tours = descent->tours;
    for (int draw = 0; draw < PERTURBATION_DRAWS && strength > 0 && !job_aborted(tours->ground->run->job);
         draw++) {
        Change change;
        draw_shake(&change, tours, shake);
        if (change.tours <= 0 && change_fits(&change, tours)) {
            apply_and_unsettle(descent, &change);
            strength--;
        }
    }
}

static bool improves(const Tours *trial, const Tours *current, double vehicle_weight)
{
    int32_t surplus = tours_surplus(trial) - tours_surplus(current);
    return surplus != 0 ? surplus < 0
                        : trial->distance + vehicle_weight * (trial->used - current->used) <
                              current->distance * (1 - 1e-12);
}

/* One run from the start, until it stalls. False once the call is over. */
static bool search_once(Tours *current, Descent *descent, int strength)
{
    Run *run = current->ground->run;
    Tours *trial = descent->tours;
    bool settled = false; /* whether `current` is a local optimum */
    for (int64_t failures = 0; failures < (int64_t)PATIENCE_FOR_A_CUSTOMER * current->served;) {
        tours_copy(trial, current);
        if (!next_iteration(run, USUAL_ITERATIONS, 1))
            return false;
        for (int32_t tour = 0; tour < trial->count && !settled; tour++)
            unsettle(descent, tour);
        perturb(descent, (Shake)(failures++ % SHAKE_COUNT), strength);
        descend(descent);
        tours_offer(trial);
        if (improves(trial, current, descent->vehicle_weight)) {
            tours_copy(current, trial);
            settled = true;
            failures = 0;
        }
    }
    return true;
}

static bool solve_three_phase(Run *run, const Setting *settings)
{
    Tours *start = tours_begin(run);
    if (!start)
        return false;
    Ground *ground = start->ground;
    Tours *current = tours_create(ground);
    Descent descent = {tours_create(ground), settings[VEHICLE_WEIGHT].value,
                       JOB_NEW(run->job, uint8_t, ground->depot)};
    if (job_aborted(run->job))
        return false;
    (settings[START].value == 0 ? build_by_insertion : build_by_savings)(start);
    tours_offer(start);
    run->progress.phase = PHASE_IMPROVEMENT;
    do
        tours_copy(current, start);
    while (start->served > 0 && !job_aborted(run->job) &&
           search_once(current, &descent, (int)settings[STRENGTH].value));
    return tours_finish(ground);
}

const Method THREE_PHASE = {
    "three_phase", solve_three_phase, OBJECTIVE_DISTANCE, FEATURE_WINDOWS,
    .parameters = {
        [START] = {.name = "start", .words = "insertion savings"},
        [STRENGTH] = {.name = "strength", .usual = 3, .least = 1, .most = 1000, .whole = true},
        [VEHICLE_WEIGHT] = {.name = "vehicle_weight", .usual = 1, .least = 0, .most = MAX_FIGURE}}};
