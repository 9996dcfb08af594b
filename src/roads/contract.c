/*
 * Contraction (Geisberger, Sanders, Schultes and Delling, 2008), stopped part of the way and done in rounds.
 * A round picks vertices of which no two are neighbours, joins the arcs through them, and drops each arc that
 * a way over its tail's other neighbours matches. A vertex's new arcs depend on nothing that another's step
 * changes, so threads share out the vertices, and their number makes no difference.
 */
#include "roads/contract.h"

#include "model/problem.h"
#include "roads/sort_keys.h"
#include "runtime/array.h"

enum {
    MAX_DEGREE = 64,  /* busier vertices are left alone, so that a round takes linear time on any graph */
    BLOCK = 2048,     /* vertices that a thread takes at a time */
    VERTEX_WORK = 24, /* visiting a vertex takes about as long as scanning so many arcs */
    ROUND_WORK = 10,  /* a round takes about as long as so many searches of the whole graph */
};

/* A way over other vertices counts only if no part is next to free: two arcs could drop each other. */
static const double LEAST_PART = 1e-9;

/* An arc of the next graph, until it is known to be needed. */
typedef struct Candidate {
    Leg leg;
    int32_t head;
    Shortcut links; /* the second is NONE for an arc that stays as it was */
    bool is_needless;
} Candidate;

/* What one thread knows of a vertex, on the way from the tail at hand. */
typedef struct Sighting {
    Leg leg;
    uint32_t look;  /* the rest is stale unless this is the thread's */
    int32_t direct; /* the candidate that leads there, or NONE */
} Sighting;

typedef struct Looker {
    _Alignas(64) Sighting *sightings; /* threads must not share a cache line */
    uint32_t look;
} Looker;

typedef struct Span {
    int32_t begin, end;
} Span;

/* First what a block has, and then where that goes. */
typedef struct BlockCounts {
    int64_t candidates;
    int32_t arcs, shortcuts;
} BlockCounts;

typedef struct Round {
    Job *job;
    int threads;
    Graph *graph;
    bool *removable;
    Shortcuts *shortcuts;
    Looker *lookers;
    int32_t *numbers; /* of each vertex in the next graph; NONE if it goes */
    int32_t *stayers; /* the other way round */
    int32_t stayer_count;
    Span *spans; /* of each one's candidates, the quickest first */
    BlockCounts *blocks;
    Candidate *candidates;
    int64_t candidate_room;
    int32_t arc_room;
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
    round->stayer_count = 0;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        bool stays = outranked[vertex] || ranks[vertex] == UINT64_MAX;
        round->numbers[vertex] = stays ? round->stayer_count : NONE;
        if (stays) {
            round->removable[round->stayer_count] = round->removable[vertex];
            round->stayers[round->stayer_count++] = vertex;
        }
    }
    job_free(round->job, ranks);
    job_free(round->job, outranked);
    return !job_aborted(round->job);
}

static Span block_span(const Round *round, int block)
{
    const int32_t begin = block * BLOCK;
    return (Span){begin, round->stayer_count - begin < BLOCK ? round->stayer_count : begin + BLOCK};
}

static void count_candidates(void *argument, int block, int worker)
{
    (void)worker;
    const Round *round = argument;
    const Graph *graph = round->graph;
    const Span tails = block_span(round, block);
    int64_t count = 0;
    for (int32_t tail = tails.begin; tail < tails.end; tail++)
        for (const Arc *arc = arcs_begin(graph, round->stayers[tail]);
             arc < arcs_end(graph, round->stayers[tail]); arc++)
            count += round->numbers[arc->head] == NONE ? out_degree(graph, arc->head) : 1;
    round->blocks[block].candidates = count;
}

/* Adds it to those of the tail at hand, unless one of them is as good. */
static inline void offer(const Round *round, const Looker *looker, Span *span, Candidate candidate)
{
    Sighting *sighting = &looker->sightings[candidate.head];
    if (sighting->look != looker->look)
        *sighting = (Sighting){NO_LEG, looker->look, span->end++};
    if (path_beats(candidate.leg, sighting->leg)) {
        sighting->leg = candidate.leg;
        round->candidates[sighting->direct] = candidate;
    }
}

/* No way from or over such a vertex is looked for. */
static bool is_busy(Span span)
{
    return span.end - span.begin > 2 * MAX_DEGREE;
}

static void sort_candidates(Candidate *candidates, int32_t count)
{
    for (int32_t i = 1; i < count; i++) {
        const Candidate moved = candidates[i];
        int32_t at = i;
        for (; at > 0 && candidates[at - 1].leg.duration > moved.leg.duration; at--)
            candidates[at] = candidates[at - 1];
        candidates[at] = moved;
    }
}

