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
    int32_t first_link; /* lower links are pieces; from here on they index `entries` */
    Shortcut *entries;
    int32_t count, room;
} Shortcuts;

/*
 * Replaces vertices by shortcuts for as long as that saves `searches` searches more work than it takes. Only
 * vertices marked `removable` go, and that array is used up. Those that stay keep their order, so a first
 * stretch of vertices that are not removable keeps its numbers. False if the job was aborted.
 */
bool contract_graph(Job *job, Graph *graph, bool *removable, int32_t searches, Shortcuts *shortcuts);

#endif
