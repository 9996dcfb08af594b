/* threshold: the course solver that Andrew Wagner and a fellow student wrote for CSCI2951O in 2019. */
#include "methods/change.h"
#include "methods/ground.h"
#include "methods/methods.h"
#include "methods/pace.h"
#include "runtime/sort.h"

enum { EPSILONS, IMPROVEMENTS, TIMEOUTS, PROPOSALS_PER_SECOND, GHOST_PENALTY };

typedef struct Walk {
    Tours *current, *best;
    int32_t ghost; /* the first tour of the ghost vehicle */
    double penalty;
} Walk;

/* First fit, by falling demand. With more vehicles than it needs, a few stay to spare. */
static bool pack(Walk *walk)
{
    Tours *tours = walk->current;
    Ground *ground = tours->ground;
    Job *job = ground->run->job;
    Keyed *order = JOB_NEW(job, Keyed, 2 * ground->wanted_count);
    if (!order)
        return false;
    for (int32_t i = 0; i < ground->wanted_count; i++)
        order[i] = (Keyed){(float)-ground->stops[ground->wanted[i]].demand, ground->wanted[i]};
    sort_keyed(order, order + ground->wanted_count, ground->wanted_count);
    for (int32_t i = 0; i < ground->wanted_count && !job_aborted(job); i++) {
        for (int32_t index = 0; !job_aborted(job); index++) {
            if (index == tours->count)
                tours_set(tours, index, NULL, 0);
            if (index < tours->count && insertion_price(ground, &tours->tours[index],
                                                        tours->tours[index].size, order[i].item) < INFINITY) {
                tours_insert(tours, index, tours->tours[index].size, order[i].item);
                break;
            }
        }
    }
    walk->ghost = (int32_t)smaller(ground->fleet, tours->count + 2 + tours->count / 10.0);
    while (tours->count <= walk->ghost && !job_aborted(job))
        tours_set(tours, tours->count, NULL, 0);
    return !job_aborted(job);
}

/* Tours from `ghost` on are the ghost vehicle's: their distance counts many times. */
static double weight_of(const Walk *walk, int32_t tour)
{
    return tour >= walk->ghost ? walk->penalty : 1;
}

static double objective_of(const Walk *walk, const Tours *tours)
{
    double sum = 0;
    for (int32_t i = 0; i < tours->count; i++)
        sum += weight_of(walk, i) * tours->tours[i].marks[tours->tours[i].size + 1].distance;
    return sum;
}

static double objective_added(const Walk *walk, const Change *change)
{
    double added = 0;
    for (int32_t i = 0; i < change->count; i++) {
        const Tour *tour = &walk->current->tours[change->rebuilds[i].tour];
        added += weight_of(walk, change->rebuilds[i].tour) *
                 (change->rebuilds[i].distance - tour->marks[tour->size + 1].distance);
    }
    return added;
}

static void propose_three_opt(Change *change, const Tours *tours, Place place)
{
    Random *random = &tours->ground->random;
    int32_t size = tours->tours[place.tour].size;
    int32_t a = random_below(random, size + 1);
    int32_t b = random_below(random, size + 1);
    int32_t c = place.position;
    int32_t cuts[3] = {(int32_t)smaller(a, smaller(b, c)), 0, (int32_t)larger(a, larger(b, c))};
    cuts[1] = a + b + c - cuts[0] - cuts[2];
    change->count = 0;
    for (int way = 1; way <= THREE_OPT_WAYS && cuts[0] < cuts[1] && cuts[1] < cuts[2]; way++) {
        Change other;
        change_three_opt(&other, tours, place.tour, cuts, way);
        if (change->count == 0 || other.distance < change->distance)
            *change = other;
    }
}

static void propose(Change *change, const Tours *tours)
{
    Random *random = &tours->ground->random;
    Place place = random_customer(tours);
    int32_t position = 1 + random_below(random, tours->tours[place.tour].size);
    switch (random_below(random, 5)) {
    case 0:
        change_reverse(change, tours, place.tour, (int32_t)smaller(position, place.position),
                       (int32_t)larger(position, place.position));
        break;
    case 1:
        propose_three_opt(change, tours, place);
        break;
    case 2:
        change_relocate(change, tours, place, random_gap(tours));
        break;
    case 3:
        change_swap(change, tours, place, random_customer(tours));
        break;
    default:
        change_tails(change, tours, place, random_gap(tours));
    }
}

