/* Tries the places in the order of the scan's prices, until the route bears one out. */
#include "search/loops/fill.h"

#include "search/moves/recreate.h"

enum { USUAL_TRIES = 8, PAIR_TRIES = 30 };
enum { LONG_ROUTE = 1000 }; /* stops, from which scheduling it after each customer takes most of the time */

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

static bool schedules_long_route(const SubProblem *sub)
{
    for (int32_t i = 0; i < sub->routes.count; i++)
        if (sub->routes.items[i].terms->needs_scheduler &&
            sub->routes.items[i].terms->whole.stop_count > LONG_ROUTE)
            return true;
    return false;
}

/* Each at its cheapest place, with one word from the scheduler. How many it served, or NONE if that was no.
 */
static int32_t serve_together(SubProblem *sub, const int32_t *customers, int32_t count, const Filling *how)
{
    int32_t served = 0;
    for (int32_t i = 0; i < count && !move_breaks_a_route(sub); i++) {
        const PlaceQuery query = {.customer = customers[i],
                                  .ceiling = worth_of(sub, customers[i], how->prize_factor),
                                  .strict = true,
                                  .thorough = how->thorough};
        const Placement best = find_placement(sub, &query);
        if (best.route == NONE)
            continue;
        reconsider(&sub->unrouted, customers[i]);
        place(sub, customers[i], best);
        served++;
    }
    if (!move_breaks_a_route(sub))
        move_settle(sub);
    if (move_breaks_a_route(sub)) {
        move_undo(sub);
        return NONE;
    }
    move_commit(sub);
    return served;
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
    int32_t together = schedules_long_route(sub) ? count : 1;
    for (int32_t i = 0; i < count;) {
        const int32_t run = is_overdue(quota) ? 1 : together < count - i ? together : count - i;
        const int32_t placed =
            run > 1 ? serve_together(sub, queue + i, run, how) : serve(sub, queue[i], how, quota);
        if (placed == NONE) {
            together = run / 2;
            continue;
        }
        served |= placed > 0;
        i += run;
    }
    if (served)
        result_keep(result, sub);
}
