/*
 * A junction is split only as far as it must be: arrivals that may go on alike share its plain vertex. A cut
 * is always split by direction, so that only a vehicle that stops there can turn there.
 */
#include "roads/turns.h"

#include "runtime/array.h"

/* A vehicle at a node. */
typedef struct State {
    int32_t node;     /* NONE if no vehicle is ever in this state */
    int32_t link;     /* that it came by; NONE if that does not matter */
    int32_t progress; /* a prefix */
    int32_t next_here;
    int32_t vertex;
} State;

/* States are numbered: one for each node, one for each link, then one for each piece of each long prefix. */
typedef struct Expander {
    Job *job;
    const RoadMap *map;
    const CutMap *cut_map;
    const TurnRules *rules;
    Prefixes prefixes;
    int32_t *first_piece; /* [edge_count + 1] */
    int32_t *first_state; /* by prefix */
    int32_t *first_exit;  /* [node_count + 1] */
    int32_t *exits;       /* the open links that leave each node */
    int32_t *first_here;  /* by node: a state, or NONE */
    State *states;
    int32_t state_count;
    int32_t *by_vertex; /* states */
    int32_t vertex_count;
} Expander;

static const Piece *piece_of(const Expander *expander, int32_t link)
{
    return &expander->cut_map->pieces[link / 2];
}

static int32_t heading_of(const Expander *expander, int32_t link)
{
    return 2 * piece_of(expander, link)->edge + link % 2;
}

static bool is_open(const Expander *expander, int32_t link)
{
    return isfinite(expander->map->edges[piece_of(expander, link)->edge].legs[link % 2].duration);
}

static bool is_cut(const Expander *expander, int32_t node)
{
    return node < expander->cut_map->cut_count;
}

static bool is_long(const Expander *expander, int32_t prefix)
{
    return expander->prefixes.items[prefix].length > 1 && expander->prefixes.items[prefix].progress == prefix;
}

/* Of a vehicle that has driven nothing else. */
static int32_t fresh_progress(const Expander *expander, int32_t link)
{
    return expander->prefixes.items[prefix_after(&expander->prefixes, 0, heading_of(expander, link))]
        .progress;
}

/* At the end of a link. */
static int32_t state_after(const Expander *expander, int32_t link, int32_t progress)
{
    const Piece *piece = piece_of(expander, link);
    const int32_t node = piece->ends[1 - link % 2];
    if (is_long(expander, progress))
        return expander->first_state[progress] + link / 2 - expander->first_piece[piece->edge];
    const bool pays_to_return = expander->rules->u_turn_time > 0 && is_open(expander, link ^ 1);
    return progress != 0 || pays_to_return || is_cut(expander, node) ? expander->cut_map->node_count + link
                                                                     : node;
}

static bool list_exits(Expander *expander)
{
    Job *job = expander->job;
    const CutMap *cut_map = expander->cut_map;
    const int32_t links = 2 * cut_map->piece_count;
    int32_t *first_exit = expander->first_exit = JOB_NEW(job, int32_t, cut_map->node_count + 1);
    expander->exits = JOB_NEW(job, int32_t, links);
    expander->first_piece = JOB_NEW(job, int32_t, expander->map->edge_count + 1);
    if (!first_exit || !expander->exits || !expander->first_piece)
        return false;
    for (int32_t link = 0; link < links && !job_aborted(job); link++) {
        first_exit[piece_of(expander, link)->ends[link % 2]] += is_open(expander, link);
        expander->first_piece[piece_of(expander, link)->edge + 1] = link / 2 + 1;
    }
    for (int32_t node = 0; node < cut_map->node_count; node++)
        first_exit[node + 1] += first_exit[node];
    for (int32_t link = 0; link < links && !job_aborted(job); link++)
        if (is_open(expander, link))
            expander->exits[--first_exit[piece_of(expander, link)->ends[link % 2]]] = link;
    return !job_aborted(job);
}

static bool count_states(Expander *expander)
{
    const Prefixes *prefixes = &expander->prefixes;
    expander->first_state = JOB_NEW(expander->job, int32_t, prefixes->count);
    int64_t count = expander->cut_map->node_count + 2 * (int64_t)expander->cut_map->piece_count;
    for (int32_t prefix = 0; expander->first_state && prefix < prefixes->count; prefix++) {
        if (!is_long(expander, prefix) || count > MAX_ARRAY_ENTRIES)
            continue;
        const int32_t edge = prefixes->items[prefix].heading / 2;
        expander->first_state[prefix] = (int32_t)count;
        count += expander->first_piece[edge + 1] - expander->first_piece[edge];
    }
    if (!expander->first_state || !array_fits(expander->job, count))
        return false;
    expander->state_count = (int32_t)count;
    return true;
}

