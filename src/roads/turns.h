/* A graph in which a vertex is a node together with as much of the way there as any turn depends on. */
#ifndef CVRPTW_ROADS_TURNS_H
#define CVRPTW_ROADS_TURNS_H

#include "roads/cut.h"
#include "roads/restrictions.h"

/* Zero it for none. */
typedef struct TurnRules {
    double u_turn_time; /* for going back along the same edge, at a junction or a stop */
    Side curb;          /* on a two-way road, the side on which a vehicle has its stop */
    const Restriction *restrictions;
    int32_t restriction_count;
} TurnRules;

static inline bool has_turn_rules(const TurnRules *rules)
{
    return rules->u_turn_time > 0 || rules->curb != SIDE_NONE || rules->restriction_count > 0;
}

/* What an arc of such a graph links to: a turn, and then a piece. */
typedef struct Step {
    int32_t link; /* 2 * piece + direction */
    double turn_time;
} Step;

/* A way of passing a place. */
typedef struct Way {
    int32_t terminal;  /* the vertex at which the vehicle stands; NONE for a place off the roads */
    int32_t turned;    /* where it is after turning round within the edge; NONE if it may not */
    bool is_two_sided; /* turning is free and forgets nothing, so arriving at `turned` is as good */
} Way;

/* The vertices at which places are passed come first in their graph. */
typedef struct Terminals {
    int32_t count;
    int32_t *first_way; /* [place_count + 1]; each place has at least one */
    Way *ways;
} Terminals;

typedef struct TurnGraph {
    Graph graph;
    Step *steps; /* one for each arc */
    Terminals terminals;
    int32_t ambiguous_restriction; /* as in Prefixes */
    int32_t crowded_place;         /* one that has more than MAX_WAYS, and keeps only so many; else NONE */
} TurnGraph;

/* False if the job was aborted. */
bool turn_graph_build(Job *job, const RoadMap *map, const CutMap *cut_map, const Snap *snaps,
                      int32_t place_count, const TurnRules *rules, TurnGraph *built);

#endif
