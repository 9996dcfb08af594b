/* cwdth, cwdth_ils and cwdth_sa: the Coefficient Weighted Distance Time Heuristic, and two searches from it.
 */
#include <string.h>

#include "methods/change.h"
#include "methods/ground.h"
#include "methods/methods.h"
#include "methods/nearest.h"
#include "methods/pace.h"
#include "methods/relocations.h"

enum { K_STEP, RUN_LENGTH, MEAN_MOVES, TEMPERATURE, FINAL_TEMPERATURE };
enum { PERTURBATION_DRAWS = 10000 };

/* The paper's objective, with tours that have no vehicle counted twice. */
static double product_of(const Tours *tours)
{
    return (tours->used + tours_surplus(tours)) * tours->distance;
}

static void construct_best(Tours *best, Tours *trial, double step)
{
    Run *run = best->ground->run;
    for (int i = 0; i * step < 1 + 1e-9 && (i == 0 || !is_out_of_time(run)); i++) {
        build_nearest(trial, smaller(i * step, 1));
        tours_offer(trial);
        if (trial->served > best->served ||
            (trial->served == best->served && product_of(trial) < product_of(best)))
            tours_copy(best, trial);
    }
}

typedef struct Walk {
    Relocations current, trial;
    bool anneals;
    bool *held; /* for each customer */
} Walk;

/* The tour is drawn before its customer, so that short tours drain. The customer moved, or NONE. */
static int32_t relocate_at_random(Relocations *relocations)
{
    const Tours *tours = relocations->tours;
    Random *random = &tours->ground->random;
    for (int draw = 0; draw < PERTURBATION_DRAWS; draw++) {
        Place from = {random_below(random, tours->count), 1};
        Place to = random_gap(tours);
        if (from.tour == to.tour || tours->tours[from.tour].size == 0 || tours->tours[to.tour].size == 0)
            continue;
        from.position += random_below(random, tours->tours[from.tour].size);
        int32_t customer = mark_at(tours, from)->stop;
        if (insertion_price(tours->ground, &tours->tours[to.tour], to.position, customer) < INFINITY &&
            can_leave(tours, from)) {
            relocate(relocations, customer, to);
            return customer;
        }
    }
    return NONE;
}

/* A binomial number of random λ(1, 0) moves: a trial for each customer. */
static void perturb(Walk *walk, double mean_moves)
{
    Ground *ground = walk->trial.tours->ground;
    for (int32_t trial = 0; trial < ground->wanted_count && !job_aborted(ground->run->job); trial++) {
        if (random_unit(&ground->random) * ground->wanted_count >= mean_moves)
            continue;
        int32_t moved = relocate_at_random(&walk->trial);
        if (moved != NONE && walk->anneals)
            walk->held[moved] = true;
    }
}

/*
 * The best move after a perturbation nearly always undoes it, which would leave the temperature nothing to
 * decide. So when annealing, the other customers get to answer it first.
 */
static void local_search(Walk *walk)
{
    if (walk->anneals) {
        descend_by_relocations(&walk->trial, walk->held);
        memset(walk->held, 0, sizeof *walk->held * walk->trial.tours->ground->depot);
    }
    descend_by_relocations(&walk->trial, walk->held);
    tours_offer(walk->trial.tours);
}

/* One run from the start. Without annealing only a new best is accepted. False once the call is over. */
static bool search_once(Walk *walk, const Setting *settings)
{
    const Tours *current = walk->current.tours;
    const Tours *trial = walk->trial.tours;
    Ground *ground = current->ground;
    double length = settings[RUN_LENGTH].value;
    double temperature = walk->anneals ? settings[TEMPERATURE].value : 0;
    double cooling =
        walk->anneals ? portable_exp(portable_log(settings[FINAL_TEMPERATURE].value / temperature) / length)
                      : 0;
    double best = product_of(current);
    for (int64_t i = 0; i < (int64_t)length; i++) {
        relocations_copy(&walk->trial, &walk->current);
        if (!next_iteration(ground->run, (int64_t)length, 1))
            return false;
        perturb(walk, settings[MEAN_MOVES].value);
        local_search(walk);
        double product = product_of(trial);
        if (product < product_of(current) ||
            product - best < -best * temperature * portable_log(random_unit(&ground->random)))
            relocations_copy(&walk->current, &walk->trial);
        best = smaller(best, product);
        temperature *= cooling;
    }
    return true;
}

static void search_from(const Tours *tours, const Setting *settings, bool anneals)
{
    Run *run = tours->ground->run;
    Relocations start;
    Walk walk = {.anneals = anneals, .held = JOB_NEW(run->job, bool, tours->ground->depot)};
    if (!relocations_create(&start, tours) || !relocations_create(&walk.current, tours) ||
        !relocations_create(&walk.trial, tours))
        return;
    run->progress.phase = PHASE_IMPROVEMENT;
    descend_by_relocations(&start, walk.held);
    tours_offer(start.tours);
    do
        relocations_copy(&walk.current, &start);
    while (!job_aborted(run->job) && search_once(&walk, settings));
}

typedef enum Search { NO_SEARCH, ITERATED, ANNEALED } Search;

static bool solve_with(Run *run, const Setting *settings, Search search)
{
    Tours *start = tours_begin(run);
    Tours *trial = start ? tours_create(start->ground) : NULL;
    if (!trial)
        return false;
    Ground *ground = start->ground;
    construct_best(start, trial, settings[K_STEP].value);
    if (search == NO_SEARCH || start->served == 0 || job_aborted(run->job))
        return tours_finish(ground);

    /* A mixed fleet can run out of the vehicles that some customers need. */
    int32_t kept = 0;
    for (int32_t i = 0; i < ground->wanted_count; i++)
        if (start->places[ground->wanted[i]].tour != NONE)
            ground->wanted[kept++] = ground->wanted[i];
    ground->wanted_count = kept;
    search_from(start, settings, search == ANNEALED);
    return tours_finish(ground);
}

static bool solve_cwdth(Run *run, const Setting *settings)
{
    return solve_with(run, settings, NO_SEARCH);
}

static bool solve_ils(Run *run, const Setting *settings)
{
    return solve_with(run, settings, ITERATED);
}

static bool solve_sa(Run *run, const Setting *settings)
{
    return solve_with(run, settings, ANNEALED);
}

#define CWDTH_PARAMETERS [K_STEP] = {.name = "k_step", .usual = 0.01, .least = 0.001, .most = 1}
#define SEARCH_PARAMETERS                                                                                    \
    CWDTH_PARAMETERS,                                                                                        \
        [RUN_LENGTH] = {.name = "run_length", .usual = 4000, .least = 1, .most = 1e12, .whole = true},       \
        [MEAN_MOVES] = {.name = "mean_moves", .usual = 1, .least = 0, .most = 1000}

const Method CWDTH = {"cwdth", solve_cwdth, OBJECTIVE_PRODUCT, FEATURE_WINDOWS, true, {CWDTH_PARAMETERS}};
const Method CWDTH_ILS = {"cwdth_ils",     solve_ils, OBJECTIVE_PRODUCT,
                          FEATURE_WINDOWS, true,      {SEARCH_PARAMETERS}};
const Method CWDTH_SA = {
    "cwdth_sa",
    solve_sa,
    OBJECTIVE_PRODUCT,
    FEATURE_WINDOWS,
    true,
    {SEARCH_PARAMETERS, [TEMPERATURE] = {.name = "temperature", .usual = 0.2, .least = 1e-9, .most = 1e9},
     [FINAL_TEMPERATURE] = {.name = "final_temperature", .usual = 0.005, .least = 1e-9, .most = 1e9}}};
