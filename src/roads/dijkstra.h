/*
 * Several searches at once, each in a lane of its own. From origins that lie close together they reach a far
 * vertex by the same few roads, so one visit there serves them all.
 */
#ifndef CVRPTW_ROADS_DIJKSTRA_H
#define CVRPTW_ROADS_DIJKSTRA_H

#include "model/problem.h"
#include "roads/graph.h"

enum { SEARCH_LANES = 8 }; /* a vertex's durations fill a cache line */

/* How a lane came to a vertex. */
typedef struct Trail {
    int32_t label; /* of the vertex before */
    int32_t arc;   /* its index in the graph; NONE at an origin */
} Trail;

/* The durations are kept apart, since most arcs are ruled out by them alone. */
typedef struct Label {
    double distances[SEARCH_LANES];
    Trail trails[SEARCH_LANES];
} Label;

typedef struct HeapEntry {
    double key;
    float distance; /* orders equal keys, or roads that take no time would be visited over and over */
    int32_t label;
} HeapEntry;

/* One thread's scratch space, good for any number of searches. Label 0 is that of every vertex not reached.
 */
typedef struct Dijkstra {
    _Alignas(64) Job *job; /* threads must not share a cache line */
    const Graph *graph;
    int32_t *label_of; /* by vertex */

    /* By label. They are handed out as vertices are reached, so a small search takes little memory. */
    int32_t label_count, label_room;
    double (*durations)[SEARCH_LANES];
    Label *labels;
    int32_t *vertices;
    int32_t *heap_indices; /* NONE if it is not waiting for a visit */

    HeapEntry *heap;
    int32_t heap_size;
    int lane_count; /* that have an origin */
    int64_t visits;
    enum {
        APART,
        MET,
        IN_STEP,
        OUT_OF_STEP
    } pace; /* of the lanes, in the order that a search goes through */
    double met_at;
    int64_t allowance; /* of visits in step, beyond those that each label earns */
} Dijkstra;

/* One for each thread. NULL if the job failed. */
Dijkstra *dijkstras_create(Job *job, const Graph *graph, int count);
void dijkstras_free(Dijkstra *dijkstras, int count);

/* Takes time only for the vertices that the last search reached. */
void dijkstra_clear(Dijkstra *dijkstra);
/* A lane may have several. Lanes are used from 0 up. */
void dijkstra_add_origin(Dijkstra *dijkstra, int lane, int32_t vertex, double duration);
/*
 * Visits up to so many vertices, and returns a duration below which every leg is final: INFINITY once no
 * more can be reached, and also if the job was aborted.
 */
double dijkstra_advance(Dijkstra *dijkstra, int32_t visits);

/* NO_LEG if the lane has not reached the vertex. */
static inline Leg dijkstra_leg(const Dijkstra *dijkstra, int lane, int32_t vertex)
{
    const int32_t label = dijkstra->label_of[vertex];
    return (Leg){dijkstra->labels[label].distances[lane], dijkstra->durations[label][lane]};
}

#endif
