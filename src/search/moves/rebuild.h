/* Moves of many customers at once, to plans that no chain of small gains leads to. */
#ifndef CVRPTW_SEARCH_MOVES_REBUILD_H
#define CVRPTW_SEARCH_MOVES_REBUILD_H

#include "search/moves/subproblem.h"

/*
 * Empties the routes around a customer and fills one kind of vehicle outwards from there, with optional
 * customers whatever they cost. It breaks no rule that the summaries know. False if someone found no place.
 */
bool rebuild(SubProblem *sub);

/* Serves every required customer that is absent, whatever rules that breaks; `afresh`, on new routes along
 * the legs that exist. False if no route may. */
bool cram(SubProblem *sub, bool afresh);

#endif
