/*
 * One annealing of the whole plan settles its outline, but leaves faults here and there that a slower one
 * would only trade for others. So the rest of the budget anneals a few routes at a time anew, and keeps the
 * result where it is better. Temperatures are in the cost of a leg between customers.
 */
#include "search/phases.h"

enum {
    PART_SIZE = 250,   /* customers: their rows stay in the cache */
    PART_ROUTES = 10,  /* but with fewer routes, customers have too few places to go */
    WHOLE_SIZE = 500,  /* a problem of this size is not worth splitting */
    LEAST_SHARE = 150, /* customers for each thread that shares a draft */
    LEAST_TASK = 50,   /* iterations */
};

typedef struct Range {
    double low, high;
} Range;

/* The first annealing. */
static const double HOT = 2.5;
static const double COLD = 0.1;
static const double FREEZING = 0.9; /* from this share of it on, it cools fast and keeps only improvements */
static const double SWEEPS = 40;    /* how many parts each customer should be in, one after another */
static const Range STAY = {6,
                           40}; /* iterations for each customer of a part; fewer would not repay its rows */

/* The visits after it. */
static const double VISITS_FROM = 400; /* iterations for each customer; with fewer there are none */
static const double VISITS_SHARE = 0.5;
static const double VISITS = 14; /* for each customer */
static const Range VISIT_SIZE = {60, 160};
static const Range VISIT_EFFORT = {25, 300}; /* iterations for each customer */
static const Range VISIT_HEAT = {0.8, 3};
static const double VISIT_COLD = 0.15;
static const Range FIRST_WEIGHT = {0.7, 4}; /* low, so that a tight plan can melt */
static const double LAST_WEIGHT = 25;

static double within(Range range, double value)
{
    return smaller(larger(value, range.low), range.high);
}

static double draw_within(Crew *crew, Range range)
{
    return range.low * portable_exp(portable_log(range.high / range.low) * random_unit(&crew->random));
}

/* Required customers that have no place make a part strict and slow, so only some tasks take them. */
static unsigned draw_prospects(Crew *crew)
{
    double draw = random_unit(&crew->random);
    double doubtful = crew->run->problem->customer_count <= 50 ? 0.5 : 0.1;
    return 1U << PROSPECT_OPTIONAL | (draw < 0.6 ? 1U << PROSPECT_FAIR : 0) |
           (draw < doubtful ? 1U << PROSPECT_DOUBTFUL : 0);
}

static Task *assign_annealing(Crew *crew, Draft *draft, double customers, double routes, int32_t spares)
{
    Wish wish = {(int32_t)customers, (int32_t)routes, draw_prospects(crew)};
    int32_t seed = gather_seed(&crew->gatherer, draft, wish.prospects);
    Task *task = crew_assign(crew, draft, task_anneal);
    if (seed != NONE) {
        gather_around(&crew->gatherer, task->part, draft, seed, wish);
        gather_spares(&crew->gatherer, task->part, draft, seed, spares);
    }
    return task;
}

static double iterations_each(const Crew *crew, const Budget *budget)
{
    return budget_iterations(budget, crew->pace) / crew->run->problem->customer_count;
}

/* Scoring takes as long as the plan is, so a large one is scored only now and then. */
static bool is_due_for_scoring(const Crew *crew)
{
    return crew->run->iterations - crew->offered_at >= crew->run->problem->customer_count;
}

