/* What any algorithm is asked to do, and what it tells of its work. */
#ifndef CVRPTW_MODEL_RUN_H
#define CVRPTW_MODEL_RUN_H

#include <stdatomic.h>

#include "model/plan.h"

typedef enum Phase { PHASE_TRAVEL, PHASE_CONSTRUCTION, PHASE_FLEET, PHASE_IMPROVEMENT } Phase;

typedef enum StopReason {
    STOP_FINISHED, /* its own budget is spent, or nothing is left to try */
    STOP_TIME_LIMIT,
    STOP_ITERATIONS,
} StopReason;

typedef struct Improvement {
    double seconds; /* by job_seconds */
    int64_t iteration;
    int32_t routes, unassigned;
    double distance, cost;
} Improvement;

enum { MAX_IMPROVEMENTS = 1000 }; /* beyond this every second one is dropped; the first and last stay */

/* Zero it, then fill in the request. */
typedef struct Run {
    /* The request. With neither limit, the algorithm picks its own budget. */
    Job *job;
    const Problem *problem;
    double deadline;         /* by job_seconds; INFINITY if none */
    int64_t iteration_limit; /* over all threads; -1 if none */
    int threads;
    uint64_t seed;

    /*
     * Where to start, or NULL. It serves no customer twice, but may break any other rule, have empty trips
     * and have routes whose vehicle is NONE. `locked` is NULL or has an entry for each customer; a route with
     * a locked customer has a vehicle, and such routes are within their vehicles' counts. Locked customers
     * stay on their route and in order, and nothing comes before those that begin a route. Each vehicle that
     * is under way has a route, and its anchor is locked.
     */
    const RoutePlan *initial;
    const bool *locked;

    /* The answer: scored, and valid unless the locks allow no valid plan. Made by run_begin. */
    RoutePlan *best;
    int64_t iterations;
    StopReason stop_reason;
    int32_t improvement_count;
    Improvement improvements[MAX_IMPROVEMENTS];

    /* For another thread to watch. */
    struct {
        _Atomic Phase phase;
        _Atomic double done; /* 0 to 1 */
        _Atomic int32_t routes, unassigned;
        _Atomic double cost;
    } progress;
} Run;

/* Makes `best` the empty plan. False if the job failed. */
bool run_begin(Run *run);
/* Scores a valid plan, and keeps and records it if it beats the best. From one thread at a time. */
bool run_offer(Run *run, RoutePlan *plan);
/* Keeps and records a scored plan even if it is no better. */
void run_adopt(Run *run, const RoutePlan *plan);
/* After the best plan has been improved in place, and scored. */
void run_note_best(Run *run);
/* Whether the job is aborted or a limit is reached; sets stop_reason and progress.done. Reads the clock. */
bool run_is_over(Run *run);

#endif
