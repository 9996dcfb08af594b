/* two_stage_sa: Bala, Bandecchi, Brcanov and Gvozdenović, 2024. Temperatures and weights are in mean legs. */
#include "methods/change.h"
#include "methods/ground.h"
#include "methods/methods.h"
#include "methods/pace.h"
#include "methods/starts.h"
#include "runtime/sort.h"

enum { TEMPERATURE, CRITICAL_TEMPERATURE, FINAL_TEMPERATURE, LOG_WEIGHT, K, FIRST_STAGE_SHARE };
enum { NEAR = 40, USUAL_MOVES_FOR_A_CUSTOMER = 300000 };

/* Relocation, swap, and the exchange of tails, which within one tour is T3, a reversal. */
typedef enum Transformation { T1_BEFORE, T1_AFTER, T2, T4 } Transformation;

typedef struct Annealer {
    Tours *tours;
    int32_t *neighbours, near; /* for each customer */
    double unit;
    int32_t target; /* the tour whose size is charged for, or NONE */
    double log_weight;
    double *logs;
} Annealer;

static bool find_neighbours(Annealer *annealer)
{
    const Ground *ground = annealer->tours->ground;
    Job *job = ground->run->job;
    const int32_t count = ground->wanted_count;
    Keyed *keyed = JOB_NEW(job, Keyed, 2 * count);
    annealer->near = count < NEAR ? count : NEAR;
    annealer->neighbours = JOB_NEW(job, int32_t, ground->depot * NEAR);
    annealer->logs = JOB_NEW(job, double, count + 1);
    for (int32_t i = 0; i < count && !job_aborted(job); i++) {
        int32_t customer = ground->wanted[i];
        for (int32_t j = 0; j < count; j++)
            keyed[j] =
                (Keyed){(float)distance_between(ground, customer, ground->wanted[j]), ground->wanted[j]};
        sort_keyed(keyed, keyed + count, count);
        for (int32_t j = 0; j < annealer->near; j++)
            annealer->neighbours[customer * NEAR + j] = keyed[j].item;
        double leg = keyed[count > 5 ? 5 : count - 1].key;
        annealer->unit += (isfinite(leg) ? leg : distance_between(ground, ground->depot, customer)) / count;
        annealer->logs[i + 1] = portable_log(i + 2);
    }
    return !job_aborted(job);
}

static bool can_precede(const Ground *ground, const Mark *before, int32_t stop, double latest)
{
    return !exceeds(before->departure + duration_between(ground, before->stop, stop), latest);
}

/* Most moves between tours are late at their first new leg, which is quicker to see than the whole move. */
static bool is_hopeless(const Ground *ground, Transformation move, const Mark *s, const Mark *t)
{
    double close = ground->stops[s->stop].close;
    if (move == T4)
        return !can_precede(ground, s, t->stop, t->latest) ||
               !can_precede(ground, t - 1, s[1].stop, s[1].latest);
    const Mark *before = move == T1_AFTER ? t : t - 1;
    const Mark *after = move == T1_BEFORE ? t : t + 1;
    return !can_precede(ground, before, s->stop, close) ||
           !can_precede(
               ground,
               &(Mark){.stop = s->stop,
                       .departure = departure_from(ground, before->stop, before->departure, s->stop)},
               after->stop, after->latest);
}

/* Between a customer, often of the target tour, and another that is usually near it. */
static bool draw_move(Change *change, const Annealer *annealer)
{
    const Tours *tours = annealer->tours;
    Random *random = &tours->ground->random;
    uint64_t bits = random_bits(random);
    Place s = annealer->target != NONE && (bits >> 5 & 7) == 0
                  ? (Place){annealer->target, 1 + random_below(random, tours->tours[annealer->target].size)}
                  : random_customer(tours);
    const Mark *mark = &tours->tours[s.tour].marks[s.position];
    Place t = bits & 7 ? tours->places[annealer->neighbours[mark->stop * NEAR +
                                                            (int32_t)((bits >> 32) * annealer->near >> 32)]]
                       : random_customer(tours);
    Place before = {t.tour, t.position - 1};
    Transformation move = (Transformation)(bits >> 3 & 3);
    if (s.tour != t.tour && is_hopeless(tours->ground, move, mark, &tours->tours[t.tour].marks[t.position]))
        return false;
    if (move == T1_BEFORE || move == T1_AFTER)
        change_relocate(change, tours, s, move == T1_AFTER ? t : before);
    else if (move == T2)
        change_swap(change, tours, s, t);
    else if (s.tour != t.tour)
        change_tails(change, tours, s, before);
    else
        change_reverse(change, tours, s.tour, (int32_t)smaller(s.position, t.position) + 1,
                       (int32_t)larger(s.position, t.position));
    return true;
}

