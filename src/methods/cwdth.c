/* cwdth, cwdth_ils and cwdth_sa: the Coefficient Weighted Distance Time Heuristic, and two searches from it.
 */
#include "methods/change.h"
#include "methods/ground.h"
#include "methods/methods.h"
#include "methods/nearest.h"
#include "methods/pace.h"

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

/* λ(1, 0): the best move of one customer to another tour. False if none improves. */
static bool relocate_best(Tours *tours)
{
    const Ground *ground = tours->ground;
    double least = tours->used * tours->distance * (1 - 1e-12);
    Place best[2] = {{NONE, 0}, {NONE, 0}};
    for (int32_t i = 0; i < ground->wanted_count && !job_aborted(ground->run->job); i++) {
        int32_t customer = ground->wanted[i];
        Place from = tours->places[customer];
        const Tour *home = &tours->tours[from.tour];
        const Mark *mark = &home->marks[from.position];
        double arrival = mark[-1].departure + duration_between(ground, mark[-1].stop, mark[1].stop);
        if (arrival == INFINITY || exceeds(arrival, mark[1].latest))
            continue;
        double rest = tours->distance - (mark[1].distance - mark[-1].distance) +
                      distance_between(ground, mark[-1].stop, mark[1].stop);
        double used = tours->used - (home->size == 1);
        for (int32_t index = 0; index < tours->count; index++) {
            const Tour *tour = &tours->tours[index];
            if (index == from.tour || tour->size == 0 ||
                exceeds(tour->marks[tour->size].load + ground->stops[customer].demand, tour->capacity))
                continue;
            for (int32_t at = 0;
                 at <= tour->size && !exceeds(tour->marks[at].departure, ground->stops[customer].close);
                 at++) {
                double product = used * (rest + insertion_price(ground, tour, at, customer));
                if (product < least) {
                    least = product;
                    best[0] = from;
                    best[1] = (Place){index, at};
                }
            }
        }
    }
    if (best[0].tour == NONE)
        return false;
    Change change;
    change_relocate(&change, tours, best[0], best[1]);
    change_apply(&change, tours);
    return true;
}

static void local_search(Tours *tours)
{
    while (!is_out_of_time(tours->ground->run) && relocate_best(tours))
        ;
    tours_offer(tours);
}

/* A binomial number of random λ(1, 0) moves: a trial for each customer. */
static void perturb(Tours *tours, double mean_moves)
{
    Ground *ground = tours->ground;
    for (int32_t trial = 0; trial < ground->wanted_count && !job_aborted(ground->run->job); trial++) {
        if (random_unit(&ground->random) * ground->wanted_count >= mean_moves)
            continue;
        for (int draw = 0; draw < PERTURBATION_DRAWS; draw++) {
            Change change;
            Place from = random_customer(tours);
            Place to = random_gap(tours);
            change_relocate(&change, tours, from, to);
            if (from.tour != to.tour && change.tours <= 0 && change_fits(&change, tours)) {
                change_apply(&change, tours);
                break;
            }
        }
    }
}

/* One run from the start. Without annealing only a new best is accepted. False once the call is over. */
static bool search_once(Tours *current, Tours *trial, const Setting *settings, bool anneals)
{
    Run *run = current->ground->run;
    double length = settings[RUN_LENGTH].value;
    double temperature = anneals ? settings[TEMPERATURE].value : 0;
    double cooling =
        anneals ? portable_exp(portable_log(settings[FINAL_TEMPERATURE].value / temperature) / length) : 0;
    double best = product_of(current);
    for (int64_t i = 0; i < (int64_t)length; i++) {
        tours_copy(trial, current);
        if (!next_iteration(run, (int64_t)length, 1))
            return false;
        perturb(trial, settings[MEAN_MOVES].value);
        local_search(trial);
        double product = product_of(trial);
        if (product < product_of(current) ||
            product - best < -best * temperature * portable_log(random_unit(&current->ground->random)))
            tours_copy(current, trial);
        best = smaller(best, product);
        temperature *= cooling;
    }
    return true;
}

typedef enum Search { NO_SEARCH, ITERATED, ANNEALED } Search;

static bool solve_with(Run *run, const Setting *settings, Search search)
{
    Tours *start = tours_begin(run);
    Tours *current = start ? tours_create(start->ground) : NULL;
    Tours *trial = current ? tours_create(start->ground) : NULL;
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
    run->progress.phase = PHASE_IMPROVEMENT;
    local_search(start);
    do
        tours_copy(current, start);
    while (!job_aborted(run->job) && search_once(current, trial, settings, search == ANNEALED));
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
