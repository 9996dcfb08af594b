/* With time to spare, several drafts are annealed and then bred; otherwise one is annealed throughout. */
#include "search/cool.h"
#include "search/cross.h"
#include "search/phases.h"
#include "search/tune.h"
#ifdef TUNING
#include <stdio.h>
#endif

enum { MAX_POPULATION = 64 };

typedef struct Population {
    int count;
    Draft *members[MAX_POPULATION];
    Draft **children; /* one for each thread */
    int *parents;
    Crossing crossing;
} Population;

static bool is_better(const Draft *a, const Draft *b)
{
    const Problem *problem = a->survey->problem;
    if (a->required != b->required)
        return a->required > b->required;
    if (problem->objective == OBJECTIVE_VEHICLES && a->route_count != b->route_count)
        return a->route_count < b->route_count;
    return draft_value(a) < draft_value(b) * (1 - 1e-10);
}

/* A customer that is followed by different ones in the two drafts, or NONE. */
static int32_t find_difference(Crew *crew, const Draft *a, const Draft *b)
{
    int32_t count = crew->run->problem->customer_count;
    for (int32_t i = 0; i < count; i++) {
        int32_t customer = random_below(&crew->random, count);
        int32_t next = a->stops[customer].next;
        if (a->stops[customer].route != NONE && b->stops[customer].route != NONE && next != NONE &&
            next != b->stops[customer].next && b->stops[next].next != customer)
            return customer;
    }
    return NONE;
}

static double likeness(const Draft *a, const Draft *b)
{
    int32_t count = a->survey->problem->customer_count;
    int32_t same = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t next = a->stops[i].next;
        same += next == b->stops[i].next || (next != NONE && b->stops[next].next == i);
    }
    return (double)same / count;
}

/* The part has the disturbed routes, and their neighbours if there is room. False if they do not fit. */
static bool gather_disturbed(Crew *crew, Task *task, const Crossing *crossing, int32_t seed)
{
    Gatherer *gatherer = &crew->gatherer;
    gather_next_turn(gatherer);
    for (int32_t i = 0; i < crossing->disturbed_count; i++) {
        int32_t customer = crossing->disturbed[i];
        if (task->draft->stops[customer].route == NONE && !gather_absent(gatherer, task->part, customer))
            return false;
    }
    for (int32_t i = 0; i < crossing->disturbed_count; i++)
        if (task->draft->stops[crossing->disturbed[i]].route != NONE)
            gather_route_of(gatherer, task->part, task->draft, crossing->disturbed[i]);
    for (int32_t i = 0; i < crossing->disturbed_count; i++)
        if (gatherer->customer_turns[crossing->disturbed[i]] == gatherer->turn)
            task->focus[task->focus_count++] = crossing->disturbed[i];
    Wish wish = {(int32_t)larger(TUNE(CPART, 400), 1.5 * task->part->customer_count), 8,
                 1 << PROSPECT_OPTIONAL};
    gather_around(gatherer, task->part, task->draft, seed, wish);
    gather_spares(gatherer, task->part, task->draft, seed, 2);
    return true;
}

static void conceive(Crew *crew, Population *population, int index, double temperature)
{
    int parent = population->parents[index] = random_below(&crew->random, population->count);
    int other = (parent + 1 + random_below(&crew->random, population->count - 1)) % population->count;
    const Draft *donor = population->members[other];
    Draft *child = population->children[index];
    draft_copy(child, population->members[parent]);
    int32_t seed = find_difference(crew, child, donor);
    int32_t routes =
        1 + random_below(&crew->random, (int32_t)larger(1, smaller(donor->route_count * TUNE(CFRAC, 0.5),
                                                                   TUNE(CROUTES, 15))));

    Task *task = crew_assign(crew, child, task_anneal);
    task->iteration_limit = 50;
    task->temperature = temperature;
    task->owes = true;
 task->settling = TUNE(CSETTLE, 0.5);
    bool crossed = seed != NONE && cross(&population->crossing, &crew->gatherer, child, donor, seed, routes);
    if (!crossed) {
        draft_copy(child, population->members[parent]);
        population->crossing.disturbed_count = 0;
        task->temperature *= TUNE(CMUT, 3);
        seed = random_below(&crew->random, crew->run->problem->customer_count);
    }
    if (!gather_disturbed(crew, task, &population->crossing, seed)) {
        part_clear(task->part);
        return;
    }
    task->iteration_limit =
        (int64_t)(TUNE(CITER0, 50) + TUNE(CITER, 3) * (crossed ? task->focus_count : task->part->customer_count));
    task->cooling = TUNE(CCOOL, 0.1);
}