/* Ends at the best that it met, once `patience` proposals have brought no `improvement`, or at `until`. */
static bool local_search(Walk *walk, double epsilon, double improvement, double patience, double until)
{
    Run *run = walk->current->ground->run;
    double objective = objective_of(walk, walk->current);
    double least = objective;
    double goal = objective - improvement;
    bool going = true;
    for (int64_t waited = 0; (double)waited < patience && run->progress.done < until &&
                             (going = next_iteration(run, INT64_MAX, LIGHT_STRIDE));
         waited++) {
        Change change;
        propose(&change, walk->current);
        if (!(objective_added(walk, &change) < epsilon) || !change_fits(&change, walk->current))
            continue;
        change_apply(&change, walk->current);
        objective = objective_of(walk, walk->current);
        if (objective < least * (1 - 1e-12)) {
            least = objective;
            tours_copy(walk->best, walk->current);
            tours_offer(walk->current);
        }
        if (least <= goal) {
            goal = least - improvement;
            waited = 0;
        }
    }
    tours_copy(walk->current, walk->best);
    return going;
}

static bool solve_threshold(Run *run, const Setting *settings)
{
    Walk walk = {.current = tours_begin(run), .penalty = settings[GHOST_PENALTY].value};
    walk.best = walk.current ? tours_create(walk.current->ground) : NULL;
    if (!walk.best || !pack(&walk))
        return false;
    tours_copy(walk.best, walk.current);
    tours_offer(walk.current);
    run->progress.phase = PHASE_IMPROVEMENT;

    /* Under a limit, a phase gets at most its timeout's share of it, so that the last ones are reached. */
    const double *timeouts = settings[TIMEOUTS].list;
    double total = 0;
    for (int phase = 0; phase < settings[EPSILONS].count; phase++)
        total += timeouts[phase];
    double initial = objective_of(&walk, walk.current);
    double share = 0;
    bool going = walk.current->served > 0;
    for (int phase = 0; phase < settings[EPSILONS].count && going && !job_aborted(run->job); phase++) {
        double epsilon = settings[EPSILONS].list[phase];
        share += timeouts[phase] / total;
        if (initial / 3 >= epsilon)
            going = local_search(&walk, epsilon, settings[IMPROVEMENTS].list[phase],
                                 timeouts[phase] * settings[PROPOSALS_PER_SECOND].value,
                                 has_limit(run) && phase + 1 < settings[EPSILONS].count ? share : INFINITY);
    }
    return tours_finish(walk.current->ground);
}

static const Setting USUAL_EPSILONS = {.count = 10, .list = {1000, 100, 50, 10, 5, 2, 1.5, 1, 0.5, 0.1}};
static const Setting USUAL_IMPROVEMENTS = {.count = 10, .list = {100, 10, 8, 8, 7, 6, 3, 3, 1, 0.5}};
static const Setting USUAL_TIMEOUTS = {.count = 10, .list = {2, 4, 6, 12, 8, 8, 6, 5, 4, 4}};

const Method THRESHOLD = {
    "threshold", solve_threshold, OBJECTIVE_DISTANCE,
    .parameters = {
        [EPSILONS] = {.name = "epsilon_schedule", .least = 0, .most = MAX_FIGURE, .list = &USUAL_EPSILONS},
        [IMPROVEMENTS] =
            {.name = "improvement_schedule", .least = 1e-6, .most = MAX_FIGURE, .list = &USUAL_IMPROVEMENTS},
        [TIMEOUTS] = {.name = "timeout_schedule", .least = 1e-6, .most = 1e6, .list = &USUAL_TIMEOUTS},
        [PROPOSALS_PER_SECOND] = {.name = "proposals_per_second", .usual = 200000, .least = 1, .most = 1e9},
        [GHOST_PENALTY] = {.name = "ghost_penalty", .usual = 100000, .least = 1, .most = 1e9}}};
