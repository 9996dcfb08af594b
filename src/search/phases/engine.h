/* What the phases of a search share. */
#ifndef CVRPTW_SEARCH_PHASES_ENGINE_H
#define CVRPTW_SEARCH_PHASES_ENGINE_H

#include "search/decomposition/partition.h"
#include "search/decomposition/select.h"
#include "search/decomposition/workers.h"

typedef struct Engine {
    Run *run;
    ProblemInfo info;
    Selector selector;
    Workers workers;
    Random random;
    Budget budget; /* of all its work */

    Partition *relaxation; /* over the pool that annealing fills, or NULL */

    RoutePlan *plan;    /* scratch */
    int64_t offered_at; /* in iterations */
    Solution **copies;  /* see engine_fork */
} Engine;

/* `problem` is as for info_gather; plans are judged by the run's own. False if the job is aborted. */
bool engine_init(Engine *engine, Run *run, const Problem *problem, Budget budget, const Kernel *kernel);

/* From now on its moves suit a long search. */
void engine_take_time(Engine *engine);

/* Runs the tasks that have been assigned. Whether any changed its solution. */
bool engine_work(Engine *engine, const Budget *budget);

/* Makes a valid solution the run's best plan if it is. */
bool engine_offer(Engine *engine, const Solution *solution);
/* The same now and then, since scoring takes as long as the plan is. */
void engine_offer_if_due(Engine *engine, const Solution *solution);
/* Makes the solution the run's best plan again. */
void engine_recall_best(Engine *engine, Solution *solution);

/* Puts the solution and copies of it into `copies`. Returns their number: `wanted`, or fewer if it is large.
 */
int engine_fork(Engine *engine, Solution *solution, int wanted);
/* Makes the solution the best of them. */
void engine_join(Engine *engine, int count);

/* Assigns one task to a solution, or returns false if there is nothing left to do in it. */
typedef bool (*Assigner)(Engine *engine, Solution *solution, const void *argument);

typedef enum Outcome { OUTCOME_IDLE, OUTCOME_SAME, OUTCOME_CHANGED } Outcome;

/* One round on every thread: up to `parts` tasks share a solution, and the others take copies of it. */
Outcome engine_spread(Engine *engine, Solution *solution, int parts, Assigner assign, const void *argument,
                      const Budget *budget);

#endif
