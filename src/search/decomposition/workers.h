/* The threads of a search. They work in rounds, a task each, so that their timing never changes a result. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_WORKERS_H
#define CVRPTW_SEARCH_DECOMPOSITION_WORKERS_H

#include "search/decomposition/budget.h"
#include "search/decomposition/build.h"
#include "search/decomposition/scales.h"
#include "search/loops/anneal.h"
#include "search/loops/fill.h"
#include "search/loops/squeeze.h"

typedef enum Loop { LOOP_FILL, LOOP_CHAIN, LOOP_SQUEEZE, LOOP_REDRAW, LOOP_ANNEAL } Loop;

/* What one worker is to do in a round. */
typedef struct Task {
    Loop loop;
    union {
        Filling filling;
        Squeezing squeezing;
        Annealing annealing;
    };
    Solution *solution;
    Extract *extract;
    int64_t iterations;
    Penalties penalties; /* in their units; afterwards, as an annealing left them */
    int32_t new_routes;  /* how many more it may use, where the objective counts them first */
    bool yields;         /* under a time limit, it ends when another that yields has ended */
    bool merged;         /* afterwards: its result went into the solution */
} Task;

typedef struct Worker Worker;

typedef struct Workers {
    Run *run;
    int count;
    Worker *items;
    Task *tasks;
    int task_count;
    Scales scales;
    Random random;
    double slight;   /* as in Variation */
    double evening;  /* as in Pricing */
    RoutePool *pool; /* see workers_fill_pool */
    double pace;     /* iterations a second, over all threads */
    bool racing;     /* time alone is what counts */
    _Atomic bool called_off;
} Workers;

/* False if the job is aborted. */
bool workers_init(Workers *workers, Run *run, const ProblemInfo *info, const int32_t *district_index,
                  uint64_t seed);

/* From now on, the routes that annealing passes through go there; with NULL, nowhere. False if the job is
 * aborted. */
bool workers_fill_pool(Workers *workers, RoutePool *pool);

/* A task for this round, with an empty extract. */
Task *workers_assign(Workers *workers, Solution *solution, Loop loop);
/* Runs the round within a budget, and merges the results. Whether any was. */
bool workers_run(Workers *workers, const Budget *budget);

#endif
