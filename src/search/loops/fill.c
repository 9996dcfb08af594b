/* Tries the places in the order of the scan's prices, until the route bears one out. */
#include "search/loops/fill.h"

#include "search/moves/recreate.h"

enum { USUAL_TRIES = 8, PAIR_TRIES = 30 };

static const double MOST_EFFORT = 1e5; /* of the scheduler, for one customer */

static bool serve(SubProblem *sub, int32_t customer, const Filling *how, const Quota *quota)
{
    Placement refuted[MAX_NODES];
    PlaceQuery query = {.customer = customer,
                        .ceiling = worth_of(sub, customer, how->prize_factor),
                        .strict = true,
                        .thorough = how->thorough,
                        .excluded = refuted};
    const int32_t tries = !how->thorough                          ? USUAL_TRIES
                          : sub->nodes.partners[customer] == NONE ? MAX_NODES
                                                                  : PAIR_TRIES;
    const double most_effort = sub->memo.effort + MOST_EFFORT;
    for (; query.excluded_count < tries && sub->memo.effort < most_effort && !is_overdue(quota);
         query.excluded_count++) {
        const Placement best = refuted[query.excluded_count] = find_placement(sub, &query);
        if (best.route == NONE)
            return false;
        reconsider(&sub->unrouted, customer);
        place(sub, customer, best);
        if (!move_breaks_a_route(sub))
            move_settle(sub);
        if (!move_breaks_a_route(sub)) {
            move_commit(sub);
            return true;
        }
        move_undo(sub);
    }
    return false;
}

void fill(SubProblem *sub, const Filling *how, const Quota *quota, Result *result)
{
    Unrouted *unrouted = &sub->unrouted;
    const int32_t count = unrouted->pending_count = unrouted->absent_count;
    memcpy(unrouted->pending, unrouted->absent, sizeof *unrouted->pending * count);
    order_pending(sub);
    order_by_rank(sub);
    int32_t queue[MAX_NODES];
    memcpy(queue, unrouted->pending, sizeof *queue * count);
    unrouted->pending_count = 0;
    bool served = false;
    for (int32_t i = 0; i < count; i++)
        served |= serve(sub, queue[i], how, quota);
    if (served)
        result_keep(result, sub);
}
