/* From a problem to the tables that the methods read, and from their best tours to a plan. */
#include "methods/ground.h"

#include "model/check.h"

enum { DRIVERS_FOR_A_CUSTOMER = 16 }; /* more than one, since the largest vehicle may have the wrong shift */

static void tabulate_legs(Ground *ground)
{
    const Problem *problem = ground->run->problem;
    int32_t size = ground->depot + 1;
    int32_t home = problem->depots[problem->vehicles[0].depot].place;
    bool equal = true;
    ground->symmetric = true;
    for (int32_t from = 0; from < size && !job_aborted(ground->run->job); from++) {
        for (int32_t to = 0; to < size; to++) {
            Leg leg =
                travel_leg(&problem->travel, from < ground->depot ? problem->customers[from].place : home,
                           to < ground->depot ? problem->customers[to].place : home);
            ground->distances[from * size + to] = leg.distance;
            ground->durations[from * size + to] = leg.duration;
            ground->symmetric =
                ground->symmetric && (to > from || leg.distance == distance_between(ground, to, from));
            equal = equal && leg.distance == leg.duration;
        }
    }
    if (equal) {
        job_free(ground->run->job, ground->durations);
        ground->durations = ground->distances;
    }
}

bool vehicles_are_alike(const Vehicle *a, const Vehicle *b)
{
    return a->capacity[0] == b->capacity[0] && a->shift.open == b->shift.open &&
           a->shift.close == b->shift.close && a->fixed_cost == b->fixed_cost &&
           a->cost_per_distance == b->cost_per_distance && a->cost_per_time == b->cost_per_time;
}

static void choose_drivers(Ground *ground, int32_t *taken)
{
    const Problem *problem = ground->run->problem;
    for (; ground->fleet < DRIVERS_FOR_A_CUSTOMER * ground->depot && !job_aborted(ground->run->job);
         ground->fleet++) {
        int32_t largest = NONE;
        for (int32_t i = 0; i < problem->vehicle_count; i++)
            if (taken[i] < problem->vehicles[i].count && taken[i] < ground->depot &&
                (largest == NONE ||
                 problem->vehicles[i].capacity[0] > problem->vehicles[largest].capacity[0]))
                largest = i;
        if (largest == NONE)
            return;
        taken[largest]++;
        ground->drivers[ground->fleet] = largest;
        ground->mixed |=
            !vehicles_are_alike(&problem->vehicles[largest], &problem->vehicles[ground->drivers[0]]);
    }
}

static void list_customers(Ground *ground)
{
    const Problem *problem = ground->run->problem;
    for (int32_t i = 0; i < ground->depot && !job_aborted(ground->run->job); i++) {
        const Customer *customer = &problem->customers[i];
        ground->stops[i] = (Stop){customer->windows[0].open, customer->windows[0].close,
                                  customer->service_time, customer->demand[0]};
        bool servable = false;
        for (int32_t tour = 0; tour < (ground->mixed ? ground->fleet : ground->fleet > 0) && !servable;
             tour++)
            servable = route_is_valid(problem, (Route){ground->drivers[tour], 1, &i});
        if (servable)
            ground->wanted[ground->wanted_count++] = i;
    }
    ground->stops[ground->depot] = (Stop){-INFINITY, INFINITY, 0, 0};
}

Tours *tours_begin(Run *run)
{
    Job *job = run->job;
    int32_t count = run->problem->customer_count;
    Ground *ground = JOB_NEW(job, Ground, 1);
    int32_t *taken = JOB_NEW(job, int32_t, run->problem->vehicle_count);
    if (!ground || !run_begin(run))
        return NULL;
    *ground = (Ground){.run = run,
                       .random = {run->seed},
                       .depot = count,
                       .stops = JOB_NEW(job, Stop, count + 1),
                       .distances = JOB_NEW(job, double, (count + 1) * (count + 1)),
                       .durations = JOB_NEW(job, double, (count + 1) * (count + 1)),
                       .drivers = JOB_NEW(job, int32_t, DRIVERS_FOR_A_CUSTOMER * count + 1),
                       .wanted = JOB_NEW(job, int32_t, count),
                       .scratch = JOB_NEW(job, int32_t, 2 * count + 4),
                       .timed = JOB_NEW(job, int32_t, count),
                       .plan = plan_create(job, run->problem)};
    if (job_aborted(job))
        return NULL;
    choose_drivers(ground, taken);
    if (ground->fleet > 0)
        tabulate_legs(ground);
    list_customers(ground);
    ground->best = tours_create(ground);
    return tours_create(ground);
}