static void try_move(Annealer *annealer, double temperature)
{
    Tours *tours = annealer->tours;
    Change change;
    if (!draw_move(&change, annealer))
        return;
    double added = change.distance;
    for (int32_t i = 0; i < change.count; i++)
        if (change.rebuilds[i].tour == annealer->target)
            added += annealer->log_weight * (annealer->logs[change.rebuilds[i].size] -
                                             annealer->logs[tours->tours[annealer->target].size]);
    enum { HOPELESS = 12 }; /* temperatures: such a move is accepted once in 160,000 times */
    if (!(added < HOPELESS * temperature) || !change_fits(&change, tours) ||
        (added > 0 && added > -temperature * portable_log(random_unit(&tours->ground->random))))
        return;
    change_apply(&change, tours);
    if (change.tours < 0) {
        tours_compact(tours);
        annealer->target = NONE;
    }
    tours_offer(tours);
}

static double between_on_log_scale(double from, double to, double share)
{
    return from * portable_exp(portable_log(to / from) * share);
}

static bool solve_two_stage(Run *run, const Setting *settings)
{
    Annealer annealer = {.tours = tours_begin(run), .target = NONE};
    Tours *tours = annealer.tours;
    if (!tours || !find_neighbours(&annealer))
        return false;
    build_singles(tours);
    tours_offer(tours);
    annealer.log_weight = settings[LOG_WEIGHT].value * annealer.unit;
    const double split = settings[FIRST_STAGE_SHARE].value;
    const int64_t usual = (int64_t)USUAL_MOVES_FOR_A_CUSTOMER * tours->served;
    double temperature = settings[TEMPERATURE].value * annealer.unit;
    for (int64_t move = 0, next_target = (int64_t)settings[K].value;
         tours->served > 0 && next_iteration(run, usual, LIGHT_STRIDE); move++) {
        double done = run->progress.done;
        if (move % LIGHT_STRIDE == 0) {
            double critical = settings[CRITICAL_TEMPERATURE].value;
            temperature =
                annealer.unit *
                (done < split ? between_on_log_scale(settings[TEMPERATURE].value, critical, done / split)
                              : between_on_log_scale(critical, settings[FINAL_TEMPERATURE].value,
                                                     (done - split) / (1 - split)));
            run->progress.phase = done < split ? PHASE_FLEET : PHASE_IMPROVEMENT;
        }
        /* The first k moves, on travel cost alone, merge the single tours into a plan that fits the fleet. */
        if (move == next_target) {
            next_target += (int64_t)settings[K].value;
            annealer.target = done < split ? random_below(&tours->ground->random, tours->count) : NONE;
        }
        try_move(&annealer, temperature);
    }
    return tours_finish(tours->ground);
}

const Method TWO_STAGE_SA = {
    "two_stage_sa", solve_two_stage, OBJECTIVE_VEHICLES, FEATURE_WINDOWS,
    .parameters = {
        [TEMPERATURE] = {.name = "temperature", .usual = 20, .least = 1e-9, .most = 1e9},
        [CRITICAL_TEMPERATURE] = {.name = "critical_temperature", .usual = 4, .least = 1e-9, .most = 1e9},
        [FINAL_TEMPERATURE] = {.name = "final_temperature", .usual = 0.05, .least = 1e-9, .most = 1e9},
        [LOG_WEIGHT] = {.name = "log_weight", .usual = 1000, .least = 0, .most = 1e9},
        [K] = {.name = "k", .usual = 200000, .least = 1, .most = 1e12, .whole = true},
        [FIRST_STAGE_SHARE] = {.name = "first_stage_share", .usual = 0.6, .least = 0, .most = 0.99}}};
