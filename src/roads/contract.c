/*
 * Contraction (Geisberger, Sanders, Schultes and Delling, 2008), stopped part of the way and done in rounds.
 * A round picks vertices of which no two are neighbours, joins the arcs through them, and drops each arc that
 * a way over one other vertex matches. So no witness search is needed, and the graph stays in one array.
 */
#include "roads/contract.h"

#include "model/problem.h"
#include "roads/sort_keys.h"
#include "runtime/array.h"

enum {
    MAX_DEGREE = 64,  /* busier vertices are left alone, so that a round takes linear time on any graph */
    VERTEX_WORK = 24, /* settling a vertex takes about as long as scanning so many arcs */
    ROUND_WORK = 12,  /* a round takes about as long as so many searches of the whole graph */
};

/* A way over another vertex counts only if neither part is next to free: two arcs could drop each other. */
static const double LEAST_PART = 1e-9;
/* Sums that differ only by rounding are equal, which on a regular grid most are. */
static const double ROUNDING = 1e-14;

typedef struct Round {
    Job *job;
    const Graph *graph;
    bool *removable;
    Shortcuts *shortcuts;
    int32_t *numbers; /* of each vertex in the next graph; NONE if it goes */
    int32_t *slots;   /* by head in the next graph: where the arc to it from the vertex at hand is, if any */
    bool *changed;    /* by vertex in the next graph: it has a new arc */
    Graph next;
} Round;

/* The lower, the sooner a vertex goes: by the arcs that it would add, then at random. */
static uint64_t *rank_vertices(const Round *round)
{
    const Graph *graph = round->graph;
    uint64_t *ranks = JOB_NEW(round->job, uint64_t, graph->vertex_count);
    if (!ranks)
        return NULL;
    for (int32_t arc = 0; arc < graph->first_arc[graph->vertex_count]; arc++)
        ranks[graph->arcs[arc].head]++;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint64_t in = ranks[vertex];
        uint64_t out = (uint64_t)out_degree(graph, vertex);
        bool may_go = round->removable[vertex] && in <= MAX_DEGREE && out <= MAX_DEGREE;
        ranks[vertex] = may_go ? (in * out) << 32 | (uint32_t)scramble((uint64_t)vertex) : UINT64_MAX;
    }
    return ranks;
}

/* A vertex goes if it ranks below all its neighbours. */
static bool choose_vertices(Round *round)
{
    const Graph *graph = round->graph;
    uint64_t *ranks = rank_vertices(round);
    bool *outranked = JOB_NEW(round->job, bool, graph->vertex_count);
    if (!ranks || !outranked)
        return false;
    for (int32_t tail = 0; tail < graph->vertex_count && !job_aborted(round->job); tail++)
        for (const Arc *arc = arcs_begin(graph, tail); arc < arcs_end(graph, tail); arc++)
            outranked[ranks[tail] < ranks[arc->head] ? arc->head : tail] = true;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        bool stays = outranked[vertex] || ranks[vertex] == UINT64_MAX;
        round->numbers[vertex] = stays ? round->next.vertex_count++ : NONE;
    }
    job_free(round->job, ranks);
    job_free(round->job, outranked);
    return !job_aborted(round->job);
}

static int64_t count_joined_arcs(const Round *round)
{
    const Graph *graph = round->graph;
    int64_t count = 0;
    for (int32_t tail = 0; tail < graph->vertex_count && !job_aborted(round->job); tail++)
        for (const Arc *arc = arcs_begin(graph, tail);
             round->numbers[tail] != NONE && arc < arcs_end(graph, tail); arc++)
            count += round->numbers[arc->head] == NONE ? out_degree(graph, arc->head) : 1;
    return count;
}

/* The arc from `tail` to `head` in the next graph, if the slots are those of `tail`. */
static Arc *find_arc(const Round *round, int32_t tail, int32_t head)
{
    const Graph *next = &round->next;
    int32_t slot = round->slots[head];
    bool found =
        slot >= next->first_arc[tail] && slot < next->first_arc[tail + 1] && next->arcs[slot].head == head;
    return found ? &next->arcs[slot] : NULL;
}

/* Gives the last vertex of the next graph an arc, for the caller to link. NULL if it has one as good. */
static Arc *offer_arc(Round *round, int32_t tail, int32_t head, Leg leg)
{
    Arc *arc = find_arc(round, tail, head);
    if (head == tail || (arc && !path_beats(leg, arc->leg)))
        return NULL;
    if (!arc) {
        round->slots[head] = round->next.first_arc[tail + 1]++;
        arc = &round->next.arcs[round->slots[head]];
    }
    *arc = (Arc){head, NONE, leg};
    return arc;
}

static int32_t add_shortcut(Round *round, int32_t first, int32_t second)
{
    Shortcuts *shortcuts = round->shortcuts;
    Shortcut *entries =
        array_with_room(round->job, shortcuts->entries, shortcuts->count, &shortcuts->room, sizeof(Shortcut));
    if (!entries)
        return NONE;
    shortcuts->entries = entries;
    entries[shortcuts->count] = (Shortcut){first, second};
    return shortcuts->first_link + shortcuts->count++;
}

