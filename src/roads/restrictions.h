/* How far a vehicle has driven into any restricted sequence of edges, and what completing one costs. */
#ifndef CVRPTW_ROADS_RESTRICTIONS_H
#define CVRPTW_ROADS_RESTRICTIONS_H

#include "model/problem.h"
#include "roads/map.h"

enum { MAX_RESTRICTED_EDGES = 100 }; /* in one path */

/* It holds wherever roads of these names are driven one after another. Several on one path add up. */
typedef struct Restriction {
    const int32_t *path;
    int32_t length;
    double cost; /* charged on entering the last; INFINITY forbids */
} Restriction;

/* The beginning of a restricted sequence, as a node of a trie. Node 0 is the empty one. */
typedef struct Prefix {
    int32_t heading; /* its last: 2 * edge + direction */
    int32_t length;
    int32_t parent, first_child, next_sibling; /* 0 for none */
    int32_t suffix;                            /* the longest other prefix that it ends with */
    int32_t progress; /* itself or the longest such suffix, among those that can still grow */
    double cost;      /* of the restrictions that it ends with */
} Prefix;

typedef struct Prefixes {
    Prefix *items;
    int32_t count, room;
    int32_t *single;   /* by heading: the prefix that is only that, or 0; NULL without restrictions */
    int32_t ambiguous; /* a restriction that can be read in too many ways, and is left out; else NONE */
} Prefixes;

/* The map is arranged. False if the job was aborted. */
bool prefixes_build(Job *job, const RoadMap *map, const Restriction *restrictions, int32_t count,
                    Prefixes *prefixes);
void prefixes_free(Job *job, Prefixes *prefixes);

/* The longest prefix that ends with this heading, for a vehicle that was at `prefix` before it. */
int32_t prefix_after(const Prefixes *prefixes, int32_t prefix, int32_t heading);

#endif