static double measure_of(const Tours *tours)
{
    return tours->value * (tours->ground->run->problem->objective == OBJECTIVE_PRODUCT ? tours->used : 1);
}

static bool beats(const Tours *a, const Tours *b)
{
    if (a->served != b->served)
        return a->served > b->served;
    if (tours_surplus(a) != tours_surplus(b))
        return tours_surplus(a) < tours_surplus(b);
    if (a->ground->run->problem->objective == OBJECTIVE_VEHICLES && a->used != b->used)
        return a->used < b->used;
    return measure_of(a) < measure_of(b) * (1 - 1e-10);
}

/* The checker has the last word on rounding. */
static void hand_over(const Tours *tours)
{
    Ground *ground = tours->ground;
    plan_clear(ground->plan);
    for (int32_t i = 0; i < tours->count; i++) {
        const Tour *tour = &tours->tours[i];
        if (tour->size == 0)
            continue;
        for (int32_t at = 0; at < tour->size; at++)
            ground->scratch[at] = tour->marks[at + 1].stop;
        Route route = {ground->drivers[ground->mixed ? i : ground->plan->route_count], tour->size,
                       ground->scratch};
        if (route_is_valid(ground->run->problem, route))
            plan_add_route(ground->plan, route);
    }
    run_offer(ground->run, ground->plan);
}

void tours_offer(const Tours *tours)
{
    Ground *ground = tours->ground;
    if (!beats(tours, ground->best) || job_aborted(ground->run->job))
        return;
    tours_copy(ground->best, tours);
    if (tours_surplus(tours) == 0)
        hand_over(tours);
}

/* The shortest tours go; with `noise`, not quite always. */
static void drop_surplus(Tours *tours, double noise)
{
    Ground *ground = tours->ground;
    while (tours_surplus(tours) > 0) {
        int32_t shortest = NONE;
        double least = INFINITY;
        for (int32_t i = ground->mixed ? ground->fleet : 0; i < tours->count; i++) {
            double size = tours->tours[i].size * (1 + noise * random_unit(&ground->random));
            if (size > 0 && size < least) {
                least = size;
                shortest = i;
            }
        }
        for (int32_t at = 1; at <= tours->tours[shortest].size; at++)
            tours->places[tours->tours[shortest].marks[at].stop].tour = NONE;
        tours_set(tours, shortest, NULL, 0);
    }
    tours_compact(tours);
}

static bool insert_cheapest(Tours *tours, int32_t customer)
{
    const Ground *ground = tours->ground;
    Place best = {NONE, 0};
    double least = INFINITY;
    for (int32_t i = 0; i < ground->fleet && !job_aborted(ground->run->job); i++) {
        if (i == tours->count)
            tours_set(tours, i, NULL, 0);
        for (int32_t at = 0; i < tours->count && at <= tours->tours[i].size; at++) {
            double price = insertion_price(ground, &tours->tours[i], at, customer);
            if (price < least) {
                least = price;
                best = (Place){i, at};
            }
        }
    }
    if (best.tour != NONE)
        tours_insert(tours, best.tour, best.position, customer);
    return best.tour != NONE;
}

static void fold_in(Tours *tours, double noise)
{
    const Ground *ground = tours->ground;
    drop_surplus(tours, noise);
    for (bool inserted = true; inserted && !job_aborted(ground->run->job);) {
        inserted = false;
        for (int32_t i = 0; i < ground->depot; i++)
            inserted |= tours->places[i].tour == NONE && insert_cheapest(tours, i);
    }
}

bool tours_finish(Ground *ground)
{
    enum { FOLDING_WORK = 5000 }; /* customers, over all attempts */
    Job *job = ground->run->job;
    Tours *trial = job_aborted(job) ? NULL : tours_create(ground);
    for (int attempt = 0; trial && attempt * ground->depot <= FOLDING_WORK; attempt++) {
        tours_copy(trial, ground->best);
        if (!job_aborted(job))
            fold_in(trial, attempt > 0 ? 3 : 0);
        if (job_aborted(job))
            break;
        hand_over(trial);
        if (trial->served >= ground->best->served)
            break;
    }
    return !job_aborted(job);
}
