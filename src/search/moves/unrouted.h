/*
 * The customers of a sub-problem that are on no route. Within a move each is pending, to be put back, or left
 * out; only those left out count as missed or forgone.
 */
#ifndef CVRPTW_SEARCH_MOVES_UNROUTED_H
#define CVRPTW_SEARCH_MOVES_UNROUTED_H

#include "runtime/job.h"

/* A pair is pending, left out or absent as its pickup alone, whose standing is that of both. */
typedef struct Standing {
    double prize;
    int32_t follower;  /* its delivery, or NONE */
    int32_t rank;      /* among the sub-problem's; NONE if optional */
    int32_t absent_at; /* in Unrouted.absent, or NONE; a move leaves it as it was until committed */
    int64_t absences;
    bool moved; /* the move has had it off a route */
} Standing;

typedef struct Unrouted {
    Standing *standings; /* for each customer */
    int32_t *absent, absent_count;
    int32_t rank_count;
    int32_t *missed; /* required customers left out, for each rank */
    double forgone;  /* prizes */

    /* The move under way. */
    int32_t *pending, pending_count;
    int32_t *moved, moved_count;
    int32_t *missed_before;
    double forgone_before;
} Unrouted;

/* False if the job failed. */
bool unrouted_init(Unrouted *unrouted, Job *job, int32_t customer_room);

static inline void make_pending(Unrouted *unrouted, int32_t customer)
{
    unrouted->pending[unrouted->pending_count++] = customer;
    if (!unrouted->standings[customer].moved) {
        unrouted->standings[customer].moved = true;
        unrouted->moved[unrouted->moved_count++] = customer;
    }
}

/* Makes pending one that was left out. */
void reconsider(Unrouted *unrouted, int32_t customer);
void leave_out(Unrouted *unrouted, int32_t customer);

/* `route_of` tells who is on a route. The undo takes those that were absent off theirs. */
void unrouted_commit(Unrouted *unrouted, const int16_t *route_of);
void unrouted_undo(Unrouted *unrouted, int16_t *route_of);

void scale_prizes(Unrouted *unrouted, int32_t customer_count, double factor);
bool misses_required(const Unrouted *unrouted);

/* Negative if fewer required customers are missed now than in `other`, rank by rank. */
static inline int compare_missed(const Unrouted *unrouted, const int32_t *other)
{
    for (int32_t rank = 0; rank < unrouted->rank_count; rank++)
        if (unrouted->missed[rank] != other[rank])
            return unrouted->missed[rank] - other[rank];
    return 0;
}

#endif
