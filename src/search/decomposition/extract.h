/* The routes, spare vehicles and absent customers that are taken out of a solution to make a sub-problem. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_EXTRACT_H
#define CVRPTW_SEARCH_DECOMPOSITION_EXTRACT_H

#include "search/moves/subproblem.h"

enum { MAX_PIECE = 300 }; /* of a longer route, a sub-problem takes only so many stops */

/* Stops [from, to) of a route, or a spare vehicle. */
typedef struct Piece {
    Route whole;
    int32_t from, to;
    int32_t entry;  /* in the solution; NONE for a spare */
    int32_t pinned; /* of the whole route */
} Piece;

typedef struct Extract {
    const ProblemInfo *info;
    int32_t node_room, route_room;
    int32_t customer_count, piece_count, absent_count, depot_count;
    int32_t cut_ends; /* each takes a node */
    Piece *pieces;
    int32_t *absent;
    int32_t *depots; /* NONE stands for the end of open routes */
    int32_t *stops, stop_count;
} Extract;

/* False if the job failed. */
bool extract_init(Extract *extract, const ProblemInfo *info);
void extract_clear(Extract *extract);

/* Each is false, and adds nothing, if there is no room. A long route is cut around a customer. An absent
 * customer brings its partner. */
bool extract_route(Extract *extract, Route route, int32_t entry, int32_t pinned, int32_t around);
bool extract_spare(Extract *extract, int32_t vehicle);
bool extract_absent(Extract *extract, int32_t customer);

/* Among the absent. */
bool extract_has_required(const Extract *extract);

/* Its index in `depots`, or depot_count. */
int32_t extract_find_depot(const Extract *extract, int32_t depot);

#endif
