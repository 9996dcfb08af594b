/*
 * A vertex is visited again whenever a lane improves there. Near the origins it waits for the earliest of the
 * lanes that improved, as in Dijkstra's method, which bounds its visits by the number of lanes. Farther out
 * the lanes keep in step: it waits only for the earliest of all, so that a correction catches up with the
 * front before the error spreads, and most vertices are visited once.
 */
#include "roads/dijkstra.h"

#include <float.h>
#include <string.h>

#include "runtime/array.h"

enum { HEAP_WAYS = 4 }; /* whose children share a cache line */

/* The lanes keep in step from so many times the duration in which they all first meet. */
static const double STEP_AFTER = 1.75;
/*
 * Keeping in step has no bound of its own, and on a grid of equal costs it does not pay. It is given up
 * beyond so many visits for each new vertex, with a head start of so many times the front.
 */
enum { MOST_VISITS = 4, HEAD_START = 10 };

/* Two lanes: every processor has vectors of this size. */
typedef double Pair __attribute__((vector_size(16), may_alias));
typedef int32_t PairMask __attribute__((vector_size(16), may_alias)); /* SSE2 cannot test wider ones */
enum { PAIRS = SEARCH_LANES / 2 };

static bool make_room(Dijkstra *dijkstra, int32_t more)
{
    const int64_t wanted = (int64_t)dijkstra->label_count + more;
    if (wanted <= dijkstra->label_room || dijkstra->label_room > dijkstra->graph->vertex_count)
        return true;
    Job *job = dijkstra->job;
    const size_t room = (size_t)smaller(2.0 * (double)wanted, dijkstra->graph->vertex_count + 1);
    void *durations = job_resize(job, dijkstra->durations, room, sizeof *dijkstra->durations);
    void *labels = job_resize(job, dijkstra->labels, room, sizeof(Label));
    void *vertices = job_resize(job, dijkstra->vertices, room, sizeof(int32_t));
    void *heap_indices = job_resize(job, dijkstra->heap_indices, room, sizeof(int32_t));
    void *heap = job_resize(job, dijkstra->heap, room + HEAP_WAYS, sizeof(HeapEntry));
    dijkstra->durations = durations ? durations : dijkstra->durations;
    dijkstra->labels = labels ? labels : dijkstra->labels;
    dijkstra->vertices = vertices ? vertices : dijkstra->vertices;
    dijkstra->heap_indices = heap_indices ? heap_indices : dijkstra->heap_indices;
    dijkstra->heap = heap ? heap : dijkstra->heap;
    if (job_aborted(job))
        return false;
    dijkstra->label_room = (int32_t)room;
    return true;
}

static inline int32_t add_label(Dijkstra *dijkstra, int32_t vertex)
{
    const int32_t label = dijkstra->label_count++;
    for (int lane = 0; lane < SEARCH_LANES; lane++)
        dijkstra->durations[label][lane] = dijkstra->labels[label].distances[lane] = INFINITY;
    dijkstra->vertices[label] = vertex;
    dijkstra->heap_indices[label] = NONE;
    return label;
}

Dijkstra *dijkstras_create(Job *job, const Graph *graph, int count)
{
    Dijkstra *dijkstras = JOB_NEW(job, Dijkstra, count);
    for (int i = 0; dijkstras && i < count; i++) {
        dijkstras[i] =
            (Dijkstra){.job = job, .graph = graph, .label_of = JOB_NEW(job, int32_t, graph->vertex_count)};
        if (!dijkstras[i].label_of || !make_room(&dijkstras[i], 1))
            return NULL;
        add_label(&dijkstras[i], NONE);
    }
    return dijkstras;
}

void dijkstras_free(Dijkstra *dijkstras, int count)
{
    Job *job = dijkstras->job;
    for (const Dijkstra *dijkstra = dijkstras; dijkstra < dijkstras + count; dijkstra++) {
        void *blocks[] = {dijkstra->label_of, dijkstra->durations,    dijkstra->labels,
                          dijkstra->vertices, dijkstra->heap_indices, dijkstra->heap};
        for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
            job_free(job, blocks[i]);
    }
    job_free(job, dijkstras);
}

static void put(Dijkstra *dijkstra, int32_t index, HeapEntry entry)
{
    dijkstra->heap[index] = entry;
    dijkstra->heap_indices[entry.label] = index;
}

/* This and least_of_four have no branches, which would be mispredicted half of the time. */
static inline bool is_before(const HeapEntry *a, const HeapEntry *b)
{
    return (a->key < b->key) | ((a->key == b->key) & (a->distance < b->distance));
}

static void sift_up(Dijkstra *dijkstra, int32_t index, HeapEntry entry)
{
    while (index > 0) {
        int32_t parent = (index - 1) / HEAP_WAYS;
        if (!is_before(&entry, &dijkstra->heap[parent]))
            break;
        put(dijkstra, index, dijkstra->heap[parent]);
        index = parent;
    }
    put(dijkstra, index, entry);
}