static void add_state(const Expander *expander, int32_t index, int32_t node, int32_t link, int32_t progress)
{
    if (expander->states[index].node != NONE)
        return;
    expander->states[index] = (State){node, link, progress, expander->first_here[node], NONE};
    expander->first_here[node] = index;
}

static void add_state_after(const Expander *expander, int32_t link, int32_t progress)
{
    const int32_t node = piece_of(expander, link)->ends[1 - link % 2];
    const int32_t index = state_after(expander, link, progress);
    add_state(expander, index, node, index == node ? NONE : link, progress);
}

static bool list_states(Expander *expander)
{
    Job *job = expander->job;
    const CutMap *cut_map = expander->cut_map;
    expander->states = JOB_NEW(job, State, expander->state_count);
    expander->by_vertex = JOB_NEW(job, int32_t, expander->state_count);
    expander->first_here = JOB_NEW(job, int32_t, cut_map->node_count);
    if (!expander->states || !expander->by_vertex || !expander->first_here)
        return false;
    for (int32_t i = 0; i < expander->state_count; i++)
        expander->states[i].node = NONE;
    for (int32_t node = 0; node < cut_map->node_count; node++)
        expander->first_here[node] = NONE;

    /* A route that starts at a junction has come from nowhere. */
    for (int32_t node = cut_map->cut_count; node < cut_map->placed_count; node++)
        add_state(expander, node, node, NONE, 0);
    for (int32_t link = 0; link < 2 * cut_map->piece_count && !job_aborted(job); link++)
        if (is_open(expander, link))
            add_state_after(expander, link, fresh_progress(expander, link));
    for (int32_t prefix = 0; prefix < expander->prefixes.count && !job_aborted(job); prefix++) {
        const int32_t heading = expander->prefixes.items[prefix].heading;
        const int32_t *first = &expander->first_piece[heading / 2];
        for (int32_t piece = first[0]; is_long(expander, prefix) && piece < first[1]; piece++)
            add_state_after(expander, 2 * piece + heading % 2, prefix);
    }
    return !job_aborted(job);
}

static int32_t vertex_of(Expander *expander, int32_t index)
{
    State *state = &expander->states[index];
    if (state->vertex == NONE) {
        expander->by_vertex[expander->vertex_count] = index;
        state->vertex = expander->vertex_count++;
    }
    return state->vertex;
}

/* Its terminal is NONE if this state is no way of its own. */
static Way way_in_state(Expander *expander, Snap snap, int32_t index)
{
    const State *state = &expander->states[index];
    const TurnRules *rules = expander->rules;
    const Way none = {NONE, NONE, false};
    if (!is_cut(expander, state->node) || !is_two_way(&expander->map->edges[snap.edge]))
        return (Way){vertex_of(expander, index), NONE, false};
    const int direction = state->link % 2;
    if (rules->curb != SIDE_NONE && snap.side != SIDE_NONE)
        return (snap.side == rules->curb) == (direction == FORWARD)
                   ? (Way){vertex_of(expander, index), NONE, false}
                   : none;

    const bool is_two_sided = rules->u_turn_time == 0 && !is_long(expander, state->progress);
    if (is_two_sided && direction == BACKWARD)
        return none;
    /* A vehicle that has turned is as one that came by the piece ahead. */
    const int32_t link = (state->link + (direction == FORWARD ? 2 : -2)) ^ 1;
    const int32_t terminal = vertex_of(expander, index);
    return (Way){terminal, vertex_of(expander, expander->cut_map->node_count + link), is_two_sided};
}