static Span join_arcs(const Round *round, Looker *looker, int32_t tail, int32_t begin)
{
    const Graph *graph = round->graph;
    const int32_t vertex = round->stayers[tail];
    Span span = {begin, begin};
    looker->sightings[tail] = (Sighting){{0, 0}, ++looker->look, NONE};
    for (const Arc *arc = arcs_begin(graph, vertex); arc < arcs_end(graph, vertex); arc++)
        if (round->numbers[arc->head] != NONE)
            offer(round, looker, &span,
                  (Candidate){arc->leg, round->numbers[arc->head], {arc->link, NONE}, false});
    for (const Arc *in = arcs_begin(graph, vertex); in < arcs_end(graph, vertex); in++) {
        if (round->numbers[in->head] != NONE)
            continue;
        for (const Arc *out = arcs_begin(graph, in->head); out < arcs_end(graph, in->head); out++)
            offer(round, looker, &span,
                  (Candidate){
                      leg_sum(in->leg, out->leg), round->numbers[out->head], {in->link, out->link}, false});
    }
    if (!is_busy(span))
        sort_candidates(round->candidates + begin, span.end - begin);
    return span;
}

static void join_block(void *argument, int block, int worker)
{
    const Round *round = argument;
    const Span tails = block_span(round, block);
    int32_t begin = (int32_t)round->blocks[block].candidates;
    for (int32_t tail = tails.begin; tail < tails.end && !job_aborted(round->job); tail++) {
        round->spans[tail] = join_arcs(round, &round->lookers[worker], tail, begin);
        begin = round->spans[tail].end;
    }
}

static bool makes_needless(Leg first, Leg second, Leg direct)
{
    Leg sum = leg_sum(first, second);
    double noise = SUM_ROUNDING * direct.duration;
    if (sum.duration > direct.duration + noise)
        return false;
    if (sum.duration >= direct.duration - noise && sum.distance > direct.distance * (1 + SUM_ROUNDING))
        return false;
    return first.duration > LEAST_PART * direct.duration && second.duration > LEAST_PART * direct.duration;
}

/* Needless arcs still vouch for others, since the legs that they stand for remain. */
static void mark_needless_arcs(const Round *round, Looker *looker, int32_t tail)
{
    Candidate *candidates = round->candidates;
    Sighting *sightings = looker->sightings;
    const Span own = round->spans[tail];
    if (is_busy(own))
        return;
    const uint32_t look = ++looker->look;
    double radius = 0; /* as far as the longest new arc */
    for (int32_t i = own.begin; i < own.end; i++) {
        sightings[candidates[i].head] = (Sighting){candidates[i].leg, look, i};
        radius =
            candidates[i].links.second == NONE ? radius : candidates[i].leg.duration * (1 + SUM_ROUNDING);
    }
    for (int32_t i = own.begin; i < own.end && candidates[i].leg.duration < radius; i++) {
        const Leg behind = sightings[candidates[i].head].leg;
        const Span span = round->spans[candidates[i].head];
        for (int32_t next = span.begin; next < span.end && !is_busy(span); next++) {
            const Leg leg = leg_sum(behind, candidates[next].leg);
            if (leg.duration > radius)
                break;
            Sighting *sighting = &sightings[candidates[next].head];
            if (sighting->look != look ||
                !makes_needless(behind, candidates[next].leg, candidates[sighting->direct].leg))
                continue;
            candidates[sighting->direct].is_needless = true;
            sighting->leg = path_beats(leg, sighting->leg) ? leg : sighting->leg;
        }
    }
}

static void thin_block(void *argument, int block, int worker)
{
    const Round *round = argument;
    const Span tails = block_span(round, block);
    BlockCounts counts = {0};
    for (int32_t tail = tails.begin; tail < tails.end && !job_aborted(round->job); tail++) {
        mark_needless_arcs(round, &round->lookers[worker], tail);
        for (int32_t i = round->spans[tail].begin; i < round->spans[tail].end; i++) {
            const Candidate *candidate = &round->candidates[i];
            counts.arcs += !candidate->is_needless;
            counts.shortcuts += !candidate->is_needless && candidate->links.second != NONE;
        }
    }
    round->blocks[block] = counts;
}

static void write_block(void *argument, int block, int worker)
{
    (void)worker;
    const Round *round = argument;
    const Span tails = block_span(round, block);
    BlockCounts next = round->blocks[block];
    for (int32_t tail = tails.begin; tail < tails.end; tail++) {
        for (int32_t i = round->spans[tail].begin; i < round->spans[tail].end; i++) {
            const Candidate *candidate = &round->candidates[i];
            if (candidate->is_needless)
                continue;
            int32_t link = candidate->links.first;
            if (candidate->links.second != NONE) {
                round->shortcuts->entries[next.shortcuts] = candidate->links;
                link = round->shortcuts->first_link + next.shortcuts++;
            }
            round->graph->arcs[next.arcs++] = (Arc){candidate->head, link, candidate->leg};
        }
        round->graph->first_arc[tail + 1] = next.arcs;
    }
}

