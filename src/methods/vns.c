/* greedy, vns and sa_vns: Kašik and Mikulić, University of Zagreb, 2025/2026. */
#include "methods/change.h"
#include "methods/ground.h"
#include "methods/methods.h"
#include "methods/nearest.h"
#include "methods/pace.h"

enum { K_MAX, VEHICLE_WEIGHT, TEMPERATURE, ALPHA, REHEAT_BELOW, PENALTY_CAPACITY, PENALTY_TIME, VNS_ROUNDS };
enum { USUAL_MOVES_FOR_A_CUSTOMER = 50000, SHAKE_DRAWS = 1000 };

static int64_t usual_moves(const Ground *ground)
{
    return (int64_t)USUAL_MOVES_FOR_A_CUSTOMER * ground->wanted_count;
}

static void draw_move(Change *change, const Tours *tours, int k)
{
    Place customer = random_customer(tours);
    if (k % 2)
        change_relocate(change, tours, customer, random_gap(tours));
    else
        change_swap(change, tours, customer, random_customer(tours));
}

static double fitness_of(const Tours *tours, const Setting *settings)
{
    return settings[VEHICLE_WEIGHT].value * tours->used + tours->distance;
}

static double fitness_added(const Change *change, const Setting *settings)
{
    return settings[VEHICLE_WEIGHT].value * change->tours + change->distance;
}

/* The tours that a shake has left breaking a rule, and what that adds to their fitness. */
typedef struct Damage {
    int32_t tours[2];
    double penalty;
} Damage;

static bool mends(const Change *change, const Damage *damage)
{
    bool mended = true;
    for (int i = 0; i < 2 && damage->penalty > 0; i++)
        mended &= change->rebuilds[0].tour == damage->tours[i] ||
                  change->rebuilds[change->count - 1].tour == damage->tours[i];
    return mended;
}

/* One round: k runs up to k_max, and starts again at each improvement. False once the run is over. */
static bool vns_round(Tours *tours, Damage *damage, const Setting *settings)
{
    Ground *ground = tours->ground;
    for (int k = 1; k <= settings[K_MAX].value; k++) {
        if (!next_iteration(ground->run, usual_moves(ground), LIGHT_STRIDE))
            return false;
        Change change;
        draw_move(&change, tours, k);
        if (fitness_added(&change, settings) < damage->penalty - 1e-12 * tours->distance &&
            change_fits(&change, tours) && mends(&change, damage)) {
            change_apply(&change, tours);
            damage->penalty = 0;
            tours_offer(tours);
            k = 0;
        }
    }
    return true;
}

/* VNS only ever improves, so annealing needs a step that may not: a move drawn by its penalised fitness. */
static Damage shake(Tours *tours, double temperature, const Setting *settings)
{
    Random *random = &tours->ground->random;
    for (int k = 1; k <= SHAKE_DRAWS; k++) {
        Change change;
        draw_move(&change, tours, k);
        double allowed = -temperature * portable_log(random_unit(random)) - fitness_added(&change, settings);
        if (change.count == 0 || !(allowed > 0))
            continue;
        Excess excess = change_excess(&change, tours);
        double penalty =
            excess.load * settings[PENALTY_CAPACITY].value + excess.lateness * settings[PENALTY_TIME].value;
        if (penalty < allowed && (penalty > 0 || change_fits(&change, tours))) {
            change_apply(&change, tours);
            return (Damage){{change.rebuilds[0].tour, change.rebuilds[change.count - 1].tour}, penalty};
        }
    }
    return (Damage){.penalty = 0};
}

static Tours *begin_greedy(Run *run)
{
    Tours *tours = tours_begin(run);
    if (!tours)
        return NULL;
    build_nearest(tours, 1);
    tours_offer(tours);
    run->progress.phase = PHASE_IMPROVEMENT;
    return job_aborted(run->job) ? NULL : tours;
}

static bool solve_greedy(Run *run, const Setting *settings)
{
    (void)settings;
    Tours *tours = begin_greedy(run);
    return tours && tours_finish(tours->ground);
}

static bool solve_vns(Run *run, const Setting *settings)
{
    Tours *tours = begin_greedy(run);
    while (tours && tours->served > 0 && vns_round(tours, &(Damage){.penalty = 0}, settings))
        ;
    return tours && tours_finish(tours->ground);
}

static bool solve_sa_vns(Run *run, const Setting *settings)
{
    Tours *current = begin_greedy(run);
    Tours *candidate = current ? tours_create(current->ground) : NULL;
    if (!candidate)
        return false;
    double temperature = settings[TEMPERATURE].value;
    for (bool going = current->served > 0; going;) {
        tours_copy(candidate, current);
        if (job_aborted(run->job))
            break;
        Damage damage = shake(candidate, temperature, settings);
        for (int round = 0; round < settings[VNS_ROUNDS].value && going; round++)
            going = vns_round(candidate, &damage, settings);
        double delta = fitness_of(candidate, settings) - fitness_of(current, settings);
        if (damage.penalty == 0 &&
            delta < -temperature * portable_log(random_unit(&current->ground->random))) {
            tours_copy(current, candidate);
            tours_offer(current);
        }
        temperature *= settings[ALPHA].value;
        if (temperature < settings[REHEAT_BELOW].value)
            temperature = settings[TEMPERATURE].value;
    }
    return tours_finish(current->ground);
}

#define VNS_PARAMETERS                                                                                       \
    [K_MAX] = {.name = "k_max", .usual = 20, .least = 1, .most = 1e6, .whole = true},                        \
    [VEHICLE_WEIGHT] = {.name = "vehicle_weight", .usual = 1e6, .least = 0, .most = MAX_FIGURE}

const Method GREEDY = {"greedy", solve_greedy, OBJECTIVE_VEHICLES, .features = FEATURE_WINDOWS};
const Method VNS = {"vns", solve_vns, OBJECTIVE_VEHICLES, FEATURE_WINDOWS, .parameters = {VNS_PARAMETERS}};
const Method SA_VNS = {
    "sa_vns", solve_sa_vns, OBJECTIVE_VEHICLES, FEATURE_WINDOWS,
    .parameters = {
        VNS_PARAMETERS,
        [TEMPERATURE] = {.name = "temperature", .usual = 1000, .least = 1e-9, .most = MAX_FIGURE},
        [ALPHA] = {.name = "alpha", .usual = 0.97, .least = 0, .most = 1},
        [REHEAT_BELOW] = {.name = "reheat_below", .usual = 0.1, .least = 1e-9, .most = MAX_FIGURE},
        [PENALTY_CAPACITY] = {.name = "penalty_capacity", .usual = 2000, .least = 1e-9, .most = MAX_FIGURE},
        [PENALTY_TIME] = {.name = "penalty_time", .usual = 500, .least = 1e-9, .most = MAX_FIGURE},
        [VNS_ROUNDS] = {.name = "vns_rounds", .usual = 20, .least = 1, .most = 1e6, .whole = true}}};
