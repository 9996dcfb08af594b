/*
 * Routes may stay broken from one sub-problem to the next, so that the solution can pass through states that
 * no valid one is near. Towards the end they are repaired, and then only improvements are kept.
 */
#include "search/phases/cool.h"

#include "search/phases/anneal_task.h"
#include "search/phases/repair.h"

enum { LEAST_TASK = 50 }; /* iterations */

/* Sub-problems, in customers. */
static const double USUAL_SIZE = 250;  /* their legs stay in the cache */
static const double WHOLE_SIZE = 500;  /* a problem of this size is not worth splitting */
static const double LEAST_SHARE = 100; /* for each thread that shares a solution */
static const double LEAST_ROUTES = 10; /* with fewer, customers have too few places to go */
static const double SWEEPS = 40;       /* how many each customer should be in, one after another */
static const Range STAY = {8, 60};     /* iterations for each; fewer would not repay its legs */
static const double LEAST_SWEEPS = 7;  /* these come before the stay */

static const Range HEAT = {0.1, 3};
static const Range FEWEST_ROUTES_HEAT = {0.15, 7}; /* their layout sets sooner */
static const double HOT_FROM = 400;        /* iterations for each customer; with fewer, that heat does harm */
static const Range BROKEN = {0.035, 0.33}; /* the share of routes, at the end and at the start */
static const double FIRST_PENALTY = 2;
static const double TIGHT_PENALTY = 15; /* with no vehicle to spare: a brief search cannot steer it up */

/* Shares of the budget. */
static const double CARRYING = 0.87;
static const double REPAIRING = 0.8; /* of the rest, which leaves time to use force */
static const double LEASH = 0.04;    /* that a fleet with no vehicle to spare may stay broken for */
static const double HOT_LEASH = 0.12;
static const double CHECK = 0.02; /* that it then has to show that it can be repaired */

/* The way of one solution through a cooling. */
typedef struct Course {
    Solution *solution;
    Solution *haven; /* its own best valid state; or NULL, and then it falls back on the run's */
    Penalties penalties;
    float *severities;
    double caution;  /* scales the share of broken routes; at 0 none is carried */
    double valid_at; /* the share of the budget at which it last was */
} Course;

typedef struct Cooling {
    Engine *engine;
    const Budget *budget;
    Range heat;
    double leash;
    int parts; /* sub-problems of each solution at a time */
    int count;
    Course courses[MAX_COOLED];
} Cooling;

static bool misses_servable(const Engine *engine, const Solution *solution)
{
    for (int32_t i = 0; i < engine->run->problem->customer_count; i++)
        if (solution->stops[i].route == NONE && engine->selector.absences[i] == ABSENCE_SERVABLE)
            return true;
    return false;
}

/* A broken route cannot be mended by opening another. */
static bool fleet_is_tight(const Problem *problem, const Solution *solution)
{
    for (int32_t vehicle = 0; vehicle < problem->vehicle_count && problem->objective != OBJECTIVE_VEHICLES;
         vehicle++)
        if (solution_idle(solution, vehicle) > 0)
            return false;
    return true;
}

static void note_haven(const Course *course)
{
    if (course->haven && solution_better(course->solution, course->haven))
        solution_copy(course->haven, course->solution);
}

static void fall_back(Engine *engine, const Course *course)
{
    if (course->haven)
        solution_copy(course->solution, course->haven);
    else
        engine_recall_best(engine, course->solution);
}

static void assign_round(const Cooling *cooling, const Course *course, double heat, Annealing how)
{
    Engine *engine = cooling->engine;
    Solution *solution = course->solution;
    const double count = engine->run->problem->customer_count;
    const int parts = cooling->parts;
    const double size = parts == 1 && count < WHOLE_SIZE ? count : smaller(USUAL_SIZE, 0.95 * count / parts);
    const double each = iterations_each(engine, cooling->budget) / cooling->count;
    const double stay = smaller(within(STAY, each / SWEEPS), each / LEAST_SWEEPS);
    select_next_turn(&engine->selector);
    for (int i = 0; i < parts; i++) {
        Neighbourhood wanted = {(int32_t)size,
                                (int32_t)smaller(LEAST_ROUTES, (double)solution->route_count / parts),
                                draw_absences(engine)};
        Task *task = assign_annealing(engine, solution, NONE, wanted, heat);
        task->iterations = (int64_t)larger(stay * size, LEAST_TASK);
        task->penalties = course->penalties;
        task->new_routes = i == 0 ? routes_to_regain(engine, solution) : 0;
        task->yields = true;
        task->annealing.severities = course->severities;
        task->annealing.keep = how.keep;
        task->annealing.broken_share = how.broken_share;
        task->annealing.settling = how.settling;
        task->annealing.prize_factor = how.prize_factor;
    }
}

static void work_round(Cooling *cooling, const Budget *budget)
{
    Engine *engine = cooling->engine;
    if (engine->relaxation)
        partition_make_room(engine->relaxation);
    engine_work(engine, budget);
    const Task *task = engine->workers.tasks;
    for (Course *course = cooling->courses; course < cooling->courses + cooling->count; course++) {
        course->penalties = (Penalties){{0}};
        for (int part = 0; part < cooling->parts; part++, task++)
            for (int excess = 0; excess < EXCESS_COUNT; excess++)
                course->penalties.of[excess] += task->penalties.of[excess] / cooling->parts;
        engine_offer_if_due(engine, course->solution);
        note_haven(course);
    }
}

