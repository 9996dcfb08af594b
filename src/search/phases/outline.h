/* Choosing among kinds of vehicle, and among groups of optional customers. */
#ifndef CVRPTW_SEARCH_PHASES_OUTLINE_H
#define CVRPTW_SEARCH_PHASES_OUTLINE_H

#include "search/phases/engine.h"

/* Whether the problem has such choices. */
static inline bool has_outlines(const Engine *engine)
{
    return engine->info.kinds.count > 1 || engine->info.features & FEATURE_PRIZES;
}

/* For a plan that is still greedy, so that another greedy outline is compared with its like. */
void choose_outline(Engine *engine, Solution *solution, const Budget *budget);

#endif