/* A child takes the place of the member that it is most like, so that no family crowds out the others. */
static void admit(Crew *crew, Population *population, int index)
{
    Draft *child = population->children[index];
    int rival = population->parents[index];
    if (!is_better(child, population->members[rival]))
        return;
    double most = likeness(child, population->members[rival]);
    for (int i = 0; i < population->count && TUNE(CROWD, 0); i++) {
        double like = likeness(child, population->members[i]);
        if (like > most) {
            most = like;
            rival = i;
        }
    }
    if (!is_better(child, population->members[rival]))
        return;
    population->children[index] = population->members[rival];
    population->members[rival] = child;
    crew_offer(crew, child);
}

static void breed(Crew *crew, Population *population, const Budget *budget)
{
    double shown = 0;
    int generations = 0;
    for (double spent = budget_spent(budget); spent < 1; spent = budget_spent(budget)) {
        for (int i = 0; i < crew->size; i++)
            conceive(crew, population, i, TUNE(CTEMP, 0.1) * crew->typical_step);
        crew_work(crew, budget);
        for (int i = 0; i < crew->size; i++)
            if (crew->tasks[i].succeeded)
                admit(crew, population, i);
        generations++;
#ifdef TUNING
        if (TUNE(TRACE, 0) && spent >= shown) {
            shown += 0.1;
            double mean = 0, like = 0;
            for (int i = 0; i < population->count; i++) {
                mean += population->members[i]->value / population->count;
                like += likeness(population->members[i], population->members[(i + 1) % population->count]) /
                        population->count;
            }
            fprintf(stderr, "%.2f gen %d best %.1f mean %.1f like %.3f w %.2f %.2f\n", spent, generations,
                    crew->run->best->value, mean, like, crew->weights[0], crew->weights[1]);
        }
#endif
    }
}

static bool populate(Crew *crew, Population *population, const Draft *draft)
{
    Job *job = crew->run->job;
    population->children = JOB_NEW(job, Draft *, crew->size);
    population->parents = JOB_NEW(job, int, crew->size);
    if (!crossing_init(&population->crossing, &crew->survey))
        return false;
    for (int i = 0; i < population->count + crew->size; i++) {
        Draft *copy = draft_create(&crew->survey);
        if (!copy)
            return false;
        draft_copy(copy, draft);
        *(i < crew->size ? &population->children[i] : &population->members[i - crew->size]) = copy;
    }
    return true;
}

void improve(Crew *crew, Draft *draft)
{
    Budget rest = budget_share(&crew->budget, 1);
    Cooling cooling = {TUNE(HOT, 2), TUNE(COLD, 0.07)};
    Population population = {.count = (int)TUNE(POP, 1)};
    if (population.count < 2) {
        Budget first = budget_share(&rest, 1 - TUNE(REV, 0));
cool_drafts(crew, &draft, 1, &first, cooling);
while (budget_spent(&rest) < 1) {
 gather_next_turn(&crew->gatherer);
 Task *task = crew_assign(crew, draft, task_anneal);
 Wish wish = {(int32_t)(TUNE(RSIZE, 60) * (0.5 + random_unit(&crew->random))), 3, 1 << PROSPECT_OPTIONAL};
 int32_t seed = gather_seed(&crew->gatherer, draft, 0);
 gather_around(&crew->gatherer, task->part, draft, seed, wish);
 gather_spares(&crew->gatherer, task->part, draft, seed, 1);
 task->iteration_limit = (int64_t)(TUNE(RITER, 50) * task->part->customer_count);
 task->temperature = TUNE(RHOT, 1) * crew->typical_step;
 task->cooling = TUNE(RCOLD, 0.05) / TUNE(RHOT, 1);
 task->settling = 0.2;
 if (crew_work(crew, &rest)) crew_offer(crew, draft);
}
        return;
    }
    if (!populate(crew, &population, draft))
        return;
    Budget youth = budget_share(&rest, TUNE(YOUTH, 0.3));
    cooling.cold = TUNE(YCOLD, 0.07);
    cool_drafts(crew, population.members, population.count, &youth, cooling);
    rest = budget_share(&rest, 1);
    breed(crew, &population, &rest);
}