static void wait_for_visit(Dijkstra *dijkstra, HeapEntry entry)
{
    const int32_t index = dijkstra->heap_indices[entry.label];
    if (index == NONE || is_before(&entry, &dijkstra->heap[index]))
        sift_up(dijkstra, index == NONE ? dijkstra->heap_size++ : index, entry);
}

static int32_t least_of_four(const HeapEntry *heap, int32_t first)
{
    int32_t left = first + is_before(&heap[first + 1], &heap[first]);
    int32_t right = first + 2 + is_before(&heap[first + 3], &heap[first + 2]);
    return left + (right - left) * is_before(&heap[right], &heap[left]);
}

static int32_t pop(Dijkstra *dijkstra)
{
    HeapEntry *heap = dijkstra->heap;
    const int32_t nearest = heap[0].label;
    int32_t size = --dijkstra->heap_size;
    HeapEntry last = heap[size];

    /* The hole sinks to the bottom, where the last entry most likely belongs. */
    for (int32_t i = 0; i < HEAP_WAYS - 1; i++)
        heap[size + i].key = INFINITY;
    int32_t hole = 0;
    while ((int64_t)hole * HEAP_WAYS + 1 < size) {
        int32_t child = least_of_four(heap, hole * HEAP_WAYS + 1);
        put(dijkstra, hole, heap[child]);
        hole = child;
    }
    sift_up(dijkstra, hole, last);
    dijkstra->heap_indices[nearest] = NONE;
    return nearest;
}

void dijkstra_clear(Dijkstra *dijkstra)
{
    for (int32_t label = 1; label < dijkstra->label_count; label++)
        dijkstra->label_of[dijkstra->vertices[label]] = 0;
    dijkstra->label_count = 1;
    dijkstra->heap_size = dijkstra->lane_count = 0;
    dijkstra->visits = 0;
    dijkstra->pace = APART;
}

void dijkstra_add_origin(Dijkstra *dijkstra, int lane, int32_t vertex, double duration)
{
    if (!make_room(dijkstra, 1))
        return;
    if (dijkstra->label_of[vertex] == 0)
        dijkstra->label_of[vertex] = add_label(dijkstra, vertex);
    const int32_t label = dijkstra->label_of[vertex];
    dijkstra->lane_count = lane + 1;
    if (duration >= dijkstra->durations[label][lane])
        return;
    dijkstra->durations[label][lane] = duration;
    dijkstra->labels[label].distances[lane] = 0;
    dijkstra->labels[label].trails[lane] = (Trail){0, NONE};
    wait_for_visit(dijkstra, (HeapEntry){duration, 0, label});
}

static inline PairMask blend(PairMask mask, PairMask chosen, PairMask other)
{
    return (mask & chosen) | (~mask & other);
}

static inline Pair pair_min(Pair a, Pair b)
{
    return (Pair)blend((PairMask)(a < b), (PairMask)a, (PairMask)b);
}

/* The least among the lanes that came by this arc in this duration. */
static float distance_by(const Dijkstra *dijkstra, int32_t label, int32_t arc, double duration)
{
    double least = FLT_MAX;
    for (int lane = 0; lane < dijkstra->lane_count; lane++)
        if (dijkstra->durations[label][lane] <= duration && dijkstra->labels[label].trails[lane].arc == arc)
            least = smaller(least, dijkstra->labels[label].distances[lane]);
    return (float)least;
}

/* Takes the arc in each lane where path_beats would say so. */
static inline void improve(Dijkstra *dijkstra, const Pair *arrivals, Trail trail, Leg leg, int32_t head,
                           bool in_step)
{
    const Pair never = {INFINITY, INFINITY};
    const Pair *behind = (const Pair *)dijkstra->labels[trail.label].distances;
    Pair *durations = (Pair *)dijkstra->durations[head];
    Pair *distances = (Pair *)dijkstra->labels[head].distances;
    PairMask *trails = (PairMask *)dijkstra->labels[head].trails;
    const PairMask taken = {trail.label, trail.arc, trail.label, trail.arc};
    Pair earliest = never;
    Pair earliest_improved = never;
    for (int i = 0; i < PAIRS; i++) {
        const Pair distance = behind[i] + leg.distance;
        const PairMask wins = (PairMask)(arrivals[i] < durations[i] * (1 - SUM_ROUNDING)) |
                              ((PairMask)(arrivals[i] * (1 - SUM_ROUNDING) <= durations[i]) &
                               (PairMask)(distance < distances[i] * (1 - SUM_ROUNDING)));
        const Pair won = (Pair)blend(wins, (PairMask)arrivals[i], (PairMask)never);
        durations[i] = pair_min(durations[i], won);
        distances[i] = (Pair)blend(wins, (PairMask)distance, (PairMask)distances[i]);
        trails[i] = blend(wins, taken, trails[i]);
        earliest = pair_min(earliest, durations[i]);
        earliest_improved = pair_min(earliest_improved, won);
    }
    const double improved = smaller(earliest_improved[0], earliest_improved[1]);
    if (improved == INFINITY)
        return;
    const float distance =
        leg.duration > SUM_ROUNDING * improved ? 0 : distance_by(dijkstra, head, trail.arc, improved);
    wait_for_visit(dijkstra,
                   (HeapEntry){in_step ? smaller(earliest[0], earliest[1]) : improved, distance, head});
}

