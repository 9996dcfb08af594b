/* Descent by large moves: which vehicles drive, and which optional customers they go out to. */
#ifndef CVRPTW_SEARCH_LOOPS_REDRAW_H
#define CVRPTW_SEARCH_LOOPS_REDRAW_H

#include "search/loops/quota.h"
#include "search/loops/result.h"

/* The routes must be valid, and stay so. */
void redraw(SubProblem *sub, Quota *quota, Result *result);

#endif
