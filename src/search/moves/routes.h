/*
 * The routes of a sub-problem. A move changes some of them, and is then committed or undone. A route's first
 * change within a move is written to fresh storage, so that an undo only has to point back at the old.
 */
#ifndef CVRPTW_SEARCH_MOVES_ROUTES_H
#define CVRPTW_SEARCH_MOVES_ROUTES_H

#include "search/kernel/kernel.h"

enum { MAX_ROUTES = 400 }; /* with the spare vehicles */

/* Two halves, of which one is in use until it is full. */
typedef struct RouteStorage {
    double *cells;
    size_t half;           /* its size */
    size_t top, end, mark; /* of the half in use; `mark` is where the move found the top */
} RouteStorage;

typedef struct RouteSet {
    RouteContext context;
    const RouteLoops *loops;
    int32_t count;
    SearchRoute *items;
    int16_t *route_of;  /* for each node: NONE for a customer that is on none */
    int16_t *positions; /* for each customer on a route */
    int32_t used;       /* routes that are not empty */

    /* The move under way. */
    int32_t touched_count;
    int16_t *touched;
    SearchRoute *saved; /* for each route: as the move found it, or without columns if it is untouched */
    int32_t used_before;

    int32_t spare_count; /* NONE if it is out of date */
    int16_t *spares;     /* an empty route of each kind */

    RouteStorage storage;
    int32_t *scratch; /* nodes */
    SearchRoute trial;
} RouteSet;

/* With room for any routes over these nodes, in this mix or one with fewer columns. False if the job failed.
 */
bool routes_init(RouteSet *set, Job *job, RouteContext context, int32_t route_room);
/* Empties the set, for the nodes as they now are. */
void routes_reset(RouteSet *set, const Kernel *kernel, Mix mix, int32_t route_count);
/* Outside a move. The route has no stops yet. */
int32_t routes_add(RouteSet *set, const RouteTerms *terms, int32_t first_node, int32_t last_node);

/* The customer's row of legs must have been filled. */
void routes_insert(RouteSet *set, int32_t index, int32_t leg, int32_t customer);
/*
 * Puts other nodes in place of positions [first, end). Any depot among them stands for the route's own
 * reload, trips that would be empty are dropped, and a first call comes or goes as it must. Customers that
 * leave for no other route are the caller's to note.
 */
void routes_replace(RouteSet *set, int32_t index, int32_t first, int32_t end, const int32_t *nodes,
                    int32_t count);
/* The route as that would make it, with just those nodes, while it stays as it is. Valid until the next call.
 * Only with trips or pairs. */
SearchRoute *routes_try(RouteSet *set, int32_t index, int32_t first, int32_t end, const int32_t *nodes,
                        int32_t count);
/*
 * Outside a move, for a route without stops: sums these up into its start, or with `at_end` into its end.
 * From then on the node `stand_in` is there, at the place of the innermost of them.
 */
void routes_fold(RouteSet *set, int32_t index, const int32_t *nodes, int32_t count, int32_t stand_in,
                 bool at_end);

void routes_commit(RouteSet *set);
void routes_undo(RouteSet *set);

/* Whether a touched route has the stops that the move found it with. */
bool routes_is_as_saved(const RouteSet *set, int32_t index);

static inline int32_t position_of(const RouteSet *set, int32_t customer)
{
    return set->positions[customer];
}

void routes_list_spares(RouteSet *set);

#endif
