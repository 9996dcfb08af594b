/*
 * Every stop needs one successor and one predecessor, which is a matching. It gives paths from the depots,
 * and may give circles that no vehicle reaches, so several are drawn.
 */
#include "search/moves/link.h"

#include "search/moves/ruin.h"

enum { MAX_VERTICES = MAX_NODES + MAX_ROUTES, CANDIDATES = 6, DRAWS = 30 };

/* The vertices are the pending customers and then the empty routes, each of which is a start and an end. */
typedef struct Graph {
    SubProblem *sub;
    int32_t customers, count;
    int16_t items[MAX_VERTICES]; /* the customer or the route */
    int16_t legs_in[MAX_VERTICES];
    int16_t candidates[MAX_VERTICES][CANDIDATES]; /* NONE where there are fewer */
} Graph;

typedef struct Matching {
    int16_t next[MAX_VERTICES], previous[MAX_VERTICES];
} Matching;

static bool has_leg(const Graph *graph, int32_t from, int32_t to)
{
    Nodes *nodes = &graph->sub->nodes;
    const SearchRoute *routes = graph->sub->routes.items;
    const int32_t origin = graph->items[from], target = graph->items[to];
    if (from >= graph->customers && to >= graph->customers)
        return from == to; /* the route stays empty */
    if (from >= graph->customers)
        return legs_of(nodes, routes[origin].terms->profile, target)
                   ->distance_in[nodes_of(&routes[origin])[0]] < nodes->form.forbidden;
    const NodeId node = to < graph->customers ? target : nodes_of(&routes[target])[1];
    const int32_t profile = routes[to < graph->customers ? 0 : target].terms->profile;
    return from != to && legs_of(nodes, profile, origin)->distance_out[node] < nodes->form.forbidden;
}

static void build_graph(Graph *graph)
{
    SubProblem *sub = graph->sub;
    for (int32_t i = 0; i < sub->unrouted.pending_count; i++)
        graph->items[graph->count++] = (int16_t)sub->unrouted.pending[i];
    graph->customers = graph->count;
    for (int32_t i = 0, room = sub->route_limit - sub->routes.used; i < sub->routes.count; i++)
        if (sub->routes.items[i].empty && room-- > 0)
            graph->items[graph->count++] = (int16_t)i;
    for (int32_t from = 0; from < graph->count; from++)
        for (int32_t to = 0; to < graph->count; to++)
            graph->legs_in[to] = (int16_t)(graph->legs_in[to] + has_leg(graph, from, to));
}

/* Those that few others lead to come first. */
static void draw_candidates(Graph *graph, int32_t from)
{
    int16_t *candidates = graph->candidates[from];
    double keys[CANDIDATES];
    for (int i = 0; i < CANDIDATES; i++) {
        candidates[i] = NONE;
        keys[i] = INFINITY;
    }
    for (int32_t to = 0; to < graph->count; to++) {
        if (!has_leg(graph, from, to))
            continue;
        const double key = graph->legs_in[to] * random_unit(&graph->sub->random);
        for (int i = CANDIDATES - 1; i >= 0 && key < keys[i]; i--) {
            if (i + 1 < CANDIDATES) {
                keys[i + 1] = keys[i];
                candidates[i + 1] = candidates[i];
            }
            keys[i] = key;
            candidates[i] = (int16_t)to;
        }
    }
}

/* Finds a successor for one more vertex, by the shortest augmenting path. */
static void augment(const Graph *graph, Matching *matching, int32_t first)
{
    int16_t queue[MAX_VERTICES + 1] = {(int16_t)first};
    int16_t reached_from[MAX_VERTICES];
    for (int32_t i = 0; i < graph->count; i++)
        reached_from[i] = NONE;
    for (int32_t head = 0, queued = 1; head < queued; head++) {
        for (int i = 0; i < CANDIDATES; i++) {
            int16_t to = graph->candidates[queue[head]][i];
            if (to == NONE || reached_from[to] != NONE)
                continue;
            reached_from[to] = queue[head];
            if (matching->previous[to] != NONE) {
                queue[queued++] = matching->previous[to];
                continue;
            }
            while (to != NONE) {
                const int16_t from = matching->previous[to] = reached_from[to];
                const int16_t given_up = matching->next[from];
                matching->next[from] = to;
                to = given_up;
            }
            return;
        }
    }
}

static void draw_matching(Graph *graph, Matching *matching)
{
    int32_t order[MAX_VERTICES];
    for (int32_t i = 0; i < graph->count; i++) {
        draw_candidates(graph, i);
        matching->next[i] = matching->previous[i] = NONE;
        order[i] = i;
    }
    random_shuffle(&graph->sub->random, order, graph->count);
    for (int32_t i = 0; i < graph->count; i++)
        augment(graph, matching, order[i]);
}

/* Writes the customers that follow a start. Returns their number. */
static int32_t follow(const Graph *graph, const Matching *matching, int32_t start, int32_t *stops)
{
    int32_t count = 0;
    for (int32_t at = matching->next[start]; at != NONE && at < graph->customers; at = matching->next[at])
        stops[count++] = graph->items[at];
    return count;
}

static void make_routes(const Graph *graph, const Matching *matching)
{
    SubProblem *sub = graph->sub;
    Unrouted *unrouted = &sub->unrouted;
    for (int32_t start = graph->customers; start < graph->count; start++) {
        const int32_t length = follow(graph, matching, start, sub->sequence);
        int32_t kept = 0;
        for (int32_t i = 0; i < length; i++)
            if (may_serve(sub, &sub->routes.items[graph->items[start]], sub->sequence[i]))
                sub->sequence[kept++] = sub->sequence[i];
        if (kept > 0)
            routes_replace(&sub->routes, graph->items[start], 1, 1, sub->sequence, kept);
    }
    unrouted->pending_count = 0;
    for (int32_t i = 0; i < graph->customers; i++)
        if (sub->routes.route_of[graph->items[i]] == NONE)
            unrouted->pending[unrouted->pending_count++] = graph->items[i];
}

void link_along_legs(SubProblem *sub)
{
    for (int32_t i = 0; i < sub->routes.count; i++) {
        const SearchRoute *route = &sub->routes.items[i];
        if (!route->empty && !is_cut(route->terms) && !route->terms->has_locks)
            ruin_route(sub, i);
    }
    Graph graph = {.sub = sub};
    build_graph(&graph);
    Matching drawn, best;
    int32_t most = -1;
    for (int i = 0; i < DRAWS && most < graph.customers && !job_aborted(sub->info->job); i++) {
        draw_matching(&graph, &drawn);
        int32_t reached = 0;
        for (int32_t start = graph.customers; start < graph.count; start++)
            reached += follow(&graph, &drawn, start, sub->sequence);
        if (reached > most) {
            most = reached;
            best = drawn;
        }
    }
    if (most > 0)
        make_routes(&graph, &best);
}
