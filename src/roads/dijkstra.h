/* Dijkstra's search, a vertex at a time, so that the caller can stop it as soon as it has what it needs. */
#ifndef CVRPTW_ROADS_DIJKSTRA_H
#define CVRPTW_ROADS_DIJKSTRA_H

#include "model/problem.h"
#include "roads/graph.h"

typedef struct Label {
    Leg leg;            /* from the origin; final once the vertex is settled */
    int32_t parent;     /* NONE at the origin */
    int32_t link;       /* of the arc from the parent */
    int32_t heap_index; /* NONE once settled */
    uint32_t search;    /* the rest is stale unless this is the search's number */
} Label;

typedef struct HeapEntry {
    double duration;
    int32_t vertex;
} HeapEntry;

/* One thread's scratch space, good for any number of searches. */
typedef struct Dijkstra {
    _Alignas(64) const Graph *graph; /* threads must not share a cache line */
    Label *labels;
    HeapEntry *heap;
    int32_t heap_size;
    uint32_t search;
} Dijkstra;

/* One for each thread. NULL if the job failed. */
Dijkstra *dijkstras_create(Job *job, const Graph *graph, int count);
void dijkstras_free(Job *job, Dijkstra *dijkstras, int count);

/* Takes constant time, however large the graph. */
void dijkstra_start(Dijkstra *dijkstra, int32_t origin);
/* Settles and returns the next nearest vertex, or NONE if no more can be reached. */
int32_t dijkstra_next(Dijkstra *dijkstra);

static inline bool dijkstra_settled(const Dijkstra *dijkstra, int32_t vertex)
{
    return dijkstra->labels[vertex].search == dijkstra->search && dijkstra->labels[vertex].heap_index == NONE;
}

#endif
