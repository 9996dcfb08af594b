/* two_stage_sa: Bala, Bandecchi, Brcanov and Gvozdenović, 2024. Temperatures and weights are in typical legs.
 */
#include "methods/ground.h"
#include "methods/methods.h"
#include "methods/neighbours.h"
#include "methods/pace.h"
#include "methods/starts.h"
#include "methods/transformations.h"

enum { TEMPERATURE, CRITICAL_TEMPERATURE, FINAL_TEMPERATURE, LOG_WEIGHT, K, FIRST_STAGE_SHARE };
enum { USUAL_ITERATIONS_FOR_A_CUSTOMER = 300000 };

typedef struct Annealer {
    Tours *tours;
    const Setting *settings;
    Neighbours neighbours;
    double *charges;     /* for each size of the target */
    int32_t goal;        /* there is a target while more tours than this are used */
    int32_t target;      /* the tour whose size is charged for, or NONE */
    int64_t next_target; /* the iteration at which to draw another */
    int32_t least_size;  /* of any target, since the fleet last shrank */
} Annealer;

/* Chances, in 256. Moves within a tour are the likeliest to be accepted, and the least likely to matter. */
enum { FROM_TARGET = 16, FAR_REACHING = 24, WITHIN_TOUR = 96 };
enum { NEAR_PARTNERS = 14 }; /* enough for the legs of most good tours */
_Static_assert((int)MAX_NEIGHBOURS <= (int)MAX_PARTNERS, "a screen takes all of a customer's neighbours");

static Screen draw_screen(const Annealer *annealer, double temperature)
{
    const Tours *tours = annealer->tours;
    Ground *ground = tours->ground;
    Random *random = &ground->random;
    uint64_t bits = random_bits(random);
    bool from_target = annealer->target != NONE && (bits & 255) < FROM_TARGET;
    bool far = from_target || (bits >> 8 & 255) < FAR_REACHING;
    Screen screen = {.allowed = -temperature * portable_log(random_unit(random)),
                     .exempt = annealer->target,
                     .within = (bits >> 16 & 255) < WITHIN_TOUR};
    if (from_target) {
        const Tour *target = &tours->tours[annealer->target];
        screen.customer = target->marks[1 + random_below(random, target->size)].stop;
    } else {
        screen.customer = ground->wanted[random_below(random, ground->wanted_count)];
    }
    screen.partners = annealer->neighbours.of[screen.customer];
    screen.partner_count = (int32_t)smaller(annealer->neighbours.count, far ? MAX_NEIGHBOURS : NEAR_PARTNERS);
    /* Now and then any customers at all, so that distant tours can join. */
    if (far && (bits >> 24 & 3) == 0)
        screen.partners =
            ground->wanted + random_below(random, ground->wanted_count - screen.partner_count + 1);
    return screen;
}

static double charge_added(const Annealer *annealer, const Change *change)
{
    for (int32_t i = 0; i < change->count; i++)
        if (change->rebuilds[i].tour == annealer->target)
            return annealer->charges[change->rebuilds[i].size] -
                   annealer->charges[annealer->tours->tours[annealer->target].size];
    return 0;
}

/* Makes one of the screened moves, if any fits and is allowed. */
static void try_moves(Annealer *annealer, const Screen *screen)
{
    Tours *tours = annealer->tours;
    Proposal proposals[MAX_PROPOSALS];
    for (int32_t left = screen_moves(tours, screen, proposals); left > 0; left--) {
        Proposal *drawn = &proposals[random_below(&tours->ground->random, left)];
        Change change;
        change_by_proposal(&change, tours, screen->customer, *drawn);
        *drawn = proposals[left - 1];
        if (!(change.distance + charge_added(annealer, &change) < screen->allowed) ||
            !change_fits(&change, tours))
            continue;
        change_apply(&change, tours);
        if (change.tours < 0) {
            tours_compact(tours);
            annealer->target = NONE;
            annealer->least_size = INT32_MAX;
        }
        tours_offer(tours);
        return;
    }
}

static void choose_target(Annealer *annealer)
{
    const Tours *tours = annealer->tours;
    int64_t now = tours->ground->run->iterations;
    if (tours->used <= annealer->goal) {
        annealer->target = NONE;
        return;
    }
    if (annealer->target == NONE || now >= annealer->next_target) {
        annealer->target = random_below(&tours->ground->random, tours->count);
        annealer->next_target = now + (int64_t)annealer->settings[K].value;
    }
    if (tours->tours[annealer->target].size < annealer->least_size)
        annealer->least_size = tours->tours[annealer->target].size;
}

static void anneal_at(Annealer *annealer, double temperature, int64_t iterations)
{
    Run *run = annealer->tours->ground->run;
    for (int64_t end = run->iterations + iterations; run->iterations < end && !job_aborted(run->job);) {
        choose_target(annealer);
        Screen screen = draw_screen(annealer, temperature);
        if (screen.partner_count > end - run->iterations)
            screen.partner_count = (int32_t)(end - run->iterations);
        run->iterations += screen.partner_count;
        try_moves(annealer, &screen);
    }
}

static int64_t usual_iterations(const Ground *ground)
{
    return (int64_t)USUAL_ITERATIONS_FOR_A_CUSTOMER * ground->wanted_count;
}

typedef struct Stage {
    Phase phase;
    int hot, cold; /* its parameters */
    double length; /* iterations for each pair of customers. More are better spent on another round */
} Stage;

