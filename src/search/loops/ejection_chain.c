/* A breadth-first search, as for an augmenting path of a matching. */
#include "search/loops/ejection_chain.h"

#include "search/moves/insert.h"
#include "search/moves/ruin.h"

enum { TRIALS_IN_AN_ITERATION = 8 };

typedef struct Chains {
    SubProblem *sub;
    Quota *quota;
    int64_t trials;
    int16_t queue[MAX_NODES];
    int16_t displaced_by[MAX_NODES]; /* NONE if it has not been reached; the first has itself */
} Chains;

/* Into one of the open routes, where the scheduler bears the place out. */
static bool insert_validly(SubProblem *sub, int32_t customer, const bool *open)
{
    const PlaceQuery query = {.customer = customer, .ceiling = ANY_COST, .strict = true, .open_routes = open};
    const Placement best = find_placement(sub, &query);
    if (best.route == NONE)
        return false;
    place(sub, customer, best);
    move_settle(sub);
    return !move_breaks_a_route(sub);
}

static void lift(SubProblem *sub, int32_t customer)
{
    if (sub->routes.route_of[customer] == NONE)
        reconsider(&sub->unrouted, customer);
    else
        ruin_customer(sub, customer);
}

static bool can_displace(SubProblem *sub, int32_t customer, int32_t victim)
{
    bool open[MAX_ROUTES] = {0};
    open[sub->routes.route_of[victim]] = true;
    lift(sub, customer);
    ruin_customer(sub, victim);
    const PlaceQuery query = {.customer = customer, .ceiling = ANY_COST, .strict = true, .open_routes = open};
    const bool fits = find_placement(sub, &query).route != NONE;
    move_undo(sub);
    return fits;
}

/* Makes the chain that ends with a customer, if that one has a place on an open route. */
static bool make_chain(const Chains *chains, int32_t last, const bool *open)
{
    SubProblem *sub = chains->sub;
    const PlaceQuery query = {.customer = last, .ceiling = ANY_COST, .strict = true, .open_routes = open};
    if (find_placement(sub, &query).route == NONE)
        return false;
    int16_t left[MAX_ROUTES + 1]; /* the route that each link leaves */
    int32_t links = 0;
    for (int32_t link = last; links == 0 || left[links - 1] != NONE; link = chains->displaced_by[link]) {
        left[links++] = sub->routes.route_of[link];
        lift(sub, link);
    }
    bool made = true;
    for (int32_t i = 1, link = chains->displaced_by[last]; i < links && made;
         link = chains->displaced_by[link]) {
        bool vacated[MAX_ROUTES] = {0};
        vacated[left[i++ - 1]] = true;
        made = insert_validly(sub, link, vacated);
    }
    if (made && insert_validly(sub, last, open)) {
        move_commit(sub);
        return true;
    }
    move_undo(sub);
    return false;
}

static bool has_quota(Chains *chains)
{
    return ++chains->trials % TRIALS_IN_AN_ITERATION != 0 || quota_goes_on(chains->quota);
}

static bool serve(Chains *chains, int32_t first)
{
    SubProblem *sub = chains->sub;
    const int16_t *route_of = sub->routes.route_of;
    const int32_t customers = sub->nodes.customer_count;
    for (int32_t i = 0; i < customers; i++)
        chains->displaced_by[i] = NONE;
    chains->queue[0] = chains->displaced_by[first] = (int16_t)first;
    for (int32_t head = 0, queued = 1; head < queued; head++) {
        const int32_t customer = chains->queue[head];
        bool open[MAX_ROUTES];
        for (int32_t i = 0; i < sub->routes.count; i++)
            open[i] = may_serve(sub, &sub->routes.items[i], customer);
        for (int32_t link = customer; link != first; link = chains->displaced_by[link])
            open[route_of[link]] = false;
        if (make_chain(chains, customer, open))
            return true;
        for (int32_t victim = 0; victim < customers; victim++) {
            if (chains->displaced_by[victim] != NONE || route_of[victim] == NONE || !open[route_of[victim]] ||
                sub->nodes.items[victim].locked || lead_node(&sub->nodes, victim) != victim)
                continue;
            if (!has_quota(chains))
                return false;
            if (can_displace(sub, customer, victim)) {
                chains->displaced_by[victim] = (int16_t)customer;
                chains->queue[queued++] = (int16_t)victim;
            }
        }
    }
    return false;
}

void serve_by_chains(SubProblem *sub, Quota *quota, Result *result)
{
    Chains chains = {.sub = sub, .quota = quota};
    const int32_t customers = sub->nodes.customer_count;
    const int32_t start = random_below(&sub->random, customers);
    for (int32_t i = 0; i < customers; i++) {
        const int32_t customer = (start + i) % customers;
        if (sub->routes.route_of[customer] == NONE && sub->unrouted.standings[customer].rank != NONE &&
            quota_goes_on(quota) && serve(&chains, customer))
            result_keep(result, sub);
    }
}
