/* Shrinks a graph before many searches, keeping the quickest legs between the vertices that stay. */
#ifndef CVRPTW_ROADS_CONTRACT_H
#define CVRPTW_ROADS_CONTRACT_H

#include "roads/graph.h"

enum { MAX_CONTRACTION_ROUNDS = 200 }; /* and so the deepest that shortcuts nest */

/* Two links, driven one after the other. */
typedef struct Shortcut {
    int32_t first, second;
} Shortcut;

typedef struct Shortcuts {
    int32_t first_link; /* lower links are pieces or steps; from here on they index `entries` */
    Shortcut *entries;
    int32_t count, room;
} Shortcuts;

/* Goes through what an arc stands for, from its end to its start. */
typedef struct Unfolding {
    int32_t height;
    int32_t stack[MAX_CONTRACTION_ROUNDS + 1];
} Unfolding;

static inline void unfold(Unfolding *unfolding, int32_t link)
{
    unfolding->stack[0] = link;
    unfolding->height = 1;
}

/* A link that is no shortcut, or NONE after the last. */
int32_t next_unfolded(const Shortcuts *shortcuts, Unfolding *unfolding);

/*
 * Replaces vertices by shortcuts for as long as that saves `searches` searches more work than it takes. Only
 * vertices marked `removable` go, and that array is used up. Those that stay keep their order, so a first
 * stretch of vertices that are not removable keeps its numbers. False if the job was aborted.
 */
bool contract_graph(Job *job, int threads, Graph *graph, bool *removable, int32_t searches,
                    Shortcuts *shortcuts);

#endif