/* A tight fleet can lock into a layout that nothing repairs. Then it goes back, and on with more care. */
static void check_repairable(const Cooling *cooling, Course *course)
{
    Engine *engine = cooling->engine;
    const Budget checking = budget_share(cooling->budget, CHECK / cooling->count);
    if (repair(engine, course->solution, course->penalties, &checking)) {
        engine_offer(engine, course->solution);
        note_haven(course);
        return;
    }
    fall_back(engine, course);
    course->caution = course->caution > 0.2 ? course->caution / 2 : 0;
}

static void carry(Cooling *cooling)
{
    Engine *engine = cooling->engine;
    Course *const end = cooling->courses + cooling->count;
    const Budget budget = budget_share(cooling->budget, CARRYING);
    for (double spent, calibrate_at = 0; (spent = budget_spent(&budget)) < 1;) {
        const double heat = between(cooling->heat.high, cooling->heat.low, spent);
        for (const Course *course = cooling->courses; course < end; course++) {
            const double broken = between(BROKEN.high, BROKEN.low, spent) * course->caution;
            /* Heat would scatter the optional customers, never to return, but for higher prizes. */
            assign_round(cooling, course, heat,
                         (Annealing){.keep = broken > 0 ? KEEP_LAST : KEEP_LAST_VALID,
                                     .broken_share = broken > 0 ? broken : BROKEN.low,
                                     .prize_factor = 1 + heat});
        }
        work_round(cooling, &budget);
        for (Course *course = cooling->courses; course < end; course++) {
            if (course->solution->broken > 0 && spent > course->valid_at + cooling->leash &&
                fleet_is_tight(engine->run->problem, course->solution))
                check_repairable(cooling, course);
            if (course->solution->broken == 0)
                course->valid_at = budget_spent(&budget);
        }
        if (spent < 0.5 && spent >= calibrate_at) {
            scales_calibrate(&engine->workers.scales, cooling->courses[0].solution);
            /* That passes over every customer, so a short search does it less often. */
            calibrate_at = spent + larger(0.01, 2 / larger(iterations_each(engine, &budget), 1));
        }
    }
}

static void make_valid(const Cooling *cooling)
{
    Engine *engine = cooling->engine;
    for (int i = 0; i < cooling->count; i++) {
        Solution *solution = cooling->courses[i].solution;
        const Budget repairing = budget_share(cooling->budget, REPAIRING / (cooling->count - i));
        const bool repaired = repair(engine, solution, cooling->courses[i].penalties, &repairing);
        if (!repaired && !job_aborted(engine->run->job))
            repair_by_force(engine, solution);
        engine_offer(engine, solution);
        note_haven(&cooling->courses[i]);
        if (!repaired || cooling->courses[i].haven)
            fall_back(engine, &cooling->courses[i]);
    }
}

static void freeze(Cooling *cooling)
{
    const Annealing how = {.keep = KEEP_BEST, .broken_share = BROKEN.low, .settling = 0.5, .prize_factor = 1};
    const Budget budget = budget_share(cooling->budget, 1);
    for (double spent; (spent = budget_spent(&budget)) < 1;) {
        for (int i = 0; i < cooling->count; i++)
            assign_round(cooling, &cooling->courses[i], between(cooling->heat.low, HEAT.low / 7, spent), how);
        work_round(cooling, &budget);
    }
    for (int i = 0; i < cooling->count; i++)
        engine_offer(cooling->engine, cooling->courses[i].solution);
}

static int parts_for(const Engine *engine, const Solution *solution, int threads)
{
    const double most =
        smaller(engine->run->problem->customer_count / LEAST_SHARE, solution->route_count / 3.0);
    return (int)larger(1, smaller(threads, most));
}

void cool_each(Engine *engine, Solution *const *solutions, Solution *const *havens, int count,
               const Budget *budget)
{
    const bool is_hot = counts_routes_first(engine) && iterations_each(engine, budget) >= HOT_FROM;
    Cooling cooling = {.engine = engine,
                       .heat = is_hot ? FEWEST_ROUTES_HEAT : HEAT,
                       .leash = is_hot ? HOT_LEASH : LEASH,
                       .budget = budget,
                       .parts = parts_for(engine, solutions[0], engine->workers.count / count),
                       .count = count};
    const double penalty = fleet_is_tight(engine->run->problem, solutions[0]) ? TIGHT_PENALTY : FIRST_PENALTY;
    for (int i = 0; i < count; i++)
        cooling.courses[i] =
            (Course){.solution = solutions[i],
                     .haven = havens ? havens[i] : NULL,
                     .severities = JOB_NEW(engine->run->job, float, engine->run->problem->customer_count),
                     .penalties = {{penalty, penalty, penalty}},
                     .caution = !misses_servable(engine, solutions[i])};
    if (job_aborted(engine->run->job))
        return;
    for (int i = 0; i < count && havens; i++)
        solution_copy(havens[i], solutions[i]);
    carry(&cooling);
    make_valid(&cooling);
    freeze(&cooling);
    for (int i = 0; i < count; i++)
        job_free(engine->run->job, cooling.courses[i].severities);
}

void cool(Engine *engine, Solution *solution, const Budget *budget)
{
    const int threads = engine->workers.count;
    const int wanted = threads / parts_for(engine, solution, threads);
    const int copies = engine_fork(engine, solution, wanted < MAX_COOLED ? wanted : MAX_COOLED);
    cool_each(engine, engine->copies, NULL, copies, budget);
    engine_recall_best(engine, solution);
}
