/* Takes customers off their routes. */
#include "search/moves/ruin.h"

enum {
    MOST_RECALLED = 12, /* of those left out */
    RECALL_REACH = 30,  /* neighbours looked at for them, once the strings are gone */
    MOST_STRINGS = 64,
};

/* How often each happens. */
static const double SPLIT = 0.3;
static const double SPARE_ONE_MORE = 0.9;
static const double DROP_RELOAD = 0.3;

static bool keeps_reload(SubProblem *sub, int32_t index, int32_t position)
{
    const SearchRoute *route = &sub->routes.items[index];
    return position <= route->terms->pinned || (position == 1 && route->calls_first) ||
           !chance(sub, DROP_RELOAD);
}

/* The other end of each pair goes too, wherever it is. */
static void remove_with_partners(SubProblem *sub, int32_t index, int32_t first, int32_t spared,
                                 int32_t spared_end, int32_t end)
{
    RouteSet *set = &sub->routes;
    const NodeId *nodes = nodes_of(&set->items[index]);
    int32_t from = first;
    int32_t to = end;
    for (int32_t i = first; i < end; i++) {
        const int32_t node = (int32_t)nodes[i];
        if ((i >= spared && i < spared_end) || sub->nodes.items[node].locked ||
            !is_customer(&sub->nodes, node) || set->route_of[node] == NONE)
            continue;
        const int32_t partner = sub->nodes.partners[node];
        make_pending(&sub->unrouted, lead_node(&sub->nodes, node));
        set->route_of[node] = NONE;
        if (partner == NONE)
            continue;
        set->route_of[partner] = NONE;
        from = position_of(set, partner) < from ? position_of(set, partner) : from;
        to = position_of(set, partner) >= to ? position_of(set, partner) + 1 : to;
    }
    int32_t kept = 0;
    for (int32_t i = from; i < to; i++)
        if (is_customer(&sub->nodes, nodes[i]) ? set->route_of[nodes[i]] != NONE
                                               : keeps_reload(sub, index, i))
            sub->sequence[kept++] = (int32_t)nodes[i];
    routes_replace(set, index, from, to, sub->sequence, kept);
}

/* Positions [first, end), but for those in [spared, spared_end). */
static void remove_stops(SubProblem *sub, int32_t index, int32_t first, int32_t spared, int32_t spared_end,
                         int32_t end)
{
    if (mix_has(sub->info->mix, MIX_PAIRS)) {
        remove_with_partners(sub, index, first, spared, spared_end, end);
        return;
    }
    const NodeId *nodes = nodes_of(&sub->routes.items[index]);
    int32_t kept = 0;
    for (int32_t i = first; i < end; i++) {
        const int32_t node = (int32_t)nodes[i];
        const bool stays = (i >= spared && i < spared_end) || sub->nodes.items[node].locked;
        if (!stays && is_customer(&sub->nodes, node))
            take_off(sub, node);
        else if (stays || keeps_reload(sub, index, i))
            sub->sequence[kept++] = node;
    }
    routes_replace(&sub->routes, index, first, end, sub->sequence, kept);
}

/* Some strings spare a stretch in their middle. */
static void remove_string(SubProblem *sub, int32_t customer, double longest)
{
    Random *random = &sub->random;
    const int32_t index = sub->routes.route_of[customer];
    const int32_t stops = sub->routes.items[index].size - 2;
    const int32_t length = 1 + (int32_t)(random_unit(random) * smaller(stops, longest));
    int32_t spared = 0;
    if (length > 1 && length < stops && chance(sub, SPLIT))
        for (spared = 1; length + spared < stops && chance(sub, SPARE_ONE_MORE);)
            spared++;
    const int32_t span = length + spared;
    const int32_t position = position_of(&sub->routes, customer);
    const int32_t lowest = position - span + 1 > 1 ? position - span + 1 : 1;
    const int32_t highest = position < stops - span + 1 ? position : stops - span + 1;
    const int32_t first = lowest + random_below(random, highest - lowest + 1);
    const int32_t before = spared > 0 ? 1 + random_below(random, length - 1) : length;
    remove_stops(sub, index, first, first + before, first + before + spared, first + span);
}

static bool is_among(const int16_t *routes, int32_t count, int32_t route)
{
    bool found = false;
    for (int32_t i = 0; i < count; i++)
        found |= routes[i] == route;
    return found;
}

bool recall(SubProblem *sub, int32_t customer)
{
    const int32_t lead = lead_node(&sub->nodes, customer);
    if (sub->unrouted.standings[lead].moved)
        return false;
    reconsider(&sub->unrouted, lead);
    return true;
}

void ruin_customer(SubProblem *sub, int32_t customer)
{
    const int32_t position = position_of(&sub->routes, customer);
    remove_stops(sub, sub->routes.route_of[customer], position, 0, 0, position + 1);
}

void ruin_strings(SubProblem *sub, int32_t seed, RuinSize size)
{
    Unrouted *unrouted = &sub->unrouted;
    const int32_t customers = sub->nodes.customer_count;
    const double mean_route = (customers - unrouted->absent_count) / larger(sub->routes.used, 1);
    const double longest = larger(1, smaller(mean_route, size.longest));
    const double most = larger(4 * size.customers / (1 + longest) - 1, 2);
    const int32_t strings =
        (int32_t)smaller(1 + random_unit(&sub->random) * most, smaller(sub->routes.used, MOST_STRINGS));
    int32_t recalls = unrouted->absent_count > 0 ? 1 + random_below(&sub->random, MOST_RECALLED) : 0;

    int16_t ruined[MOST_STRINGS];
    int32_t count = 0;
    const int16_t *neighbours = neighbours_of(&sub->nodes, seed);
    for (int32_t i = 0; i < customers && (count < strings || (recalls > 0 && i < RECALL_REACH)); i++) {
        const int32_t customer = neighbours[i];
        const int16_t route = sub->routes.route_of[customer];
        if (route == NONE) {
            if (recalls > 0 && recall(sub, customer))
                recalls--;
        } else if (count < strings && !is_among(ruined, count, route) && !sub->nodes.items[customer].locked) {
            ruined[count++] = route;
            remove_string(sub, customer, longest);
        }
    }
}

void ruin_route(SubProblem *sub, int32_t index)
{
    remove_stops(sub, index, 1, 0, 0, sub->routes.items[index].size - 1);
}

bool ruin_short_route(SubProblem *sub)
{
    int32_t victim = NONE;
    double least = INFINITY;
    for (int32_t i = 0; i < sub->routes.count; i++) {
        const SearchRoute *route = &sub->routes.items[i];
        double size = (route->size - 2) * (1 + random_unit(&sub->random));
        if (!route->empty && !is_cut(route->terms) && !route->terms->has_locks && size < least) {
            least = size;
            victim = i;
        }
    }
    if (victim == NONE)
        return false;
    ruin_route(sub, victim);
    sub->route_limit = sub->routes.used;
    return true;
}