static bool make_room_for_candidates(Round *round, int32_t blocks)
{
    int64_t total = 0;
    for (BlockCounts *block = round->blocks; block < round->blocks + blocks; block++) {
        total += block->candidates;
        block->candidates = total - block->candidates;
    }
    if (total > round->candidate_room) {
        job_free(round->job, round->candidates);
        round->candidate_room = total + total / 8;
        round->candidates =
            array_fits(round->job, total) ? JOB_NEW(round->job, Candidate, round->candidate_room) : NULL;
    }
    return !job_aborted(round->job);
}

static bool make_room_for_arcs(Round *round, int32_t blocks)
{
    Job *job = round->job;
    Shortcuts *shortcuts = round->shortcuts;
    BlockCounts total = {0, 0, shortcuts->count};
    for (BlockCounts *block = round->blocks; block < round->blocks + blocks; block++) {
        const BlockCounts own = *block;
        *block = total;
        total = (BlockCounts){0, total.arcs + own.arcs, total.shortcuts + own.shortcuts};
    }
    while (total.shortcuts > shortcuts->room && !job_aborted(job))
        shortcuts->entries = array_grow(job, shortcuts->entries, &shortcuts->room, sizeof(Shortcut));
    shortcuts->count = total.shortcuts;
    if (total.arcs > round->arc_room) {
        job_free(job, round->graph->arcs);
        round->graph->arcs = JOB_NEW(job, Arc, round->arc_room = total.arcs);
    }
    return !job_aborted(job);
}

/* The candidates hold all that the next graph needs, so it is written over the last. */
static bool contract_once(Round *round)
{
    if (!choose_vertices(round))
        return false;
    const int32_t blocks = (round->stayer_count + BLOCK - 1) / BLOCK;
    if (!job_parallel(round->job, round->threads, blocks, count_candidates, round) ||
        !make_room_for_candidates(round, blocks) ||
        !job_parallel(round->job, round->threads, blocks, join_block, round) ||
        !job_parallel(round->job, round->threads, blocks, thin_block, round) ||
        !make_room_for_arcs(round, blocks))
        return false;
    round->graph->vertex_count = round->stayer_count;
    return job_parallel(round->job, round->threads, blocks, write_block, round);
}

static double search_work(const Graph *graph)
{
    return (double)VERTEX_WORK * graph->vertex_count + graph->first_arc[graph->vertex_count];
}

/* Of the first round, which takes about a fifth of the work off the part of the graph that may change. */
static double likely_saving(const Graph *graph, const bool *removable)
{
    double work = 0;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        work += removable[vertex] ? VERTEX_WORK + out_degree(graph, vertex) : 0;
    return work / 5;
}

static bool round_pays(const Graph *graph, double saving, int32_t searches)
{
    return saving * searches > ROUND_WORK * search_work(graph);
}

static bool begin_rounds(Round *round)
{
    Job *job = round->job;
    const int32_t count = round->graph->vertex_count;
    round->arc_room = round->graph->first_arc[count];
    round->numbers = JOB_NEW(job, int32_t, count);
    round->stayers = JOB_NEW(job, int32_t, count);
    round->spans = JOB_NEW(job, Span, count);
    round->blocks = JOB_NEW(job, BlockCounts, count / BLOCK + 1);
    round->lookers = JOB_NEW(job, Looker, round->threads);
    for (int i = 0; round->lookers && i < round->threads; i++)
        round->lookers[i].sightings = JOB_NEW(job, Sighting, count);
    return !job_aborted(job);
}

static void end_rounds(const Round *round)
{
    for (int i = 0; i < round->threads; i++)
        job_free(round->job, round->lookers[i].sightings);
    void *scratch[] = {round->numbers, round->stayers, round->spans,
                       round->blocks,  round->lookers, round->candidates};
    for (size_t i = 0; i < sizeof scratch / sizeof *scratch; i++)
        job_free(round->job, scratch[i]);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is written through the struct */
bool contract_graph(Job *job, int threads, Graph *graph, bool *removable, int32_t searches,
                    Shortcuts *shortcuts)
{
    Round round = {
        .job = job, .threads = threads, .graph = graph, .removable = removable, .shortcuts = shortcuts};
    double saving = likely_saving(graph, removable);
    if (!round_pays(graph, saving, searches))
        return true;
    if (!begin_rounds(&round))
        return false;
    for (int count = 0; count < MAX_CONTRACTION_ROUNDS && round_pays(graph, saving, searches); count++) {
        const double before = search_work(graph);
        if (!contract_once(&round))
            return false;
        saving = before - search_work(graph);
    }
    end_rounds(&round);
    return true;
}

int32_t next_unfolded(const Shortcuts *shortcuts, Unfolding *unfolding)
{
    if (unfolding->height == 0)
        return NONE;
    int32_t link = unfolding->stack[--unfolding->height];
    while (link >= shortcuts->first_link) {
        const Shortcut *shortcut = &shortcuts->entries[link - shortcuts->first_link];
        unfolding->stack[unfolding->height++] = shortcut->first;
        link = shortcut->second;
    }
    return link;
}
