/* A customer weighs as much as it has been absent, so the hard ones find a place and the easy ones take their
 * turn outside. */
#include "search/loops/squeeze.h"

#include "search/moves/eject.h"
#include "search/moves/exchange.h"
#include "search/moves/recreate.h"
#include "search/moves/ruin.h"

static const RuinSize USUAL_RUIN = {9, 10};
static const RuinSize LONG_RUIN = {12, 30};
static const int REACH = 10;

/* How often each happens. */
static const double AROUND_ABSENT = 0.7;
static const double NEAR = 0.8;
static const double TAILS = 0.1;
static const double LONG = 0.2;
static const double VEHICLES = 0.8;
static const double BOLD = 0.6;

static bool dissolve_route(SubProblem *sub)
{
    if (!ruin_short_route(sub))
        return false;
    for (int32_t i = 0; i < sub->unrouted.pending_count; i++)
        leave_out(&sub->unrouted, sub->unrouted.pending[i]);
    move_commit(sub);
    return true;
}

/* Counts an absence for each, and draws one. */
static int32_t absent_required(SubProblem *sub)
{
    Unrouted *unrouted = &sub->unrouted;
    int32_t chosen = NONE;
    for (int32_t i = 0, seen = 0; i < unrouted->absent_count; i++) {
        Standing *standing = &unrouted->standings[unrouted->absent[i]];
        if (standing->rank == NONE)
            continue;
        standing->absences++;
        if (random_below(&sub->random, ++seen) == 0)
            chosen = unrouted->absent[i];
    }
    return chosen;
}

/* The absences of those that the move has left out, less those of the ones that it has served. */
static int64_t absences_gained(const SubProblem *sub)
{
    const Unrouted *unrouted = &sub->unrouted;
    int64_t gained = 0;
    for (int32_t i = 0; i < unrouted->moved_count; i++) {
        const Standing *standing = &unrouted->standings[unrouted->moved[i]];
        if (standing->rank != NONE)
            gained += (1 + standing->absences) *
                      ((sub->routes.route_of[unrouted->moved[i]] == NONE) - (standing->absent_at != NONE));
    }
    return gained;
}

/* Gives up once those left out weigh more than those that were. */
static bool refill(SubProblem *sub, int reach)
{
    Unrouted *unrouted = &sub->unrouted;
    int64_t allowance = 0;
    for (int32_t i = 0; i < unrouted->moved_count; i++)
        if (unrouted->standings[unrouted->moved[i]].absent_at != NONE)
            allowance += 1 + unrouted->standings[unrouted->moved[i]].absences;
    for (int32_t i = 0; i < unrouted->pending_count; i++) {
        const int32_t customer = unrouted->pending[i];
        const Standing *standing = &unrouted->standings[customer];
        const PlaceQuery query = {.customer = customer, .ceiling = ANY_COST, .reach = reach, .strict = true};
        if (standing->rank != NONE && insert_customer(sub, &query) < INFINITY)
            continue;
        leave_out(unrouted, customer);
        allowance -= standing->rank != NONE ? 1 + standing->absences : 0;
        if (allowance < 0)
            return false;
    }
    return true;
}

static bool try_move(SubProblem *sub, int32_t absent)
{
    const int32_t seed =
        chance(sub, AROUND_ABSENT) ? absent : random_below(&sub->random, sub->nodes.customer_count);
    const int32_t route = sub->routes.route_of[seed];
    const int reach = chance(sub, NEAR) ? REACH : 0;
    if (route != NONE && chance(sub, TAILS))
        force_exchange(sub, seed, 1);
    else if (route != NONE && sub->mixed_fleet && chance(sub, VEHICLES))
        exchange_vehicles(sub, route);
    ruin_strings(sub, seed, chance(sub, LONG) ? LONG_RUIN : USUAL_RUIN);
    if (!sub->unrouted.standings[absent].moved)
        reconsider(&sub->unrouted, absent);
    order_pending(sub);
    if (chance(sub, BOLD) && !recreate(sub, (Recreation){INFINITY, 0, reach, false}))
        return false;
    return eject_until_valid(sub) && refill(sub, reach);
}

static bool is_acceptable(SubProblem *sub, const Squeezing *how)
{
    const double limit = -how->temperature * portable_log(random_unit(&sub->random));
    const int64_t gained = absences_gained(sub);
    if (how->absence_price > 0 && move_estimate(sub) + how->absence_price * (double)gained >= limit)
        return false;
    if (move_breaks_a_route(sub) || !(gained < 0 || (gained == 0 && move_estimate(sub) < limit) ||
                                      compare_missed(&sub->unrouted, sub->unrouted.missed_before) < 0))
        return false;
    move_settle(sub);
    return !move_breaks_a_route(sub);
}

void squeeze(SubProblem *sub, const Squeezing *how, Quota *quota, Result *result)
{
    const bool serves = sub->unrouted.absent_count > 0;
    for (;;) {
        const int32_t absent = absent_required(sub);
        if (absent == NONE) {
            if (quota->iterations > 0)
                result_keep(result, sub);
            if (serves || sub->routes.used + sub->outside.routes <= how->fewest_routes ||
                !dissolve_route(sub))
                return;
            continue;
        }
        if (!quota_goes_on(quota))
            return;
        if (try_move(sub, absent) && is_acceptable(sub, how))
            move_commit(sub);
        else
            move_undo(sub);
        if (serves && compare_missed(&sub->unrouted, result->missed) < 0)
            result_keep(result, sub);
    }
}
