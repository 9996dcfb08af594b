/* What the phases that anneal have in common. Temperatures are in the cost of a leg between customers. */
#ifndef CVRPTW_SEARCH_PHASES_ANNEAL_TASK_H
#define CVRPTW_SEARCH_PHASES_ANNEAL_TASK_H

#include "search/phases/engine.h"

typedef struct Range {
    double low, high;
} Range;

static inline double within(Range range, double value)
{
    return smaller(larger(value, range.low), range.high);
}

/* `share` of the way from one figure to another, by equal factors. */
static inline double between(double from, double to, double share)
{
    return from * portable_exp(portable_log(to / from) * share);
}

static inline double draw_within(Engine *engine, Range range)
{
    return between(range.low, range.high, random_unit(&engine->random));
}

static inline double iterations_each(const Engine *engine, const Budget *budget)
{
    return budget_iterations(budget, engine->workers.pace) / engine->run->problem->customer_count;
}

/* How many sub-problems of a size the threads can work on side by side. */
static inline int parts_of_size(const Engine *engine, double size)
{
    return (int)larger(1, smaller(engine->workers.count, engine->run->problem->customer_count / size));
}

static inline bool counts_routes_first(const Engine *engine)
{
    return engine->run->problem->objective == OBJECTIVE_VEHICLES;
}

/* Where routes count first, a route that was emptied while others were broken may be opened again. */
static inline int32_t routes_to_regain(const Engine *engine, const Solution *solution)
{
    return (int32_t)larger(engine->run->best->route_count - solution->route_count, 0);
}

/* The absent customers that a task takes. Required ones make it strict and slow, so only some do. */
unsigned draw_absences(Engine *engine);

/* One that holds its temperature and penalties, and keeps its best. */
Annealing steady_annealing(const Engine *engine, double temperature);

/* Makes it cool from that heat until it settles, while its penalties rise by so much. */
void cool_and_tighten(Annealing *annealing, double heat, double tightening);

/* A task of that kind around a seed, or with NONE around a customer that has waited long. */
Task *assign_annealing(Engine *engine, Solution *solution, int32_t seed, Neighbourhood wanted,
                       double temperature);

#endif
