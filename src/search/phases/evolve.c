/*
 * A cooling settles on a layout by chance, and a slower one chooses little better. So there are several, if
 * the budget allows. Each then takes routes from the others or from a dive, and keeps what is better.
 */
#include "search/phases/evolve.h"

#include "search/decomposition/graft.h"
#include "search/phases/anneal_task.h"
#include "search/phases/cool.h"
#include "search/phases/dive.h"
#include "search/phases/revisit.h"
#include "search/phases/rivals.h"
#include "search/phases/shed.h"

enum { LARGEST_POPULATION = 24, LEAST_POPULATION = 4, LEAST_ROUTES = 3 };
static const int MOST_CUSTOMERS = 2000;

static const Range FOUNDING = {0.3, 0.65}; /* the share of the budget for the coolings */
static const double LONE_FOUNDER = 600;    /* iterations for each customer, that it should come to */
static const double FOUNDER = 200;         /* iterations for each customer, at the least */
static const double SMALL_PROBLEM = 400;   /* customers. A larger one needs slower coolings */
static const Range EFFORT = {10, 80};      /* of a graft, for each customer */
static const Range HEAT = {0.3, 0.7};
static const Range PENALTY = {1.2, 25};
static const double SIZE = 140;          /* customers annealed, at the least */
static const double MOST_TAKEN = 0.5;    /* of the routes */
static const double LARGEST_GRAFT = 100; /* customers */
static const double UNEVEN = 0.3;        /* how often a graft changes the number of routes */

static const Range DIVING = {0.1, 0.85}; /* its share of the iterations */
static const double MEMORY = 0.15;       /* the share of the budget over which a gain is forgotten */

/* What a way of improving has done of late. */
typedef struct Yield {
    double gain, iterations;
} Yield;

typedef struct Population {
    Engine *engine;
    Dives *dives; /* or NULL */
    int count;
    Solution *members[LARGEST_POPULATION];
} Population;

static int population_for(const Engine *engine, const Solution *solution, const Budget *budget)
{
    const double affordable = FOUNDING.low * iterations_each(engine, budget) / FOUNDER /
                              larger(1, engine->run->problem->customer_count / SMALL_PROBLEM);
    if (counts_routes_first(engine) || restricts_vehicles(&engine->info) || engine->info.locked ||
        engine->run->problem->customer_count > MOST_CUSTOMERS || solution->route_count < LEAST_ROUTES ||
        affordable < LEAST_POPULATION)
        return 1;
    const int count = (int)smaller(sqrt(LEAST_POPULATION * affordable), LARGEST_POPULATION);
    const int threads = engine->workers.count;
    return count < threads ? count
                           : count - count % threads; /* so that no thread idles while they are founded */
}

static void assign_graft(Engine *engine, Solution *child, const Solution *donor)
{
    Selector *selector = &engine->selector;
    Random *random = &engine->random;
    const int32_t count = engine->run->problem->customer_count;
    const double most = smaller(MOST_TAKEN, LARGEST_GRAFT / count) * donor->route_count;
    Graft graft = {random_below(random, count), 1 + (int32_t)(random_unit(random) * most), 0,
                   engine->plan->stops};
    graft.dropped = graft.taken;
    if (random_unit(random) < UNEVEN)
        graft.dropped += 2 * random_below(random, 2) - 1;

    select_next_turn(selector);
    Task *task = workers_assign(&engine->workers, child, LOOP_ANNEAL);
    graft_routes(selector, task->extract, child, donor, graft);
    const int32_t seed = task->extract->absent_count > 0 ? task->extract->absent[0] : graft.seed;
    const int32_t size = (int32_t)larger(SIZE, 1.5 * task->extract->customer_count);
    select_around(selector, task->extract, child, seed,
                  (Neighbourhood){size, task->extract->piece_count + 3, 1U << ABSENCE_OPTIONAL});
    select_spares(selector, task->extract, child, seed, 1);

    const double heat = draw_within(engine, HEAT);
    task->iterations = (int64_t)(draw_within(engine, EFFORT) * task->extract->customer_count) + 1;
    task->penalties = (Penalties){{PENALTY.low, PENALTY.low, PENALTY.low}};
    task->annealing = steady_annealing(engine, heat);
    task->annealing.opening = OPENING_CRAM;
    cool_and_tighten(&task->annealing, heat, PENALTY.high / PENALTY.low);
}

/* A second copy of a member would bring nothing to the others. */
static bool is_new(const Population *population, const Solution *child)
{
    for (int i = 0; i < population->count; i++)
        if (fabs(solution_value(population->members[i]) - solution_value(child)) <=
            1e-9 * solution_value(child))
            return false;
    return true;
}

