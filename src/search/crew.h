/* The threads of a search. They work in rounds, a task each, so that their timing never changes a result. */
#ifndef CVRPTW_SEARCH_CREW_H
#define CVRPTW_SEARCH_CREW_H

#include "search/budget.h"
#include "search/gather.h"
#include "search/scales.h"
#include "search/task.h"

typedef struct Crew {
    Run *run;
    Survey survey;
    Gatherer gatherer;
    Random random;
    Budget budget;   /* of the whole run */
    Budget grace;    /* for placing customers */
    RoutePlan *plan; /* scratch */

    int64_t offered_at; /* in iterations */
    Draft **copies;     /* see crew_fork */

    int size, task_count;
    Task *tasks;
    _Atomic bool called_off;
    double pace; /* iterations a second, over all threads */

    Scales scales;
    double weights[STRAIN_COUNT]; /* of the penalties, in typical costs */
} Crew;

/* False if the job is aborted. */
bool crew_init(Crew *crew, Run *run, Scan scan);

/* A task for this round, with an empty part. */
Task *crew_assign(Crew *crew, Draft *draft, void (*work)(Task *task));
/* Runs the round within a budget, and merges what succeeded. Whether any did. */
bool crew_work(Crew *crew, const Budget *budget);

/* Scores the draft into crew->plan, and makes it the run's best if it is. */
bool crew_offer(Crew *crew, const Draft *draft);

/* Makes the draft the run's best plan again. */
void crew_recall_best(Crew *crew, Draft *draft);

/* Puts the draft and copies of it into crew->copies. Returns their number: `wanted`, or fewer if it is large.
 */
int crew_fork(Crew *crew, Draft *draft, int wanted);
/* Makes the draft the best of them. */
void crew_join(Crew *crew, int count);

#endif
