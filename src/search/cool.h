/* Annealing whole drafts, a few parts at a time. */
#ifndef CVRPTW_SEARCH_COOL_H
#define CVRPTW_SEARCH_COOL_H

#include "search/crew.h"

/* Temperatures are in typical costs of a leg. */
typedef struct Cooling {
    double hot, cold;
} Cooling;

/* Cools the drafts side by side until the budget is spent, and offers the best states to the run. */
void cool_drafts(Crew *crew, Draft *const *drafts, int count, const Budget *budget, Cooling cooling);

/* The prospects that a task should take on this time. */
unsigned draw_prospects(Crew *crew);

#endif
