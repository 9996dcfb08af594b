/* Dijkstra's search on a four-way heap, whose children share a cache line. */
#include "roads/dijkstra.h"

enum { HEAP_WAYS = 4 };

Dijkstra *dijkstras_create(Job *job, const Graph *graph, int count)
{
    Dijkstra *dijkstras = JOB_NEW(job, Dijkstra, count);
    for (int i = 0; dijkstras && i < count; i++) {
        dijkstras[i].graph = graph;
        dijkstras[i].labels = JOB_NEW(job, Label, graph->vertex_count);
        dijkstras[i].heap = JOB_NEW(job, HeapEntry, graph->vertex_count + HEAP_WAYS);
        if (!dijkstras[i].labels || !dijkstras[i].heap)
            return NULL;
    }
    return dijkstras;
}

void dijkstras_free(Job *job, Dijkstra *dijkstras, int count)
{
    for (int i = 0; i < count; i++) {
        job_free(job, dijkstras[i].labels);
        job_free(job, dijkstras[i].heap);
    }
    job_free(job, dijkstras);
}

static void put(Dijkstra *dijkstra, int32_t index, HeapEntry entry)
{
    dijkstra->heap[index] = entry;
    dijkstra->labels[entry.vertex].heap_index = index;
}

static void sift_up(Dijkstra *dijkstra, int32_t index, HeapEntry entry)
{
    while (index > 0) {
        int32_t parent = (index - 1) / HEAP_WAYS;
        if (dijkstra->heap[parent].duration <= entry.duration)
            break;
        put(dijkstra, index, dijkstra->heap[parent]);
        index = parent;
    }
    put(dijkstra, index, entry);
}

/* Written without branches, which would be mispredicted half of the time. */
static int32_t least_of_four(const HeapEntry *heap, int32_t first)
{
    int32_t left = first + (heap[first + 1].duration < heap[first].duration);
    int32_t right = first + 2 + (heap[first + 3].duration < heap[first + 2].duration);
    return left + (right - left) * (heap[right].duration < heap[left].duration);
}

static int32_t pop(Dijkstra *dijkstra)
{
    HeapEntry *heap = dijkstra->heap;
    int32_t nearest = heap[0].vertex;
    int32_t size = --dijkstra->heap_size;
    HeapEntry last = heap[size];

    /* The hole sinks to the bottom, where the last entry most likely belongs. */
    for (int32_t i = 0; i < HEAP_WAYS - 1; i++)
        heap[size + i].duration = INFINITY;
    int32_t hole = 0;
    while ((int64_t)hole * HEAP_WAYS + 1 < size) {
        int32_t child = least_of_four(heap, hole * HEAP_WAYS + 1);
        put(dijkstra, hole, heap[child]);
        hole = child;
    }
    sift_up(dijkstra, hole, last);
    dijkstra->labels[nearest].heap_index = NONE;
    return nearest;
}

void dijkstra_start(Dijkstra *dijkstra, int32_t origin)
{
    dijkstra->labels[origin] = (Label){{0, 0}, NONE, NONE, 0, ++dijkstra->search};
    dijkstra->heap[0] = (HeapEntry){0, origin};
    dijkstra->heap_size = 1;
}

int32_t dijkstra_next(Dijkstra *dijkstra)
{
    if (dijkstra->heap_size == 0)
        return NONE;
    int32_t vertex = pop(dijkstra);
    Leg behind = dijkstra->labels[vertex].leg;
    const Arc *end = arcs_end(dijkstra->graph, vertex);
    for (const Arc *arc = arcs_begin(dijkstra->graph, vertex); arc < end; arc++) {
        Label *label = &dijkstra->labels[arc->head];
        Leg leg = leg_sum(behind, arc->leg);
        int32_t index = label->heap_index;
        if (label->search != dijkstra->search)
            index = dijkstra->heap_size++;
        else if (!path_beats(leg, label->leg) || index == NONE)
            continue;
        *label = (Label){leg, vertex, arc->link, index, dijkstra->search};
        sift_up(dijkstra, index, (HeapEntry){leg.duration, arc->head});
    }
    return vertex;
}
