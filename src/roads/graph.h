/* The directed graph that searches run on, with each vertex's arcs side by side. */
#ifndef CVRPTW_ROADS_GRAPH_H
#define CVRPTW_ROADS_GRAPH_H

#include "roads/map.h"

/* A stretch of an edge between two vertices. */
typedef struct Piece {
    int32_t edge;
    int32_t ends[2];  /* the vertices that FORWARD and BACKWARD leave from */
    double shares[2]; /* where they lie, as shares of the edge's length */
} Piece;

typedef struct Arc {
    int32_t head;
    int32_t
        link; /* what it drives along: 2 * piece + direction, a step (turns.h) or a shortcut (contract.h) */
    Leg leg;
} Arc;

typedef struct Graph {
    int32_t vertex_count;
    int32_t *first_arc; /* [vertex_count + 1] */
    Arc *arcs;
} Graph;

/* An arc for each open direction of each piece that is no loop. False if the job was aborted. */
bool graph_build(Job *job, Graph *graph, const RoadMap *map, const Piece *pieces, int32_t piece_count,
                 int32_t vertex_count);
void graph_free(Job *job, Graph *graph);

static inline Piece whole_edge(const RoadMap *map, int32_t edge)
{
    const int64_t *ends = map->edges[edge].ends;
    return (Piece){edge, {(int32_t)ends[FORWARD], (int32_t)ends[BACKWARD]}, {0, 1}};
}

static inline Leg piece_leg(const RoadMap *map, const Piece *piece, int direction)
{
    Leg whole = map->edges[piece->edge].legs[direction];
    double share = piece->shares[BACKWARD] - piece->shares[FORWARD];
    return (Leg){whole.distance * share, whole.duration * share};
}

static inline const Arc *arcs_begin(const Graph *graph, int32_t vertex)
{
    return graph->arcs + graph->first_arc[vertex];
}

static inline const Arc *arcs_end(const Graph *graph, int32_t vertex)
{
    return graph->arcs + graph->first_arc[vertex + 1];
}

static inline int32_t out_degree(const Graph *graph, int32_t vertex)
{
    return graph->first_arc[vertex + 1] - graph->first_arc[vertex];
}

#endif
