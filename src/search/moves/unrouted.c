/* Counts who is left out. */
#include "search/moves/unrouted.h"

#include "model/problem.h"

bool unrouted_init(Unrouted *unrouted, Job *job, int32_t customer_room)
{
    *unrouted = (Unrouted){.standings = JOB_NEW(job, Standing, customer_room),
                           .absent = JOB_NEW(job, int32_t, customer_room),
                           .missed = JOB_NEW(job, int32_t, customer_room),
                           .pending = JOB_NEW(job, int32_t, customer_room),
                           .moved = JOB_NEW(job, int32_t, customer_room),
                           .missed_before = JOB_NEW(job, int32_t, customer_room)};
    return !job_aborted(job);
}

static void count_left_out(Unrouted *unrouted, int32_t customer, int change)
{
    const Standing *standing = &unrouted->standings[customer];
    if (standing->rank == NONE)
        unrouted->forgone += change * standing->prize;
    else
        unrouted->missed[standing->rank] += standing->follower == NONE ? change : 2 * change;
}

void reconsider(Unrouted *unrouted, int32_t customer)
{
    count_left_out(unrouted, customer, -1);
    make_pending(unrouted, customer);
}

void leave_out(Unrouted *unrouted, int32_t customer)
{
    count_left_out(unrouted, customer, 1);
}

void unrouted_commit(Unrouted *unrouted, const int16_t *route_of)
{
    for (int32_t i = 0; i < unrouted->moved_count; i++) {
        const int32_t customer = unrouted->moved[i];
        Standing *standing = &unrouted->standings[customer];
        standing->moved = false;
        if (route_of[customer] == NONE && standing->absent_at == NONE) {
            standing->absent_at = unrouted->absent_count;
            unrouted->absent[unrouted->absent_count++] = customer;
        } else if (route_of[customer] != NONE && standing->absent_at != NONE) {
            int32_t last = unrouted->absent[standing->absent_at] = unrouted->absent[--unrouted->absent_count];
            unrouted->standings[last].absent_at = standing->absent_at;
            standing->absent_at = NONE;
        }
    }
    unrouted->moved_count = unrouted->pending_count = 0;
    unrouted->forgone_before = unrouted->forgone;
    for (int32_t rank = 0; rank < unrouted->rank_count; rank++)
        unrouted->missed_before[rank] = unrouted->missed[rank];
}

void unrouted_undo(Unrouted *unrouted, int16_t *route_of)
{
    for (int32_t i = 0; i < unrouted->moved_count; i++) {
        Standing *standing = &unrouted->standings[unrouted->moved[i]];
        standing->moved = false;
        if (standing->absent_at == NONE)
            continue;
        route_of[unrouted->moved[i]] = NONE;
        if (standing->follower != NONE)
            route_of[standing->follower] = NONE;
    }
    unrouted->moved_count = unrouted->pending_count = 0;
    unrouted->forgone = unrouted->forgone_before;
    for (int32_t rank = 0; rank < unrouted->rank_count; rank++)
        unrouted->missed[rank] = unrouted->missed_before[rank];
}

void scale_prizes(Unrouted *unrouted, int32_t customer_count, double factor)
{
    for (int32_t i = 0; i < customer_count; i++)
        unrouted->standings[i].prize *= factor;
    unrouted->forgone_before = unrouted->forgone *= factor;
}

bool misses_required(const Unrouted *unrouted)
{
    for (int32_t rank = 0; rank < unrouted->rank_count; rank++)
        if (unrouted->missed[rank] > 0)
            return true;
    return false;
}