static bool list_ways(Expander *expander, const Snap *snaps, int32_t place_count, TurnGraph *built)
{
    Job *job = expander->job;
    Terminals *terminals = &built->terminals;
    terminals->first_way = JOB_NEW(job, int32_t, place_count + 1);
    int32_t count = 0;
    for (int32_t place = 0, room = 0; place < place_count && !job_aborted(job); place++) {
        const int32_t node = expander->cut_map->nodes[place];
        Way ways[MAX_WAYS + 1] = {{NONE, NONE, false}};
        int32_t found = node == NONE;
        for (int32_t index = found ? NONE : expander->first_here[node]; index != NONE && found <= MAX_WAYS;
             index = expander->states[index].next_here) {
            ways[found] = way_in_state(expander, snaps[place], index);
            found += ways[found].terminal != NONE;
        }
        if (found > MAX_WAYS && built->crowded_place == NONE)
            built->crowded_place = place;
        for (int32_t i = 0; i < found && i < MAX_WAYS; i++) {
            terminals->ways = array_with_room(job, terminals->ways, count, &room, sizeof(Way));
            if (!terminals->ways)
                return false;
            terminals->ways[count++] = ways[i];
        }
        terminals->first_way[place + 1] = count;
    }
    terminals->count = expander->vertex_count;
    return !job_aborted(job);
}

/* Node by node, so that vertices that are near on the map stay near in memory. Returns the most arcs. */
static int64_t number_vertices(Expander *expander)
{
    int64_t arcs = 0;
    for (int32_t node = 0; node < expander->cut_map->node_count && !job_aborted(expander->job); node++) {
        for (int32_t i = expander->first_here[node]; i != NONE; i = expander->states[i].next_here) {
            vertex_of(expander, i);
            arcs += expander->first_exit[node + 1] - expander->first_exit[node];
        }
    }
    return arcs;
}

static void add_arcs(const Expander *expander, int32_t vertex, TurnGraph *built)
{
    const State *state = &expander->states[expander->by_vertex[vertex]];
    const Prefixes *prefixes = &expander->prefixes;
    int32_t count = built->graph.first_arc[vertex];
    for (int32_t i = expander->first_exit[state->node]; i < expander->first_exit[state->node + 1]; i++) {
        const int32_t link = expander->exits[i];
        const bool turns_back = link == (state->link ^ 1);
        double turn_time = turns_back ? expander->rules->u_turn_time : 0;
        int32_t progress = state->progress;
        if (!is_cut(expander, state->node)) {
            const Prefix *prefix =
                &prefixes->items[prefix_after(prefixes, progress, heading_of(expander, link))];
            turn_time += prefix->cost;
            progress = prefix->progress;
        }
        const int32_t head = expander->states[state_after(expander, link, progress)].vertex;
        if (isinf(turn_time) || head == vertex || (turns_back && is_cut(expander, state->node)))
            continue;
        const Leg leg = piece_leg(expander->map, piece_of(expander, link), link % 2);
        built->steps[count] = (Step){link, turn_time};
        built->graph.arcs[count] = (Arc){head, count, {leg.distance, leg.duration + turn_time}};
        count++;
    }
    built->graph.first_arc[vertex + 1] = count;
}

static bool join_states(Expander *expander, TurnGraph *built)
{
    Job *job = expander->job;
    const int64_t most_arcs = number_vertices(expander);
    if (!job_afford(job, (double)most_arcs * (sizeof(Arc) + sizeof(Step))) || !array_fits(job, most_arcs))
        return false;
    built->graph = (Graph){expander->vertex_count, JOB_NEW(job, int32_t, expander->vertex_count + 1),
                           JOB_NEW(job, Arc, most_arcs)};
    built->steps = JOB_NEW(job, Step, most_arcs);
    for (int32_t vertex = 0; vertex < expander->vertex_count && !job_aborted(job); vertex++)
        add_arcs(expander, vertex, built);
    return !job_aborted(job);
}

bool turn_graph_build(Job *job, const RoadMap *map, const CutMap *cut_map, const Snap *snaps,
                      int32_t place_count, const TurnRules *rules, TurnGraph *built)
{
    Expander expander = {.job = job, .map = map, .cut_map = cut_map, .rules = rules};
    *built = (TurnGraph){.crowded_place = NONE};
    if (!array_fits(job, 2 * (int64_t)cut_map->piece_count) ||
        !prefixes_build(job, map, rules->restrictions, rules->restriction_count, &expander.prefixes) ||
        !list_exits(&expander) || !count_states(&expander) || !list_states(&expander) ||
        !list_ways(&expander, snaps, place_count, built) || !join_states(&expander, built))
        return false;
    built->ambiguous_restriction = expander.prefixes.ambiguous;
    prefixes_free(job, &expander.prefixes);
    void *scratch[] = {expander.first_piece, expander.first_state, expander.first_exit, expander.exits,
                       expander.first_here,  expander.states,      expander.by_vertex};
    for (size_t i = 0; i < sizeof scratch / sizeof *scratch; i++)
        job_free(job, scratch[i]);
    return true;
}
