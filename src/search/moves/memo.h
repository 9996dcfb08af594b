/* The scheduler's word on routes that a sub-problem has met lately, since annealing meets them again and
 * again. */
#ifndef CVRPTW_SEARCH_MOVES_MEMO_H
#define CVRPTW_SEARCH_MOVES_MEMO_H

#include "model/rules/rule.h"
#include "model/schedule.h"

enum { MEMO_SIZE = 2048 };

typedef struct Memo {
    uint64_t salt;
    double effort; /* of the scheduler, so far */
    struct Memory {
        uint64_t key; /* two routes with one key would cost a move: the checker sees every result */
        RouteTimes times;
    } * items;
} Memo;

static inline void memo_init(Memo *memo, Job *job)
{
    *memo = (Memo){0, 0, JOB_NEW(job, struct Memory, MEMO_SIZE)};
}

static inline void memo_clear(Memo *memo)
{
    hash_bits(&memo->salt, 1);
}

/* One vehicle always asks with the same care. */
static inline RouteTimes memo_schedule(Memo *memo, const Problem *problem, Route route, Care care)
{
    uint64_t key = memo->salt;
    hash_bits(&key, (uint64_t)route.vehicle);
    for (int32_t i = 0; i < route.stop_count; i++)
        key = ((key << 23 | key >> 41) + (uint32_t)route.stops[i]) * UINT64_C(0x9e3779b97f4a7c15);
    struct Memory *memory = &memo->items[(key >> 32) % MEMO_SIZE];
    if (memory->key != key) {
        *memory = (struct Memory){key, schedule_with_care(problem, route, care)};
        memo->effort += memory->times.effort;
    }
    return memory->times;
}

#endif