/* Each thread changes a copy of a member, by a dive or else by a graft. Returns what the members gained. */
static double breed(Population *population, Solution *scratch, bool diving, const Budget *budget)
{
    Engine *engine = population->engine;
    const int count = population->count;
    const int children = engine_fork(engine, scratch, engine->workers.count);
    const int first = random_below(&engine->random, count);
    for (int i = 0; i < children; i++) {
        const int host = (first + i) % count;
        solution_copy(engine->copies[i], population->members[host]);
        if (diving)
            continue;
        assign_graft(engine, engine->copies[i],
                     population->members[(host + 1 + random_below(&engine->random, count - 1)) % count]);
        engine->workers.tasks[i].iterations = engine->workers.tasks[0].iterations;
    }
    if (diving)
        dive(population->dives, children, 0, budget);
    else
        engine_work(engine, budget);
    double gain = 0;
    for (int i = 0; i < children; i++) {
        Solution *host = population->members[(first + i) % count];
        if (solution_better(engine->copies[i], host) && is_new(population, engine->copies[i])) {
            gain += larger(solution_value(host) - solution_value(engine->copies[i]), 0);
            solution_copy(host, engine->copies[i]);
            engine_offer(engine, host);
        }
    }
    return gain;
}

/* What stands in for grafts where there is only one member. Returns its gain. */
static double visit(Population *population, const Budget *budget)
{
    const double before = solution_value(population->members[0]);
    revisit_once(population->engine, population->members[0], budget);
    return larger(before - solution_value(population->members[0]), 0);
}

static double diving_share(Yield diving, Yield other)
{
    const double own = diving.gain * other.iterations, rival = other.gain * diving.iterations;
    return own + rival > 0 ? within(DIVING, own / (own + rival)) : 0.5;
}

static void drop_worst(Population *population)
{
    int worst = 0;
    for (int i = 1; i < population->count; i++)
        worst = solution_better(population->members[worst], population->members[i]) ? i : worst;
    population->members[worst] = population->members[--population->count];
}

/* False if the job failed. */
static bool found(Population *population, const Solution *start, const Budget *budget)
{
    Engine *engine = population->engine;
    Solution **member = population->members;
    do {
        *member = solution_create(&engine->info);
        if (!*member)
            return false;
        solution_copy(*member, start);
    } while (++member < population->members + population->count);
    if (population->count == 1) {
        cool(engine, population->members[0], budget);
        return true;
    }
    for (int done = 0, at_once; done < population->count; done += at_once) {
        const int left = population->count - done;
        at_once = engine->workers.count < left ? engine->workers.count : left;
        const Budget cooling = budget_share(budget, (double)at_once / left);
        cool_each(engine, population->members + done, NULL, at_once, &cooling);
    }
    return true;
}

bool can_evolve(const Engine *engine, const Solution *solution, const Budget *budget)
{
    return can_dive(engine, solution) || population_for(engine, solution, budget) > 1 ||
           rival_share(engine, solution, budget) > 0;
}

static void improve_members(Population *population, Solution *scratch, const Budget *budget)
{
    const Run *run = population->engine->run;
    const int founders = population->count;
    Yield yields[2] = {{0}};
    double owed = 0; /* iterations, to the dives */
    for (double spent = budget_spent(budget); spent < 1;) {
        if (population->count > 2 && population->count > 2 + (founders - 2) * (1.1 - spent))
            drop_worst(population);
        const bool diving = population->dives && owed >= 0 && can_afford_dives(population->engine, budget);
        const int64_t began = run->iterations;
        yields[diving].gain += diving || population->count > 1 ? breed(population, scratch, diving, budget)
                                                               : visit(population, budget);
        const double iterations = (double)(run->iterations - began);
        yields[diving].iterations += iterations;
        owed += (diving_share(yields[true], yields[false]) - diving) * iterations;
        const double before = spent;
        spent = budget_spent(budget);
        const double kept = portable_exp((before - spent) / MEMORY);
        for (int i = 0; i < 2; i++)
            yields[i] = (Yield){yields[i].gain * kept, yields[i].iterations * kept};
    }
}

static double founding_share(const Engine *engine, int founders, const Budget *budget)
{
    if (founders > 1)
        return FOUNDING.low;
    const double slow = FOUNDING.low * engine->run->problem->customer_count / SMALL_PROBLEM;
    return within(FOUNDING, larger(LONE_FOUNDER / larger(iterations_each(engine, budget), 1), slow));
}

void evolve(Engine *engine, Solution *solution, const Budget *budget)
{
    Population population = {.engine = engine, .count = population_for(engine, solution, budget)};
    const Budget latest = budget_share(budget, 1 - FOUNDING.low);
    if (can_dive(engine, solution) && can_afford_dives(engine, &latest))
        population.dives = dives_begin(engine, solution);
    const double rival = rival_share(engine, solution, budget);
    const Budget founding =
        budget_share(budget, rival > 0 ? rival : founding_share(engine, population.count, budget));
    if (!job_aborted(engine->run->job) && found(&population, solution, &founding)) {
        if (population.dives && counts_routes_first(engine))
            shed_routes(engine, population.dives, population.members[0], solution, budget);
        if (rival > 0)
            raise_rivals(engine, population.members[0], budget);
        const Budget breeding = budget_share(budget, 1);
        improve_members(&population, solution, &breeding);
        engine_offer(engine, population.members[0]);
        engine_recall_best(engine, solution);
    }
    if (population.dives)
        dives_end(population.dives);
}