static void join_arcs(Round *round, int32_t vertex)
{
    const Graph *graph = round->graph;
    int32_t tail = round->numbers[vertex];
    round->next.first_arc[tail + 1] = round->next.first_arc[tail];
    for (const Arc *arc = arcs_begin(graph, vertex); arc < arcs_end(graph, vertex); arc++) {
        int32_t head = round->numbers[arc->head];
        Arc *kept = head == NONE ? NULL : offer_arc(round, tail, head, arc->leg);
        if (kept)
            kept->link = arc->link;
    }
    for (const Arc *in = arcs_begin(graph, vertex); in < arcs_end(graph, vertex); in++) {
        if (round->numbers[in->head] != NONE)
            continue;
        for (const Arc *out = arcs_begin(graph, in->head); out < arcs_end(graph, in->head); out++) {
            Arc *joined = offer_arc(round, tail, round->numbers[out->head], leg_sum(in->leg, out->leg));
            if (joined) {
                joined->link = add_shortcut(round, in->link, out->link);
                round->changed[tail] = true;
            }
        }
    }
}

static bool makes_needless(Leg first, Leg second, Leg direct)
{
    Leg sum = leg_sum(first, second);
    double noise = ROUNDING * direct.duration;
    if (sum.duration > direct.duration + noise)
        return false;
    if (sum.duration >= direct.duration - noise && sum.distance > direct.distance * (1 + ROUNDING))
        return false;
    return first.duration > LEAST_PART * direct.duration && second.duration > LEAST_PART * direct.duration;
}

/* Unlinks needless arcs. They still vouch for others, since the legs that they stand for remain. */
static void mark_needless_arcs(Round *round, int32_t tail)
{
    const Graph *next = &round->next;
    for (int32_t slot = next->first_arc[tail]; slot < next->first_arc[tail + 1]; slot++)
        round->slots[next->arcs[slot].head] = slot;
    for (const Arc *first = arcs_begin(next, tail); first < arcs_end(next, tail); first++) {
        if (out_degree(next, first->head) > 2 * MAX_DEGREE)
            continue;
        for (const Arc *second = arcs_begin(next, first->head); second < arcs_end(next, first->head);
             second++) {
            Arc *direct = find_arc(round, tail, second->head);
            if (direct && makes_needless(first->leg, second->leg, direct->leg))
                direct->link = NONE;
        }
    }
}

static void drop_unlinked_arcs(const Job *job, Graph *graph)
{
    int32_t kept = 0;
    int32_t arc = 0;
    for (int32_t tail = 0; tail < graph->vertex_count && !job_aborted(job); tail++) {
        for (; arc < graph->first_arc[tail + 1]; arc++)
            if (graph->arcs[arc].link != NONE)
                graph->arcs[kept++] = graph->arcs[arc];
        graph->first_arc[tail + 1] = kept;
    }
}

static bool build_next_graph(Round *round)
{
    Job *job = round->job;
    Graph *next = &round->next;
    int64_t arc_room = count_joined_arcs(round);
    if (!array_fits(job, arc_room))
        return false;
    next->first_arc = JOB_NEW(job, int32_t, next->vertex_count + 1);
    next->arcs = JOB_NEW(job, Arc, arc_room);
    round->slots = JOB_NEW(job, int32_t, next->vertex_count);
    round->changed = JOB_NEW(job, bool, next->vertex_count);
    if (!next->first_arc || !next->arcs || !round->slots || !round->changed)
        return false;

    for (int32_t vertex = 0; vertex < round->graph->vertex_count && !job_aborted(job); vertex++) {
        if (round->numbers[vertex] == NONE)
            continue;
        join_arcs(round, vertex);
        round->removable[round->numbers[vertex]] = round->removable[vertex];
    }
    for (int32_t tail = 0; tail < next->vertex_count && !job_aborted(job); tail++)
        if (round->changed[tail])
            mark_needless_arcs(round, tail);
    drop_unlinked_arcs(job, next);
    job_free(job, round->slots);
    job_free(job, round->changed);
    return !job_aborted(job);
}

static double search_work(const Graph *graph)
{
    return (double)VERTEX_WORK * graph->vertex_count + graph->first_arc[graph->vertex_count];
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is written through the struct */
bool contract_graph(Job *job, Graph *graph, bool *removable, int32_t searches, Shortcuts *shortcuts)
{
    double saving = search_work(graph) / 5; /* a fair guess for the first round */
    for (int count = 0; count < MAX_CONTRACTION_ROUNDS && saving * searches > ROUND_WORK * search_work(graph);
         count++) {
        Round round = {.job = job, .graph = graph, .removable = removable, .shortcuts = shortcuts};
        round.numbers = JOB_NEW(job, int32_t, graph->vertex_count);
        if (!round.numbers || !choose_vertices(&round) || !build_next_graph(&round))
            return false;
        saving = search_work(graph) - search_work(&round.next);
        job_free(job, round.numbers);
        graph_free(job, graph);
        *graph = round.next;
    }
    return true;
}
