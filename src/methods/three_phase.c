/* three_phase: Fathi and Saadi Mesgari, 2025. A start, then perturbation (VNS) and descent (VND) in turn. */
#include "methods/change.h"
#include "methods/ground.h"
#include "methods/methods.h"
#include "methods/pace.h"
#include "methods/starts.h"

enum { START, STRENGTH, VEHICLE_WEIGHT };
enum { USUAL_ITERATIONS = 500, PERTURBATION_DRAWS = 2000, LONGEST_STRETCH = 3 };

/* Each list is in the order that the paper tuned. */
typedef enum Shake {
    ONE_POINT_CROSSOVER,
    SWAP_TWO,
    RELOCATION,
    TWO_POINT_CROSSOVER,
    INVERTED_CROSSOVER,
    SHAKE_COUNT
} Shake;
typedef enum Descent { ONE_OPT, SWAP, INVERSION, THREE_OPT, CROSSOVER, DESCENT_COUNT } Descent;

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

static void perturb(Tours *tours, Shake shake, int strength)
{
    for (int draw = 0; draw < PERTURBATION_DRAWS && strength > 0 && !job_aborted(tours->ground->run->job);
         draw++) {
        Change change;
        draw_shake(&change, tours, shake);
        if (change.tours <= 0 && change_fits(&change, tours)) {
            change_apply(&change, tours);
            strength--;
        }
    }
    tours_compact(tours);
}

typedef struct Search {
    const Tours *tours;
    double vehicle_weight;
    double least;
    Change trial, best;
} Search;

static void consider(Search *search)
{
    double added = search->trial.distance + search->vehicle_weight * search->trial.tours;
    if (added < search->least && change_fits(&search->trial, search->tours)) {
        search->least = added;
        search->best = search->trial;
    }
}

/* Every move of the kind that begins at `a`, with its other end in one tour. */
static void try_moves(Search *search, Descent descent, Place a, int32_t tour)
{
    enum { EXCHANGED = 4 };
    const Tours *tours = search->tours;
    int32_t size = tours->tours[tour].size;
    bool within = descent == INVERSION || descent == THREE_OPT;
    if ((within && tour != a.tour) || (descent == SWAP && tour < a.tour))
        return;
    for (Place b = {tour, within ? a.position + 1 : descent == SWAP}; b.position <= size; b.position++) {
        if (descent == ONE_OPT)
            change_relocate(&search->trial, tours, a, b);
        else if (descent == SWAP)
            change_swap(&search->trial, tours, a, b);
        else if (descent == INVERSION)
            change_reverse(&search->trial, tours, tour, a.position, b.position);
        else if (descent == CROSSOVER)
            change_tails(&search->trial, tours, a, b);
        if (descent != THREE_OPT)
            consider(search);
        for (int32_t cut = a.position; cut < b.position && descent == THREE_OPT; cut++) {
            change_three_opt(&search->trial, tours, tour, (int32_t[]){a.position - 1, cut, b.position},
                             EXCHANGED);
            consider(search);
        }
        if (descent == THREE_OPT && job_aborted(tours->ground->run->job))
            return;
    }
}

static void descend(Tours *tours, double vehicle_weight)
{
    const Ground *ground = tours->ground;
    for (int descent = 0; descent < DESCENT_COUNT && !is_out_of_time(ground->run); descent++) {
        Search search = {.tours = tours, .vehicle_weight = vehicle_weight, .least = -1e-12 * tours->distance};
        for (int32_t i = 0; i < ground->wanted_count && !is_out_of_time(ground->run); i++)
            for (int32_t tour = 0; tour < tours->count; tour++)
                try_moves(&search, descent, tours->places[ground->wanted[i]], tour);
        if (search.best.count > 0) {
            change_apply(&search.best, tours);
            tours_compact(tours);
            descent = -1;
        }
    }
    tours_offer(tours);
}

static bool solve_three_phase(Run *run, const Setting *settings)
{
    Tours *current = tours_begin(run);
    Tours *trial = current ? tours_create(current->ground) : NULL;
    if (!trial)
        return false;
    (settings[START].value == 0 ? build_by_insertion : build_by_savings)(current);
    tours_offer(current);
    run->progress.phase = PHASE_IMPROVEMENT;
    double weight = settings[VEHICLE_WEIGHT].value;
    for (int shake = 0; current->served > 0 && next_iteration(run, USUAL_ITERATIONS, 1);) {
        tours_copy(trial, current);
        if (job_aborted(run->job))
            break;
        perturb(trial, shake, (int)settings[STRENGTH].value);
        descend(trial, weight);
        int32_t surplus = tours_surplus(trial) - tours_surplus(current);
        bool improved = surplus != 0 ? surplus < 0
                                     : trial->distance + weight * (trial->used - current->used) <
                                           current->distance * (1 - 1e-12);
        if (improved)
            tours_copy(current, trial);
        shake = improved ? 0 : (shake + 1) % SHAKE_COUNT;
    }
    return tours_finish(current->ground);
}

const Method THREE_PHASE = {
    "three_phase", solve_three_phase, OBJECTIVE_DISTANCE, FEATURE_WINDOWS,
    .parameters = {
        [START] = {.name = "start", .words = "insertion savings"},
        [STRENGTH] = {.name = "strength", .usual = 3, .least = 1, .most = 1000, .whole = true},
        [VEHICLE_WEIGHT] = {.name = "vehicle_weight", .usual = 1, .least = 0, .most = MAX_FIGURE}}};