static void assign_cooling(Crew *crew, Draft *draft, int parts, double each, double spent)
{
    const double count = crew->run->problem->customer_count;
    double size = parts == 1 && count < WHOLE_SIZE ? count : smaller(PART_SIZE, 0.95 * count / parts);

    double heat = HOT * portable_exp(portable_log(COLD / HOT) * spent -
                                     2 * larger(spent - FREEZING, 0) / (1 - FREEZING));
    double stay = smaller(within(STAY, each / SWEEPS), each / 3);
    gather_next_turn(&crew->gatherer);
    for (int i = 0; i < parts; i++) {
        Task *task =
            assign_annealing(crew, draft, size, smaller(PART_ROUTES, (double)draft->route_count / parts), 2);
        task->iteration_limit = (int64_t)larger(stay * size, LEAST_TASK);
        task->temperature = heat * crew->scales.step;
        task->yields = true;
        if (spent > FREEZING) {
            task->settling = 0.5;
        } else {
            task->lead = larger(fabs(draft_value(draft) - crew->run->best->value), 1e-9 * task->temperature);
            task->appetite = 1 + heat; /* or heat would scatter the optional customers, never to return */
        }
    }
}

/* Threads that the problem has no parts for cool copies of it, and the best goes on. */
static void cool(Crew *crew, Draft *draft, const Budget *budget)
{
    int parts =
        (int)larger(1, smaller(crew->size, smaller(crew->run->problem->customer_count / (double)LEAST_SHARE,
                                                   draft->route_count / 3.0)));
    int copies = crew_fork(crew, draft, crew->size / parts);
    while (budget_spent(budget) < 1) {
        double spent = budget_spent(budget);
        for (int i = 0; i < copies; i++)
            assign_cooling(crew, crew->copies[i], parts, iterations_each(crew, budget) / copies, spent);
        crew_work(crew, budget);
        if (!is_due_for_scoring(crew))
            continue;
        for (int i = 0; i < copies; i++)
            crew_offer(crew, crew->copies[i]);
        if (spent < 0.5)
            scales_calibrate(&crew->scales, draft);
    }
    crew_join(crew, copies);
}

/* No one setting suits every plan, so each visit draws its own. */
static void assign_visit(Crew *crew, Draft *draft, double size, double effort)
{
    Task *task = assign_annealing(crew, draft, size, 3, 1);
    double hot = draw_within(crew, VISIT_HEAT);
    double weight = draw_within(crew, FIRST_WEIGHT);
    task->iteration_limit =
        (int64_t)larger(effort * (crew->size == 1 ? task->part->customer_count : size), LEAST_TASK);
    task->temperature = hot * crew->scales.step;
    task->cooling = VISIT_COLD / hot;
    task->tightening = LAST_WEIGHT / weight;
    task->settling = 0.15;
    task->appetite = 1 + random_unit(&crew->random);
    for (int strain = 0; strain < STRAIN_COUNT; strain++)
        task->weights[strain] = weight;
}

static void revisit(Crew *crew, Draft *draft, const Budget *budget)
{
    const double count = crew->run->problem->customer_count;
    while (budget_spent(budget) < 1) {
        double routes = 3 * count / larger(draft->route_count, 1);
        double size = smaller(larger(draw_within(crew, VISIT_SIZE), smaller(routes, MAX_PART)), count);
        double effort = within(VISIT_EFFORT, iterations_each(crew, budget) / VISITS);
        int parts = (int)larger(1, smaller(crew->size, count / size / 1.3));
        int copies = crew_fork(crew, draft, crew->size / parts);
        for (int i = 0; i < copies * parts; i++) {
            if (i % parts == 0)
                gather_next_turn(&crew->gatherer);
            assign_visit(crew, crew->copies[i / parts], size, effort);
        }
        bool improved = crew_work(crew, budget);
        crew_join(crew, copies);
        if (improved && is_due_for_scoring(crew))
            crew_offer(crew, draft);
    }
}

void improve(Crew *crew, Draft *draft)
{
    Budget rest = budget_share(&crew->budget, 1);
    Budget first = budget_share(&rest, iterations_each(crew, &rest) < VISITS_FROM ? 1 : 1 - VISITS_SHARE);
    cool(crew, draft, &first);
    crew_offer(crew, draft);
    crew_recall_best(crew, draft);
    rest = budget_share(&rest, 1);
    revisit(crew, draft, &rest);
    crew_offer(crew, draft);
}