static inline void visit(Dijkstra *dijkstra, int32_t label, bool in_step)
{
    const Graph *graph = dijkstra->graph;
    Pair behind[PAIRS];
    memcpy(behind, dijkstra->durations[label], sizeof behind);
    const int32_t vertex = dijkstra->vertices[label];
    for (int32_t i = graph->first_arc[vertex], end = graph->first_arc[vertex + 1]; i < end; i++) {
        const Arc *arc = &graph->arcs[i];
        int32_t head = dijkstra->label_of[arc->head];
        const Pair *held = (const Pair *)dijkstra->durations[head];
        Pair arrivals[PAIRS];
        PairMask may_win = {0}; /* ties too, even at 0, but not at infinity */
        for (int pair = 0; pair < PAIRS; pair++) {
            arrivals[pair] = behind[pair] + arc->leg.duration;
            may_win |= (PairMask)(arrivals[pair] * (1 - SUM_ROUNDING) - DBL_MIN < held[pair]);
        }
        if (!(may_win[0] | may_win[2]))
            continue;
        if (head == 0)
            head = dijkstra->label_of[arc->head] = add_label(dijkstra, arc->head);
        improve(dijkstra, arrivals, (Trail){label, i}, arc->leg, head, in_step);
    }
}

static bool all_lanes_are_by(const Dijkstra *dijkstra, HeapEntry entry)
{
    for (int lane = 0; lane < dijkstra->lane_count; lane++)
        if (dijkstra->durations[entry.label][lane] > entry.key)
            return false;
    return true;
}

/* Waiting for these takes a quarter of a search's time on a large map. Compilers drop a call that only
 * fetches. */
__attribute__((always_inline)) static inline void fetch_next_visit(const Dijkstra *dijkstra)
{
    enum { LINES = 8, LINE = 64 };
    const int32_t label = dijkstra->heap[0].label;
    const int32_t vertex = dijkstra->vertices[label];
    const char *arcs = (const char *)arcs_begin(dijkstra->graph, vertex);
    const size_t size = sizeof(Arc) * (size_t)out_degree(dijkstra->graph, vertex);
    for (size_t at = 0; at < size && at < (size_t)LINES * LINE; at += LINE)
        __builtin_prefetch(arcs + at);
    __builtin_prefetch(dijkstra->durations[label]);
    __builtin_prefetch(&dijkstra->labels[label]);
}

static void fall_in_step(Dijkstra *dijkstra)
{
    for (int32_t index = 0; index < dijkstra->heap_size; index++) {
        HeapEntry entry = dijkstra->heap[index];
        for (int lane = 0; lane < dijkstra->lane_count; lane++)
            entry.key = smaller(entry.key, dijkstra->durations[entry.label][lane]);
        sift_up(dijkstra, index, entry);
    }
    dijkstra->pace = IN_STEP;
    dijkstra->allowance =
        dijkstra->visits + MOST_VISITS * ((int64_t)HEAD_START * dijkstra->heap_size - dijkstra->label_count);
}

static void choose_pace(Dijkstra *dijkstra)
{
    const HeapEntry next = dijkstra->heap[0];
    if (dijkstra->pace == APART && all_lanes_are_by(dijkstra, next)) {
        dijkstra->pace = MET;
        dijkstra->met_at = next.key;
    } else if (dijkstra->pace == MET && next.key >= STEP_AFTER * dijkstra->met_at) {
        fall_in_step(dijkstra);
    } else if (dijkstra->pace == IN_STEP &&
               dijkstra->visits > dijkstra->allowance + (int64_t)MOST_VISITS * dijkstra->label_count) {
        dijkstra->pace = OUT_OF_STEP;
    }
}

double dijkstra_advance(Dijkstra *dijkstra, int32_t visits)
{
    for (int32_t i = 0; i < visits && dijkstra->heap_size > 0; i++, dijkstra->visits++) {
        choose_pace(dijkstra);
        const int32_t label = pop(dijkstra);
        if (job_aborted(dijkstra->job) ||
            !make_room(dijkstra, out_degree(dijkstra->graph, dijkstra->vertices[label])))
            return INFINITY;
        fetch_next_visit(dijkstra);
        visit(dijkstra, label, dijkstra->pace == IN_STEP);
    }
    return dijkstra->heap_size > 0 ? dijkstra->heap[0].key * (1 - 2 * SUM_ROUNDING) : INFINITY;
}
