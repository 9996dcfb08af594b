/* Chooses whom to take off a broken route. */
#include "search/moves/eject.h"

#include "search/moves/ruin.h"

enum { MOST_EJECTED = 20 };

/* Its position, or NONE. */
static int32_t choose_victim(SubProblem *sub, const SearchRoute *route)
{
    const Unrouted *unrouted = &sub->unrouted;
    const double penalty = penalty_of(&sub->penalties, &route->cost) * route->severity;
    double *reliefs = sub->figures;
    sub->routes.loops->price_removals(&sub->routes.context, route, &sub->penalties, reliefs);
    int32_t victim = NONE;
    double most = -INFINITY;
    for (int32_t i = 1; i < route->size - 1; i++) {
        const NodeId node = nodes_of(route)[i];
        if (!is_customer(&sub->nodes, node) || sub->nodes.items[node].locked ||
            sub->nodes.items[node].pairs_change < 0)
            continue;
        const Standing *standing = &unrouted->standings[node];
        double relief = reliefs[i] / penalty + 1e-9;
        if (standing->follower != NONE)
            relief += larger(reliefs[position_of(&sub->routes, standing->follower)], 0) / penalty;
        double merit =
            (relief > 0.999999 ? 2 : relief) * (1 + random_unit(&sub->random)); /* a cure counts double */
        merit *= standing->rank == NONE ? 2 * unrouted->rank_count + 1 : 1 + standing->rank;
        merit /= (double)(1 + standing->absences);
        if (merit > most) {
            most = merit;
            victim = i;
        }
    }
    return victim;
}

bool eject_from(SubProblem *sub, int32_t index, int32_t *allowance)
{
    const SearchRoute *route = &sub->routes.items[index];
    for (;;) {
        if (!is_broken(&route->cost))
            move_settle(sub);
        if (!is_broken(&route->cost))
            return true;
        const int32_t victim = choose_victim(sub, route);
        if (victim == NONE || --*allowance < 0 || job_aborted(sub->info->job))
            return false;
        ruin_customer(sub, (int32_t)nodes_of(route)[victim]);
    }
}

bool eject_until_valid(SubProblem *sub)
{
    int32_t allowance = MOST_EJECTED;
    for (int32_t i = 0; i < sub->routes.touched_count; i++)
        if (!eject_from(sub, sub->routes.touched[i], &allowance))
            return false;
    return true;
}