static const Stage FIRST_STAGE = {PHASE_FLEET, TEMPERATURE, CRITICAL_TEMPERATURE, 700};
static const Stage SECOND_STAGE = {PHASE_IMPROVEMENT, CRITICAL_TEMPERATURE, FINAL_TEMPERATURE, 1000};

/* Cools geometrically, and faster if it must to end when `until` of the run is done. False once that is over.
 */
static bool cool(Annealer *annealer, const Stage *stage, double until)
{
    const Ground *ground = annealer->tours->ground;
    Run *run = ground->run;
    const int64_t usual = usual_iterations(ground);
    const double length = stage->length * ground->wanted_count * ground->wanted_count;
    const double hot = annealer->settings[stage->hot].value * annealer->neighbours.typical_leg;
    const double fall =
        portable_log(annealer->settings[stage->cold].value / annealer->settings[stage->hot].value);
    const int64_t first = run->iterations;
    const double began = run->progress.done;
    run->progress.phase = stage->phase;
    while (may_go_on(run, usual)) {
        if (run->progress.done >= until || (double)(run->iterations - first) >= length)
            return true;
        double share = larger((double)(run->iterations - first) / length,
                              (run->progress.done - began) / (until - began));
        int64_t left = iterations_left(run, usual);
        anneal_at(annealer, hot * portable_exp(fall * share), left < LIGHT_STRIDE ? left : LIGHT_STRIDE);
    }
    return false;
}

static int32_t tours_for_the_load(const Tours *tours)
{
    double load = 0;
    for (int32_t i = 0; i < tours->count; i++)
        load += tours->tours[i].marks[tours->tours[i].size].load;
    return load > 0
               ? (int32_t)smaller(larger(1, ceil(load / tours->tours[0].capacity * (1 - 1e-9))), tours->count)
               : 1;
}

/* Cools again and again until its share is spent. The less a target has ever shrunk, the sooner it gives up.
 */
static bool shrink_fleet(Annealer *annealer)
{
    const Tours *tours = annealer->tours;
    Run *run = tours->ground->run;
    if (!may_go_on(run, usual_iterations(tours->ground)))
        return false;
    double shrunk = run->progress.done;
    const double share = annealer->settings[FIRST_STAGE_SHARE].value * (1 - shrunk);
    const double until = shrunk + share;
    annealer->goal = tours_for_the_load(tours);
    do {
        int32_t used = tours->used;
        if (!cool(annealer, &FIRST_STAGE, until))
            return false;
        if (tours->used < used)
            shrunk = run->progress.done;
    } while (tours->used > annealer->goal && run->progress.done < until &&
             (run->progress.done - shrunk) * annealer->least_size < share);
    return true;
}

/* A later round's first stage, which has only to reach the best fleet again. If it cannot, the best goes on.
 */
static bool regain_fleet(Annealer *annealer, const Tours *best)
{
    enum { ATTEMPTS = 4 };
    Tours *tours = annealer->tours;
    const double until = (1 + tours->ground->run->progress.done) / 2;
    tours_clear(tours);
    build_singles(tours);
    annealer->goal = best->used;
    annealer->target = NONE;
    for (int attempt = 0; attempt < ATTEMPTS && tours->used > best->used; attempt++)
        if (!cool(annealer, &FIRST_STAGE, until))
            return false;
    if (tours->used > best->used)
        tours_copy(tours, best);
    return true;
}

static bool shorten(Annealer *annealer)
{
    annealer->goal = INT32_MAX;
    return cool(annealer, &SECOND_STAGE, 1);
}

static bool solve_two_stage(Run *run, const Setting *settings)
{
    Tours *tours = tours_begin(run);
    Tours *best = tours ? tours_create(tours->ground) : NULL;
    Annealer annealer = {.tours = tours,
                         .settings = settings,
                         .target = NONE,
                         .least_size = INT32_MAX,
                         .charges = JOB_NEW(run->job, double, run->problem->customer_count + 1)};
    if (!best || !find_neighbours(&annealer.neighbours, tours->ground))
        return false;
    for (int32_t size = 1; size <= tours->ground->wanted_count; size++)
        annealer.charges[size] =
            settings[LOG_WEIGHT].value * annealer.neighbours.typical_leg * portable_log(size + 1);
    build_singles(tours);
    tours_offer(tours);
    bool going = tours->served > 1 && shrink_fleet(&annealer);
    while (going && shorten(&annealer)) {
        if (best->served == 0 || tours->used < best->used || tours->distance < best->distance)
            tours_copy(best, tours);
        going = regain_fleet(&annealer, best);
    }
    return tours_finish(tours->ground);
}

const Method TWO_STAGE_SA = {
    "two_stage_sa", solve_two_stage, OBJECTIVE_VEHICLES, FEATURE_WINDOWS,
    .parameters = {
        [TEMPERATURE] = {.name = "temperature", .usual = 3, .least = 1e-9, .most = 1e9},
        [CRITICAL_TEMPERATURE] = {.name = "critical_temperature", .usual = 0.8, .least = 1e-9, .most = 1e9},
        [FINAL_TEMPERATURE] = {.name = "final_temperature", .usual = 0.05, .least = 1e-9, .most = 1e9},
        [LOG_WEIGHT] = {.name = "log_weight", .usual = 1000, .least = 0, .most = 1e9},
        [K] = {.name = "k", .usual = 500000, .least = 1, .most = 1e12, .whole = true},
        [FIRST_STAGE_SHARE] = {.name = "first_stage_share", .usual = 0.5, .least = 0, .most = 0.99}}};
